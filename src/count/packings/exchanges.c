/* A random copy is exchanged for one through a free edge beside it, and any copy that then fits is
 * added, so the size never falls. It costs the steps that it is given, and is no part of Elhesha
 * and Kahveci (2016). */
#include "count/packings/exchanges.h"

/* What one exchange may cost: drawing a copy, finding another, and each search for a further one.
 * Longer searches succeed more often in sparse networks, and leave steps for fewer exchanges. */
enum { STEPS_PER_DRAW = 2, STEPS_PER_EXCHANGE = 256, STEPS_PER_REFILL = 1024 };

/* An edge at the node that is free, or will be once the node's copy is given up; or NO_EDGE. */
static edge_id free_edge_at(const Packer *packer, node_id node, Random *random) {
    const Host *host = packer->host;
    const place_id start = host_node_start(host, node), end = host_node_start(host, node + 1);
    const place_id drawn = start + (place_id)random_below(random, end - start);
    if (packer->measure == MS_F3)
        return packer->residual.closed[host->neighbours[drawn]] ? NO_EDGE : host->edge_at[drawn];
    place_id place = residual_next(&packer->residual, drawn, end);
    if (place >= end) place = residual_next(&packer->residual, start, end);
    return place < end ? host->edge_at[place] : NO_EDGE;
}

/* Any copy that fits after an exchange uses something of the old copy, and so passes through one of
 * the nodes tried here. */
static void refill(Packer *packer, const node_id *old) {
    const PatternTraits *traits = &packer->matcher.traits;
    unsigned nodes = packer->measure == MS_F3 ? traits->all : 0;
    for (unsigned i = 0; packer->measure == MS_F2 && i < traits->edge_count; i++) {
        const unsigned u = traits->edges[i].u, v = traits->edges[i].v;
        if ((nodes >> u | nodes >> v) & 1 || !residual_has_edge(&packer->residual, old[u], old[v]))
            continue;
        nodes |= node_bit(old[u] < old[v] ? u : v);
    }
    for (; nodes; nodes &= nodes - 1)
        packer_fill_at(packer, old[lowest_bit(nodes)], STEPS_PER_REFILL);
}

/* Exchanges a copy for one through a free edge beside it. */
static void exchange(Packer *packer, Random *random) {
    const unsigned width = packer->copies.width;
    node_id *slot = copy_list_at(&packer->copies, random_below(random, packer_size(packer)));
    const edge_id free_edge = free_edge_at(packer, slot[random_below(random, width)], random);
    packer->matcher.steps += STEPS_PER_DRAW;
    if (free_edge == NO_EDGE) return;

    node_id old[PATTERN_MAX_NODES];
    memcpy(old, slot, width * sizeof *old);
    packer_occupy(packer, &packer->matcher.traits, old, false);
    const bool found = packer_find_through(packer, free_edge, STEPS_PER_EXCHANGE, random);
    if (found) memcpy(slot, packer->matcher.image, width * sizeof *slot);
    packer_occupy(packer, &packer->matcher.traits, slot, true);
    if (found) refill(packer, old);
}

bool packer_improve(Packer *packer, uint64_t steps, uint64_t enough, Random *random,
                    ms_error *error) {
    const uint64_t limit = packer->matcher.steps + steps;
    while (packer->matcher.steps < limit && packer_size(packer) && packer_size(packer) < enough) {
        if (!observer_go_on(packer->observer, error)) return false;
        exchange(packer, random);
    }
    return true;
}
