/* What a census method is. Each thread has a walker of its own, which may serve one network after
 * another. After a failure a walker can only be destroyed. */
#pragma once

#include "census/classes.h"
#include "census/pieces.h"

typedef struct {
    unsigned size;
    uint32_t node_count; /* the most of any network */
    bool directed;
    size_t cache_bytes;
    Tally *tally;
    const ms_observer *observer; /* asked only whether to go on */
} WalkerSetup;

typedef struct {
    bool merges_twins;
    void *(*create)(const WalkerSetup *setup); /* NULL when memory ran out */
    bool (*walk)(void *walker, const RankedGraph *graph, Slice slice, ms_error *error);
    bool (*finish)(void *walker, ms_error *error); /* hands the tally what is held back; optional */
    void (*destroy)(void *walker);
} Enumerator;

/* In quatexelero.c and kavosh.c. */
extern const Enumerator QUATEXELERO, KAVOSH;
