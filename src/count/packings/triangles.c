/* An edge's *support* t(e) is the number of free triangles on it, so a triangle overlaps t(a) +
 * t(b) + t(c) - 3 others. The greedy takes an edge of about the least support, and on it the
 * triangle that overlaps the fewest. Every support is kept exact as edges leave.
 *
 * This approximates the min-degree greedy of overlap.c with memory for the edges alone. It costs
 * one count of the triangles, and three intersections of rows for each one packed. */
#include "count/packings/triangles.h"

#include "count/packings/buckets.h"
#include "graphlets/graphlets.h"

/* Supports from EXACT_KEYS on share queue keys, so that most changes move nothing. Coarser keys
 * save more moves, and choose the next edge less exactly. */
enum { EXACT_KEYS = 32, SUPPORTS_PER_KEY = 16 };

/* Where one row is this many times as long as the other, a binary search of it for each node of the
 * other is cheaper than indexing it. */
enum { SKEW = 16 };

/* A free triangle on some edge: its other two edges. */
typedef struct {
    edge_id sides[2];
} Apex;

typedef struct {
    Packer *packer;
    uint32_t *support;  /* by edge: the free triangles on it */
    Buckets queue;      /* the free edges of some support */
    node_id indexed;    /* the node whose row `place_of` describes */
    place_id *place_of; /* by node; stale entries point into other rows */
    Apex *apexes;
} TriangleGreedy;

static inline uint32_t key_of(uint32_t support) {
    return support < EXACT_KEYS ? support : EXACT_KEYS + (support - EXACT_KEYS) / SUPPORTS_PER_KEY;
}

static void index_row(TriangleGreedy *greedy, node_id node) {
    const Host *host = greedy->packer->host;
    if (greedy->indexed == node) return;
    greedy->indexed = node;
    for (place_id place = host->first[node], end = host->first[node + 1]; place < end; place++)
        greedy->place_of[host->neighbours[place]] = place;
}

/* The free triangles on the edge between two nodes. A hub's row is searched, not indexed. */
static uint32_t list_apexes(TriangleGreedy *greedy, node_id u, node_id v) {
    const Host *host = greedy->packer->host;
    const Residual *residual = &greedy->packer->residual;
    const node_id low = SMALLER(u, v), high = LARGER(u, v);
    const bool skewed = host_row_length(host, high) / SKEW > host_row_length(host, low);
    const node_id probed = skewed || greedy->indexed != low ? high : low;
    const node_id walked = u ^ v ^ probed;
    if (!skewed) index_row(greedy, probed);

    const place_id start = host->first[probed], end = host->first[walked + 1];
    const uint32_t length = host_row_length(host, probed);
    uint32_t count = 0;
    for (place_id place = host->first[walked]; place < end; place = (place | 63) + 1) {
        uint64_t ahead = residual->free_places[place / 64] >> place % 64;
        if (end - place < 64) ahead &= ((uint64_t)1 << (end - place)) - 1;
        for (; ahead; ahead &= ahead - 1) {
            const place_id at = place + lowest_bit(ahead);
            const node_id node = host->neighbours[at];
            place_id other = skewed ? host_place_of(host, probed, node) : greedy->place_of[node];
            const bool adjacent = other - start < length;
            other = adjacent ? other : start;
            greedy->apexes[count] = (Apex){{host->edge_at[at], host->edge_at[other]}};
            count += adjacent & residual_is_free(residual, other);
        }
    }
    return count;
}

/* The listed triangles are gone. An edge left in none leaves the queue. */
static void forget_apexes(TriangleGreedy *greedy, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        for (unsigned side = 0; side < 2; side++) {
            const edge_id edge = greedy->apexes[i].sides[side];
            const uint32_t support = --greedy->support[edge];
            if (support >= EXACT_KEYS && (support + 1) % SUPPORTS_PER_KEY) continue;
            buckets_remove(&greedy->queue, edge, key_of(support + 1));
            if (support) buckets_insert(&greedy->queue, edge, key_of(support));
        }
    }
}

static Apex least_overlapping(const TriangleGreedy *greedy, uint32_t count) {
    Apex best = greedy->apexes[0];
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < count; i++) {
        const Apex apex = greedy->apexes[i];
        const uint32_t sum = greedy->support[apex.sides[0]] + greedy->support[apex.sides[1]];
        if (sum < least) best = apex, least = sum;
    }
    return best;
}

/* Takes the best triangle on the edge. Returns how many of its edges meet all that it displaces. */
static unsigned take_on(TriangleGreedy *greedy, edge_id edge) {
    Packer *packer = greedy->packer;
    const node_id *ends = packer->host->edges[edge].ends;
    const uint32_t count = list_apexes(greedy, ends[0], ends[1]);
    const Apex apex = least_overlapping(greedy, count);
    const node_id *far = packer->host->edges[apex.sides[0]].ends;
    const node_id third = far[0] == ends[0] || far[0] == ends[1] ? far[1] : far[0];

    unsigned shared = count > 1;
    packer_take(packer, (node_id[]){ends[0], ends[1], third});
    buckets_remove(&greedy->queue, edge, key_of(greedy->support[edge]));
    forget_apexes(greedy, count);
    const bool high_first = greedy->indexed == ends[1];
    for (unsigned side = 0; side < 2; side++) {
        const uint32_t support = greedy->support[apex.sides[side]];
        if (support == 0) continue;
        buckets_remove(&greedy->queue, apex.sides[side], key_of(support));
        shared++;
    }
    forget_apexes(greedy, list_apexes(greedy, ends[high_first], third));
    forget_apexes(greedy, list_apexes(greedy, ends[!high_first], third));
    return LARGER(shared, 1);
}

static bool run_greedy(TriangleGreedy *greedy, bool *in_copy, uint64_t *cover, ms_error *error) {
    const Host *host = greedy->packer->host;
    const ms_observer *observer = greedy->packer->observer;
    for (node_id node = 0; node < host->node_count; node++) greedy->place_of[node] = NOT_IN_ROW;
    const GraphletOptions options = {.observer = observer, .support = greedy->support};
    GraphletCounts counts;
    if (!count_graphlets(host, &options, &counts, error)) return false;
    for (edge_id edge = host->edge_count; edge-- > 0;) {
        const uint32_t support = greedy->support[edge];
        in_copy[edge] = support > 0;
        if (support) buckets_insert(&greedy->queue, edge, key_of(support));
    }
    *cover = 0;
    for (edge_id edge; (edge = buckets_least(&greedy->queue)) != LIST_END;) {
        if (!observer_go_on(observer, error)) return false;
        *cover += take_on(greedy, edge);
    }
    greedy->packer->maximal = true;
    return true;
}

bool pack_triangles(Packer *packer, bool *in_copy, uint64_t *cover, ms_error *error) {
    const Host *host = packer->host;
    TriangleGreedy greedy = {
        .packer = packer,
        .support = allocate(host->edge_count, sizeof(uint32_t)),
        .indexed = NO_NODE,
        .place_of = allocate(host->node_count, sizeof(place_id)),
        .apexes = allocate(host->node_count, sizeof(Apex)),
    };
    const bool allocated =
        greedy.support && greedy.place_of && greedy.apexes &&
        buckets_init(&greedy.queue, host->edge_count, key_of(host->node_count) + 1);
    const bool done = allocated ? run_greedy(&greedy, in_copy, cover, error) : fail_memory(error);
    free(greedy.support);
    free(greedy.place_of);
    free(greedy.apexes);
    buckets_free(&greedy.queue);
    return done;
}
