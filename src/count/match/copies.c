#include "count/match/copies.h"

#include "base/parallel.h"
#include "count/match/matcher.h"

/* The roots are dealt out to this many batches, each with its share of the hubs. More batches
 * balance the threads better and make progress smoother; each costs a call. */
enum { ROOT_BATCHES = 256 };

/* Starts from every `stride`th node, from the top down, since hubs pass a limit soonest. */
static bool follow_from_roots(HostMatcher *matcher, const HostPlan *plan, size_t offset,
                              size_t stride, PlacedVisitor visit, void *context) {
    const Host *host = matcher->host;
    const size_t roots = host->node_count - host->first_of_degree[plan->steps[0].degree];
    for (size_t i = offset; i < roots; i += stride)
        if (!host_matcher_follow(matcher, plan, host->node_count - 1 - (node_id)i, visit, context))
            return false;
    return true;
}

typedef struct {
    const Host *host;
    const HostPlan *plan;
    wide_count found;
} BatchCount;

typedef struct {
    BatchCount start;
    const ms_observer *observer;
    HostMatcher *matchers; /* by thread, set up on first use */
    uint64_t found[ROOT_BATCHES];

} Batches;

static bool add_tails(void *context, const node_id *placed) {
    BatchCount *count = context;
    count->found += count_tails(count->host, count->plan, placed);
    return count->found < TOO_MANY;
}

static bool count_batch(void *context, size_t index, unsigned worker, ms_error *error) {
    Batches *batches = context;
    HostMatcher *matcher = &batches->matchers[worker];
    BatchCount count = batches->start;
    if (!matcher->host && !host_matcher_init(matcher, count.host, NULL, batches->observer, error))
        return false;
    if (worker == 0) observer_progress(batches->observer, "counting", (double)index / ROOT_BATCHES);
    follow_from_roots(matcher, count.plan, index, ROOT_BATCHES, add_tails, &count);
    batches->found[index] = (uint64_t)count.found;
    return observer_go_on(batches->observer, error) &&
           (count.found < TOO_MANY || fail_too_many(error));
}

bool count_by_search(const Host *host, const PatternTraits *traits, unsigned threads,
                     const ms_observer *observer, wide_count *count, ms_error *error) {
    const HostPlan plan = host_plan_for_counting(traits);
    threads = SMALLER(LARGER(threads, 1), ROOT_BATCHES);
    Batches batches = {{host, &plan}, observer, allocate(threads, sizeof(HostMatcher))};
    if (!batches.matchers) return fail_memory(error);
    const bool done = parallel_for(threads, ROOT_BATCHES, count_batch, &batches, error);
    observer_progress(observer, "counting", 1);
    *count = 0;
    for (size_t i = 0; i < ROOT_BATCHES; i++) *count += batches.found[i];
    for (unsigned i = 0; i < threads; i++) host_matcher_free(&batches.matchers[i]);
    free(batches.matchers);
    return done;
}

bool fail_too_many(ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "F1 does not fit in 64 bits; use a smaller pattern, or leave f1 out of --measures");
}

typedef struct {
    const HostPlan *plan;
    CopyList *copies;
    uint64_t room; /* for further copies */
    bool out_of_memory;
} CopyListing;

static bool add_copy(void *context, const node_id *placed) {
    CopyListing *listing = context;
    if (listing->room-- == 0) return false;
    node_id image[PATTERN_MAX_NODES] = {0};
    for (unsigned step = 0; step < listing->plan->step_count; step++)
        image[listing->plan->steps[step].node] = placed[step];
    listing->out_of_memory = !copy_list_add(listing->copies, image);
    return !listing->out_of_memory;
}

bool list_copies(const Host *host, const PatternTraits *traits, ListLimits limits,
                 const ms_observer *observer, CopyList *copies, ListOutcome *outcome,
                 ms_error *error) {
    const HostPlan plan = host_plan_for_listing(traits);
    CopyListing listing = {&plan, copies, limits.copies};
    HostMatcher matcher;
    if (!host_matcher_init(&matcher, host, NULL, observer, error)) return false;
    matcher.step_limit = limits.steps | (STEPS_BETWEEN_CHECKS - 1);
    copies->width = traits->node_count;
    outcome->complete = follow_from_roots(&matcher, &plan, 0, 1, add_copy, &listing);
    outcome->steps = matcher.steps;
    host_matcher_free(&matcher);
    return (!listing.out_of_memory || fail_memory(error)) && observer_go_on(observer, error);
}
