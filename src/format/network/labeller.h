/* Gives a network its labels as they are read, and settles those that compete for one node or edge
 * as --label-conflict says. Start from the first two members, and end with labeller_finish: until
 * then the table of labels also holds some that are half joined, or in use no more. */
#pragma once

#include "graph/network.h"

/* The edges from this one on came from this line and those after it, one from each. */
typedef struct {
    edge_id edge;
    uint64_t line;
} LineRun;

typedef struct {
    Network *network;
    ms_label_conflict conflict;
    const char *remedy; /* for a conflict, if the flag is none */
    uint64_t conflicts; /* the labels so far that met another */
    uint64_t line;      /* of the edge that a sweep has refused; 0 if it is not known */
    ARRAY(LineRun) runs;
} Labeller;

/* An empty label changes nothing. */
MUST_USE bool labeller_node(Labeller *labeller, node_id node, Text label, ms_error *error);

/* Adds the edge. A conflict shows only at the next sweep. */
MUST_USE bool labeller_edge(Labeller *labeller, Edge edge, Text label, uint64_t line,
                            ms_error *error);

/* Gives the network these names, among which its node n is `nodes[n]`, and takes them over. */
MUST_USE bool labeller_merge_nodes(Labeller *labeller, Names names, const node_id *nodes,
                                   ms_error *error);

/* network_finish, which it completes even if it then refuses a conflict. */
MUST_USE bool labeller_sweep(Labeller *labeller, ms_error *error);

/* A last sweep. It leaves only the labels that are in use. */
MUST_USE bool labeller_finish(Labeller *labeller, ms_error *error);

void labeller_free(Labeller *labeller);
