/* One change to a network, by node name. The texts are borrowed from whoever made it. */
#pragma once

#include "base/buffer.h"

typedef struct {
    ms_op op;
    Text u;     /* absent in a stream's line that only moves the clock */
    Text v;     /* absent for an edit of the node u */
    Text time;  /* as typed; may be absent */
    Text label; /* for the node or the edge; if absent it keeps its own, and if empty it loses it */
} Edit;

static inline Text copy_edit_text(char **at, Text text) {
    if (!text.data) return text;
    const Text copy = {*at, text.length};
    *at = copy_bytes(*at, text);
    return copy;
}

/* The copy's texts lie in the room of an empty buffer, until its next use. False without memory. */
MUST_USE static inline bool edit_copy(Edit *copy, const Edit *edit, Buffer *room) {
    char *at = buffer_room(room, edit->u.length + edit->v.length + edit->time.length +
                                     edit->label.length + 8);
    if (!at) return false;
    copy->op = edit->op;
    copy->u = copy_edit_text(&at, edit->u);
    copy->v = copy_edit_text(&at, edit->v);
    copy->time = copy_edit_text(&at, edit->time);
    copy->label = copy_edit_text(&at, edit->label);
    return true;
}
