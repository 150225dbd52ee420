/* Finds replacements for a pattern with a cycle. They are too rare to be met by sampling, since a
 * random partial copy seldom closes. So each packed copy beside the element is *probed*: its
 * elements count as free for a moment, and the matcher searches the free elements in full. */
#include "tracker/match/embedding.h"
#include "tracker/packings/general_replacements.h"

/* The owners that are probed for one edge; each costs more than its steps ever allow. */
enum { PROBES_MAX = 32 };

/* What setting one element free and taking it back costs, as an edge and as a node. */
enum { STEPS_PER_LENT_EDGE = 8, STEPS_PER_LENT_NODE = 1 };

typedef struct {
    Replacements *search;
    owner_id owner;
} Probe;

static bool offer_copy(void *context, const node_id *image) {
    const Probe *probe = context;
    const GeneralPacking *packing = probe->search->packing;
    edge_id edges[PATTERN_MAX_EDGES];
    if (!packing->by_nodes) {
        embedding_edges(packing->base.plans, &packing->free_edges, image, edges);
        probe->search->steps -= 2 * (int64_t)packing->width;
    }
    replacements_offer(probe->search, packing->by_nodes ? image : edges, probe->owner);
    return !has_looked_enough(probe->search);
}

void probe_edge(Replacements *search, Edge edge, owner_id owner) {
    GeneralPacking *packing = search->packing;
    Matcher *matcher = packing->base.matcher;
    const element_id *held = general_elements(packing, owner);
    for (unsigned i = 0; i < packing->width; i++) general_show_as_free(packing, held[i], true);
    if (packing->out_of_memory) return;
    const uint64_t work = matcher->work;
    const MatchQuery query = general_query(packing, edge);
    matcher_visit(matcher, &query, offer_copy, &(Probe){search, owner});
    for (unsigned i = packing->width; i--;) general_show_as_free(packing, held[i], false);
    search->steps -=
        (int64_t)(matcher->work - work) +
        (int64_t)packing->width * (packing->by_nodes ? STEPS_PER_LENT_NODE : STEPS_PER_LENT_EDGE);
}

static void probe_around_node(Replacements *search, node_id node) {
    GeneralPacking *packing = search->packing;
    const Adjacency *adjacency = &packing->base.graph->adjacency;
    const uint32_t degree = adjacency_degree(adjacency, node);
    uint32_t place = (uint32_t)random_below(&packing->base.random, degree);
    for (uint32_t left = degree; left && !has_looked_enough(search); left--, search->steps--) {
        const Edge edge = adjacency_edge_at(adjacency, node, place, NULL);
        const owner_id owner = packing->owners.items[edge.u ^ edge.v ^ node];
        if (owner && may_evict(packing, owner)) probe_edge(search, edge, owner);
        place = place + 1 == degree ? 0 : place + 1;
    }
}

static void probe_around_edge(Replacements *search, Edge ends) {
    GeneralPacking *packing = search->packing;
    const Adjacency *adjacency = &packing->base.graph->adjacency;
    const uint32_t at_u = adjacency_degree(adjacency, ends.u),
                   degree = at_u + adjacency_degree(adjacency, ends.v);
    uint32_t place = (uint32_t)random_below(&packing->base.random, degree);
    owner_id probed[PROBES_MAX];
    for (uint32_t left = degree, count = 0;
         left && count < PROBES_MAX && !has_looked_enough(search); left--, search->steps--) {
        edge_id beside;
        adjacency_edge_at(adjacency, place < at_u ? ends.u : ends.v,
                          place < at_u ? place : place - at_u, &beside);
        place = place + 1 == degree ? 0 : place + 1;
        const owner_id owner = packing->owners.items[beside];
        bool is_new = owner && may_evict(packing, owner);
        for (uint32_t i = 0; is_new && i < count; i++) is_new = probed[i] != owner;
        if (is_new) probe_edge(search, ends, probed[count++] = owner);
    }
}

void find_by_probing(Replacements *search, element_id element) {
    if (search->packing->by_nodes)
        probe_around_node(search, element);
    else
        probe_around_edge(search, graph_ends(search->packing->base.graph, element));
}
