/* For formats whose edges refer to ids while people know the nodes by labels. The network is read
 * under its ids and renamed at the end, unless that would merge two nodes. Zeroed, it is empty. */
#pragma once

#include "format/network/loader.h"

typedef struct {
    size_t start, length; /* no length: no label */
} LabelPlace;

typedef struct {
    ARRAY(LabelPlace) places; /* by node */
    Buffer text;
} Labels;

MUST_USE bool labels_set(Labels *labels, node_id node, Text label, ms_error *error);

/* Obeys --node-names; left to itself, it renames if `preferred`. A node with no label keeps its
 * id. */
MUST_USE bool labels_apply(const Labels *labels, Loader *loader, bool preferred, ms_error *error);
void labels_free(Labels *labels);
