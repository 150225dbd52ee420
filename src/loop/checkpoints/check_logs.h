/* What checkpoints leave behind: the --check-log and --mine-log tables, which may be read while
 * they grow, and the lowest accuracy for the summary. */
#pragma once

#include "format/tables/table.h"
#include "loop/checkpoints/check_options.h"
#include "loop/checkpoints/recount.h"

typedef struct {
    Table checks, motifs;
    bool has_f3;
    uint64_t count;
    double lowest_accuracy;
    const char *least_accurate; /* that pattern's name; NULL if no packing was compared */
} CheckLogs;

MUST_USE bool check_logs_open(CheckLogs *logs, const CheckLogOptions *options, unsigned measures,
                              ms_error *error);
MUST_USE bool check_logs_add(CheckLogs *logs, const Recount *recount, ms_error *error);
void check_logs_close(CheckLogs *logs);
