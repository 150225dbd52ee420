/* Every frequent parent proposes each pattern that has one edge more, and isomorphic proposals
 * become one candidate. Candidates are ranked by how many of a parent's copies could grow into
 * them, and the beam is filled from the top with those that have no infrequent subgraph. A parent
 * of k nodes costs about k^2 proposals, each a lookup in the index and a pass over its copies. */
#include "mine/level.h"

#include "count/match/traits.h"

typedef struct {
    Level *level;
    const Level *parents;
    const Host *host;
    const MineOptions *options;
} Proposer;

bool level_start(Level *level, bool directed, ms_error *error) {
    Pattern edge = {.node_count = 2, .directed = directed};
    pattern_add_edge(&edge, 0, 1);
    return (pattern_index_add(&level->index, &edge) &&
            array_push(&level->candidates, (Candidate){.status = FREQUENT}) &&
            array_push(&level->tried, 0)) ||
           fail_memory(error);
}

/* The copies at which the host has the added edge, or a further one towards a new node. */
static uint32_t count_growable(const Host *host, const Pattern *parent, const CopyList *copies,
                               PatternEdge added) {
    const bool pendant = LARGER(added.u, added.v) == parent->node_count;
    const Direction direction = added.u == parent->node_count ? INCOMING : OUTGOING;
    const unsigned at = direction == OUTGOING ? added.u : added.v;
    const unsigned used = pendant ? traits_of(parent).row_length[direction][at] : 0;
    uint32_t count = 0;
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        const node_id *image = copy_list_at(copies, copy);
        const row_id row = host_row(host, image[at], direction);
        count +=
            pendant ? host_row_length(host, row) > used : host_row_has(host, row, image[added.v]);
    }
    return count;
}

static bool propose(Proposer *proposer, uint32_t parent, unsigned u, unsigned v) {
    Level *level = proposer->level;
    const Pattern *base = level_pattern(proposer->parents, parent);
    Pattern child = *base;
    if (LARGER(u, v) == child.node_count) child.node_count++;
    pattern_add_edge(&child, u, v);

    ParentMap parent_map = {parent, {(uint8_t)u, (uint8_t)v}};
    uint32_t number = pattern_index_find(&level->index, &child, &parent_map.place);
    if (number == NO_PATTERN) {
        number = (uint32_t)level->candidates.count;
        for (uint8_t node = 0; node < child.node_count; node++) parent_map.place.of[node] = node;
        if (!pattern_index_add(&level->index, &child) ||
            !array_push(&level->candidates, (Candidate){0}))
            return false;
    }
    Candidate *candidate = &level->candidates.items[number];
    const uint32_t growable =
        count_growable(proposer->host, base, &proposer->parents->candidates.items[parent].copies,
                       parent_map.added);
    candidate->growable_copies = LARGER(candidate->growable_copies, growable);
    if (candidate->parent_count < PARENTS_MAX)
        candidate->parent_maps[candidate->parent_count++] = parent_map;
    return true;
}

/* The expansion tree adds all its nodes before any further edge; joins add either at any size. */
static bool may_close_cycles(const MineOptions *options, unsigned node_count) {
    return node_count >= (options->method == MINE_TREE ? options->node_count : PATTERN_MIN_NODES);
}

static bool propose_children(Proposer *proposer, uint32_t parent) {
    const Pattern *base = level_pattern(proposer->parents, parent);
    const unsigned count = base->node_count;
    const unsigned ends = count + (count < proposer->options->node_count);
    const bool closing = may_close_cycles(proposer->options, count);
    for (unsigned u = 0; u < ends; u++) {
        for (unsigned v = base->directed ? 0 : u; v < ends; v++) {
            const bool pendant = LARGER(u, v) == count;
            if (u == v || (!pendant && (!closing || pattern_has_arc(base, u, v)))) continue;
            if (!propose(proposer, parent, u, v)) return false;
        }
    }
    return true;
}

bool level_propose(Level *level, const Level *parents, const Host *host, const MineOptions *options,
                   ms_error *error) {
    Proposer proposer = {level, parents, host, options};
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
static Pattern without_edge(const PatternTraits *traits, unsigned dropped) {
    const PatternEdge gone = traits->edges[dropped];
    const unsigned bare = traits->degree[gone.u] == 1   ? gone.u
                          : traits->degree[gone.v] == 1 ? gone.v
                                                        : traits->node_count;
    Pattern part = {.node_count = (uint8_t)(traits->node_count - (bare < traits->node_count)),
                    .directed = traits->pattern.directed};
    for (unsigned i = 0; i < traits->edge_count; i++) {
        const unsigned u = traits->edges[i].u, v = traits->edges[i].v;
        if (i != dropped) pattern_add_edge(&part, u - (u > bare), v - (v > bare));
    }
    return part;
}

/* Downward closure: a pattern has no more disjoint copies than any subgraph of it. One subgraph
 * that is a narrow miss does not rule it out. */
static bool has_infrequent_part(const Pattern *pattern, Level *parents,
                                const MineOptions *options) {
    const PatternTraits traits = traits_of(pattern);
    uint32_t missed = NO_PATTERN;
    for (unsigned dropped = 0; dropped < traits.edge_count; dropped++) {
        const Pattern part = without_edge(&traits, dropped);
        const bool cyclic = traits.edge_count > part.node_count;
        if ((cyclic && !may_close_cycles(options, part.node_count)) || !pattern_is_connected(&part))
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
static int by_size_then_growable(const void *a, const void *b, void *context) {
    const Candidate *candidates = context;
    const uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    const Candidate *x = &candidates[first], *y = &candidates[second];
    if (x->size != y->size) return x->size > y->size ? -1 : 1;
    if (x->growable_copies != y->growable_copies)
        return x->growable_copies > y->growable_copies ? -1 : 1;
    return (first > second) - (first < second);
}

void level_rank(Level *level) {
    if (level->tried.count == 0) return;
    qsort_r(level->tried.items, level->tried.count, sizeof *level->tried.items,
            by_size_then_growable, level->candidates.items);
}

bool level_choose(Level *level, Level *parents, const MineOptions *options, uint64_t beam,
                  ms_error *error) {
    CandidateNumbers *tried = &level->tried;
    if (!array_resize(tried, level->candidates.count)) return fail_memory(error);
    for (uint32_t i = 0; i < tried->count; i++) tried->items[i] = i;
    level_rank(level);
    tried->count = 0;
    for (size_t i = 0; i < level->candidates.count; i++) {
        const uint32_t number = tried->items[i];
        if (!observer_go_on(options->observer, error)) return false;
        if (has_infrequent_part(level_pattern(level, number), parents, options)) {
            level->candidates.items[number].status = INFREQUENT;
        } else if (tried->count < beam) {
            tried->items[tried->count++] = number;
        } else {
            level->cut = level->incomplete = true;
            break;
        }
    }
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
