/* A labelled network as the census reads it. A *link* is all that joins a node to one neighbour: an
 * edge, or an arc either way or both, with their labels. */
#pragma once

#include "base/map.h"
#include "census/ranked.h"
#include "pattern/coloured.h"

/* From 1; 0 stands for no link. */
typedef uint32_t link_id;

typedef struct {
    Arc arc;
    label_id out, in;
} Link;

/* The kinds of link in a network, which are also those of its random networks. */
typedef struct {
    ARRAY(Link) links; /* by id, less one */
    Map ids;
    unsigned bits; /* of an id */
    bool directed;
} LinkKinds;

/* A node against the members of a subgraph. The low bits are its label. Above them is a digit for
 * each member, which is the link from that member. */
typedef wide_count LinkCode;
enum { LABEL_BITS = 16 };

/* Fails with MS_ERROR_LIMIT if the digits for subgraphs of that size pass a code. Free the kinds in
 * any case. */
MUST_USE bool link_kinds_build(LinkKinds *kinds, const Snapshot *network, unsigned size,
                               ms_error *error);
void link_kinds_free(LinkKinds *kinds);

static inline LinkCode link_digit(const LinkKinds *kinds, link_id link, unsigned member) {
    return (LinkCode)link << (LABEL_BITS + member * kinds->bits);
}

/* The subgraph whose members had these codes as they joined. */
ColouredPattern pattern_of_codes(const LinkKinds *kinds, const LinkCode *codes, unsigned size);

typedef struct {
    RankedGraph ranked; /* with no twins merged */
    link_id *links;     /* beside its neighbours */
    label_id *labels;   /* by node */
} LinkedGraph;

/* Free the graph in any case. */
MUST_USE bool linked_build(LinkedGraph *graph, const Snapshot *network, const LinkKinds *kinds,
                           ms_error *error);
void linked_free(LinkedGraph *graph);
