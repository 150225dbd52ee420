/* The derived form: runs a pattern's plans to count or visit the copies through one edge.
 * A step's candidates are one neighbour list, sieved through bit rows of the other linked nodes:
 * a hub's own row, or one marked here on first need and wiped when that node is left. */
#pragma once

#include "graph/adjacency.h"
#include "pattern/plan.h"

/* Scratch space, all zero between calls. A zeroed matcher is ready for matcher_fit. */
typedef struct {
    uint64_t *rows;    /* one for each link */
    uint32_t *bridges; /* by node: its two-step walks to one end of the edge */
    size_t row_words;
} Matcher;

/* Call it whenever the nodes may have grown, for each adjacency that it is to search. */
MUST_USE bool matcher_fit(Matcher *matcher, const Adjacency *adjacency);
void matcher_free(Matcher *matcher);

typedef struct {
    const PlanSet *plans;
    const Adjacency *adjacency;
    Edge edge;               /* present in the adjacency */
    bool in_no_triangle;     /* if known, which spares the rootings that need one */
    EdgeEnd covering;        /* if set, only the rootings that cover this end */
    const uint64_t *allowed; /* visits only: a row of the nodes that may be added; NULL for all */
} MatchQuery;

/* Above UINT64_MAX if the true count is. */
wide_count matcher_count(Matcher *matcher, const MatchQuery *query);

/* `image` gives each pattern node's place in the network. Returning false ends the search.
 * A visitor must not change the adjacency or use the matcher. */
typedef bool (*CopyVisitor)(void *context, const node_id *image);

/* False if a visitor ended it. */
bool matcher_visit(Matcher *matcher, const MatchQuery *query, CopyVisitor visit, void *context);

/* The neighbours that two nodes of an undirected graph share. */
uint32_t matcher_count_common(Matcher *matcher, const Adjacency *adjacency, Edge pair);
