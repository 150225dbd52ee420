/* These graphlets are a pair of nodes and three of their common neighbours, the *middles*. Among
 * those three a biclique needs no edge, a chorded biclique one, and a wheel a wedge. So it is
 * enough to know each pair's middles and their degrees among themselves. From the pair's lower
 * node, the wedges are sorted by their far end, and each middle's degree is one popcount in that
 * node's neighbourhood.
 *
 * A hub is the middle of too many wedges, so no wedge through a hub is followed. A pair that other
 * wedges reach looks up its common hubs. Triples of three hubs are left out there, and counted from
 * the other side: two of the triple's common neighbours make the pair.
 *
 * There are at most sqrt(m) hubs, and O(m^1.5) wedges through other nodes. Each such wedge and each
 * triple of hubs costs a row of bits. */
#include "graphlets/node_pairs.h"

#include "graphlets/positions.h"

typedef struct {
    wide_count bicliques, chorded, wheels;
} TripleSums;

static bool needs_edges(const GraphletRun *run) {
    return run_needs(run, G_CHORDED_BICLIQUE) || run_needs(run, G_WHEEL);
}

/* For a hub's neighbourhood, whose matrix would not fit. */
static void count_degrees_by_rows(const GraphletRun *run, GraphletWorker *worker,
                                  const local_id *middles, size_t count) {
    uint32_t *degrees = worker->degrees;
    const Host *host = run->host;
    const node_id *nodes = worker->around.nodes;
    for (size_t i = 0; i < count; i++) worker->marked[nodes[middles[i]]] = 1;
    for (size_t i = 0; i < count; i++) {
        const node_id middle = nodes[middles[i]];
        for (place_id at = run->upper[middle]; at < host->first[middle + 1]; at++) {
            degrees[middle] += worker->marked[host->neighbours[at]];
            degrees[host->neighbours[at]] += worker->marked[host->neighbours[at]];
        }
    }
    for (size_t i = 0; i < count; i++) worker->marked[nodes[middles[i]]] = 0;
}

ALWAYS_INLINE const uint64_t *row_of_middles(const Neighbourhood *around, const local_id *middles,
                                             size_t count) {
    uint64_t *row = memset(around->spare_row, 0, around->row_words * sizeof *row);
    for (size_t i = 0; i < count; i++) bit_set(row, middles[i]);
    return row;
}

ALWAYS_INLINE TripleSums sum_triples(const GraphletRun *run, GraphletWorker *worker, node_id lower,
                                     const local_id *middles, size_t count) {
    const Neighbourhood *around = &worker->around;
    uint64_t ends = 0, wedges = 0;
    if (around->edge_count) {
        const uint64_t *chosen = row_of_middles(around, middles, count);
        for (size_t i = 0; i < count; i++) {
            const uint64_t degree =
                count_shared_bits(neighbourhood_row(around, middles[i]), chosen, around->row_words);
            ends += degree;
            wedges += pairs_of(degree);
        }
    } else if (lower >= run->first_hub && needs_edges(run)) {
        count_degrees_by_rows(run, worker, middles, count);
        for (size_t i = 0; i < count; i++) {
            uint32_t *degree = &worker->degrees[around->nodes[middles[i]]];
            ends += *degree;
            wedges += pairs_of(*degree);
            *degree = 0;
        }
    }
    return (TripleSums){triples_of(count), (wide_count)(ends / 2) * (count - 2), wedges};
}

static inline void add_triples(GraphletWorker *worker, TripleSums more, TripleSums less) {
    worker->sums.of[G_BICLIQUE] += more.bicliques - less.bicliques;
    worker->sums.of[G_CHORDED_BICLIQUE] += more.chorded - less.chorded;
    worker->sums.of[G_WHEEL] += more.wheels - less.wheels;
}

/* A counting sort of the wedges to the nodes above `lower`. Each reached node's middles follow
 * those of the node before it, and its count of wedges becomes the end of them. */
static void sort_middles(const GraphletRun *run, GraphletWorker *worker, node_id lower,
                         place_id hubs_start) {
    const Host *host = run->host;
    WedgeCounts *wedges = &worker->wedges;
    const place_id start = host->first[lower];
    for (place_id place = start; place < hubs_start; place++) {
        const node_id middle = host->neighbours[place];
        place_id above = host->first[middle + 1];
        while (host->neighbours[above - 1] > lower) above--;
        wedges_add(wedges, host, above, host->first[middle + 1], NO_NODE);
    }
    uint32_t *restrict next = wedges->to;
    for (uint32_t i = 0, total = 0; i < wedges->reached_count; i++) {
        const uint32_t count = next[wedges->reached[i]];
        next[wedges->reached[i]] = total;
        total += count;
    }
    local_id *restrict middles = worker->middles;
    for (place_id place = start; place < hubs_start; place++) {
        const place_id end = host->first[host->neighbours[place] + 1];
        for (place_id at = end - 1; host->neighbours[at] > lower; at--)
            middles[next[host->neighbours[at]]++] = place - start;
    }
}

/* Writes the columns of the hubs that are also joined to `higher`, and returns their number. */
static size_t list_common_hubs(const GraphletRun *run, const Neighbourhood *around, node_id higher,
                               local_id *columns) {
    const Host *host = run->host;
    size_t count = 0;
    for (place_id at = host->first[higher + 1];
         at-- > host->first[higher] && host->neighbours[at] >= run->first_hub;) {
        const local_id after = around->column_after[host->neighbours[at]];
        if (after) columns[count++] = after - 1;
    }
    return count;
}

/* The triples whose lowest hub is this one. Each hub above it gets a row of their common
 * neighbours; as none has a lower degree, the rows hold at most 2m bits. */
ALWAYS_INLINE void sum_hub_triples(const GraphletRun *run, GraphletWorker *worker, node_id lowest) {
    const Host *host = run->host;
    const Neighbourhood *around = &worker->around;
    const size_t words = around->row_words;
    const node_id base = lowest + 1, end = host->node_count;
    memset(around->bits, 0, (end - base) * words * sizeof *around->bits);
    for (local_id column = 0; column < around->column_count; column++) {
        const node_id node = around->nodes[column];
        for (place_id at = host->first[node + 1] - 1; host->neighbours[at] > lowest; at--)
            bit_set(around->bits + (host->neighbours[at] - base) * words, column);
    }
    for (node_id second = base; second < end && !observer_is_cancelled(run->options.observer);
         second++) {
        for (node_id third = second + 1; third < end; third++) {
            const wide_count pairs =
                pairs_of(count_shared_bits(around->bits + (second - base) * words,
                                           around->bits + (third - base) * words, words));
            if (!pairs) continue;
            const unsigned edges = (unsigned)(around->column_after[second] != 0) +
                                   (around->column_after[third] != 0) +
                                   host_row_has(host, second, third);
            add_triples(worker, (TripleSums){pairs, pairs * edges, pairs * pairs_of(edges)},
                        (TripleSums){0});
        }
    }
}

/* The pairs go from last to first, so that a pair's hubs can be written after its other middles. */
ALWAYS_INLINE void visit_pairs(const GraphletRun *run, GraphletWorker *worker, node_id lower) {
    const Host *host = run->host;
    if (host_degree(host, lower) < 3) return;
    const WedgeCounts *wedges = &worker->wedges;
    const place_id hubs_start = host_seek(host, lower, run->first_hub);
    const bool has_hubs = hubs_start < host->first[lower + 1];
    neighbourhood_open(&worker->around, lower, host->first[lower]);
    if (lower >= run->first_hub)
        sum_hub_triples(run, worker, lower);
    else if (needs_edges(run))
        neighbourhood_fill(&worker->around, 0);
    sort_middles(run, worker, lower, hubs_start);
    for (size_t i = wedges->reached_count; i-- > 0;) {
        const node_id higher = wedges->reached[i];
        local_id *middles = worker->middles + (i ? wedges->to[wedges->reached[i - 1]] : 0);
        local_id *hubs = worker->middles + wedges->to[higher];
        const size_t hub_count =
            has_hubs ? list_common_hubs(run, &worker->around, higher, hubs) : 0;
        const size_t count = (size_t)(hubs - middles) + hub_count;
        if (count < 3) continue;
        add_triples(worker, sum_triples(run, worker, lower, middles, count),
                    hub_count < 3 ? (TripleSums){0}
                                  : sum_triples(run, worker, lower, hubs, hub_count));
    }
    wedges_clear(&worker->wedges);
    neighbourhood_close(&worker->around);
}

POPCOUNT_PASS(sum_node_pairs, visit_pairs)

/* For orbits each middle must be credited, so the triples of hubs cannot be counted apart. But a
 * pair needs three middles, and so is reached without the lower node's two highest neighbours. */
enum { MIDDLES_LOOKED_UP = 2 };

/* Leaves each middle's degree among the others in the worker's `degrees`. */
ALWAYS_INLINE void count_degrees(const GraphletRun *run, GraphletWorker *worker, node_id lower,
                                 const local_id *middles, size_t count) {
    const Neighbourhood *around = &worker->around;
    if (lower >= run->first_hub) count_degrees_by_rows(run, worker, middles, count);
    if (!around->edge_count) return;
    const uint64_t *chosen = row_of_middles(around, middles, count);
    for (size_t i = 0; i < count; i++)
        worker->degrees[around->nodes[middles[i]]] = (uint32_t)count_shared_bits(
            neighbourhood_row(around, middles[i]), chosen, around->row_words);
}

ALWAYS_INLINE void place_pair(const GraphletRun *run, GraphletWorker *worker, node_id higher,
                              const local_id *middles, size_t count) {
    const Neighbourhood *around = &worker->around;
    uint64_t edges = 0, wedges = 0;
    for (size_t i = 0; i < count; i++) edges += worker->degrees[around->nodes[middles[i]]];
    edges /= 2;
    for (size_t i = 0; i < count; i++) {
        uint32_t *counted = &worker->degrees[around->nodes[middles[i]]];
        const uint64_t degree = *counted;
        wide_count *sums = worker->columns[middles[i]].of;
        *counted = 0;
        wedges += pairs_of(degree);
        sums[BICLIQUE_MIDDLE] += pairs_of(count - 1);
        sums[CHORDED_LONE] += edges - degree;
        sums[CHORDED_CHORD] += (wide_count)degree * (count - 2);
        sums[WHEEL_HUB] += pairs_of(degree);
    }
    const TripleSums triples = {triples_of(count), (wide_count)edges * (count - 2), wedges};
    wide_count *lower = worker->columns[around->column_count].of;
    lower[BICLIQUE_END] += triples.bicliques;
    lower[CHORDED_END] += triples.chorded;
    lower[WHEEL_RIM] += triples.wheels;
    add_position(run, higher, BICLIQUE_END, triples.bicliques);
    add_position(run, higher, CHORDED_END, triples.chorded);
    add_position(run, higher, WHEEL_RIM, triples.wheels);
}

ALWAYS_INLINE void place_pairs(const GraphletRun *run, GraphletWorker *worker, node_id lower) {
    const Host *host = run->host;
    if (host_degree(host, lower) < 3) return;
    const WedgeCounts *wedges = &worker->wedges;
    Neighbourhood *around = &worker->around;
    neighbourhood_open(around, lower, host->first[lower]);
    if (lower < run->first_hub) neighbourhood_fill(around, 0);
    sort_middles(run, worker, lower, host->first[lower + 1] - MIDDLES_LOOKED_UP);
    for (size_t i = wedges->reached_count; i-- > 0;) {
        const node_id higher = wedges->reached[i];
        local_id *middles = worker->middles + (i ? wedges->to[wedges->reached[i - 1]] : 0);
        size_t count = (size_t)(worker->middles + wedges->to[higher] - middles);
        for (local_id left = MIDDLES_LOOKED_UP; left && count + left >= 3; left--)
            if (host_row_has(host, around->nodes[around->column_count - left], higher))
                middles[count++] = around->column_count - left;
        if (count < 3) continue;
        count_degrees(run, worker, lower, middles, count);
        place_pair(run, worker, higher, middles, count);
    }
    flush_columns(run, worker, lower, BICLIQUE_MIDDLE, WHEEL_HUB);
    wedges_clear(&worker->wedges);
    neighbourhood_close(around);
}

POPCOUNT_PASS(place_in_node_pairs, place_pairs)
