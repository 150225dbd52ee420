/* Finds *replacements*: copies through a free element that overlap exactly one packed copy, which
 * they can evict. They are read from the bitmap if there is one, and else sampled by the matcher
 * under a guide that knows the owners. Each candidate costs one step of the caller's budget.
 *
 * The guide picks the candidates itself, from the lists of free edges where it can. Filtering the
 * matcher's own candidates by owner would be less code, but measured about 1.5 times slower (F3 on
 * a yeast protein network), for packings up to 3% smaller (F2 on a social network). */
#include "tracker/packings/general_replacements.h"

/* Candidates tried at one step before the search backs up. With more, the budget goes to one corner
 * of a hub's neighbourhood; with fewer, replacements are missed among short lists. */
enum { TRIES_PER_STEP = 24 };

/* The guide's state is the owner that the partial copy would evict, or NO_OWNER. */
typedef struct {
    MatchGuide guide;
    GeneralPacking *packing;
    const Adjacency *adjacency;
    element_id *replacements;
    unsigned count, most;
    int32_t steps; /* left */
} ReplacementSearch;

/* Takes one more element into the copy. False if that would evict a second owner, or one that this
 * search has evicted before. */
static inline bool admit(const GeneralPacking *packing, element_id element, owner_id *evicted) {
    const owner_id owner = packing->owners.items[element];
    if (!owner || owner == *evicted) return true;
    if (*evicted || packing->stamps.items[owner] == packing->stamp) return false;
    *evicted = owner;
    return true;
}

static bool admit_edge(const MatchGuide *guide, edge_id edge, owner_id *evicted) {
    return admit(((const ReplacementSearch *)guide)->packing, edge, evicted);
}

static void record(MatchGuide *guide, const node_id *image, const edge_id *edges) {
    ReplacementSearch *search = (ReplacementSearch *)guide;
    const unsigned width = search->packing->width;
    memcpy(search->replacements + search->count++ * width,
           search->packing->by_nodes ? image : edges, width * sizeof(element_id));
}

static bool is_over(const ReplacementSearch *search) {
    return search->count == search->most || search->steps <= 0;
}

/* Tries some neighbours along one link, from a random place in their list. */
static void try_list(ReplacementSearch *search, const Adjacency *source, Match *match,
                     const PlanStep *step, const node_id *at, unsigned number, owner_id evicted) {
    GeneralPacking *packing = search->packing;
    const PlanLink link = step->links[number];
    const list_id id = adjacency_list(source, at[link / 2], (Direction)(link % 2));
    const NodeSpan list = adjacency_nodes(source, id);
    const element_id *elements = packing->by_nodes ? list.items : adjacency_edges(source, id);
    uint32_t place = (uint32_t)random_below(&packing->base.random, list.count);
    for (uint32_t left = SMALLER(list.count, TRIES_PER_STEP); left && !is_over(search); left--) {
        owner_id with = evicted;
        search->steps--;
        /* Under F3 nothing reads the edges, so a node may stand in for one. */
        if (admit(packing, elements[place], &with))
            match_try(match, step, list.items[place], number, elements[place], with);
        place = place + 1 == list.count ? 0 : place + 1;
    }
}

/* Tries the evicted copy's own edges at the node of the step's first link. */
static void try_evicted(ReplacementSearch *search, Match *match, const PlanStep *step,
                        node_id linked, owner_id evicted) {
    const GeneralPacking *packing = search->packing;
    for (unsigned i = 0; i < packing->width && !is_over(search); i++) {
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
    ReplacementSearch *search = (ReplacementSearch *)guide;
    GeneralPacking *packing = search->packing;
    const unsigned last = step->link_count - 1U;
    if (packing->by_nodes || (!evicted && last == 0 && random_below(&packing->base.random, 2))) {
        try_list(search, search->adjacency, match, step, at, last, evicted);
        return !is_over(search);
    }
    try_list(search, &packing->free_edges, match, step, at, 0, evicted);
    if (evicted)
        try_evicted(search, match, step, at[step->links[0] / 2], evicted);
    else
        try_list(search, last ? &packing->free_edges : search->adjacency, match, step, at, last,
                 evicted);
    return !is_over(search);
}

static void search_from_edge(ReplacementSearch *search, Edge edge, edge_id id, owner_id evicted) {
    Packing *base = &search->packing->base;
    const uint64_t draw = random_below(&base->random, 2 * base->plans->rootings.count);
    matcher_sample(base->matcher, &(MatchQuery){search->adjacency, edge}, id, draw, &search->guide,
                   evicted);
}

static void search_from_node(ReplacementSearch *search, node_id node) {
    GeneralPacking *packing = search->packing;
    const Adjacency *adjacency = search->adjacency;
    const NodeSpan out = adjacency_nodes(adjacency, adjacency_list(adjacency, node, OUTGOING));
    const NodeSpan in = adjacency_nodes(adjacency, adjacency_list(adjacency, node, INCOMING));
    const uint32_t degree = adjacency_degree(adjacency, node);
    const uint32_t start = (uint32_t)random_below(&packing->base.random, degree);
    for (uint32_t i = 0; i < degree && !is_over(search); i++, search->steps--) {
        const uint32_t place = (start + i) % degree;
        const node_id other = place < out.count ? out.items[place] : in.items[place - out.count];
        owner_id evicted = NO_OWNER;
        if (admit(packing, other, &evicted))
            search_from_edge(search, place < out.count ? (Edge){node, other} : (Edge){other, node},
                             NO_EDGE, evicted);
    }
}

static void search_stored(ReplacementSearch *search, edge_id edge) {
    const GeneralPacking *packing = search->packing;
    const Bitmap *bitmap = packing->bitmap;
    for (incidence_id at = bitmap_first(bitmap, edge); at != LIST_END && !is_over(search);
         at = bitmap_next(bitmap, at), search->steps--) {
        const edge_id *copy = bitmap_copy(bitmap, at);
        owner_id evicted = NO_OWNER;
        unsigned admitted = 0;
        while (admitted < packing->width && admit(packing, copy[admitted], &evicted)) admitted++;
        if (admitted == packing->width) record(&search->guide, NULL, copy);
    }
}

unsigned general_find_replacements(GeneralPacking *packing, element_id element,
                                   element_id *replacements, unsigned most, int32_t *steps) {
    ReplacementSearch search = {.guide = {pick, packing->by_nodes ? NULL : admit_edge, record},
                                .packing = packing,
                                .adjacency = &packing->base.graph->adjacency,
                                .most = most,
                                .steps = *steps};
    search.replacements = replacements;
    if (packing->by_nodes)
        search_from_node(&search, element);
    else if (packing->bitmap)
        search_stored(&search, element);
    else
        search_from_edge(&search, graph_ends(packing->base.graph, element), element, NO_OWNER);
    *steps = search.steps;
    return search.count;
}
