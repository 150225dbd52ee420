/* The edits that turn one network into the next, none of them redundant. */
#pragma once

#include "base/random.h"
#include "graph/network.h"

/* An edit by ids. Under MS_LABEL it is one of the node `edge.u`. */
typedef struct {
    Edge edge;
    label_id label;
    bool sets_label; /* also where that removes one */
    uint8_t op;
} NumberedEdit;

typedef struct {
    ARRAY(NumberedEdit) edits; /* in random order */
    size_t inserted, deleted, relabelled;
} Transition;

/* Both number their nodes and their labels alike, and neither repeats an edge. Their names and the
 * labels' texts are not used. On failure there is nothing to free. */
MUST_USE bool transition_build(Transition *transition, const Network *before, const Network *after,
                               Random *random, ms_error *error);

/* Rewrites the network's edges and labels with the ids that its nodes and its labels have, or now
 * get, in `common`, and frees its own names. */
MUST_USE bool renumber_network(Network *network, Network *common, ms_error *error);
