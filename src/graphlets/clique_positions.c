/* As in cliques.c, each triangle is met once, as an edge among the upper neighbours of its lowest
 * node, and its *tips*, which make it a 4-clique, are the bits that two rows share. Here each
 * corner is credited with what hangs on the triangle, and above all on the side that faces it.
 *
 * The cost is a row for each triangle, a step for each of its tips, and a row for each 4-clique. */
#include "graphlets/clique_positions.h"

#include "graphlets/positions.h"

typedef struct {
    wide_count *sums; /* by position */
    uint64_t degree;
    uint64_t support; /* of the side that faces it */
    EdgeSums *facing;
} Corner;

/* The corners from the lowest up. */
ALWAYS_INLINE void find_corners(const GraphletRun *run, const GraphletWorker *worker,
                                node_id lowest, LocalEdge edge, Corner corners[3]) {
    const Neighbourhood *around = &worker->around;
    const place_id start = (place_id)(around->nodes - run->host->neighbours);
    const local_id columns[] = {around->column_count, edge.lower, edge.higher};
    const node_id nodes[] = {lowest, around->nodes[edge.lower], around->nodes[edge.higher]};
    const place_id sides[] = {edge.place, start + edge.higher, start + edge.lower};
    for (unsigned i = 0; i < 3; i++)
        corners[i] = (Corner){worker->columns[columns[i]].of, host_degree(run->host, nodes[i]),
                              support_at(run, sides[i]), edge_sums_at(run, sides[i])};
}

/* Each 4-clique of upper neighbours is met at its four triangles, so the centre is credited four
 * times and the others three. The weights make both 24. Spoils the tips. */
ALWAYS_INLINE void place_in_five_cliques(GraphletWorker *worker, LocalEdge edge, uint64_t *tips,
                                         const Corner corners[3]) {
    const Neighbourhood *around = &worker->around;
    const size_t upper = around->first_row / 64, words = around->row_words;
    tips[upper] &= UINT64_MAX << around->first_row % 64;
    uint64_t total = 0, above = UINT64_MAX << edge.higher % 64;
    for (size_t word = edge.higher / 64; word < words; word++, above = UINT64_MAX) {
        for (uint64_t rest = tips[word] & above; rest; rest &= rest - 1) {
            const local_id third = (local_id)(word * 64 + lowest_bit(rest));
            const uint64_t fourths = count_shared_bits(
                tips + upper, neighbourhood_row(around, third) + upper, words - upper);
            worker->columns[third].of[CLIQUE_CORNER] += 8 * (wide_count)fourths;
            total += fourths;
        }
    }
    for (unsigned i = 0; i < 3; i++)
        corners[i].sums[CLIQUE_CORNER] += (i ? 8 : 6) * (wide_count)total;
}

ALWAYS_INLINE uint64_t place_tips(GraphletWorker *worker, LocalEdge edge, const Corner corners[3]) {
    const Neighbourhood *around = &worker->around;
    const uint64_t count = neighbourhood_support(around, edge);
    if (!count) return 0;
    const uint64_t *lower = neighbourhood_row(around, edge.lower);
    const uint64_t *higher = neighbourhood_row(around, edge.higher);
    uint64_t *tips = around->spare_row;
    PositionSums *columns = worker->columns;
    for (size_t word = 0; word < around->row_words; word++)
        for (uint64_t rest = tips[word] = lower[word] & higher[word]; rest; rest &= rest - 1)
            columns[word * 64 + lowest_bit(rest)].of[BIPYRAMID_TIP] += count;
    if (count > 1) place_in_five_cliques(worker, edge, tips, corners);
    return count;
}

/* cycle_positions.c takes a triangle for a 5-cycle wherever a corner has a neighbour above all
 * three. This takes those off the other two corners. */
ALWAYS_INLINE void take_off_false_pentagons(const GraphletRun *run, const Neighbourhood *around,
                                            LocalEdge edge, const Corner corners[3]) {
    const place_id *first = run->host->first;
    const node_id lower = around->nodes[edge.lower], higher = around->nodes[edge.higher];
    const uint64_t tops[] = {around->column_count - edge.higher - 1,
                             first[lower + 1] - edge.place - 1,
                             first[higher + 1] - run->upper[higher]};
    for (unsigned i = 0; i < 3; i++)
        corners[i].sums[PENTAGON_CORNER] -= tops[0] + tops[1] + tops[2] - tops[i];
}

ALWAYS_INLINE void visit_cliques(const GraphletRun *run, GraphletWorker *worker, node_id lowest) {
    Neighbourhood *around = &worker->around;
    const place_id *first = &run->host->first[lowest];
    if (first[1] - run->upper[lowest] < 2) return;
    neighbourhood_open(around, lowest, first[0]);
    neighbourhood_fill(around, run->upper[lowest] - first[0]);
    for (size_t at = around->edge_count; at-- > 0 && around->edges[at].lower >= around->first_row &&
                                         !observer_is_cancelled(run->options.observer);) {
        Corner corners[3];
        find_corners(run, worker, lowest, around->edges[at], corners);
        const uint64_t tips = place_tips(worker, around->edges[at], corners);
        const uint64_t supports = corners[0].support + corners[1].support + corners[2].support;
        for (unsigned i = 0; i < 3; i++) {
            const Corner *corner = &corners[i];
            corner->sums[HATTED_BASE] += (wide_count)tips * corner->support;
            corner->sums[BIPYRAMID_BASE] += (wide_count)tips * tips;
            add_shared(&corner->facing->apex_degrees, corner->degree);
            add_shared(&corner->facing->side_supports, supports - corner->support);
            add_shared(&corner->facing->cliques, tips);
            add_shared(&corner->facing->topped, i < 2);
        }
        take_off_false_pentagons(run, around, around->edges[at], corners);
    }
    if (around->edge_count) flush_columns(run, worker, lowest, HATTED_BASE, PENTAGON_CORNER);
    neighbourhood_close(around);
}

POPCOUNT_PASS(place_in_cliques, visit_cliques)

static inline void place_corner(const Corner *own, const Corner *a, const Corner *b) {
    wide_count *sums = own->sums;
    sums[BULL_TOP] += (wide_count)a->degree * b->degree;
    sums[DART_TIP] += (wide_count)own->support * (a->degree + b->degree);
    sums[KITE_TIP] += own->facing->apex_degrees;
    sums[KITE_CHORD] += a->support * a->degree + b->support * b->degree;
    sums[HOUSE_ROOF] += own->facing->cycles;
    sums[BOOK_TIP] += (wide_count)own->support * own->support;
    sums[GEM_END] += own->facing->side_supports;
    sums[GEM_INNER] += (wide_count)own->support * (a->support + b->support);
    sums[GEM_HUB] += (wide_count)a->support * b->support;
    sums[HAT] += own->facing->cliques;
}

void place_in_triangles(const GraphletRun *run, GraphletWorker *worker, node_id node) {
    Neighbourhood *around = &worker->around;
    if (run->host->first[node + 1] - run->upper[node] < 2) return;
    neighbourhood_open(around, node, run->upper[node]);
    neighbourhood_fill(around, 0);
    for (size_t at = 0; at < around->edge_count; at++) {
        Corner corners[3];
        find_corners(run, worker, node, around->edges[at], corners);
        for (unsigned i = 0; i < 3; i++)
            place_corner(&corners[i], &corners[(i + 1) % 3], &corners[(i + 2) % 3]);
    }
    if (around->edge_count) flush_columns(run, worker, node, BULL_TOP, HAT);
    neighbourhood_close(around);
}
