#include "count/match/copies.h"

#include "base/parallel.h"
#include "count/match/matcher.h"
#include "count/match/sweeps.h"

/* The roots are dealt out to this many batches, each with its share of the hubs. More batches
 * balance the threads better and make progress smoother; each costs a call. */
enum { ROOT_BATCHES = 256 };

/* Starts from every `stride`th node, from the top down, since hubs pass a limit soonest. */
static bool follow_from_roots(HostMatcher *matcher, const PlanSweep *sweep, size_t offset,
                              size_t stride, PlacedVisitor visit, void *context) {
    for (size_t i = offset; i < sweep->rows->node_count - sweep->first_root; i += stride)
        if (!host_matcher_follow(matcher, &sweep->plan, sweep->rows->node_count - 1 - (node_id)i,
                                 visit, context))
            return false;
    return true;
}

/* One thread's share of a sweep, set up on first use. */
typedef struct {
    const PlanSweep *sweep;
    wide_count found;
    NodeCredits credits;
    HostMatcher matcher;
} SweepShare;

typedef struct {
    unsigned threads;
    const ms_observer *observer;
    bool (*refuse)(ms_error *error); /* a count past 64 bits */
    wide_count *at_nodes; /* if given, the copies are counted there, and not in `found` */
    wide_count found;
    const PlanSweep *sweep;
    SweepShare *shares;
} SearchCount;

static bool add_tails(void *context, const node_id *placed) {
    SweepShare *share = context;
    if (sweep_takes(share->sweep, placed))
        share->found += count_tails(share->sweep->rows, &share->sweep->plan, placed);
    return share->found < TOO_MANY;
}

static bool add_credits(void *context, const node_id *placed) {
    SweepShare *share = context;
    if (sweep_takes(share->sweep, placed) &&
        !credit_tails(share->sweep->rows, &share->sweep->plan, placed, &share->credits))
        share->found = TOO_MANY;
    return share->found < TOO_MANY;
}

static bool share_init(SweepShare *share, const SearchCount *count, ms_error *error) {
    const Host *rows = count->sweep->rows;
    share->sweep = count->sweep;
    if (!host_matcher_init(&share->matcher, rows, NULL, count->observer, error)) return false;
    if (!count->at_nodes) return true;
    share->credits = (NodeCredits){allocate(rows->node_count, sizeof(wide_count)),
                                   allocate(rows->row_count, sizeof(wide_count))};
    return (share->credits.of_node && share->credits.of_row) || fail_memory(error);
}

static bool count_batch(void *context, size_t index, unsigned worker, ms_error *error) {
    SearchCount *count = context;
    const PlanSweep *sweep = count->sweep;
    SweepShare *share = &count->shares[worker];
    if (!share->sweep && !share_init(share, count, error)) return false;
    if (worker == 0)
        observer_progress(count->observer, "counting",
                          ((double)sweep->index + (double)index / ROOT_BATCHES) /
                              (double)sweep->count);
    follow_from_roots(&share->matcher, sweep, index, ROOT_BATCHES,
                      count->at_nodes ? add_credits : add_tails, share);
    return observer_go_on(count->observer, error) &&
           (share->found < TOO_MANY || count->refuse(error));
}

static void pay_out(const NodeCredits *credits, const Host *rows, wide_count *at_nodes) {
    for (node_id node = 0; node < rows->node_count; node++)
        at_nodes[node] += credits->of_node[node];
    for (row_id row = 0; row < rows->row_count; row++)
        for (place_id at = rows->first[row]; credits->of_row[row] && at < rows->first[row + 1];
             at++)
            at_nodes[rows->neighbours[at]] += credits->of_row[row];
}

static bool count_sweep(void *context, const PlanSweep *sweep, ms_error *error) {
    SearchCount *count = context;
    const unsigned threads = SMALLER(LARGER(count->threads, 1), ROOT_BATCHES);
    count->sweep = sweep;
    count->shares = allocate(threads, sizeof *count->shares);
    if (!count->shares) return fail_memory(error);
    const bool done = parallel_for(threads, ROOT_BATCHES, count_batch, count, error);
    for (SweepShare *share = count->shares; share < count->shares + threads; share++) {
        count->found += share->found;
        if (done && share->credits.of_node) pay_out(&share->credits, sweep->rows, count->at_nodes);
        host_matcher_free(&share->matcher);
        free(share->credits.of_node);
        free(share->credits.of_row);
    }
    free(count->shares);
    return done;
}

static bool count_sweeps(SweepGoal goal, SearchCount search, wide_count *count, ms_error *error) {
    const bool done = run_sweeps(goal, count_sweep, &search, error);
    observer_progress(search.observer, "counting", 1);
    *count = search.found;
    return done;
}

bool count_by_search(const Host *host, const PatternTraits *traits, unsigned threads,
                     const ms_observer *observer, wide_count *count, ms_error *error) {
    return count_sweeps((SweepGoal){host, traits, true},
                        (SearchCount){threads, observer, fail_too_many}, count, error);
}

bool count_at_nodes_by_search(const Host *host, const PatternTraits *traits, unsigned threads,
                              const ms_observer *observer, wide_count *at_nodes, ms_error *error) {
    return count_sweeps((SweepGoal){host, traits, true},
                        (SearchCount){threads, observer, fail_too_many_at_node, at_nodes},
                        &(wide_count){0}, error);
}

bool fail_too_many(ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "F1 does not fit in 64 bits; use a smaller pattern, or leave f1 out of --measures");
}

bool fail_too_many_at_node(ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "the copies that hold one node do not fit in 64 bits; use a smaller pattern");
}

typedef struct {
    const ms_observer *observer;
    CopyList *copies;
    ListLimits limits; /* the copies are those that there is still room for */
    ListOutcome *outcome;
    const PlanSweep *sweep;
    bool out_of_memory;
} CopyListing;

static bool add_copy(void *context, const node_id *placed) {
    CopyListing *listing = context;
    if (!sweep_takes(listing->sweep, placed)) return true;
    if (listing->limits.copies-- == 0) return false;
    node_id image[PATTERN_MAX_NODES] = {0};
    sweep_image(listing->sweep, placed, image);
    listing->out_of_memory = !copy_list_add(listing->copies, image);
    return !listing->out_of_memory;
}

/* It also fails when a limit is reached, which ends the sweeps. */
static bool list_sweep(void *context, const PlanSweep *sweep, ms_error *error) {
    CopyListing *listing = context;
    HostMatcher matcher;
    if (!host_matcher_init(&matcher, sweep->rows, NULL, listing->observer, error)) return false;
    listing->sweep = sweep;
    matcher.steps = listing->outcome->steps;
    matcher.step_limit = listing->limits.steps | (STEPS_BETWEEN_CHECKS - 1);
    listing->outcome->complete = follow_from_roots(&matcher, sweep, 0, 1, add_copy, listing);
    listing->outcome->steps = matcher.steps;
    host_matcher_free(&matcher);
    return listing->outcome->complete;
}

bool list_copies(const Host *host, const PatternTraits *traits, ListLimits limits,
                 const ms_observer *observer, CopyList *copies, ListOutcome *outcome,
                 ms_error *error) {
    CopyListing listing = {observer, copies, limits, outcome};
    copies->width = traits->node_count;
    *outcome = (ListOutcome){.complete = true};
    return (run_sweeps((SweepGoal){host, traits, false}, list_sweep, &listing, error) ||
            !outcome->complete) &&
           (!listing.out_of_memory || fail_memory(error)) && observer_go_on(observer, error);
}
