/* Finds rivals: copies that would fit if one owner, their victim, gave way. */
#include "tracker/packings/general_packing.h"

/* Candidates tried at one step before the search backs up, so that the looks spread over the plan.
 */
enum { TRIES_PER_STEP = 24 };

typedef struct {
    GeneralPacking *packing;
    const Adjacency *adjacency;
    const Plan *plan;
    part_id *rivals;
    unsigned count, most;
    int32_t looks;
    node_id at[PATTERN_MAX_NODES];    /* by step */
    edge_id edges[PATTERN_MAX_EDGES]; /* in the pattern's order */
} Search;

/* Accounts for one more part of the copy. False if that makes a second victim, or a used one. */
static inline bool admit(const GeneralPacking *packing, part_id part, owner_id *victim) {
    const owner_id owner = packing->owners.items[part];
    if (!owner || owner == *victim) return true;
    if (*victim || packing->stamps.items[owner] == packing->stamp) return false;
    *victim = owner;
    return true;
}

static bool is_over(const Search *search) {
    return search->count == search->most || search->looks <= 0;
}

static void search_stored(Search *search, edge_id edge) {
    const GeneralPacking *packing = search->packing;
    const Bitmap *bitmap = packing->bitmap;
    for (incidence_id at = bitmap_first(bitmap, edge); at != NO_INCIDENCE && !is_over(search);
         at = bitmap_next(bitmap, at), search->looks--) {
        const edge_id *copy = bitmap_copy(bitmap, at);
        owner_id victim = NO_OWNER;
        unsigned admitted = 0;
        while (admitted < packing->width && admit(packing, copy[admitted], &victim)) admitted++;
        if (admitted == packing->width)
            memcpy(search->rivals + search->count++ * packing->width, copy,
                   admitted * sizeof *copy);
    }
}

static void record(Search *search) {
    const GeneralPacking *packing = search->packing;
    part_id *rival = search->rivals + search->count++ * packing->width;
    for (unsigned i = 0; i < packing->width; i++) {
        if (packing->by_nodes)
            rival[search->plan->steps[i].node] = search->at[i];
        else
            rival[i] = search->edges[i];
    }
}

/* Where the edge along a step's link is noted. */
static edge_id *edge_along(Search *search, unsigned at, PlanLink link) {
    const unsigned own = search->plan->steps[at].node, earlier = search->plan->steps[link / 2].node;
    const PlanSet *plans = search->packing->base.plans;
    return &search->edges[link % 2 == SIDE_OUT ? plans->edge_at[earlier][own]
                                               : plans->edge_at[own][earlier]];
}

static bool admit_link(Search *search, unsigned at, PlanLink link, owner_id *victim) {
    const GeneralPacking *packing = search->packing;
    const node_id node = search->at[at], earlier = search->at[link / 2];
    const edge_id edge = link % 2 == SIDE_OUT ? adjacency_find(search->adjacency, earlier, node)
                                              : adjacency_find(search->adjacency, node, earlier);
    *edge_along(search, at, link) = edge;
    return edge != NO_EDGE && (packing->by_nodes || admit(packing, edge, victim));
}

static void extend(Search *search, unsigned at, owner_id victim);

/* `admitted` is the link that the caller has already accounted for, if any. */
static void try_node(Search *search, unsigned at, node_id node, owner_id victim,
                     unsigned admitted) {
    const PlanStep *step = &search->plan->steps[at];
    for (unsigned earlier = 0; earlier < at; earlier++)
        if (search->at[earlier] == node) return;
    search->at[at] = node;
    for (unsigned i = 0; i < step->link_count; i++)
        if (i != admitted && !admit_link(search, at, step->links[i], &victim)) return;
    extend(search, at + 1, victim);
}

/* Tries some neighbours along one link, from a random place in their list. */
static void try_list(Search *search, const Adjacency *source, unsigned at, unsigned link_number,
                     owner_id victim) {
    GeneralPacking *packing = search->packing;
    const PlanLink link = search->plan->steps[at].links[link_number];
    const list_id id = adjacency_list(source, search->at[link / 2], (Side)(link % 2));
    const NodeSpan list = adjacency_nodes(source, id);
    const part_id *parts = packing->by_nodes ? list.items : adjacency_edges(source, id);
    edge_id *noted = edge_along(search, at, link);
    uint32_t place = (uint32_t)random_below(&packing->base.random, list.count);
    for (uint32_t left = SMALLER(list.count, TRIES_PER_STEP); left && !is_over(search); left--) {
        owner_id with = victim;
        search->looks--;
        *noted = parts[place];
        if (admit(packing, parts[place], &with))
            try_node(search, at, list.items[place], with, link_number);
        place = place + 1 == list.count ? 0 : place + 1;
    }
}

/* Follows the victim's own edges along the step's first link. */
static void try_victim(Search *search, unsigned at, owner_id victim) {
    const GeneralPacking *packing = search->packing;
    const node_id anchor = search->at[search->plan->steps[at].links[0] / 2];
    for (unsigned i = 0; i < packing->width && !is_over(search); i++) {
        const Edge ends = graph_ends(packing->base.graph, general_parts(packing, victim)[i]);
        if (ends.u == anchor || ends.v == anchor)
            try_node(search, at, ends.u ^ ends.v ^ anchor, victim, PLAN_MAX_LINKS);
    }
}

/* Under F2 few edges may be free, so their lists lead wherever they can: of two links, one is
 * nearly always free. Only a step with a single link has to look among all edges for a victim. */
static void extend(Search *search, unsigned at, owner_id victim) {
    GeneralPacking *packing = search->packing;
    if (at == search->plan->step_count) {
        record(search);
        return;
    }
    const unsigned links = search->plan->steps[at].link_count;
    if (packing->by_nodes || (!victim && links == 1 && random_below(&packing->base.random, 2))) {
        try_list(search, search->adjacency, at, links - 1, victim);
        return;
    }
    try_list(search, &packing->free_edges, at, 0, victim);
    if (victim)
        try_victim(search, at, victim);
    else
        try_list(search, links > 1 ? &packing->free_edges : search->adjacency, at, links - 1,
                 victim);
}

static void search_from_edge(Search *search, Edge edge, edge_id id, owner_id victim) {
    GeneralPacking *packing = search->packing;
    const size_t rootings = packing->base.plans->rootings.count;
    const uint64_t draw = random_below(&packing->base.random, 2 * rootings);
    search->at[0] = edge.u;
    search->at[1] = edge.v;
    for (size_t i = 0; i < rootings && !is_over(search); i++) {
        const Rooting *rooting = &packing->base.plans->rootings.items[(draw / 2 + i) % rootings];
        owner_id with = victim;
        search->plan = &rooting->from[draw % 2];
        *edge_along(search, 1, SIDE_OUT) = id;
        if (!rooting->mutual || admit_link(search, 1, SIDE_IN, &with)) extend(search, 2, with);
    }
}

static void search_from_node(Search *search, node_id node) {
    GeneralPacking *packing = search->packing;
    const Adjacency *adjacency = search->adjacency;
    const NodeSpan out = adjacency_nodes(adjacency, adjacency_list(adjacency, node, SIDE_OUT));
    const NodeSpan in = adjacency_nodes(adjacency, adjacency_list(adjacency, node, SIDE_IN));
    const uint32_t degree = adjacency_degree(adjacency, node);
    const uint32_t start = (uint32_t)random_below(&packing->base.random, degree);
    for (uint32_t i = 0; i < degree && !is_over(search); i++, search->looks--) {
        const uint32_t place = (start + i) % degree;
        const node_id other = place < out.count ? out.items[place] : in.items[place - out.count];
        owner_id victim = NO_OWNER;
        if (admit(packing, other, &victim))
            search_from_edge(search, place < out.count ? (Edge){node, other} : (Edge){other, node},
                             NO_EDGE, victim);
    }
}

unsigned general_find_rivals(GeneralPacking *packing, part_id part, part_id *rivals, unsigned most,
                             int32_t *looks) {
    Search search = {.packing = packing,
                     .adjacency = &packing->base.graph->adjacency,
                     .most = most,
                     .looks = *looks};
    search.rivals = rivals;
    if (packing->by_nodes)
        search_from_node(&search, part);
    else if (packing->bitmap)
        search_stored(&search, part);
    else
        search_from_edge(&search, graph_ends(packing->base.graph, part), part, NO_OWNER);
    *looks = search.looks;
    return search.count;
}
