#include "report/live_history.h"

#include "base/numbers.h"

static void open_stretch(LiveHistory *live) {
    History *history = &live->history;
    const uint64_t edits = history->last_seq - history->first_seq;
    history->rows = edits + 1;
    live->closing_seq = history->last_seq + SMALLER(1 + edits / SERIES_SLICES, STRETCH_ROWS_MAX);
    live->next_row = 1;
    live->last_row = 0;
    for (size_t i = 0; i < history->tracks.count; i++)
        live->extremes[i] = (Extremes){live->values[i], live->values[i]};
}

bool live_history_start(LiveHistory *live, const uint64_t *values, uint64_t seq, ms_error *error) {
    live->values = values;
    live->extremes = allocate(live->history.tracks.count, sizeof *live->extremes);
    live->rows = allocate(STRETCH_ROWS_MAX + 1, sizeof *live->rows);
    if (!live->extremes || !live->rows ||
        !history_add_row(&live->history, seq, (Text){0}, true, values))
        return fail_memory(error);
    open_stretch(live);
    return true;
}

static Text time_of(const StretchRow *row) {
    return (Text){row->time_length ? row->time : NULL, row->time_length};
}

static bool add_extreme(LiveHistory *live, size_t track, bool lowest) {
    const Extremes *own = &live->extremes[track];
    const uint32_t at = lowest ? own->lowest_row : own->highest_row;
    return at == 0 || at == live->last_row ||
           history_add_point(&live->history, track, live->rows[at].seq, time_of(&live->rows[at]),
                             lowest ? own->lowest : own->highest);
}

void live_history_close_stretch(LiveHistory *live) {
    if (!live->last_row) return;
    bool done = true;
    for (size_t i = 0; done && i < live->history.tracks.count; i++) {
        const bool rises = live->extremes[i].lowest_row < live->extremes[i].highest_row;
        done = add_extreme(live, i, rises) && add_extreme(live, i, !rises);
    }
    const StretchRow *last = &live->rows[live->last_row];
    live->out_of_memory |=
        !done || !history_add_row(&live->history, last->seq, time_of(last), false, live->values);
    live->history.last_seq = last->seq;
    open_stretch(live);
}

void live_history_free(LiveHistory *live) {
    history_free(&live->history);
    free(live->extremes);
    free(live->rows);
}
