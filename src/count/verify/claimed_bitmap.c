/* Every list is walked, and each copy must be in the lists of all its edges or of none. If the
 * listed copies are real, differ from each other and number F1, they are all the copies. The cost
 * is in proportion to the incidences. */
#include "count/verify/claimed_bitmap.h"

#include <inttypes.h>

#include "count/joins/copy_set.h"
#include "count/match/narrowing.h"
#include "count/verify/real_copy.h"

typedef struct {
    const Host *host;
    const ClaimedBitmap *claim;
    const EdgeList *ends;
    uint8_t *listed;    /* by copy: how many of its incidences are in a list */
    edge_id *met_after; /* by copy: one past the last edge that lists it */
    CopySet distinct;
} BitmapWalk;

/* A copy that is twice in one list would make up for its absence from another, so it is caught by
 * the edge that it was last met under. */
static bool walk_list(BitmapWalk *walk, edge_id edge, ms_error *error) {
    const ClaimedBitmap *claim = walk->claim;
    const Range list = claim->lists.items[edge];
    const size_t width = walk->distinct.traits.edge_count, end = (size_t)list.start + list.count;
    if (list.count && (edge >= walk->ends->count || walk->ends->items[edge].u == NO_NODE))
        return fail(error, MS_ERROR_MISMATCH, "lists a copy under an edge that was deleted");
    for (size_t at = list.start; at < end; at++) {
        const size_t first = at < claim->listed.count ? claim->listed.items[at] : UINT32_MAX;
        bool has_edge = false;
        for (size_t i = first; first + width <= claim->edges.count && i < first + width; i++)
            has_edge |= claim->edges.items[i] == edge;
        if (!has_edge || first % width || walk->met_after[first / width] > edge)
            return fail(error, MS_ERROR_MISMATCH, "has a broken list");
        walk->met_after[first / width] = edge + 1;
        walk->listed[first / width]++;
    }
    return true;
}

/* A node with two edges is the end that they have in common, and a leaf is the other end of its
 * one. False if the edges do not then join the nodes as the pattern's do. */
static bool nodes_of_edges(const PatternTraits *traits, const Edge *ends, const edge_id *edges,
                           node_id *nodes) {
    Edge first_edge[PATTERN_MAX_NODES] = {{0}};
    unsigned met = 0;
    for (unsigned i = 0; i < traits->edge_count; i++) {
        const Edge edge = ends[edges[i]];
        for (Direction end = OUTGOING; end <= INCOMING; end++) {
            const unsigned role = end == OUTGOING ? traits->edges[i].u : traits->edges[i].v;
            if (traits->pattern.directed)
                nodes[role] = end == OUTGOING ? edge.u : edge.v;
            else if (met >> role & 1)
                nodes[role] =
                    edge.u == first_edge[role].u || edge.u == first_edge[role].v ? edge.u : edge.v;
            else
                first_edge[role] = edge;
            met |= 1U << role;
        }
    }
    if (traits->edge_count == 1 && !traits->pattern.directed) nodes[1] = first_edge[1].v;
    for (unsigned role = 0; !traits->pattern.directed && role < traits->node_count; role++)
        if (traits->degree[role] == 1)
            nodes[role] =
                first_edge[role].u ^ first_edge[role].v ^ nodes[lowest_bit(traits->around[role])];
    for (unsigned i = 0; i < traits->edge_count; i++) {
        const Edge wanted = {nodes[traits->edges[i].u], nodes[traits->edges[i].v]};
        const bool directed = traits->pattern.directed;
        if (edge_key(wanted, directed) != edge_key(ends[edges[i]], directed)) return false;
    }
    return true;
}

static bool take_copy(BitmapWalk *walk, size_t copy, ms_error *error) {
    const PatternTraits *traits = &walk->distinct.traits;
    if (walk->listed[copy] != traits->edge_count)
        return fail(error, MS_ERROR_MISMATCH, "lists a copy under only some of its edges");
    node_id nodes[PATTERN_MAX_NODES] = {0}, image[PATTERN_MAX_NODES] = {0};
    if (!nodes_of_edges(traits, walk->ends->items,
                        walk->claim->edges.items + copy * traits->edge_count, nodes) ||
        !is_real_copy(walk->host, traits, nodes, image))
        return fail_unreal_copy(walk->host, "lists", error);
    const size_t before = copy_list_count(&walk->distinct.copies);
    if (!copy_set_add(&walk->distinct, image)) return fail_memory(error);
    return copy_list_count(&walk->distinct.copies) > before ||
           fail(error, MS_ERROR_MISMATCH, "lists a copy twice");
}

static bool walk_bitmap(const Host *host, const Pattern *pattern, const ClaimedBitmap *claim,
                        const EdgeList *ends, uint64_t f1, const ms_observer *observer,
                        ms_error *error) {
    const size_t slots = claim->edges.count / pattern_edge_count(pattern) + 1;
    BitmapWalk walk = {host,
                       claim,
                       ends,
                       allocate(slots, 1),
                       allocate(slots, sizeof(edge_id)),
                       copy_set_of(pattern)};
    walk.distinct.traits = traits_in(host, pattern);
    bool done = (walk.listed && walk.met_after &&
                 map_reserve(&walk.distinct.by_edges, SMALLER(f1, slots))) ||
                fail_memory(error);
    for (edge_id edge = 0; done && edge < claim->lists.count; edge++)
        done = walk_list(&walk, edge, error) && observer_go_on(observer, error);
    for (size_t copy = 0; done && copy < slots; copy++)
        done = !walk.listed[copy] ||
               (take_copy(&walk, copy, error) && observer_go_on(observer, error));
    const size_t count = copy_list_count(&walk.distinct.copies);
    free(walk.listed);
    free(walk.met_after);
    copy_set_free(&walk.distinct);
    return done && (count == f1 || fail(error, MS_ERROR_MISMATCH,
                                        "lists %zu copies, but there are %" PRIu64, count, f1));
}

bool verify_bitmap(const Host *host, const Pattern *pattern, const ClaimedBitmap *claim,
                   const EdgeList *ends, uint64_t f1, const ms_observer *observer,
                   ms_error *error) {
    Narrowing narrowing;
    const bool done = narrow_host(&narrowing, host, pattern, claim->labels, error) &&
                      walk_bitmap(narrowing.host, pattern, claim, ends, f1, observer, error);
    narrowing_free(&narrowing);
    return done;
}
