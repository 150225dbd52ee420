#include "count/packings/pack.h"

#include <math.h>

#include "count/join.h"
#include "count/packings/bound.h"
#include "count/packings/overlap.h"
#include "count/packings/overlap_degree.h"
#include "count/packings/triangles.h"
#include "pattern/canonical.h"

/* Effort is counted in steps and never in time, so that results repeat. */
enum {
    DEFAULT_LIST_BYTES = 256 << 20,
    LIST_BYTES_PER_COPY = 32, /* besides its nodes and units */
    LIST_STEPS_PER_EDGE = 200,
    PAIRS_PER_EDGE = 2000,
    PAIRS_MAX = 100000000,
    FIRST_SEARCH_STEPS = 1 << 11,
    LAST_SEARCH_STEPS = 1 << 18,
    TRADE_STEPS_PER_EDGE = 200,
    TRADE_ROUNDS = 8,
    TRADE_STEPS_MAX = 4000000,
};

typedef struct {
    Packer *packer;
    const PackOptions *options;
    bool *usable; /* by edge: it may lie in a copy */
    uint64_t bound;
} Job;

/* Copies spread evenly over the units make the fewest pairs, so more than this make too many. */
static uint64_t most_listed(const Job *job, uint64_t most_pairs) {
    const Packer *packer = job->packer;
    const Shape *shape = &packer->search.shape;
    const size_t units = shape_unit_count(shape, packer->measure);
    const size_t bytes = LIST_BYTES_PER_COPY + 2 * sizeof(node_id) * (shape->node_count + units);
    const size_t memory = job->options->memory_limit;
    const double incidences =
        sqrt((double)most_pairs * host_unit_count(packer->host, packer->measure));
    return SMALLER((uint64_t)incidences / units, (memory ? memory : DEFAULT_LIST_BYTES) / bytes);
}

static void mark_listed_edges(Job *job, const CopyList *copies) {
    const Host *host = job->packer->host;
    const Shape *shape = &job->packer->search.shape;
    memset(job->usable, 0, host->edge_count * sizeof *job->usable);
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        const node_id *image = copy_list_at(copies, copy);
        for (unsigned i = 0; i < shape->edge_count; i++)
            job->usable[host_edge(host, image[shape->edges[i].u], image[shape->edges[i].v])] = true;
    }
}

/* Where the copies are few enough, lists them and packs by their overlap graph. */
static bool pack_if_listable(Job *job, ms_error *error) {
    Packer *packer = job->packer;
    const uint64_t edges = packer->host->edge_count;
    const uint64_t most_pairs = SMALLER(edges * PAIRS_PER_EDGE, PAIRS_MAX);
    const ListLimits limits = {most_listed(job, most_pairs), edges * LIST_STEPS_PER_EDGE};
    if (job->options->f1 > limits.copies) return true;

    CopyList copies = {0};
    OverlapResult greedy = {0};
    bool complete;
    const bool done = join_list(packer->host, &packer->search.shape, limits, packer->observer,
                                &copies, &complete, error) &&
                      (!complete || pack_by_overlaps(packer, &copies, most_pairs, &greedy, error));
    if (done && complete) {
        mark_listed_edges(job, &copies);
        job->bound = greedy.packed ? greedy.cover : copy_list_count(&copies);
        job->bound = SMALLER(job->bound, copy_list_count(&copies));
        packer->maximal = greedy.packed;
    }
    copy_list_free(&copies);
    return done;
}

static bool tighten_bound(Job *job, ms_error *error) {
    const Packer *packer = job->packer;
    uint64_t bound;
    if (!bound_packings(packer->host, &packer->search.shape, packer->measure, job->usable, &bound,
                        error))
        return false;
    job->bound = SMALLER(job->bound, bound);
    return true;
}

/* Trades go in rounds, whose gains shrink. A packing within a thousandth of its bound is done. */
static bool improve(Job *job, bool *hopeless, ms_error *error) {
    Packer *packer = job->packer;
    Random random = random_seeded(job->options->seed, packer->measure);
    uint64_t steps = (uint64_t)packer->host->edge_count * TRADE_STEPS_PER_EDGE;
    steps = SMALLER(steps, TRADE_STEPS_MAX) / TRADE_ROUNDS;
    for (unsigned left = TRADE_ROUNDS; left-- > 0 && !*hopeless;) {
        const uint64_t before = packer_size(packer);
        if (!packer_improve(packer, steps, job->bound - job->bound / 1000, &random, error))
            return false;
        const uint64_t size = packer_size(packer);
        *hopeless = left && size + (size - before + 1) * left < job->options->wanted;
    }
    return true;
}

static bool pack_shape(Job *job, ms_error *error) {
    Packer *packer = job->packer;
    const Shape *shape = &packer->search.shape;
    mark_edges_by_degrees(packer->host, shape, job->usable);
    if (!shape_is_basic_tree(shape) && !pack_if_listable(job, error)) return false;
    if (!packer->maximal && shape->basic == BASIC_TRIANGLE && packer->measure == MS_F2)
        return pack_triangles(packer, job->usable, &job->bound, error) && tighten_bound(job, error);
    if (!tighten_bound(job, error)) return false;
    if (job->bound < job->options->wanted) return true;

    bool hopeless = false;
    if (!packer->maximal && !packer_fill(packer, FIRST_SEARCH_STEPS, error)) return false;
    if (!improve(job, &hopeless, error)) return false;
    if (packer_size(packer) == job->bound) packer->maximal = true;
    return packer->maximal || hopeless ||
           packer_fill(packer, job->options->exhaustive ? UINT64_MAX : LAST_SEARCH_STEPS, error);
}

bool pack_pattern(Packer *packer, const Pattern *pattern, const PackOptions *options,
                  uint64_t *bound, ms_error *error) {
    NodeMap place;
    const Pattern canonical = pattern_canonical(pattern, &place);
    if (!packer_start(packer, &canonical, error)) return false;
    Job job = {packer, options, allocate(packer->host->edge_count, sizeof(bool)), UINT64_MAX};
    if (!job.usable) return fail_memory(error);
    const Shape *shape = &packer->search.shape;
    const bool done = pack_shape(&job, error);
    free(job.usable);
    permute_copies(&packer->copies, &place);
    /* Every copy shares a unit with a maximal packing. */
    const uint64_t units = packer_size(packer) * shape_unit_count(shape, packer->measure);
    *bound = packer->maximal ? SMALLER(job.bound, units) : job.bound;
    return done && observer_go_on(packer->observer, error);
}

bool export_copies(const Host *host, const CopyList *copies, CopyList *out, ms_error *error) {
    out->width = copies->width;
    if (!array_resize(&out->nodes, copies->nodes.count)) return fail_memory(error);
    for (size_t i = 0; i < copies->nodes.count; i++)
        out->nodes.items[i] = host->original[copies->nodes.items[i]];
    return true;
}
