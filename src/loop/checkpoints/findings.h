/* What checkpoints that found no fault have to say: each doubt once, as it arises, and a line for
 * the summary. A zeroed one has seen no checkpoint. */
#pragma once

#include "check/recount.h"

typedef struct {
    uint64_t count;
    uint64_t verified, unproven; /* patterns' own copies, summed over the checkpoints */
    double lowest_accuracy;
    const char *least_accurate; /* that pattern's name; NULL if no F2 was compared */
    ARRAY(uint8_t) warnings;    /* by pattern: those that have been given */
    bool said_mining_was_cut;
} CheckFindings;

/* The tracker's packing over the recount's; NaN if the measure is not tracked. */
double recount_accuracy(const Recount *recount, size_t pattern, QuantityKind kind);

MUST_USE bool findings_add(CheckFindings *findings, const Recount *recount, uint64_t seq,
                           const ms_observer *observer, ms_error *error);
void findings_summarise(const CheckFindings *findings, const ms_observer *observer);
void findings_free(CheckFindings *findings);
