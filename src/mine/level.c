/* Every frequent parent proposes each pattern that has one edge more, and isomorphic proposals
 * become one candidate. The most frequent parents propose first, and the beam is filled in that
 * order with the candidates that have no infrequent subgraph. A parent of k nodes costs about k^2
 * proposals, each a lookup in the index, and with labels that many for each kind of edge. */
#include "mine/level.h"

#include "count/match/traits.h"

typedef struct {
    Level *level;
    const Level *parents;
    const MineOptions *options;
    const EdgeKinds *kinds;
    uint64_t most;
} Proposer;

bool level_start(Level *level, const Snapshot *snapshot, const EdgeKinds *kinds, ms_error *error) {
    level->index.by_label = snapshot->labels;
    for (uint32_t number = 0; number < kinds->count; number++) {
        const EdgeKind *kind = &kinds->items[number];
        ColouredPattern edge = {{.node_count = 2, .directed = snapshot->directed},
                                {kind->tail, kind->head}};
        coloured_add_edge(&edge, 0, 1, kind->edge);
        if (!pattern_index_add(&level->index, &edge) ||
            !array_push(&level->candidates, (Candidate){.status = FREQUENT}) ||
            !array_push(&level->tried, number))
            return fail_memory(error);
    }
    return true;
}

/* Adds an edge of that kind from u to v, if their labels allow it. */
static bool propose(Proposer *proposer, uint32_t parent, const ColouredPattern *base, unsigned u,
                    unsigned v, EdgeKind kind) {
    Level *level = proposer->level;
    const unsigned count = base->shape.node_count;
    if ((u < count && base->of_node[u] != kind.tail) ||
        (v < count && base->of_node[v] != kind.head))
        return true;
    ColouredPattern child = *base;
    if (LARGER(u, v) == count) child.shape.node_count++;
    child.of_node[u] = kind.tail;
    child.of_node[v] = kind.head;
    coloured_add_edge(&child, u, v, kind.edge);

    ParentMap parent_map = {parent, {(uint8_t)u, (uint8_t)v}};
    uint32_t number = pattern_index_find(&level->index, &child, &parent_map.place);
    if (number == NO_PATTERN) {
        number = (uint32_t)level->candidates.count;
        if (number >= proposer->most) return level->crowded = level->incomplete = true;
        parent_map.place = SAME_NUMBERS;
        if (!pattern_index_add(&level->index, &child) ||
            !array_push(&level->candidates, (Candidate){0}))
            return false;
    }
    Candidate *candidate = &level->candidates.items[number];
    const unsigned maps = candidate->map_count;
    const bool same_parent = maps && candidate->parent_maps[maps - 1].parent == parent;
    if (maps == 0 ||
        (maps < PARENT_MAPS_MAX && same_parent == (proposer->options->method == MINE_TREE)))
        candidate->parent_maps[candidate->map_count++] = parent_map;
    return true;
}

/* The expansion tree adds all its nodes before any further edge; joins add either at any size. */
static bool may_close_cycles(const MineOptions *options, unsigned node_count) {
    return node_count >= (options->method == MINE_TREE ? options->node_count : MOTIF_MIN_NODES);
}

static bool propose_kinds(Proposer *proposer, uint32_t parent, const ColouredPattern *base,
                          unsigned u, unsigned v) {
    for (size_t i = 0; i < proposer->kinds->count && !proposer->level->crowded; i++) {
        const EdgeKind kind = proposer->kinds->items[i], turned = {kind.head, kind.edge, kind.tail};
        if (!propose(proposer, parent, base, u, v, kind) ||
            (!base->shape.directed && kind.tail != kind.head &&
             !propose(proposer, parent, base, u, v, turned)))
            return false;
    }
    return true;
}

static bool propose_children(Proposer *proposer, uint32_t parent) {
    const ColouredPattern pattern = pattern_index_at(&proposer->parents->index, parent);
    const Pattern *base = &pattern.shape;
    const unsigned count = base->node_count;
    const unsigned ends = count + (count < proposer->options->node_count);
    const bool closing = may_close_cycles(proposer->options, count);
    for (unsigned u = 0; u < ends; u++) {
        for (unsigned v = base->directed ? 0 : u; v < ends; v++) {
            const bool pendant = LARGER(u, v) == count;
            if (u == v || (!pendant && (!closing || pattern_has_arc(base, u, v)))) continue;
            if (!propose_kinds(proposer, parent, &pattern, u, v)) return false;
        }
    }
    return true;
}

bool level_propose(Level *level, const Level *parents, const MineOptions *options,
                   const EdgeKinds *kinds, uint64_t most, ms_error *error) {
    Proposer proposer = {level, parents, options, kinds, most};
    level->index.by_label = parents->index.by_label;
    level->incomplete = parents->incomplete;
    for (size_t i = 0; i < parents->tried.count; i++) {
        const uint32_t parent = parents->tried.items[i];
        if (parents->candidates.items[parent].status != FREQUENT) continue;
        if (!observer_go_on(options->observer, error)) return false;
        if (!propose_children(&proposer, parent)) return fail_memory(error);
    }
    return true;
}

/* The pattern less an edge, and less a node that this leaves with no edge. */
static ColouredPattern without_edge(const ColouredPattern *pattern, const PatternTraits *traits,
                                    unsigned dropped) {
    const PatternEdge gone = traits->edges[dropped];
    const unsigned bare = traits->degree[gone.u] == 1   ? gone.u
                          : traits->degree[gone.v] == 1 ? gone.v
                                                        : traits->node_count;
    ColouredPattern part = {
        {.node_count = (uint8_t)(traits->node_count - (bare < traits->node_count)),
         .directed = traits->pattern.directed}};
    for (unsigned node = 0; node < part.shape.node_count; node++)
        part.of_node[node] = pattern->of_node[node + (node >= bare)];
    for (unsigned i = 0; i < traits->edge_count; i++) {
        const unsigned u = traits->edges[i].u, v = traits->edges[i].v;
        if (i != dropped)
            coloured_add_edge(&part, u - (u > bare), v - (v > bare), pattern->of_edge[u][v]);
    }
    return part;
}

/* Downward closure: a pattern has no more disjoint copies than any subgraph of it. One subgraph
 * that is a narrow miss does not rule it out. */
static bool has_infrequent_part(const ColouredPattern *pattern, Level *parents,
                                const MineOptions *options) {
    const PatternTraits traits = traits_of(&pattern->shape);
    uint32_t missed = NO_PATTERN;
    for (unsigned dropped = 0; dropped < traits.edge_count; dropped++) {
        const ColouredPattern part = without_edge(pattern, &traits, dropped);
        const bool cyclic = traits.edge_count > part.shape.node_count;
        if ((cyclic && !may_close_cycles(options, part.shape.node_count)) ||
            !pattern_is_connected(&part.shape))
            continue;
        const uint32_t number = pattern_index_find(&parents->index, &part, NULL);
        const CandidateStatus absent = parents->incomplete ? UNTRIED : INFREQUENT;
        const CandidateStatus status =
            number == NO_PATTERN ? absent : parents->candidates.items[number].status;
        if (status == INFREQUENT) return true;
        if (status != NARROW_MISS) continue;
        if (missed != NO_PATTERN && missed != number) return true;
        missed = number;
    }
    return false;
}

/* The larger first, and among equals the earlier. */
static int by_size(const void *a, const void *b, void *context) {
    const Candidate *candidates = context;
    const uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    const Candidate *x = &candidates[first], *y = &candidates[second];
    if (x->size != y->size) return x->size > y->size ? -1 : 1;
    return (first > second) - (first < second);
}

void level_rank(Level *level) {
    if (level->tried.count == 0) return;
    qsort_r(level->tried.items, level->tried.count, sizeof *level->tried.items, by_size,
            level->candidates.items);
}

bool level_choose(Level *level, Level *parents, const MineOptions *options, uint64_t beam,
                  ms_error *error) {
    CandidateNumbers *tried = &level->tried;
    if (!array_reserve(tried, level->candidates.count)) return fail_memory(error);
    for (unsigned nodes = options->node_count; nodes > 0; nodes--) {
        for (uint32_t number = 0; !level->cut && number < level->candidates.count; number++) {
            if (level_pattern(level, number)->node_count != nodes) continue;
            const ColouredPattern pattern = pattern_index_at(&level->index, number);
            if (!observer_go_on(options->observer, error)) return false;
            if (has_infrequent_part(&pattern, parents, options))
                level->candidates.items[number].status = INFREQUENT;
            else if (tried->count < beam)
                tried->items[tried->count++] = number;
            else
                level->cut = level->incomplete = true;
        }
    }
    level->cut |= level->crowded;
    return true;
}

void level_free(Level *level) {
    for (size_t i = 0; i < level->candidates.count; i++)
        copy_list_free(&level->candidates.items[i].copies);
    array_free(&level->candidates);
    array_free(&level->tried);
    pattern_index_free(&level->index);
    *level = (Level){0};
}
