/* Nodes of one code extend the subgraph in the same way. So the extensions by two nodes follow from
 * the bins' sizes and the edges between bins, without a visit to any pair.
 *
 * When a node joins the subgraph its neighbours move to new bins, which costs the sum of their
 * degrees. Undoing that costs the node's degree and the new bins' rows. */
#include "census/bins.h"

/* Odd capacities keep the rows of the matrix from sharing cache sets. */
enum { FIRST_CAPACITY = 15, DIRECTED_SHIFT = 2 };

static bool grow(Bins *bins, uint32_t capacity) {
    Bins grown = *bins;
    grown.bin_capacity = capacity;
    grown.bins = allocate(capacity, sizeof(Bin));
    grown.edges = allocate((size_t)capacity * capacity << bins->cell_shift, sizeof(uint64_t));
    if (!grown.bins || !grown.edges) {
        free(grown.bins);
        free(grown.edges);
        return false;
    }
    for (bin_id bin = 0; bin < bins->bin_capacity; bin++) {
        grown.bins[bin] = bins->bins[bin];
        memcpy(bins_cells(&grown, bin, 0), bins_cells(bins, bin, 0),
               bins->bin_capacity * sizeof(uint64_t) << bins->cell_shift);
    }
    free(bins->bins);
    free(bins->edges);
    bins->bins = grown.bins;
    bins->edges = grown.edges;
    bins->bin_capacity = capacity;
    return true;
}

bool bins_init(Bins *bins, uint32_t node_count, bool directed) {
    *bins = (Bins){.bin_of = allocate(node_count, sizeof(bin_id)),
                   .candidates = allocate((size_t)node_count + 1, sizeof(BinnedNode)),
                   .bin_count = FIRST_CANDIDATE_BIN,
                   .cell_shift = directed ? DIRECTED_SHIFT : 0};
    if (!bins->bin_of || !bins->candidates || !grow(bins, FIRST_CAPACITY)) return false;
    bins->bins[BIN_OUT].parent = BIN_OUT;
    return true;
}

void bins_free(Bins *bins) {
    free(bins->bin_of);
    free(bins->candidates);
    free(bins->bins);
    free(bins->edges);
    *bins = (Bins){0};
}

/* Enters the node's edges in the row of `bin`, each `factor` times, modulo 2^64. Returns the
 * columns written, as in Bin. */
ALWAYS_INLINE uint64_t add_edges(Bins *bins, node_id node, bin_id bin, uint64_t factor,
                                 bool directed) {
    const bin_id *bin_of = bins->bin_of;
    uint64_t *row = bins_cells(bins, bin, 0), columns = 0;
    const node_id root = bins->root;
    FOR_NEIGHBOURS(neighbour, bins->graph, node, root) {
        const size_t column = bin_of[neighbour->node];
        row[directed ? (column << DIRECTED_SHIFT) + neighbour->arc - 1 : column] +=
            factor * neighbour->multiplicity;
        if (directed) columns |= (uint64_t)1 << column % 64;
    }
    return columns;
}

void bins_withdraw(Bins *bins, BinnedNode *candidate) {
    const uint32_t multiplicity = bins->graph->multiplicity[candidate->node];
    candidate->bin = bins->bin_of[candidate->node];
    add_edges(bins, candidate->node, candidate->bin, -(uint64_t)multiplicity, bins->cell_shift);
    bins->bin_of[candidate->node] = BIN_OUT;
    bins->bins[candidate->bin].size -= multiplicity;
}

void bins_restore(Bins *bins, const BinnedNode *candidate) {
    const uint32_t multiplicity = bins->graph->multiplicity[candidate->node];
    add_edges(bins, candidate->node, candidate->bin, multiplicity, bins->cell_shift);
    bins->bin_of[candidate->node] = candidate->bin;
    bins->bins[candidate->bin].size += multiplicity;
}

ALWAYS_INLINE void move_cells(uint64_t *old_cells, uint64_t *cells, size_t count, bool merging) {
    for (size_t i = 0; i < count; i++) {
        old_cells[i] += merging ? cells[i] : -cells[i];
        if (merging) cells[i] = 0;
    }
}

/* A new bin's row holds exactly what its nodes took from their old bin. So the old row is put right
 * by subtracting it, and a merge, which adds it back and clears it, visits no edges. */
ALWAYS_INLINE void move_from_parent(Bins *bins, bin_id id, bool merging) {
    const Bin *bin = &bins->bins[id];
    uint64_t *old_row = bins_cells(bins, bin->parent, 0), *row = bins_cells(bins, id, 0);
    if (!bins->cell_shift) move_cells(old_row, row, bins->bin_count, merging);
    for (uint64_t rest = bin->columns; rest; rest &= rest - 1)
        for (size_t column = lowest_bit(rest); column < bins->bin_count; column += 64)
            move_cells(old_row + (column << DIRECTED_SHIFT), row + (column << DIRECTED_SHIFT),
                       ARC_MUTUAL, merging);
    bins->bins[bin->parent].size += merging ? bin->size : -bin->size;
    bins->bins[bin->parent].child[bin->arc] = 0;
}

/* Rows list the hubs last. Taken first, they are in BIN_OUT before most branches begin. */
static void hubs_first(BinnedNode *found, uint32_t count) {
    for (uint32_t i = 0; i < count / 2; i++) {
        const BinnedNode swapped = found[i];
        found[i] = found[count - 1 - i];
        found[count - 1 - i] = swapped;
    }
}

ALWAYS_INLINE bool split(Bins *bins, node_id node, unsigned position, uint32_t *end,
                         bool directed) {
    const uint32_t first_new = bins->bin_count, first_found = *end;
    FOR_NEIGHBOURS(neighbour, bins->graph, node, bins->root) {
        const bin_id from = bins->bin_of[neighbour->node];
        if (from == BIN_OUT) continue;
        bin_id to = bins->bins[from].child[neighbour->arc];
        if (!to) {
            if (bins->bin_count == bins->bin_capacity && !grow(bins, 2 * bins->bin_capacity + 1))
                return false;
            to = bins->bins[from].child[neighbour->arc] = bins->bin_count++;
            bins->bins[to] = (Bin){bins->bins[from].code | code_digit(neighbour->arc, position), 0,
                                   from, neighbour->arc};
        }
        bins->candidates[*end].node = neighbour->node;
        *end += from == BIN_FAR;
        bins->bins[to].columns |=
            add_edges(bins, neighbour->node, to, neighbour->multiplicity, directed);
        bins->bin_of[neighbour->node] = to;
        bins->bins[to].size += neighbour->multiplicity;
    }
    for (bin_id bin = first_new; bin < bins->bin_count; bin++) move_from_parent(bins, bin, false);
    hubs_first(bins->candidates + first_found, *end - first_found);
    return true;
}

bool bins_split(Bins *bins, node_id node, unsigned position, uint32_t *end) {
    return bins->cell_shift ? split(bins, node, position, end, true)
                            : split(bins, node, position, end, false);
}

void bins_merge(Bins *bins, node_id node, uint32_t bin_count) {
    FOR_NEIGHBOURS(neighbour, bins->graph, node, bins->root) {
        bins->bin_of[neighbour->node] = bins->bins[bins->bin_of[neighbour->node]].parent;
    }
    for (bin_id bin = bin_count; bin < bins->bin_count; bin++) move_from_parent(bins, bin, true);
    bins->bin_count = bin_count;
}
