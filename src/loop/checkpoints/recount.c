#include "loop/checkpoints/recount.h"

#include <inttypes.h>

#include "base/clock.h"
#include "census/census.h"

bool recount_freeze(Recount *recount, uint64_t seq, ms_error *error) {
    const Tracker *tracker = recount->tracker;
    const size_t quantities = tracker_quantity_count(tracker);
    recount->seq = seq;
    if (!array_resize(&recount->tracked, quantities) ||
        !array_resize(&recount->recounted, quantities) ||
        !array_resize(&recount->patterns, tracker_patterns(tracker)->count))
        return fail_memory(error);
    for (size_t i = 0; i < quantities; i++) recount->tracked.items[i] = tracker_values(tracker)[i];
    recount->node_limit = names_id_limit(tracker_names(tracker));
    recount->node_count = tracker_names(tracker)->count;
    recount->observer = (ms_observer){0};
    array_free(&recount->edges);
    return tracker_list_edges(tracker, &recount->edges, error);
}

/* Each pattern has one quantity for each measure, and the census classes follow. */
static size_t quantities_per_pattern(const Recount *recount) {
    return count_bits(tracker_options(recount->tracker)->measures);
}

static size_t first_census_quantity(const Recount *recount) {
    return recount->patterns.count * quantities_per_pattern(recount);
}

bool recount_tracked(const Recount *recount, size_t pattern, QuantityKind kind, uint64_t *value) {
    const size_t width = quantities_per_pattern(recount);
    for (size_t i = pattern * width; i < (pattern + 1) * width; i++) {
        if (tracker_quantities(recount->tracker)[i].kind != kind) continue;
        *value = recount->tracked.items[i];
        return true;
    }
    return false;
}

static bool count_patterns(Recount *recount, const Snapshot *snapshot, const ms_observer *observer,
                           ms_error *error) {
    const TrackerOptions *tracking = tracker_options(recount->tracker);
    const CountOptions options = {.measures = tracking->measures | MS_F1,
                                  .seed = tracking->seed,
                                  .threads = recount->threads,
                                  .memory_limit = recount->memory_limit,
                                  .observer = observer};
    Host host;
    bool done = host_build(&host, snapshot, error);
    for (size_t i = 0; done && i < recount->patterns.count; i++) {
        PatternRecount *pattern = &recount->patterns.items[i];
        const double began = clock_seconds();
        count_result_free(&pattern->counts);
        done = count_on_host(&host, &tracker_patterns(recount->tracker)->items[i].shape, &options,
                             &pattern->counts, error);
        pattern->seconds = clock_seconds() - began;
    }
    host_free(&host);
    return done;
}

static bool count_classes(Recount *recount, const Snapshot *snapshot, const ms_observer *observer,
                          ms_error *error) {
    const CensusOptions options = {.size = tracker_options(recount->tracker)->census_size,
                                   .threads = recount->threads,
                                   .observer = observer};
    if (!options.size) return true;
    const double began = clock_seconds();
    Census census = {0};
    if (!census_take(snapshot, &options, &census, error)) return false;
    for (size_t i = first_census_quantity(recount); i < recount->tracked.count; i++) {
        const CensusClass *found =
            census_find(&census, &tracker_quantities(recount->tracker)[i].pattern->shape);
        recount->recounted.items[i] = found ? found->count : 0;
    }
    array_free(&census);
    recount->census_seconds = clock_seconds() - began;
    return true;
}

static bool mine(Recount *recount, const Snapshot *snapshot, const ms_observer *observer,
                 ms_error *error) {
    const ms_search *search = &recount->mining;
    if (!search->nodes) return true;
    const MineOptions options = {
        .node_count = search->nodes,
        .min_frequency =
            mine_threshold(search->min_frequency, search->min_percent, recount->node_count),
        .top = search->top,
        .memory_limit = recount->memory_limit,
        .seed = tracker_options(recount->tracker)->seed,
        .threads = recount->threads,
        .observer = observer};
    mine_result_free(&recount->mined);
    return mine_motifs(snapshot, &options, &recount->mined, error);
}

bool recount_run(Recount *recount, ms_error *error) {
    const double began = clock_seconds();
    const ms_observer *observer = &recount->observer;
    Snapshot snapshot;
    bool done = snapshot_build(&snapshot, recount->node_limit, &recount->edges,
                               tracker_options(recount->tracker)->directed, error);
    array_free(&recount->edges);
    if (done) {
        done = count_patterns(recount, &snapshot, observer, error) &&
               count_classes(recount, &snapshot, observer, error) &&
               mine(recount, &snapshot, observer, error);
        snapshot_free(&snapshot);
    }
    recount->seconds = clock_seconds() - began;
    return done;
}

static bool quantity_agrees(const Recount *recount, size_t index, ms_error *error) {
    static const char *const KINDS[] = {[QUANTITY_F1] = "F1",
                                        [QUANTITY_F2] = "F2",
                                        [QUANTITY_F3] = "F3",
                                        [QUANTITY_INDUCED] = "induced count"};
    const Quantity *quantity = &tracker_quantities(recount->tracker)[index];
    uint64_t least = recount->recounted.items[index], most = least;
    if (quantity->kind != QUANTITY_INDUCED) {
        const CountResult *counts =
            &recount->patterns.items[index / quantities_per_pattern(recount)].counts;
        least = most = counts->f1;
        if (quantity->kind != QUANTITY_F1) {
            least = counts->f1 > 0;
            most = (quantity->kind == QUANTITY_F2 ? counts->f2 : counts->f3).bound;
        }
    }
    const uint64_t tracked = recount->tracked.items[index];
    if (tracked >= least && tracked <= most) return true;
    return fail(error, MS_ERROR_MISMATCH,
                "at seq %" PRIu64 " the %s of %s is %" PRIu64 ", but a recount from scratch gives "
                "%s%" PRIu64 "; do not trust the rows since the last good checkpoint, and please "
                "report this with the input",
                recount->seq, KINDS[quantity->kind], quantity->pattern->name.string, tracked,
                least == most     ? ""
                : tracked < least ? "at least "
                                  : "at most ",
                tracked < least ? least : most);
}

bool recount_agrees(const Recount *recount, ms_error *error) {
    for (size_t i = 0; i < recount->tracked.count; i++)
        if (!quantity_agrees(recount, i, error)) return false;
    return true;
}

void recount_free(Recount *recount) {
    for (size_t i = 0; i < recount->patterns.count; i++)
        count_result_free(&recount->patterns.items[i].counts);
    array_free(&recount->patterns);
    array_free(&recount->edges);
    array_free(&recount->tracked);
    array_free(&recount->recounted);
    mine_result_free(&recount->mined);
}
