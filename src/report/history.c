#include "report/history.h"

#include "report/drawing/line_chart.h"

/* `-t all` gives 36 tracks for each delta. They only rise and their panels are small, so an eighth
 * of the slices shows as much, in an eighth of the memory and of the page. */
enum { MANY_TEMPORAL_TRACKS = 36, TEMPORAL_HALVINGS = 3 };

typedef struct {
    column_id seq, time, op;
} KeyColumns;

bool history_add_track(History *history, Track track, ms_error *error) {
    history->has_steps = true;
    if (history->tracks.count == PANELS_MAX)
        return fail(error, MS_ERROR_LIMIT,
                    "more than %d columns of counts; report on fewer patterns", PANELS_MAX);
    return array_push(&history->tracks, track) || fail_memory(error);
}

static bool find_tracks(History *history, const Sheet *sheet, ms_error *error) {
    static const char *const ENDINGS[MEASURE_COUNT] = {"_f1", "_f2", "_f3", "_induced",
                                                       "_temporal"};
    for (column_id column = 0; column < sheet->columns.count; column++) {
        const Text name = names_text(&sheet->columns, column);
        for (unsigned measure = 0; measure < MEASURE_COUNT; measure++) {
            if (name.length <= strlen(ENDINGS[measure])) continue;
            const Text pattern = {name.data, name.length - strlen(ENDINGS[measure])};
            if (text_is(text_after(name, pattern.length), ENDINGS[measure]) &&
                !history_add_track(history, (Track){pattern, measure, column}, error))
                return false;
        }
    }
    return history->tracks.count > 0 ||
           fail(error, MS_ERROR_INPUT, "no column is named like triangle_f1; keep stream's counts");
}

static bool end_step(History *history, bool exact) {
    for (size_t i = 0; i < history->tracks.count; i++) {
        Track *track = &history->tracks.items[i];
        if (!array_push(&track->at_step_end, track->latest)) return false;
    }
    return array_push(&history->step_ends,
                      (StepEnd){(uint64_t)history->last_time.whole, history->last_seq, exact});
}

static bool follow_steps(History *history, uint64_t seq, Instant time) {
    history->has_steps &= time.billionths == 0 && time.whole >= 1 &&
                          time.whole < HISTORY_STAGES_MAX && time.whole >= history->last_time.whole;
    if (!history->has_steps || !history->timed_rows || time.whole == history->last_time.whole)
        return true;
    return end_step(history, seq == history->last_seq + 1);
}

static Point point_at(uint64_t seq, Instant time, uint64_t value) {
    return (Point){instant_span((Instant){0}, time), value, seq, time};
}

/* The counts before the first timed edit are drawn at that edit's time. */
static bool start_time(History *history, Instant time, TimeNotation notation) {
    history->first_time = history->last_time = time;
    history->notation = notation;
    for (size_t i = 0; history->rows && i < history->tracks.count; i++) {
        Track *track = &history->tracks.items[i];
        if (!series_add(&track->by_time, point_at(history->last_seq, time, track->latest)))
            return false;
    }
    return true;
}

/* A time is free text to `stream` unless it has a window, so one that does not parse is no fault.
 */
static bool parse_time(Text written, Instant *time, TimeNotation *notation) {
    ms_error ignored;
    return written.data && time_parse(written, time, notation, &ignored);
}

static bool follow_time(History *history, uint64_t seq, Text written) {
    Instant time;
    TimeNotation notation;
    if (!parse_time(written, &time, &notation)) {
        history->untimed_edits++;
        history->has_steps = false;
        return true;
    }
    if (!follow_steps(history, seq, time)) return false;
    if (history->timed_rows++ == 0) return start_time(history, time, notation);
    if (instant_before(history->last_time, time)) history->last_time = time;
    return true;
}

static bool add_to_lines(const History *history, Track *track, Point point) {
    if (history->timed_rows && !series_add(&track->by_time, point)) return false;
    point.x = (double)point.seq;
    return series_add(&track->by_seq, point);
}

static void thin_temporal_tracks(History *history) {
    size_t count = 0;
    for (size_t i = 0; i < history->tracks.count; i++)
        count += history->tracks.items[i].measure == MEASURE_TEMPORAL;
    for (size_t i = 0; count >= MANY_TEMPORAL_TRACKS && i < history->tracks.count; i++) {
        Track *track = &history->tracks.items[i];
        if (track->measure == MEASURE_TEMPORAL)
            track->by_seq.halvings = track->by_time.halvings = TEMPORAL_HALVINGS;
    }
}

bool history_add_row(History *history, uint64_t seq, Text time, bool is_init,
                     const uint64_t *values) {
    if (history->rows == 0) thin_temporal_tracks(history);
    if (!is_init && !follow_time(history, seq, time)) return false;
    if (history->rows++ == 0) history->first_seq = seq;
    history->last_seq = seq;
    for (size_t i = 0; i < history->tracks.count; i++) {
        Track *track = &history->tracks.items[i];
        track->latest = values[i];
        if (!add_to_lines(history, track, point_at(seq, history->last_time, values[i])))
            return false;
    }
    return true;
}

bool history_add_point(History *history, size_t track, uint64_t seq, Text time, uint64_t value) {
    Instant instant;
    TimeNotation notation;
    if (!parse_time(time, &instant, &notation) || instant_before(instant, history->last_time))
        instant = history->last_time;
    return add_to_lines(history, &history->tracks.items[track], point_at(seq, instant, value));
}

bool history_end(History *history) {
    history->has_steps &= history->timed_rows > 0;
    return !history->has_steps || end_step(history, true);
}

static bool read_row(History *history, const Sheet *sheet, KeyColumns keys, ms_error *error) {
    uint64_t seq, values[PANELS_MAX];
    if (!sheet_count(sheet, keys.seq, &seq, error)) return false;
    /* A resumed run may repeat rows that the run before it wrote. */
    if (history->rows && seq <= history->last_seq)
        return seq > 0 || history->last_seq == 0 ||
               fail(error, MS_ERROR_INPUT, "a second run starts here; give each its own file");
    for (size_t i = 0; i < history->tracks.count; i++)
        if (!sheet_count(sheet, history->tracks.items[i].column, &values[i], error)) return false;
    return history_add_row(history, seq, sheet_cell(sheet, keys.time),
                           text_is(sheet_cell(sheet, keys.op), "init"), values) ||
           fail_memory(error);
}

bool history_read(History *history, Sheet *sheet, ms_error *error) {
    const KeyColumns keys = {sheet_column(sheet, "seq"), sheet_column(sheet, "time"),
                             sheet_column(sheet, "op")};
    if (!find_tracks(history, sheet, error)) return false;
    while (sheet_next(sheet, error))
        if (!read_row(history, sheet, keys, error)) return false;
    return !sheet->file.failed && (history_end(history) || fail_memory(error));
}

bool history_copy(History *copy, const History *history) {
    *copy = *history;
    memset(&copy->tracks, 0, sizeof copy->tracks);
    memset(&copy->step_ends, 0, sizeof copy->step_ends);
    bool done = array_copy(&copy->step_ends, &history->step_ends) &&
                array_resize(&copy->tracks, history->tracks.count);
    for (size_t i = 0; done && i < history->tracks.count; i++) {
        const Track *from = &history->tracks.items[i];
        Track *to = &copy->tracks.items[i];
        *to = (Track){from->pattern,
                      from->measure,
                      from->column,
                      from->latest,
                      {.width = from->by_seq.width, .halvings = from->by_seq.halvings},
                      {.width = from->by_time.width, .halvings = from->by_time.halvings},
                      .known = from->known};
        done = array_copy(&to->by_seq.slices, &from->by_seq.slices) &&
               array_copy(&to->by_time.slices, &from->by_time.slices) &&
               array_copy(&to->at_step_end, &from->at_step_end);
    }
    return done;
}

void history_free(History *history) {
    for (size_t i = 0; i < history->tracks.count; i++) {
        series_free(&history->tracks.items[i].by_seq);
        series_free(&history->tracks.items[i].by_time);
        array_free(&history->tracks.items[i].at_step_end);
    }
    array_free(&history->tracks);
    array_free(&history->step_ends);
}
