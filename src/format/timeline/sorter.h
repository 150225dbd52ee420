/* A stable sort of records by time, in bounded memory. Start from one that has only `run_bytes`. */
#pragma once

#include "base/array.h"
#include "base/instant.h"
#include "format/files/spool.h"

typedef struct {
    int64_t whole; /* with `billionths`, the Instant */
    uint32_t billionths;
    uint32_t rank; /* orders the records of one time */
} SortKey;

static inline int sort_key_order(SortKey a, SortKey b) {
    if (a.whole != b.whole) return a.whole < b.whole ? -1 : 1;
    if (a.billionths != b.billionths) return a.billionths < b.billionths ? -1 : 1;
    return (a.rank > b.rank) - (a.rank < b.rank);
}

typedef struct {
    SortKey key;
    uint32_t start, length; /* of the record's bytes */
} SortEntry;

/* A sorted run in the spool, and its record that is next. */
typedef struct {
    uint64_t offset, end; /* of its bytes that are not in `block` yet */
    Buffer block;
    size_t at;
    SortEntry next;
} SortRun;

typedef struct {
    size_t run_bytes; /* that are sorted in memory at a time; below 4 GiB */
    ARRAY(SortEntry) entries;
    Buffer bytes;
    Spool spool;
    ARRAY(SortRun) runs;
    ARRAY(uint32_t) heap; /* of the runs that have records left */
    bool is_reading;
    size_t taken;
} Sorter;

/* The record must not be empty. */
MUST_USE bool sorter_add(Sorter *sorter, SortKey key, Text record, ms_error *error);

/* The record lasts until the next call, and is absent at the end. Nothing can be added afterwards.
 */
MUST_USE bool sorter_next(Sorter *sorter, SortKey *key, Text *record, ms_error *error);
void sorter_free(Sorter *sorter);
