#include "count/match/matcher.h"

#include "pattern/canonical.h"

enum { LONG_ROW = 64, STEPS_BETWEEN_CHECKS = 1 << 12 };

/* The pattern node to place next, and the placed neighbour whose row offers the candidates. */
typedef struct {
    unsigned role, anchor;
    Way way;
    row_id row;
} Choice;

bool search_init(Search *search, const Residual *residual, const Observer *observer,
                 ms_error *error) {
    search->residual = residual;
    search->observer = observer;
    search->ban_count = 0;
    search->barred = allocate(residual->host->node_count, sizeof *search->barred);
    return search->barred || fail_memory(error);
}

void search_free(Search *search) {
    free(search->barred);
    search->barred = NULL;
}

void search_set_pattern(Search *search, const Pattern *pattern) {
    search->shape = shape_of(pattern);
    search->steps = 0;
    search->leaves = 0;
    const NodeMap orbits = pattern_orbits(pattern, 0);
    for (unsigned node = 0; node < pattern->node_count; node++) {
        search->orbit[node] = shape_orbit(&search->shape, &orbits, node);
        if (count_bits(search->shape.around[node]) == 1) search->leaves |= node_bit(node);
    }
    memset(search->cache, 0, sizeof search->cache);
}

/* What is likeliest to fail goes first: nodes that close a cycle, then those with the fewest
 * candidates. Leaves constrain nothing, so they go last. */
static Choice choose(const Search *search, NodeMask placed) {
    const Shape *shape = &search->shape;
    const unsigned inner = shape->all & ~(unsigned)(placed | search->leaves);
    const unsigned among = inner ? inner : shape->all & ~(unsigned)placed;
    Choice best = {0};
    uint64_t best_cost = UINT64_MAX;
    for (unsigned rest = among; rest; rest &= rest - 1) {
        const unsigned role = lowest_bit(rest), anchors = shape->around[role] & placed;
        const uint64_t open_ended = (anchors & (anchors - 1)) == 0;
        for (unsigned left = anchors; left; left &= left - 1) {
            const unsigned anchor = lowest_bit(left);
            const Way way = shape->rows[WAY_OUT][anchor] >> role & 1 ? WAY_OUT : WAY_IN;
            const row_id row = host_row(search->residual->host, search->image[anchor], way);
            const uint64_t cost = open_ended << 40 |
                                  (uint64_t)search->residual->free_count[row] << 8 |
                                  (uint8_t)~shape->degree[role];
            if (cost < best_cost) best = (Choice){role, anchor, way, row}, best_cost = cost;
        }
    }
    return best;
}

/* Whether the node has a free edge to each of `to`, and from each of `from`. */
static inline bool links_are_free(const Search *search, node_id node, unsigned to, unsigned from) {
    for (; to; to &= to - 1)
        if (!residual_has_edge(search->residual, node, search->image[lowest_bit(to)])) return false;
    for (; from; from &= from - 1)
        if (!residual_has_edge(search->residual, search->image[lowest_bit(from)], node))
            return false;
    return true;
}

/* The other pattern nodes that a symmetry which moves no placed one maps `role` to. */
static NodeMask interchangeable(Search *search, NodeMask placed, unsigned role) {
    const NodeMask others = search->orbit[role] & (NodeMask) ~(placed | node_bit(role));
    if (!others) return 0;
    if (search->leaves >> role & 1)
        return others & search->shape.around[lowest_bit(search->shape.around[role])];
    CachedOrbits *cached = &search->cache[mix_bits(placed) % ORBIT_CACHE_SIZE];
    if (cached->fixed != placed)
        *cached = (CachedOrbits){placed, pattern_orbits(&search->shape.pattern, placed)};
    return others & shape_orbit(&search->shape, &cached->orbits, role);
}

/* A node that failed in one role would fail in the interchangeable ones. Bans only save time, so
 * those that do not fit are dropped. */
static void ban(Search *search, node_id node, NodeMask roles) {
    if (!roles || search->ban_count == BANS_MAX) return;
    search->bans[search->ban_count++] = (Ban){node, search->barred[node]};
    search->barred[node] |= roles;
}

static void lift_bans(Search *search, size_t down_to) {
    while (search->ban_count > down_to) {
        const Ban *last = &search->bans[--search->ban_count];
        search->barred[last->node] = last->before;
    }
}

static inline bool may_step(Search *search) {
    ms_error ignored;
    if (++search->steps > search->step_limit ||
        (search->steps % STEPS_BETWEEN_CHECKS == 0 && !observer_go_on(search->observer, &ignored)))
        search->gave_up = true;
    return !search->gave_up;
}

static bool extend(Search *search, NodeMask placed) {
    const Shape *shape = &search->shape;
    if (placed == shape->all) return true;
    const Host *host = search->residual->host;
    const Choice choice = choose(search, placed);
    const unsigned role = choice.role;
    unsigned to = shape->rows[WAY_OUT][role] & placed, from = shape->rows[WAY_IN][role] & placed;
    *(host->directed && choice.way == WAY_OUT ? &from : &to) &= ~(1U << choice.anchor);

    const place_id end = host->first[choice.row + 1];
    place_id place = host->first[choice.row];
    if (end - place > LONG_ROW && shape->degree[role] > 1)
        place = host_seek(host, choice.row, host->first_of_degree[shape->degree[role]]);
    const size_t earlier_bans = search->ban_count;
    bool found = false;
    for (; !found && (place = residual_next(search->residual, place, end)) < end; place++) {
        if (!may_step(search)) break;
        const node_id node = host->neighbours[place];
        const NodeMask barred = search->barred[node];
        if (barred >> role & 1 || !search_suits(search, role, node) ||
            !links_are_free(search, node, to, from))
            continue;
        search->image[role] = node;
        search->barred[node] = shape->all;
        found = extend(search, placed | node_bit(role));
        search->barred[node] = barred;
        if (!found) ban(search, node, interchangeable(search, placed, role));
    }
    lift_bans(search, earlier_bans);
    return found;
}

bool search_complete(Search *search, NodeMask given, uint64_t most_steps) {
    const Shape *shape = &search->shape;
    search->gave_up = false;
    search->steps++;
    for (unsigned rest = given; rest; rest &= rest - 1) {
        const unsigned role = lowest_bit(rest);
        if (!search_suits(search, role, search->image[role]) ||
            !links_are_free(search, search->image[role], shape->rows[WAY_OUT][role] & rest,
                            shape->rows[WAY_IN][role] & rest))
            return false;
    }
    search->step_limit = search->steps + SMALLER(most_steps, UINT64_MAX - search->steps);
    NodeMask barred[PATTERN_MAX_NODES];
    for (unsigned rest = given; rest; rest &= rest - 1) {
        barred[lowest_bit(rest)] = search->barred[search->image[lowest_bit(rest)]];
        search->barred[search->image[lowest_bit(rest)]] = shape->all;
    }
    const bool found = extend(search, given);
    for (unsigned rest = given; rest; rest &= rest - 1)
        search->barred[search->image[lowest_bit(rest)]] = barred[lowest_bit(rest)];
    return found;
}
