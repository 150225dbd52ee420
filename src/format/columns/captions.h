/* For formats whose edges refer to ids while people know the nodes by *captions*. The network is
 * read under its ids and renamed at the end, unless that would merge two nodes. Zeroed, it is
 * empty. */
#pragma once

#include "base/buffer.h"
#include "base/names.h"

typedef struct {
    size_t start, length; /* no length: no caption */
} CaptionPlace;

typedef struct {
    ARRAY(CaptionPlace) places; /* by node */
    Buffer text;
} Captions;

MUST_USE bool captions_set(Captions *captions, name_id node, Text caption, ms_error *error);

/* Empty if it has none. */
Text captions_get(const Captions *captions, name_id node);

/* Obeys --node-names; left to itself, it renames if `preferred`. A node with no caption keeps its
 * id. `how` gets a clause for the note. */
MUST_USE bool captions_apply(const Captions *captions, Names *ids, ms_node_names choice,
                             bool preferred, Buffer *how, ms_error *error);
void captions_free(Captions *captions);

/* Tools that keep names elsewhere number the nodes: 5, n5, or n5::n0 within a group. */
bool id_is_serial(Text id);
