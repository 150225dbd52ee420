/* The history of a run that is going on. Adding every row to it would cost more than the edit, so
 * rows are taken in *stretches*, of which only the last row and each track's lowest and highest
 * value go on. A stretch is at most about a pixel wide, so the chart looks the same. */
#pragma once

#include "report/history.h"

/* A longer stretch costs less for each edit, and takes more room for its times. */
enum { STRETCH_ROWS_MAX = 8192 };

/* A longer text is no time. */
enum { TIME_BYTES_MAX = 40 };

typedef struct {
    uint64_t seq;
    size_t time_length; /* 0 for none */
    char time[TIME_BYTES_MAX];
} StretchRow;

/* Of one track within the stretch. Row 0 stands for the one before the stretch. */
typedef struct {
    uint64_t lowest, highest;
    uint32_t lowest_row, highest_row;
} Extremes;

typedef struct {
    History history;
    const uint64_t *values; /* by track, as of the last row */
    Extremes *extremes;     /* by track */
    StretchRow *rows;       /* those that set an extreme, and the last */
    uint32_t next_row, last_row;
    uint64_t closing_seq;
    bool out_of_memory;
} LiveHistory;

/* For a zeroed one whose history has been given its tracks. Adds the `init` row. */
MUST_USE bool live_history_start(LiveHistory *live, const uint64_t *values, uint64_t seq,
                                 ms_error *error);

/* Brings the history up to the last row. */
void live_history_close_stretch(LiveHistory *live);

/* Once the values are those of that row. */
static inline void live_history_add(LiveHistory *live, uint64_t seq, Text time) {
    const uint32_t at = live->last_row = live->next_row;
    StretchRow *row = &live->rows[at];
    row->seq = seq;
    row->time_length = time.length <= TIME_BYTES_MAX ? time.length : 0;
    if (row->time_length)
        copy_bytes(row->time, time);
    else
        live->history.untimed_edits++;
    const uint64_t *values = live->values;
    Extremes *extremes = live->extremes;
    for (size_t i = 0, count = live->history.tracks.count; i < count; i++) {
        Extremes *own = &extremes[i];
        if (values[i] - own->lowest <= own->highest - own->lowest) continue;
        const bool is_lower = values[i] < own->lowest;
        *(is_lower ? &own->lowest : &own->highest) = values[i];
        *(is_lower ? &own->lowest_row : &own->highest_row) = at;
        live->next_row = at + 1;
    }
    if (seq == live->closing_seq) live_history_close_stretch(live);
}

void live_history_free(LiveHistory *live);
