#include "mine/packers.h"

#include "count/count.h"
#include "mine/motifs.h"
#include "pattern/canonical.h"

bool mine_host_build(MineHost *mined, const Snapshot *snapshot, ms_error *error) {
    if (!host_build(&mined->host, snapshot, error)) return false;
    if (!snapshot->labels) return true;
    mined->labels = *snapshot->labels;
    mined->labels.of_edge = snapshot->edge_labels;
    mined->parts = labelled_parts(&mined->labels);
    return host_set_labels(&mined->host, snapshot->edges, &mined->labels, error);
}

bool packer_slot_fill(PackerSlot *slot, const MineHost *mined, const MineOptions *options,
                      const ColouredPattern *pattern, ms_error *error) {
    const Host *host = &mined->host;
    if (host->labels) {
        packer_slot_free(slot);
        PatternLabels labels;
        if (!coloured_labels(pattern, host->labels, mined->parts, &labels, error) ||
            !narrow_host(&slot->narrowing, host, &pattern->shape, &labels, error))
            return false;
        host = slot->narrowing.host;
    }
    if (!slot->packer) slot->packer = packer_new(host, options->measure, options->observer, error);
    return slot->packer;
}

void packer_slot_free(PackerSlot *slot) {
    packer_free(slot->packer);
    narrowing_free(&slot->narrowing);
    *slot = (PackerSlot){0};
}

/* As the nodes appear when the edges are written out. */
static NodeMap order_of_appearance(const Pattern *shape) {
    PatternEdge edges[PATTERN_MAX_EDGES];
    NodeMap place = {{0}};
    for (unsigned count = pattern_edges(shape, edges), end = 0, seen = 0; end < 2 * count; end++) {
        const unsigned node = end % 2 ? edges[end / 2].v : edges[end / 2].u;
        if (!(seen >> node & 1)) place.of[node] = (uint8_t)count_bits(seen);
        seen |= 1U << node;
    }
    return place;
}

static void renumber(ColouredPattern *pattern, NodeMap *place, NodeMap further) {
    *pattern = coloured_renumbered(pattern, &further);
    *place = node_map_then(place, &further);
}

/* `count` takes the canonical form of the shape. Where the labels then lie depends on the numbering
 * that it was given, so that is made the one in which it would read the motif's row. The last
 * quarter of the memory is for listing copies. */
bool pack_as_counted(PackerSlot *slot, const MineHost *mined, const MineOptions *options,
                     const ColouredPattern *pattern, uint64_t wanted, ms_error *error) {
    ColouredPattern counted = *pattern;
    NodeMap place = SAME_NUMBERS, canonical;
    if (mined->host.labels) {
        renumber(&counted, &place, motif_numbering(&counted, mined->host.labels));
        renumber(&counted, &place, order_of_appearance(&counted.shape));
    }
    pattern_canonical(&counted.shape, &canonical);
    renumber(&counted, &place, canonical);
    const PackOptions packing = {.seed = options->seed,
                                 .memory_limit = options->memory_limit / 4,
                                 .wanted = wanted,
                                 .effort = ROUTINE_EFFORT,
                                 .size_only = true};
    uint64_t bound;
    if (!packer_slot_fill(slot, mined, options, &counted, error) ||
        !pack_pattern(slot->packer, &counted.shape, &packing, &bound, error))
        return false;
    permute_copies(&slot->packer->copies, &place);
    return true;
}
