/* A greedy packing, then a local search (exchanges.h). The greedy rule is the first of these that
 * applies:
 *
 *   - few copies, joined or listed: by their overlap graph (overlap.h);
 *   - F2 of triangles: by the triangles on each edge (triangles.h), with no local search;
 *   - otherwise: node by node, from the least connected up (packer.h).
 *
 * Above effort 0, a gap that is left between the size and the bound is then narrowed: from both
 * sides if the copies can be listed (components.h), and else by finding edges that lie in no copy.
 *
 * The work is counted in steps and never in time, so that results repeat. It is in proportion to
 * the edges, except for counting triangles and for the last search that proves the packing maximal.
 */
#include "count/packings/pack.h"

#include <inttypes.h>
#include <math.h>

#include "count/match/copies.h"
#include "count/packings/bound.h"
#include "count/packings/components.h"
#include "count/packings/exchanges.h"
#include "count/packings/overlap.h"
#include "count/packings/overlap_degree.h"
#include "count/packings/set_system.h"
#include "count/packings/triangles.h"
#include "count/packings/usable_edges.h"

/* What a listed copy takes besides its nodes and elements. */
enum { LIST_BYTES_PER_COPY = 40 };

/* When listing is given up: the steps to find the copies, and the pairs of copies that share an
 * element. Higher limits give more patterns the greedy of the overlap graph, which packs more and
 * bounds tighter, and waste more time where they are passed all the same. */
enum { LIST_STEPS_PER_EDGE = 200, PAIRS_PER_EDGE = 2000, PAIRS_MAX = 100000000 };

/* Joined copies may have this many pairs however small the network is. */
enum { JOINED_PAIRS_LEAST = 1 << 23 };

/* The steps of one search for a copy, in the first fill and in the last. The first is short, since
 * exchanges make up for what it misses. A longer last one proves more packings maximal. */
enum { FIRST_SEARCH_STEPS = 1 << 11, LAST_SEARCH_STEPS = 1 << 18 };

/* The steps of the local search. More give a larger packing, by less each time. More rounds notice
 * sooner that a wanted size is out of reach, on less evidence. */
enum { EXCHANGE_STEPS_PER_EDGE = 200, EXCHANGE_STEPS_MAX = 4000000, EXCHANGE_ROUNDS = 8 };

/* The steps for narrowing the gap, by effort: for each edge, and at most. A step takes a few
 * nanoseconds. Each effort past the last here doubles them, and the steps of the local search. */
static const struct {
    uint64_t per_edge, most;
} GAP_STEPS[] = {{0, 0}, {1600, 12000000}, {8000, 24000000}, {40000, 48000000}};

/* What --prove multiplies those steps by, and the largest component that is searched exhaustively
 * without it and with it. That search seldom ends on a larger one, and takes steps from annealing.
 */
enum { PROVE_FACTOR = 16, EXACT_COPIES = 400, EXACT_COPIES_TO_PROVE = 10000 };

/* Copies are listed for that if there are this many steps for each of their elements. With fewer,
 * more patterns are listed, and their linear bound stays far from its limit. */
enum { GAP_STEPS_PER_ELEMENT = 32 };

/* Listing and the search for edges in no copy get these fractions of the steps, since the matcher's
 * steps take longer. More would waste more time where they fail. */
enum { LISTING_DIVISOR = 8, PROBING_DIVISOR = 20 };

typedef struct {
    Packer *packer;
    const PackOptions *options;
    const CopyList *copies; /* all of them, or NULL if they are not known */
    bool *usable;           /* by edge: it may lie in a copy */
    bool usable_is_exact;
    uint64_t bound;
} PackingRun;

static unsigned doublings(const PackOptions *options) {
    return options->effort - SMALLER(options->effort, (unsigned)COUNT_OF(GAP_STEPS) - 1);
}

static uint64_t gap_steps(const PackingRun *run) {
    const unsigned effort = LARGER(run->options->effort, (unsigned)run->options->prove);
    const unsigned row = effort - doublings(run->options);
    const uint64_t steps =
        SMALLER(run->packer->host->edge_count * GAP_STEPS[row].per_edge, GAP_STEPS[row].most);
    return (steps << doublings(run->options)) * (run->options->prove ? PROVE_FACTOR : 1);
}

/* How many copies have that many elements in all, or else how many fit the memory. */
static uint64_t copies_within(const PackingRun *run, uint64_t all_elements) {
    const PatternTraits *traits = &run->packer->matcher.traits;
    const size_t elements = elements_per_copy(traits, run->packer->measure);
    const size_t bytes =
        LIST_BYTES_PER_COPY + 2 * sizeof(node_id) * (traits->node_count + elements);
    const uint64_t fitting =
        SMALLER(run->options->memory_limit / bytes, set_system_most_copies(run->packer));
    return SMALLER(all_elements / elements, fitting);
}

static uint64_t most_pairs_of(const PackingRun *run) {
    if (run->options->required_pairs) return run->options->required_pairs;
    const uint64_t pairs =
        SMALLER((uint64_t)run->packer->host->edge_count * PAIRS_PER_EDGE, PAIRS_MAX);
    return run->options->joined ? LARGER(pairs, JOINED_PAIRS_LEAST) : pairs;
}

/* Copies spread evenly over the elements make the fewest pairs, so more than this make too many. */
static uint64_t most_for_overlaps(const PackingRun *run) {
    const uint32_t elements = host_element_count(run->packer->host, run->packer->measure);
    return copies_within(run, (uint64_t)sqrt((double)most_pairs_of(run) * elements));
}

static uint64_t most_for_components(const PackingRun *run) {
    return copies_within(run, gap_steps(run) / GAP_STEPS_PER_ELEMENT);
}

static bool suits_components(const PackingRun *run) {
    return gap_steps(run) && run->copies &&
           copy_list_count(run->copies) <= most_for_components(run);
}

/* Degrees alone pack a wedge, claw or 4-path as well as its overlap graph does. */
static bool suits_overlaps(const PackingRun *run) {
    return run->options->joined || !is_basic_tree(&run->packer->matcher.traits);
}

static bool list_if_few(PackingRun *run, ms_error *error) {
    Packer *packer = run->packer;
    const uint64_t for_overlaps = suits_overlaps(run) ? most_for_overlaps(run) : 0;
    const ListLimits limits = {LARGER(for_overlaps, most_for_components(run)),
                               LARGER((uint64_t)packer->host->edge_count * LIST_STEPS_PER_EDGE,
                                      gap_steps(run) / LISTING_DIVISOR)};
    if (!limits.copies || run->options->f1 > limits.copies) return true;
    ListOutcome outcome;
    packer->listed.nodes.count = 0;
    if (!list_copies(packer->host, &packer->matcher.traits, limits, packer->observer,
                     &packer->listed, &outcome, error))
        return false;
    if (outcome.complete) run->copies = &packer->listed;
    return true;
}

/* Given all the copies, packs them by their overlap graph if that is small enough. */
static bool pack_copies(PackingRun *run, ms_error *error) {
    const uint64_t most_pairs = most_pairs_of(run), count = copy_list_count(run->copies);
    OverlapResult greedy = {0};
    if (suits_overlaps(run) && count <= most_for_overlaps(run) &&
        !pack_by_overlaps(run->packer, run->copies, most_pairs, &greedy, error))
        return false;
    mark_listed_edges(run->packer, run->copies, run->usable);
    run->usable_is_exact = true;
    run->bound = greedy.packed ? SMALLER(greedy.cover, count) : count;
    run->packer->maximal = greedy.packed;
    return greedy.packed || !run->options->required_pairs ||
           fail(error, MS_ERROR_LIMIT,
                "the overlap graph of its %" PRIu64 " copies passes --memory or %" PRIu64
                " pairs; use --method auto, or --measures f1",
                count, most_pairs);
}

static bool tighten_bound(PackingRun *run, ms_error *error) {
    const Packer *packer = run->packer;
    uint64_t bound;
    if (!bound_packings(packer->host, &packer->matcher.traits, packer->measure, run->usable, &bound,
                        error))
        return false;
    run->bound = SMALLER(run->bound, bound);
    return true;
}

/* A packing within a thousandth of its bound is done, unless a proof is wanted. */
static uint64_t size_that_suffices(const PackingRun *run) {
    return run->bound - (run->options->prove ? 0 : run->bound / 1000);
}

/* Exchanges go in rounds, whose gains shrink. Annealing gains more, so only one goes before it. */
static bool improve(PackingRun *run, bool *out_of_reach, ms_error *error) {
    Packer *packer = run->packer;
    Random random = random_seeded(run->options->seed, packer->measure);
    uint64_t steps = (uint64_t)packer->host->edge_count * EXCHANGE_STEPS_PER_EDGE;
    steps = (SMALLER(steps, EXCHANGE_STEPS_MAX) << doublings(run->options)) / EXCHANGE_ROUNDS;
    for (unsigned left = suits_components(run) ? 1 : EXCHANGE_ROUNDS;
         left-- > 0 && !*out_of_reach;) {
        const uint64_t before = packer_size(packer);
        if (!packer_improve(packer, steps, size_that_suffices(run), &random, error)) return false;
        const uint64_t size = packer_size(packer);
        *out_of_reach = left && size + (size - before + 1) * left < run->options->wanted;
    }
    return true;
}

static bool narrow_gap(PackingRun *run, ms_error *error) {
    Packer *packer = run->packer;
    const PackOptions *options = run->options;
    const uint64_t steps = gap_steps(run);
    if (!steps || packer_size(packer) >= size_that_suffices(run)) return true;
    if (suits_components(run)) {
        const ComponentLimits limits = {
            steps, options->prove ? EXACT_COPIES_TO_PROVE : EXACT_COPIES, options->seed};
        return solve_components(packer, run->copies, limits, &run->bound, error);
    }
    return run->usable_is_exact || options->size_only ||
           (unmark_edges_by_search(packer, steps / PROBING_DIVISOR, run->usable, error) &&
            tighten_bound(run, error));
}

static bool pack_and_improve(PackingRun *run, ms_error *error) {
    Packer *packer = run->packer;
    const PatternTraits *traits = &packer->matcher.traits;
    if (!run->copies && !list_if_few(run, error)) return false;
    if (!run->copies)
        mark_edges_by_degrees(packer->host, traits, run->usable);
    else if (!pack_copies(run, error))
        return false;
    if (!packer->maximal && traits->basic == BASIC_TRIANGLE && packer->measure == MS_F2) {
        run->usable_is_exact = true;
        return pack_triangles(packer, run->usable, &run->bound, error) &&
               tighten_bound(run, error) && narrow_gap(run, error);
    }
    if (!tighten_bound(run, error)) return false;
    if (run->bound < run->options->wanted) return true;

    bool out_of_reach = false;
    if (!packer->maximal && !packer_fill(packer, FIRST_SEARCH_STEPS, error)) return false;
    if (!improve(run, &out_of_reach, error)) return false;
    if (out_of_reach) return true;
    if (!narrow_gap(run, error)) return false;
    if (packer_size(packer) == run->bound) packer->maximal = true;
    return packer->maximal ||
           packer_fill(packer, run->options->exhaustive ? UINT64_MAX : LAST_SEARCH_STEPS, error);
}

bool pack_pattern(Packer *packer, const Pattern *pattern, const PackOptions *options,
                  uint64_t *bound, ms_error *error) {
    if (!packer_start(packer, pattern, error)) return false;
    PackingRun run = {packer, options, options->joined,
                      allocate(packer->host->edge_count, sizeof(bool)), .bound = UINT64_MAX};
    if (!run.usable) return fail_memory(error);
    const PatternTraits *traits = &packer->matcher.traits;
    const bool done = pack_and_improve(&run, error);
    free(run.usable);
    /* Every copy shares an element with a maximal packing. */
    const uint64_t elements = packer_size(packer) * elements_per_copy(traits, packer->measure);
    *bound = packer->maximal ? SMALLER(run.bound, elements) : run.bound;
    return done && observer_go_on(packer->observer, error);
}

bool export_copies(const Host *host, const CopyList *copies, CopyList *out, ms_error *error) {
    out->width = copies->width;
    if (!array_resize(&out->nodes, copies->nodes.count)) return fail_memory(error);
    for (size_t i = 0; i < copies->nodes.count; i++)
        out->nodes.items[i] = host->original[copies->nodes.items[i]];
    return true;
}
