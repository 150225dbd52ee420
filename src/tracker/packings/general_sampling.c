/* Finds replacements for a tree, or among few free edges. Those of a tree are plentiful, and a full
 * search would meet the same few first every time. So the matcher samples them under a guide that
 * knows the owners. Each candidate costs a step.
 *
 * The guide picks the candidates itself, from the lists of free edges where it can. Filtering the
 * matcher's own candidates by owner would be less code, but measured about 1.5 times slower (F3 on
 * a yeast protein network), for packings up to 3% smaller (F2 on a social network). */
#include "tracker/packings/general_replacements.h"

#include "tracker/match/sampling.h"

/* Candidates tried at one step before the search backs up. With more, the budget goes to one corner
 * of a hub's neighbourhood; with fewer, replacements are missed among short lists. */
enum { TRIES_PER_STEP = 24 };

/* The guide's state is the owner that the partial copy would evict, or NO_OWNER. */
typedef struct {
    MatchGuide guide;
    Replacements *found;
} GuidedSample;

/* Takes one more element into the copy. False if that would evict a second owner, or one that this
 * search has evicted before. */
static inline bool admit(const GeneralPacking *packing, element_id element, owner_id *evicted) {
    const owner_id owner = packing->owners.items[element];
    if (!owner || owner == *evicted) return true;
    if (*evicted || !may_evict(packing, owner)) return false;
    *evicted = owner;
    return true;
}

static bool admit_edge(const MatchGuide *guide, edge_id edge, owner_id *evicted) {
    return admit(((const GuidedSample *)guide)->found->packing, edge, evicted);
}

static void record(MatchGuide *guide, const node_id *image, const edge_id *edges) {
    const GuidedSample *search = (const GuidedSample *)guide;
    const element_id *elements = search->found->packing->by_nodes ? image : edges;
    const owner_id owner = general_sole_owner(search->found->packing, elements);
    /* A copy can be free only once the work is cancelled, and refills have found too little. */
    if (owner) replacements_offer(search->found, elements, owner);
}

/* Tries some neighbours along one link, from a random place in their list. */
static void try_list(GuidedSample *search, const Adjacency *source, Match *match,
                     const PlanStep *step, const node_id *at, unsigned number, owner_id evicted) {
    GeneralPacking *packing = search->found->packing;
    const PlanLink link = step->links[number];
    const list_id id = adjacency_list(source, at[link / 2], (Direction)(link % 2));
    const NodeSpan list = adjacency_nodes(source, id);
    const element_id *elements = packing->by_nodes ? list.items : adjacency_edges(source, id);
    uint32_t place = (uint32_t)random_below(&packing->base.random, list.count);
    for (uint32_t left = SMALLER(list.count, TRIES_PER_STEP);
         left && !has_looked_enough(search->found); left--) {
        owner_id with = evicted;
        search->found->steps--;
        /* Under F3 nothing reads the edges, so a node may stand in for one. */
        if (admit(packing, elements[place], &with))
            match_try(match, step, list.items[place], number, elements[place], with);
        place = place + 1 == list.count ? 0 : place + 1;
    }
}

/* Tries the evicted copy's own edges at the node of the step's first link. */
static void try_evicted(GuidedSample *search, Match *match, const PlanStep *step, node_id linked,
                        owner_id evicted) {
    const GeneralPacking *packing = search->found->packing;
    for (unsigned i = 0; i < packing->width && !has_looked_enough(search->found); i++) {
        const Edge ends = graph_ends(packing->base.graph, general_elements(packing, evicted)[i]);
        if (ends.u == linked || ends.v == linked)
            match_try(match, step, ends.u ^ ends.v ^ linked, PLAN_MAX_LINKS, NO_EDGE, evicted);
    }
}

/* Under F2 few edges may be free, so candidates come from the lists of free edges wherever they
 * can: of a step's two links, one is nearly always free. Only a step with a single link has to look
 * among all edges for a copy to evict. */
static bool pick(MatchGuide *guide, Match *match, const PlanStep *step, const node_id *at,
                 owner_id evicted) {
    GuidedSample *search = (GuidedSample *)guide;
    GeneralPacking *packing = search->found->packing;
    const Adjacency *whole = &packing->base.graph->adjacency;
    const unsigned last = step->link_count - 1U;
    if (packing->by_nodes || (!evicted && last == 0 && random_below(&packing->base.random, 2))) {
        try_list(search, whole, match, step, at, last, evicted);
        return !has_looked_enough(search->found);
    }
    try_list(search, &packing->free_edges, match, step, at, 0, evicted);
    if (evicted)
        try_evicted(search, match, step, at[step->links[0] / 2], evicted);
    else
        try_list(search, last ? &packing->free_edges : whole, match, step, at, last, evicted);
    return !has_looked_enough(search->found);
}

void sample_edge(Replacements *search, Edge edge, edge_id id, owner_id owner) {
    GeneralPacking *packing = search->packing;
    const Adjacency *adjacency = &packing->base.graph->adjacency;
    GuidedSample guided = {{pick, packing->by_nodes ? NULL : admit_edge, record}, search};
    const uint64_t draw =
        random_below(&packing->base.random, 2 * packing->base.plans->rootings.count);
    matcher_sample(packing->base.matcher, &(MatchQuery){adjacency, edge}, id, draw, &guided.guide,
                   owner);
}

void find_by_sampling(Replacements *search, element_id element) {
    GeneralPacking *packing = search->packing;
    const Graph *graph = packing->base.graph;
    if (!packing->by_nodes) {
        sample_edge(search, graph_ends(graph, element), element, NO_OWNER);
        return;
    }
    const uint32_t degree = adjacency_degree(&graph->adjacency, element);
    const uint32_t start = (uint32_t)random_below(&packing->base.random, degree);
    for (uint32_t i = 0; i < degree && !has_looked_enough(search); i++, search->steps--) {
        const Edge edge = adjacency_edge_at(&graph->adjacency, element, (start + i) % degree, NULL);
        owner_id evicted = NO_OWNER;
        if (admit(packing, edge.u ^ edge.v ^ element, &evicted))
            sample_edge(search, edge, NO_EDGE, evicted);
    }
}
