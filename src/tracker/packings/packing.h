/* A *packing* is a set of copies that share no *element*: no edge under F2, no node under F3. An
 * element that is in no packed copy is *free*. Between operations the free elements hold no copy,
 * which is to say that the packing is maximal.
 *
 * Every kind repairs an edit by the rule of Mukherjee et al. (2018), packing whatever fits among
 * the free elements near it. Above effort 0 it then departs from the paper, and searches for
 * *exchanges*, which keep the size and may make room for one more copy. A search has a budget of
 * steps, never of time, so its result repeats. An operation returns false when memory ran out. */
#pragma once

#include "base/parallel.h"
#include "base/random.h"
#include "graph/graph.h"
#include "pattern/copies.h"
#include "tracker/match/bitmap.h"
#include "tracker/match/matcher.h"

typedef struct Packing Packing;

typedef enum { ADOPTED, ADOPTION_CLASHES, ADOPTION_OUT_OF_MEMORY } Adoption;

typedef struct {
    /* Before `complete`: takes in a stored copy, whose nodes and edges are in the graph. */
    Adoption (*adopt)(Packing *packing, const node_id *image);

    /* Once, when the graph holds the starting network: makes the packing maximal. */
    bool (*complete)(Packing *packing, unsigned effort);

    /* Each is called after the graph and the bitmap have changed. */
    bool (*edge_inserted)(Packing *packing, edge_id edge, bool in_no_copy);
    bool (*edge_removed)(Packing *packing, edge_id edge, Edge ends);

    bool (*list)(const Packing *packing, CopyList *copies);
    void (*destroy)(Packing *packing);

    /* The packed copy that has this edge, or under F3 this node; of a star, only its centre. */
    bool (*copy_at)(const Packing *packing, uint32_t element, node_id *image);
} PackingKind;

struct Packing {
    const PackingKind *kind;
    const Graph *graph;
    Matcher *matcher;
    const PlanSet *plans; /* the matcher's */
    unsigned effort;
    uint64_t seed;
    Random random;
    uint64_t size;
    size_t spare_bytes; /* that it may take for a bitmap of its own */
    EdgeList *touched;  /* NULL unless it is logged: see logged_packing.h */
};

/* For an element of each copy that is formed, and for each edge that a star takes or gives up. A
 * node is given as a loop. Without memory the notes end, and the log compares everything. */
static inline void packing_touch(Packing *packing, Edge element) {
    if (packing->touched && !array_push(packing->touched, element)) packing->touched = NULL;
}

static inline void packing_touch_edge(Packing *packing, edge_id edge) {
    if (packing->touched) packing_touch(packing, graph_ends(packing->graph, edge));
}

/* For the loops over all elements: false once the work is cancelled. */
static inline bool packing_goes_on(const Packing *packing) {
    return heartbeat_spend(&packing->matcher->heartbeat, STEPS_PER_ELEMENT);
}

/* Of a live edge's two ends. It stands in for the number of copies through the edge. */
static inline uint32_t lower_degree(const Graph *graph, edge_id edge) {
    const Edge ends = graph_ends(graph, edge);
    const uint32_t u = adjacency_degree(&graph->adjacency, ends.u),
                   v = adjacency_degree(&graph->adjacency, ends.v);
    return SMALLER(u, v);
}

/* Edge-disjoint stars or 4-paths. `base` needs no kind. NULL when memory ran out. */
Packing *tree_packing_new(const Packing *base);

/* Edge-disjoint triangles, with no bitmap. */
Packing *triangle_packing_new(const Packing *base);

/* Any pattern, under MS_F2 or MS_F3. An MS_F2 packing reads the bitmap, if one is given, and an
 * MS_F3 packing may keep one of its own. */
Packing *general_packing_new(const Packing *base, ms_measure measure, const Bitmap *bitmap);
