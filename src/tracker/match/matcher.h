/* The tracker's one matcher: counts or visits the copies of a pattern through one edge. It
 * reads the graph and changes only its own scratch space. */
#pragma once

#include "graph/adjacency.h"
#include "pattern/plan.h"
#include "tracker/match/heartbeat.h"

/* For each node and edge of a labelled pattern's graph: the bit that its label has in a LabelSet.
 */
typedef struct {
    ARRAY(uint8_t) of_node, of_edge;
} LabelBits;

/* One pattern's plans, and scratch space that is all zero between calls. */
typedef struct {
    PlanSet plans;
    const LabelBits *label_bits; /* set by the owner, if the plans have labels */
    uint64_t *rows;              /* a bit row for each PlanLink */
    uint32_t *bridges;           /* by node: its two-step walks to one end of the edge */
    size_t row_words;
    uint64_t work;       /* of all its visits and counts, in the steps of a packing's budget */
    Heartbeat heartbeat; /* of all work on this pattern; once cancelled, searches find too little */
} Matcher;

/* `labels` may be NULL. Free the matcher even on failure. */
MUST_USE bool matcher_init(Matcher *matcher, const Pattern *pattern, const PatternLabels *labels,
                           ms_error *error);

/* Call it whenever the nodes may have grown, for each adjacency that it is to search. False when
 * memory ran out. */
MUST_USE bool matcher_fit(Matcher *matcher, const Adjacency *adjacency);
void matcher_free(Matcher *matcher);

typedef struct {
    const Adjacency *adjacency;
    Edge edge;               /* present in the adjacency */
    bool in_no_triangle;     /* if known, which spares the rootings that need one */
    EdgeEnd covering;        /* if set, only the rootings that cover this end */
    const uint64_t *allowed; /* visits only: a row of the nodes that may be added; NULL for all */
} MatchQuery;

/* `at` gives the node of each step so far. */
static inline list_id list_of_link(const Adjacency *adjacency, const node_id *at, PlanLink link) {
    return adjacency_list(adjacency, at[link / 2], (Direction)(link % 2));
}

/* A rooting spreads from the end of the edge that has fewer candidates. */
static inline const Plan *plan_for_edge(const Adjacency *adjacency, const Rooting *rooting,
                                        Edge edge) {
    const node_id at[] = {edge.u, edge.v};
    const uint32_t *degrees = adjacency->degrees.items;
    const Plan *from = rooting->from;
    return from + (degrees[list_of_link(adjacency, at, from[1].steps[2].links[0])] <
                   degrees[list_of_link(adjacency, at, from[0].steps[2].links[0])]);
}

/* Above UINT64_MAX if the true count is. */
wide_count matcher_count(Matcher *matcher, const MatchQuery *query);

/* The same for the copies that hold a node. It costs a count for each of the node's edges. */
wide_count matcher_count_at_node(Matcher *matcher, const Adjacency *adjacency, node_id node);

/* `image` gives each pattern node's place in the network. Returning false ends the search.
 * A visitor must not change the adjacency or use the matcher. */
typedef bool (*CopyVisitor)(void *context, const node_id *image);

/* False if a visitor ended it. */
bool matcher_visit(Matcher *matcher, const MatchQuery *query, CopyVisitor visit, void *context);
