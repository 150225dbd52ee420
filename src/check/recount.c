#include "check/recount.h"

#include <inttypes.h>

#include "base/clock.h"
#include "census/census.h"
#include "count/verify/claimed_packing.h"

/* Later faults are likely to follow from the first, so only that is kept. */
#define record_fault(recount, ...)                                                                 \
    ((recount)->mismatch.status ? (void)0                                                          \
                                : error_set(&(recount)->mismatch, MS_ERROR_MISMATCH, __VA_ARGS__))

static uint32_t hash_at(const Labels *labels, const LabelList *list, size_t index) {
    const label_id label = label_at(list, index);
    return label ? hash_of_label(label_text(labels, label)) : 0;
}

static void compare_node_labels(Recount *recount, const NodeLedger *ledger) {
    const Names *names = tracker_names(recount->tracker);
    const Labels *labels = tracker_labels(recount->tracker);
    for (node_id node = 0; node < names_id_limit(names); node++)
        if (names_is_live(names, node) &&
            node_ledger_label(ledger, hash_of_name(names_text(names, node))) !=
                hash_at(labels, &labels->of_node, node))
            record_fault(recount, "the graph is wrong: the edits give the node '%s' another label",
                         text_shown(names_text(names, node)).string);
}

bool recount_freeze(Recount *recount, const Ledger *ledger, const NodeLedger *nodes,
                    ms_error *error) {
    recount->mismatch.status = MS_OK;
    recount->counted = false;
    recount->has_checksum = ledger != NULL;
    if (ledger) recount->checksum = ledger_checksum(ledger);
    if (ledger && ledger->disagrees)
        record_fault(recount,
                     "the graph is wrong: it %s the edge of seq %" PRIu64
                     ", which the edits before that had %s",
                     ledger->disagreement.was_there ? "had" : "lacked", ledger->disagreement.seq,
                     ledger->disagreement.was_there ? "left out" : "put in");
    if (nodes) compare_node_labels(recount, nodes);
    if (!array_resize(&recount->by_quantity, tracker_quantity_count(recount->tracker)) ||
        !array_resize(&recount->patterns, tracker_patterns(recount->tracker)->count))
        return fail_memory(error);
    return freeze_tracker(&recount->frozen, recount->tracker, error);
}

/* Each pattern has one quantity for each measure, and the census classes follow. */
static size_t quantities_per_pattern(const Recount *recount) {
    return count_bits(tracker_options(recount->tracker)->measures);
}

bool recount_tracked(const Recount *recount, size_t pattern, QuantityKind kind, uint64_t *value) {
    const size_t width = quantities_per_pattern(recount);
    for (size_t i = pattern * width; i < (pattern + 1) * width; i++) {
        if (tracker_quantities(recount->tracker)[i].kind != kind) continue;
        *value = recount->frozen.values.items[i];
        return true;
    }
    return false;
}

static void compare_edges(Recount *recount) {
    const FrozenTracker *frozen = &recount->frozen;
    const name_hash *hashes = frozen->node_hashes.items;
    EdgeChecksum held = {0};
    for (size_t i = 0; i < frozen->edges.count; i++) {
        const Edge edge = frozen->edges.items[i];
        if (LARGER(edge.u, edge.v) >= frozen->node_hashes.count) {
            record_fault(recount, "the graph is wrong: an edge ends at no node");
            return;
        }
        edge_checksum_add(&held, hashes[edge.u], hashes[edge.v],
                          hash_at(&frozen->labels, &frozen->labels.of_edge, i),
                          tracker_options(recount->tracker)->directed);
    }
    if (recount->has_checksum &&
        (held.count != recount->checksum.count || held.sum != recount->checksum.sum))
        record_fault(recount,
                     "the graph is wrong: its %" PRIu64 " edges are not the %" PRIu64
                     " that the edits give",
                     held.count, recount->checksum.count);
}

static void compare_count(Recount *recount, const char *kind, const NamedPattern *pattern,
                          uint64_t tracked, uint64_t recounted) {
    if (tracked != recounted)
        record_fault(recount,
                     "the %s of %s is %" PRIu64 ", but a recount from scratch gives %" PRIu64, kind,
                     pattern->name.string, tracked, recounted);
}

/* Records a failed verification as a fault. False for any other failure. */
static bool blame_copies(Recount *recount, size_t index, const char *what, const ms_error *error) {
    if (error->status != MS_ERROR_MISMATCH) return false;
    recount->patterns.items[index].verdict = COPIES_WRONG;
    record_fault(recount, "the %s of %s %s", what,
                 tracker_patterns(recount->tracker)->items[index].name.string, error->message);
    return true;
}

static bool check_packing(Recount *recount, const Host *host, size_t index, ms_measure measure,
                          ms_error *error) {
    const bool f2 = measure == MS_F2;
    const FrozenPattern *frozen = &recount->frozen.patterns.items[index];
    const NamedPattern *named = &tracker_patterns(recount->tracker)->items[index];
    const ClaimedPacking claim = {&named->shape, measure, f2 ? &frozen->f2 : &frozen->f3,
                                  &named->labels};
    PatternRecount *pattern = &recount->patterns.items[index];
    const uint64_t bound = (f2 ? pattern->counts.f2 : pattern->counts.f3).bound;
    uint64_t size;
    if (!recount_tracked(recount, index, f2 ? QUANTITY_F2 : QUANTITY_F3, &size)) return true;
    bool proven_maximal = false;
    const bool sound =
        verify_packing(host, claim, maximality_budget(host), recount->observer, &proven_maximal,
                       error) &&
        (copy_list_count(claim.copies) == size ||
         fail(error, MS_ERROR_MISMATCH, "holds %zu copies, but the rows say %" PRIu64,
              copy_list_count(claim.copies), size)) &&
        (recount->skips_packing || size <= bound ||
         fail(error, MS_ERROR_MISMATCH, "is larger than the recount's bound of %" PRIu64, bound));
    if (!sound) return blame_copies(recount, index, f2 ? "F2 packing" : "F3 packing", error);
    const CopiesVerdict verdict = proven_maximal ? COPIES_OK : COPIES_NOT_PROVEN_MAXIMAL;
    pattern->verdict = LARGER(pattern->verdict, verdict);
    return true;
}

static bool check_bitmap(Recount *recount, const Host *host, size_t index, ms_error *error) {
    const FrozenPattern *frozen = &recount->frozen.patterns.items[index];
    PatternRecount *pattern = &recount->patterns.items[index];
    if (!frozen->has_bitmap) return true;
    pattern->verdict = LARGER(pattern->verdict, COPIES_OK);
    const NamedPattern *named = &tracker_patterns(recount->tracker)->items[index];
    const EdgeList *ends =
        pattern_has_labels(&named->labels) ? &frozen->own_ends : &recount->frozen.ends_by_id;
    return verify_bitmap(host, &named->shape, &frozen->bitmap, ends, pattern->counts.f1,
                         recount->observer, error) ||
           blame_copies(recount, index, "bitmap", error);
}

static bool check_pattern(Recount *recount, const Host *host, size_t index, ms_error *error) {
    const TrackerOptions *tracking = tracker_options(recount->tracker);
    const NamedPattern *named = &tracker_patterns(recount->tracker)->items[index];
    const CountOptions options = {.measures =
                                      MS_F1 | (recount->skips_packing ? 0 : tracking->measures),
                                  .seed = tracking->seed,
                                  .threads = recount->threads,
                                  .memory_limit = recount->memory_limit,
                                  .observer = recount->observer,
                                  .effort = ROUTINE_EFFORT,
                                  .labels = &named->labels};
    PatternRecount *pattern = &recount->patterns.items[index];
    const double began = clock_seconds();
    pattern->verdict = COPIES_NOT_KEPT;
    if (!count_on_host(host, &named->shape, &options, &pattern->counts, error)) return false;
    uint64_t f1;
    if (recount_tracked(recount, index, QUANTITY_F1, &f1))
        compare_count(recount, "F1", named, f1, pattern->counts.f1);
    const bool done = check_bitmap(recount, host, index, error) &&
                      check_packing(recount, host, index, MS_F2, error) &&
                      check_packing(recount, host, index, MS_F3, error);
    pattern->seconds = clock_seconds() - began;
    return done;
}

static bool check_patterns(Recount *recount, const Snapshot *snapshot, ms_error *error) {
    Host host;
    bool done = host_build(&host, snapshot, error) &&
                (!pattern_list_has_labels(tracker_patterns(recount->tracker)) ||
                 host_set_labels(&host, snapshot->edges, &recount->frozen.labels, error));
    for (size_t i = 0; done && i < recount->patterns.count; i++)
        done = check_pattern(recount, &host, i, error);
    host_free(&host);
    return done;
}

static bool check_classes(Recount *recount, const Snapshot *snapshot, ms_error *error) {
    const CensusOptions options = {.size = tracker_options(recount->tracker)->census_size,
                                   .threads = recount->threads,
                                   .observer = recount->observer};
    if (!options.size) return true;
    const double began = clock_seconds();
    Census census = {0};
    if (!census_take(snapshot, &options, &census, error)) return false;
    for (size_t i = recount->patterns.count * quantities_per_pattern(recount);
         i < recount->by_quantity.count &&
         tracker_quantities(recount->tracker)[i].kind == QUANTITY_INDUCED;
         i++) {
        const NamedPattern *class = tracker_quantities(recount->tracker)[i].pattern;
        const CensusClass *found = census_find(&census, &class->shape);
        recount->by_quantity.items[i] = found ? found->count : 0;
        compare_count(recount, "induced count", class, recount->frozen.values.items[i],
                      recount->by_quantity.items[i]);
    }
    array_free(&census);
    recount->census_seconds = clock_seconds() - began;
    return true;
}

static bool mine(Recount *recount, const Snapshot *snapshot, ms_error *error) {
    const ms_search *search = &recount->mining;
    mine_result_free(&recount->mined);
    if (!search->nodes || recount->mismatch.status) return true;
    const MineOptions options = {
        .node_count = search->nodes,
        .min_frequency =
            mine_threshold(search->min_frequency, search->min_percent, recount->frozen.node_count),
        .top = search->top,
        .memory_limit = recount->memory_limit,
        .seed = tracker_options(recount->tracker)->seed,
        .threads = recount->threads,
        .observer = recount->observer};
    return mine_motifs(snapshot, &options, &recount->mined, error);
}

bool recount_run(Recount *recount, ms_error *error) {
    const double began = clock_seconds();
    FrozenTracker *frozen = &recount->frozen;
    Snapshot snapshot = {0};
    compare_edges(recount);
    bool done = true;
    if (!recount->mismatch.status) {
        done = snapshot_build(&snapshot, (uint32_t)frozen->node_hashes.count, &frozen->edges,
                              tracker_options(recount->tracker)->directed, error);
        array_free(&frozen->edges);
        recount->counted = done = done && check_patterns(recount, &snapshot, error) &&
                                  check_classes(recount, &snapshot, error);
    }
    frozen_free_structures(frozen);
    done = done && mine(recount, &snapshot, error);
    snapshot_free(&snapshot);
    recount->seconds = clock_seconds() - began;
    return done;
}

void recount_free(Recount *recount) {
    frozen_free(&recount->frozen);
    array_free(&recount->patterns);
    array_free(&recount->by_quantity);
    mine_result_free(&recount->mined);
}
