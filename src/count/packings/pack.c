/* A greedy packing, then a local search. The greedy rule is the first of these that applies:
 *
 *   - few copies, joined or listed: by their overlap graph (overlap.h);
 *   - F2 of triangles: by the triangles on each edge (triangles.h), with no local search;
 *   - otherwise: node by node, from the least connected up (packer.h).
 *
 * The work is counted in steps and never in time, so that results repeat. It is in proportion to
 * the edges, except for counting triangles and for the last search that proves the packing maximal.
 */
#include "count/packings/pack.h"

#include <inttypes.h>
#include <math.h>

#include "count/match/copies.h"
#include "count/packings/bound.h"
#include "count/packings/overlap.h"
#include "count/packings/overlap_degree.h"
#include "count/packings/triangles.h"

/* What a listed copy takes besides its nodes and elements. */
enum { LIST_BYTES_PER_COPY = 32 };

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

typedef struct {
    Packer *packer;
    const PackOptions *options;
    bool *usable; /* by edge: it may lie in a copy */
    uint64_t bound;
} PackingRun;

/* Copies spread evenly over the elements make the fewest pairs, so more than this make too many. */
static uint64_t most_listed(const PackingRun *run, uint64_t most_pairs) {
    const Packer *packer = run->packer;
    const PatternTraits *traits = &packer->matcher.traits;
    const size_t elements = elements_per_copy(traits, packer->measure);
    const size_t bytes =
        LIST_BYTES_PER_COPY + 2 * sizeof(node_id) * (traits->node_count + elements);
    const double incidences =
        sqrt((double)most_pairs * host_element_count(packer->host, packer->measure));
    return SMALLER((uint64_t)incidences / elements, run->options->memory_limit / bytes);
}

static void mark_listed_edges(PackingRun *run, const CopyList *copies) {
    const Host *host = run->packer->host;
    const PatternTraits *traits = &run->packer->matcher.traits;
    memset(run->usable, 0, host->edge_count * sizeof *run->usable);
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        const node_id *image = copy_list_at(copies, copy);
        for (unsigned i = 0; i < traits->edge_count; i++)
            run->usable[host_edge(host, image[traits->edges[i].u], image[traits->edges[i].v])] =
                true;
    }
}

static uint64_t most_pairs_of(const PackingRun *run) {
    if (run->options->required_pairs) return run->options->required_pairs;
    const uint64_t pairs =
        SMALLER((uint64_t)run->packer->host->edge_count * PAIRS_PER_EDGE, PAIRS_MAX);
    return run->options->joined ? LARGER(pairs, JOINED_PAIRS_LEAST) : pairs;
}

/* Given all the copies, packs them by their overlap graph if that is small enough. */
static bool pack_copies(PackingRun *run, const CopyList *copies, ms_error *error) {
    const uint64_t most_pairs = most_pairs_of(run), count = copy_list_count(copies);
    OverlapResult greedy = {0};
    if (count <= most_listed(run, most_pairs)) {
        if (!pack_by_overlaps(run->packer, copies, most_pairs, &greedy, error)) return false;
        mark_listed_edges(run, copies);
    }
    run->bound = greedy.packed ? SMALLER(greedy.cover, count) : count;
    run->packer->maximal = greedy.packed;
    return greedy.packed || !run->options->required_pairs ||
           fail(error, MS_ERROR_LIMIT,
                "the overlap graph of its %" PRIu64 " copies passes --memory or %" PRIu64
                " pairs; use --method auto, or --measures f1",
                count, most_pairs);
}

static bool pack_if_listable(PackingRun *run, ms_error *error) {
    Packer *packer = run->packer;
    const ListLimits limits = {most_listed(run, most_pairs_of(run)),
                               (uint64_t)packer->host->edge_count * LIST_STEPS_PER_EDGE};
    if (is_basic_tree(&packer->matcher.traits) || run->options->f1 > limits.copies) return true;
    ListOutcome outcome;
    packer->listed.nodes.count = 0;
    return list_copies(packer->host, &packer->matcher.traits, limits, packer->observer,
                       &packer->listed, &outcome, error) &&
           (!outcome.complete || pack_copies(run, &packer->listed, error));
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

/* Exchanges go in rounds, whose gains shrink. A packing within a thousandth of its bound is
 * done. */
static bool improve(PackingRun *run, bool *out_of_reach, ms_error *error) {
    Packer *packer = run->packer;
    Random random = random_seeded(run->options->seed, packer->measure);
    uint64_t steps = (uint64_t)packer->host->edge_count * EXCHANGE_STEPS_PER_EDGE;
    steps = SMALLER(steps, EXCHANGE_STEPS_MAX) / EXCHANGE_ROUNDS;
    for (unsigned left = EXCHANGE_ROUNDS; left-- > 0 && !*out_of_reach;) {
        const uint64_t before = packer_size(packer);
        if (!packer_improve(packer, steps, run->bound - run->bound / 1000, &random, error))
            return false;
        const uint64_t size = packer_size(packer);
        *out_of_reach = left && size + (size - before + 1) * left < run->options->wanted;
    }
    return true;
}

static bool pack_and_improve(PackingRun *run, ms_error *error) {
    Packer *packer = run->packer;
    const PatternTraits *traits = &packer->matcher.traits;
    mark_edges_by_degrees(packer->host, traits, run->usable);
    const CopyList *joined = run->options->joined;
    if (!(joined ? pack_copies(run, joined, error) : pack_if_listable(run, error))) return false;
    if (!packer->maximal && traits->basic == BASIC_TRIANGLE && packer->measure == MS_F2)
        return pack_triangles(packer, run->usable, &run->bound, error) && tighten_bound(run, error);
    if (!tighten_bound(run, error)) return false;
    if (run->bound < run->options->wanted) return true;

    bool out_of_reach = false;
    if (!packer->maximal && !packer_fill(packer, FIRST_SEARCH_STEPS, error)) return false;
    if (!improve(run, &out_of_reach, error)) return false;
    if (packer_size(packer) == run->bound) packer->maximal = true;
    return packer->maximal || out_of_reach ||
           packer_fill(packer, run->options->exhaustive ? UINT64_MAX : LAST_SEARCH_STEPS, error);
}

bool pack_pattern(Packer *packer, const Pattern *pattern, const PackOptions *options,
                  uint64_t *bound, ms_error *error) {
    if (!packer_start(packer, pattern, error)) return false;
    PackingRun run = {packer, options, allocate(packer->host->edge_count, sizeof(bool)),
                      UINT64_MAX};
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
