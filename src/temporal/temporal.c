/* The log is cut into blocks, each of which carries the events within the longest delta before it.
 * A block is indexed once for all deltas, and blocks are shared among threads. In a long log that
 * also keeps the index small, and the triangles to those whose sides are near in time. */
#include "temporal/temporal.h"

#include "base/parallel.h"
#include "temporal/search.h"
#include "temporal/stars.h"
#include "temporal/triangles.h"

/* A block has at least this many events of its own, and this many for each that it carries. Larger
 * ones repeat less work, and share it out worse. A search spends much on each of a block's own
 * events and little on carried ones, so its blocks are smaller, and that ratio is inverted. */
enum { BLOCK_EVENTS = 1 << 14, OWN_PER_CARRIED = 4, SEARCHED_BLOCK_EVENTS = 1 << 11 };

typedef struct {
    size_t start, from, end;
} BlockBounds;

typedef struct {
    EventBlock block;
    LeafList leaves;
    char gap[CACHE_GAP];
} BlockWorker;

typedef struct {
    const EventLog *log;
    const TemporalTask *task;
    bool needs_stars, needs_triangles, needs_search;
    LabelHistory labels;
    ARRAY(BlockBounds) bounds;
    ARRAY(BlockWorker) workers;
    ARRAY(wide_count) totals; /* by worker and count */
} BatchCount;

size_t first_within(const Instant *times, size_t place, Instant delta) {
    size_t low = 0;
    for (size_t high = place; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (instant_before(instant_add(times[middle], delta), times[place]))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* For a shape of up to three nodes. */
static bool is_triangle(const Pattern *shape) {
    return count_bits(pattern_neighbours(shape, 0)) + count_bits(pattern_neighbours(shape, 1)) == 4;
}

static bool plan(BatchCount *batch) {
    const TemporalQuery *query = batch->task->query;
    for (size_t i = 0; i < query->patterns.count; i++) {
        const TemporalPattern *pattern = &query->patterns.items[i];
        if (!shape_tally_covers(pattern))
            batch->needs_search = true;
        else if (is_triangle(&pattern->named.shape))
            batch->needs_triangles = true;
        else
            batch->needs_stars = true;
    }
    const size_t count = batch->log->events.count;
    const Instant delta = query->deltas[temporal_widest(query)].span;
    for (size_t from = batch->task->from_event, end; from < count; from = end) {
        const size_t start = first_within(batch->log->times.items, from, delta);
        const size_t own = batch->needs_search
                               ? LARGER(SEARCHED_BLOCK_EVENTS, (from - start) / OWN_PER_CARRIED)
                               : LARGER(BLOCK_EVENTS, (from - start) * OWN_PER_CARRIED);
        end = SMALLER(count, from + own);
        if (!array_push(&batch->bounds, (BlockBounds){start, from, end})) return false;
    }
    const size_t workers = LARGER(batch->task->threads, 1);
    return label_history_build(&batch->labels, batch->log) &&
           array_resize(&batch->workers, workers) &&
           array_resize(&batch->totals, workers * temporal_count_total(query));
}

static bool count_at_delta(const BatchCount *batch, BlockWorker *worker, wide_count *totals,
                           ms_error *error) {
    const TemporalPatternList *patterns = &batch->task->query->patterns;
    const ms_observer *observer = batch->task->observer;
    const EventBlock *block = &worker->block;
    ShapeTally tally = {{{0}}};
    if (batch->needs_stars && !tally_stars(block, &worker->leaves, &tally))
        return fail_memory(error);
    if (batch->needs_triangles && !tally_triangles(block, observer, &tally, error)) return false;
    for (size_t i = 0; i < patterns->count; i++) {
        wide_count found;
        if (shape_tally_covers(&patterns->items[i]))
            found = shape_tally_of(&tally, &patterns->items[i]);
        else if (!search_instances(block, &patterns->items[i], &batch->labels, observer, &found,
                                   error))
            return false;
        totals[i] += SMALLER(found, UINT64_MAX);
    }
    return observer_go_on(observer, error);
}

static const char TASK[] = "counting temporal motifs";

static bool count_block(void *context, size_t index, unsigned worker, ms_error *error) {
    const BatchCount *batch = context;
    const TemporalQuery *query = batch->task->query;
    const BlockBounds bounds = batch->bounds.items[index];
    EventBlock *block = &batch->workers.items[worker].block;
    if (!worker && batch->task->shows_progress)
        observer_progress(batch->task->observer, TASK,
                          (double)bounds.from / (double)batch->log->events.count);
    if (!block_build(block, batch->log, bounds.start, bounds.from, bounds.end))
        return fail_memory(error);
    wide_count *totals = batch->totals.items + worker * temporal_count_total(query);
    for (size_t i = 0; i < query->delta_count; i++) {
        block_set_delta(block, query->deltas[i].span, query->strict_ties);
        if (!count_at_delta(batch, &batch->workers.items[worker],
                            totals + i * query->patterns.count, error))
            return false;
    }
    return true;
}

static bool add_totals(const BatchCount *batch, uint64_t *counts, ms_error *error) {
    const TemporalQuery *query = batch->task->query;
    const size_t width = temporal_count_total(query);
    for (size_t i = 0; i < width; i++) {
        wide_count total = counts[i];
        for (size_t at = i; at < batch->totals.count; at += width) total += batch->totals.items[at];
        if (total >= UINT64_MAX)
            return temporal_refuse_overflow(
                &query->patterns.items[i % query->patterns.count].named.name, error);
        counts[i] = (uint64_t)total;
    }
    return true;
}

bool count_instances(const EventLog *log, const TemporalTask *task, uint64_t *counts,
                     ms_error *error) {
    BatchCount batch = {log, task};
    const bool done = (plan(&batch) || fail_memory(error)) &&
                      parallel_for((unsigned)batch.workers.count, batch.bounds.count, count_block,
                                   &batch, error) &&
                      add_totals(&batch, counts, error);
    if (task->shows_progress) observer_progress(task->observer, TASK, 1);
    for (size_t i = 0; i < batch.workers.count; i++) {
        block_free(&batch.workers.items[i].block);
        array_free(&batch.workers.items[i].leaves);
    }
    label_history_free(&batch.labels);
    array_free(&batch.bounds);
    array_free(&batch.workers);
    array_free(&batch.totals);
    return done;
}
