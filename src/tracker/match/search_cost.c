/* Knuth's estimate of a search tree (1975): a walk takes one random candidate at each step, and
 * stands for the product of the numbers that it could choose from. Networks with hubs make single
 * walks vary widely, so the mean of many is right only to a small factor. */
#include "tracker/match/search_cost.h"

#include "tracker/match/matcher.h"

/* More would narrow the estimate, and delay every start that has a searched pattern. */
enum { WALKS = 4096 };

static bool fits(const Adjacency *adjacency, const Plan *plan, const node_id *at, unsigned place) {
    const PlanStep *step = &plan->steps[place];
    for (unsigned earlier = 0; earlier < place; earlier++)
        if (at[earlier] == at[place] || (step->above >> earlier & 1 && at[place] < at[earlier]))
            return false;
    for (unsigned i = 0; i < step->link_count; i++)
        if (!adjacency_list_has(adjacency, list_of_link(adjacency, at, step->links[i]), at[place]))
            return false;
    return true;
}

/* While the edges go in one by one, a partial copy is met only if the edge is the last of its own.
 */
static void walk(const Adjacency *adjacency, const Plan *plan, Edge edge, Random *random,
                 SearchCost *sum) {
    node_id at[PATTERN_MAX_NODES] = {edge.u, edge.v};
    double weight = 1;
    unsigned edges = 1;
    for (unsigned place = 2; place + plan->bridged < plan->first_twin; place++) {
        const PlanStep *step = &plan->steps[place];
        const NodeSpan list = adjacency_nodes(
            adjacency, list_of_link(adjacency, at, step->links[step->link_count - 1]));
        if (!list.count) return;
        at[place] = list.items[random_below(random, list.count)];
        if (!fits(adjacency, plan, at, place)) return;
        weight *= list.count;
        edges += step->link_count;
        sum->per_edit += weight;
        sum->start += weight / edges;
    }
}

SearchCost search_cost(const PlanSet *plans, const Graph *graph, Random *random) {
    const Adjacency *adjacency = &graph->adjacency;
    SearchCost sum = {0};
    for (unsigned i = 0; i < WALKS; i++) {
        const Edge edge = graph_ends(graph, (edge_id)random_below(random, graph_edge_limit(graph)));
        const Rooting *rooting = &plans->rootings.items[i % plans->rootings.count];
        if (edge.u == NO_NODE) continue;
        if (rooting->mutual && adjacency_find(adjacency, edge.v, edge.u) == NO_EDGE) continue;
        walk(adjacency, plan_for_edge(adjacency, rooting, edge), edge, random, &sum);
    }
    const double share = (double)plans->rootings.count * graph_edge_limit(graph) / WALKS;
    return (SearchCost){sum.per_edit * share / graph->edge_count, sum.start * share};
}
