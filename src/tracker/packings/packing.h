/* A set of disjoint copies that stays maximal under edits. Every kind repairs by the paper's rule,
 * packing whatever fits among the free edges near the edit, and above effort 0 then searches for
 * exchanges that make room for one more. An operation returns false when memory ran out. */
#pragma once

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
};

/* Edge-disjoint stars or 4-paths. `base` needs no kind. NULL when memory ran out. */
Packing *tree_packing_new(const Packing *base);

/* Edge-disjoint triangles, with no bitmap. */
Packing *triangle_packing_new(const Packing *base);

/* Any pattern, under MS_F2 or MS_F3. An MS_F2 packing reads the bitmap, if one is given. */
Packing *general_packing_new(const Packing *base, ms_measure measure, const Bitmap *bitmap);
