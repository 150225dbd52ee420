/* *Filling* goes from the least connected node up and takes copies through each while there are
 * any, since a node of low degree lies in the fewest others. A filled node is then closed to later
 * searches. If no search was cut short, the packing is maximal.
 *
 * It costs the steps that it is given. It is no part of Elhesha and Kahveci (2016), whose greedy is
 * in overlap.c. */
#include "count/packings/packer.h"

#include <math.h>

#include "count/packings/overlap_degree.h"

/* Once a fill can no longer prove the packing maximal and has spent this budget, its searches are
 * cut to STEPS_PAST_BUDGET. A larger budget finds more of the copies that are hard to find. */
enum { FILL_STEPS_PER_EDGE = 200, FILL_STEPS_LEAST = 1 << 24, STEPS_PAST_BUDGET = 64 };
/* The nodes whose roles are tested ahead, and the steps for each test. Testing more nodes, or for
 * longer, rules out more roles, and costs time where none can be ruled out. */
enum { HUB_DEGREE = 128, STEPS_PER_HUB_EDGE = 16 };

Packer *packer_new(const Host *host, ms_measure measure, const ms_observer *observer,
                   ms_error *error) {
    Packer *packer = allocate(1, sizeof *packer);
    if (!packer) {
        fail_memory(error);
        return NULL;
    }
    packer->host = host;
    packer->measure = measure;
    packer->observer = observer;
    if (residual_init(&packer->residual, host, error) &&
        host_matcher_init(&packer->matcher, host, &packer->residual, observer, error))
        return packer;
    packer_free(packer);
    return NULL;
}

void packer_free(Packer *packer) {
    if (!packer) return;
    residual_free(&packer->residual);
    host_matcher_free(&packer->matcher);
    copy_list_free(&packer->copies);
    copy_list_free(&packer->listed);
    free(packer);
}

static void list_roles(Packer *packer) {
    const HostMatcher *matcher = &packer->matcher;
    packer->role_count = 0;
    for (NodeMask rest = matcher->traits.all; rest;) {
        const unsigned role = highest_degree_node(&matcher->traits, rest);
        packer->roles[packer->role_count++] = (uint8_t)role;
        rest &= (NodeMask)~matcher->orbit[role];
    }
}

void packer_clear(Packer *packer) {
    residual_reset(&packer->residual);
    packer->copies.nodes.count = 0;
    packer->maximal = false;
}

bool packer_start(Packer *packer, const Pattern *pattern, ms_error *error) {
    packer_clear(packer);
    host_matcher_set_pattern(&packer->matcher, pattern);
    list_roles(packer);
    packer->copies.width = pattern->node_count;
    const size_t most = host_element_count(packer->host, packer->measure) /
                        elements_per_copy(&packer->matcher.traits, packer->measure);
    return array_reserve(&packer->copies.nodes, most * pattern->node_count) || fail_memory(error);
}

void packer_occupy(Packer *packer, const PatternTraits *traits, const node_id *image,
                   bool occupied) {
    for (unsigned i = 0; i < elements_per_copy(traits, packer->measure); i++) {
        if (packer->measure == MS_F3) {
            (occupied ? residual_close_node : residual_open_node)(&packer->residual, image[i]);
            packer->matcher.steps += host_degree(packer->host, image[i]) / 2;
        } else {
            const edge_id edge =
                host_edge(packer->host, image[traits->edges[i].u], image[traits->edges[i].v]);
            (occupied ? residual_take_edge : residual_return_edge)(&packer->residual, edge);
            packer->matcher.steps++;
        }
    }
}

void packer_take(Packer *packer, const node_id *image) {
    CopyList *copies = &packer->copies;
    memcpy(copies->nodes.items + copies->nodes.count, image, copies->width * sizeof *image);
    copies->nodes.count += copies->width;
    packer_occupy(packer, &packer->matcher.traits, image, true);
}

/* A search that is abandoned leaves the packing not proven maximal. */
static bool find_in_role(Packer *packer, node_id node, unsigned role, uint64_t steps) {
    HostMatcher *matcher = &packer->matcher;
    if (!host_matcher_suits(matcher, role, node)) return false;
    matcher->image[role] = node;
    if (host_matcher_complete(matcher, node_bit(role), steps)) return true;
    if (matcher->gave_up) packer->maximal = false;
    return false;
}

/* Of the first copy in each role, takes the one that overlaps the fewest others. A role that fails
 * is not tried again, since the residual only shrinks. */
static void fill_by_overlap_degree(Packer *packer, node_id node, uint64_t steps) {
    for (unsigned open = (1U << packer->role_count) - 1; open;) {
        node_id best[PATTERN_MAX_NODES] = {0};
        double least = INFINITY;
        for (unsigned rest = open; rest; rest &= rest - 1) {
            if (!find_in_role(packer, node, packer->roles[lowest_bit(rest)], steps)) {
                open &= ~(1U << lowest_bit(rest));
                continue;
            }
            const double overlaps = basic_overlap_degree(&packer->residual, &packer->matcher.traits,
                                                         packer->matcher.image);
            if (overlaps >= least) continue;
            least = overlaps;
            memcpy(best, packer->matcher.image, sizeof best);
        }
        if (open) packer_take(packer, best);
    }
}

/* Roles of high degree go first, since they leave the fewest of its edges unused. */
void packer_fill_at(Packer *packer, node_id node, uint64_t steps) {
    if (packer->measure == MS_F2 && is_basic_tree(&packer->matcher.traits)) {
        fill_by_overlap_degree(packer, node, steps);
        return;
    }
    for (unsigned i = 0; i < packer->role_count; i++)
        while (find_in_role(packer, node, packer->roles[i], steps))
            packer_take(packer, packer->matcher.image);
}

/* Finds the roles that the hubs can no longer play. Each of a hub's many neighbours would otherwise
 * scan its row to learn the same. */
static void bar_hubs(Packer *packer) {
    HostMatcher *matcher = &packer->matcher;
    const Host *host = packer->host;
    for (node_id hub = host->node_count; hub-- > 0 && host_degree(host, hub) >= HUB_DEGREE;) {
        const uint64_t steps = (uint64_t)host_degree(host, hub) * STEPS_PER_HUB_EDGE;
        for (const uint8_t *role = packer->roles; role < packer->roles + packer->role_count;
             role++) {
            matcher->image[*role] = hub;
            if (matcher->barred[hub] >> *role & 1) continue;
            if (!host_matcher_complete(matcher, node_bit(*role), steps) && !matcher->gave_up)
                matcher->barred[hub] |= matcher->orbit[*role];
        }
    }
}

/* A node that has been filled is in no further copy, so it is closed to the later searches. Hubs
 * are looked at again each time that the work done has doubled. */
static bool fill(Packer *packer, uint64_t steps_per_search, uint64_t most_steps, ms_error *error) {
    Residual *residual = &packer->residual;
    HostMatcher *matcher = &packer->matcher;
    const uint64_t began = matcher->steps;
    const uint64_t budget =
        (uint64_t)packer->host->edge_count * FILL_STEPS_PER_EDGE + FILL_STEPS_LEAST;
    uint64_t next_hub_check = (uint64_t)packer->host->edge_count * STEPS_PER_HUB_EDGE;
    NodeList spent = {0};
    bool done = array_reserve(&spent, packer->host->node_count) || fail_memory(error);
    packer->maximal = true;
    for (node_id node = 0; done && node < packer->host->node_count; node++) {
        if (matcher->steps - began > next_hub_check) {
            bar_hubs(packer);
            next_hub_check = 2 * (matcher->steps - began);
        }
        if (matcher->steps - began > most_steps) {
            packer->maximal = false;
            break;
        }
        if (!packer->maximal && matcher->steps - began > budget)
            steps_per_search = STEPS_PAST_BUDGET;
        packer_fill_at(packer, node, steps_per_search);
        done = observer_go_on(packer->observer, error);
        if (residual->closed[node]) continue;
        residual_close_node(residual, node);
        spent.items[spent.count++] = node;
    }
    for (size_t i = 0; i < spent.count; i++) residual_open_node(residual, spent.items[i]);
    memset(matcher->barred, 0, packer->host->node_count * sizeof *matcher->barred);
    array_free(&spent);
    return done;
}

bool packer_fill(Packer *packer, uint64_t steps_per_search, ms_error *error) {
    return fill(packer, steps_per_search, UINT64_MAX, error);
}

bool packer_fill_within(Packer *packer, uint64_t steps, ms_error *error) {
    return fill(packer, steps / packer->role_count, steps, error);
}

/* Tries the edge as each of the pattern's, from a random one on. */
bool packer_find_through(Packer *packer, edge_id id, uint64_t steps, Random *random) {
    HostMatcher *matcher = &packer->matcher;
    const node_id *ends = packer->host->edges[id].ends;
    const unsigned turns = packer->host->directed ? 1 : 2,
                   count = matcher->traits.edge_count * turns;
    const unsigned start = (unsigned)random_below(random, count);
    bool gave_up = false;
    for (unsigned i = 0; i < count; i++) {
        const unsigned at = (start + i) % count, turned = at % turns;
        const PatternEdge edge = matcher->traits.edges[at / turns];
        if (!host_matcher_suits(matcher, edge.u, ends[turned]) ||
            !host_matcher_suits(matcher, edge.v, ends[!turned]))
            continue;
        matcher->image[edge.u] = ends[turned];
        matcher->image[edge.v] = ends[!turned];
        if (host_matcher_complete(matcher, node_bit(edge.u) | node_bit(edge.v), steps)) return true;
        gave_up |= matcher->gave_up;
    }
    matcher->gave_up = gave_up;
    return false;
}
