#include "loop/engine/feed.h"

#include "base/clock.h"

/* A longer turn spends less time in the loop, and keeps other sources and clients waiting. */
static const double TURN_SECONDS = 0.001;

/* Threads catch up with each other at the end of a turn, so in bulk a turn is longer. */
static const double BULK_TURN_SECONDS = 0.008;

/* A reader that holds this much has edits in bulk. A few live ones never wait for another thread.
 */
enum { BULK_BYTES_LEAST = 512 };

/* Steps between looks at the clock double up to this, so that slow edits overrun a turn by little
 * and fast ones seldom read the clock. */
enum { STRIDE_MAX = 128 };

double turn_deadline(void) {
    return clock_seconds() + TURN_SECONDS;
}

static FeedStatus status_of(RecordStatus record) {
    static const FeedStatus STATUSES[] = {
        [RECORD_COMMAND] = FEED_COMMAND,   [RECORD_NONE_YET] = FEED_NEEDS_BYTES,
        [RECORD_END] = FEED_ENDED,         [RECORD_BAD] = FEED_BAD_LINE,
        [RECORD_FAILED] = FEED_BAD_SOURCE,
    };
    return STATUSES[record];
}

/* The last edit of a line is never among those, or the line would have counted as taken. */
static bool passes_edit(Feed *feed) {
    const bool line_goes_on = edit_reader_count(feed->reader, false).edits > 0;
    feed->edits_to_pass = line_goes_on ? feed->edits_to_pass - 1 : 0;
    return line_goes_on;
}

static RecordPlace reader_place(const Feed *feed) {
    return (RecordPlace){edit_reader_source(feed->reader), edit_reader_line(feed->reader),
                         edit_reader_count(feed->reader, feed->holding)};
}

static bool has_steps_ahead(const Feed *feed) {
    return feed->ahead && steps_ahead_count(feed->ahead);
}

RecordPlace feed_place(const Feed *feed) {
    return has_steps_ahead(feed) ? steps_ahead_oldest(feed->ahead)->place : reader_place(feed);
}

Text feed_layout(const Feed *feed) {
    return has_steps_ahead(feed) ? buffer_text(&feed->layout) : edit_reader_layout(feed->reader);
}

/* The steps ahead all have one layout, so that it can be stored with the place of any. */
static bool prepare_to_defer(Feed *feed, Engine *engine, Mark *mark, ms_error *error) {
    engine->next_mark = mark;
    engine->next_place = reader_place(feed);
    if (!feed->keeps_layout) return true;
    const Text layout = edit_reader_layout(feed->reader);
    if (text_equal(layout, buffer_text(&feed->layout))) return true;
    if (!engine_end_bulk(engine, error)) return false;
    buffer_replace(&feed->layout, layout);
    return !feed->layout.failed || fail_memory(error);
}

static FeedStatus run_steps(Feed *feed, Engine *engine, unsigned count, ms_error *error) {
    for (; count; count--) {
        if (!feed->holding) {
            const RecordStatus record = edit_reader_next(feed->reader, &feed->record, error);
            if (record != RECORD_EDIT) return status_of(record);
            if (feed->edits_to_pass && passes_edit(feed)) continue;
            feed->holding = true;
        }
        if (engine_is_paused(engine)) return FEED_PAUSED;
        if (engine->defers && !prepare_to_defer(feed, engine, feed->mark, error))
            return FEED_FAILED;
        const Step step = engine_step(engine, &feed->record, error);
        if (step <= STEP_DEFERRED) {
            feed->holding = false;
            if (feed->mark && step == STEP_APPLIED) mark_advance(feed->mark, &feed->record);
        } else if (step != STEP_EXPIRED) {
            return step == STEP_REFUSED ? FEED_BAD_LINE : FEED_FAILED;
        }
    }
    return FEED_YIELDED;
}

/* The rows of a snapshot count in the place only once all its edits are applied. */
static void mark_record(Feed *feed, const Edit *record) {
    Snapshots *snapshots = feed->snapshots;
    if (!feed->mark) return;
    const bool waits = snapshots && snapshots->stage != SNAPSHOT_NONE;
    if (waits && !snapshots->has_mark) snapshots->mark = *feed->mark;
    if (waits) snapshots->has_mark = true;
    mark_advance(waits ? &snapshots->mark : feed->mark, record);
}

static FeedStatus apply_difference(Feed *feed, Engine *engine, ms_error *error) {
    Snapshots *snapshots = feed->snapshots;
    Edit edit;
    if (snapshots_next(snapshots, &edit))
        return (!engine->defers || prepare_to_defer(feed, engine, NULL, error)) &&
                       engine_step(engine, &edit, error) <= STEP_DEFERRED
                   ? FEED_YIELDED
                   : FEED_FAILED;
    if (!engine_end_bulk(engine, error)) return FEED_FAILED;
    if (snapshots->has_mark) *feed->mark = snapshots->mark;
    snapshots->has_mark = false;
    return FEED_YIELDED;
}

static FeedStatus collect_row(Feed *feed, Engine *engine, ms_error *error) {
    Snapshots *snapshots = feed->snapshots;
    const RecordStatus record =
        feed->holding ? RECORD_EDIT : edit_reader_next(feed->reader, &feed->record, error);
    bool is_whole = record == RECORD_END && snapshots->stage == SNAPSHOT_COLLECTING;
    if (record != RECORD_EDIT && !is_whole) return status_of(record);
    feed->holding = record == RECORD_EDIT;
    if (feed->holding && !snapshots_offer(snapshots, &feed->record,
                                          engine->graph->adjacency.directed, &is_whole, error))
        return error->status == MS_ERROR_MEMORY ? FEED_FAILED : FEED_BAD_LINE;
    if (is_whole)
        return snapshots_compare(snapshots, engine->tracker, error) ? FEED_YIELDED : FEED_FAILED;
    feed->holding = false;
    mark_record(feed, &feed->record);
    return FEED_YIELDED;
}

static FeedStatus run_snapshot_steps(Feed *feed, Engine *engine, unsigned count, ms_error *error) {
    FeedStatus status = FEED_YIELDED;
    for (; count && status == FEED_YIELDED; count--) {
        if (engine_is_paused(engine)) return FEED_PAUSED;
        status = (feed->snapshots->stage == SNAPSHOT_APPLYING ? apply_difference
                                                              : collect_row)(feed, engine, error);
    }
    return status;
}

static FeedStatus run_until(Feed *feed, Engine *engine, double deadline, bool in_bulk,
                            ms_error *error) {
    const double bulk_deadline = deadline - TURN_SECONDS + BULK_TURN_SECONDS;
    for (unsigned stride = 1;; stride = SMALLER(2 * stride, STRIDE_MAX)) {
        if (in_bulk && !engine_begin_bulk(engine, error)) return FEED_FAILED;
        const FeedStatus status =
            (feed->snapshots ? run_snapshot_steps : run_steps)(feed, engine, stride, error);
        if (status != FEED_YIELDED ||
            clock_seconds() >= (engine->defers ? bulk_deadline : deadline))
            return status;
    }
}

/* A feed that is run in the middle of another's edit finds the engine paused, and leaves its steps
 * alone. */
FeedStatus feed_run(Feed *feed, Engine *engine, double deadline, ms_error *error) {
    const bool in_bulk =
        !engine_is_paused(engine) &&
        (feed->has_more || edit_reader_unread_bytes(feed->reader) >= BULK_BYTES_LEAST);
    if (in_bulk) feed->ahead = &engine->ahead;
    const FeedStatus status = run_until(feed, engine, deadline, in_bulk, error);
    if (in_bulk && (!engine_end_bulk(engine, error) || has_steps_ahead(feed))) return FEED_FAILED;
    feed->ahead = NULL;
    feed->has_more = status == FEED_YIELDED || (status == FEED_PAUSED && feed->has_more);
    return status;
}

/* A line that the engine refused was a sound edit to the reader, and is marked as one. */
void feed_pass_bad_line(Feed *feed) {
    mark_record(feed, feed->holding ? &feed->record : NULL);
    feed->holding = false;
}

FeedStatus feed_skip(Feed *feed, Mark *seen, uint64_t records, ms_error *error) {
    while (seen->records < records) {
        const RecordStatus record = edit_reader_next(feed->reader, &feed->record, error);
        if (record != RECORD_EDIT && record != RECORD_BAD) return status_of(record);
        if (feed->snapshots && record == RECORD_EDIT)
            snapshots_pass(feed->snapshots, &feed->record);
        mark_advance(seen, record == RECORD_EDIT ? &feed->record : NULL);
    }
    return FEED_YIELDED;
}
