/* Turns the events of DGS and Gephi, whose edges have ids and may be parallel, into edits.
 * An edge stays while any id stands for it. Memory follows the live graph. Zeroed, it is empty. */
#pragma once

#include "base/list.h"
#include "base/map.h"
#include "base/names.h"
#include "format/edits/edit_source.h"

/* Edge id e has the ends 2e and 2e + 1, each in the list of its node's ends. */
typedef struct {
    name_id node;
    bool undirected;
} IdEnd;

typedef struct {
    Names nodes, edges;
    ARRAY(List) ends_at; /* by node */
    ARRAY(IdEnd) ends;
    ARRAY(ListLinks) links; /* by end */
    Map multiplicity;       /* by edge_key */
    Buffer time;            /* of the events to come; empty if none */
    Text label;             /* of the next event; may be absent */
} EdgeIds;

MUST_USE bool ids_add_node(EdgeIds *ids, EditSource *source, Text node, ms_error *error);
MUST_USE bool ids_delete_node(EdgeIds *ids, EditSource *source, Text node, ms_error *error);
MUST_USE bool ids_delete_all_nodes(EdgeIds *ids, EditSource *source, ms_error *error);

/* An id that is in use passes to the new edge, and the old one is deleted. */
MUST_USE bool ids_add_edge(EdgeIds *ids, EditSource *source, Text id, Text u, Text v,
                           StatedDirection stated, ms_error *error);

/* Each does nothing without a label, and the second nothing for an id that no edge has. */
MUST_USE bool ids_label_node(EdgeIds *ids, EditSource *source, Text node, ms_error *error);
MUST_USE bool ids_label_edge(EdgeIds *ids, EditSource *source, Text id, ms_error *error);

/* Fails for an id that no edge has. */
MUST_USE bool ids_require_edge(const EdgeIds *ids, Text id, ms_error *error);
MUST_USE bool ids_delete_edge(EdgeIds *ids, EditSource *source, Text id, ms_error *error);
MUST_USE bool ids_set_time(EdgeIds *ids, Text time, ms_error *error);
void ids_free(EdgeIds *ids);
