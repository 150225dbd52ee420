/* The answers to a client's `counts`, `copies` and `node`, each one line of JSON. */
#pragma once

#include "loop/engine/engine.h"

enum { COPIES_LISTED_MAX = 10000 };

MUST_USE bool answer_counts(const Engine *engine, Buffer *out, ms_error *error);

MUST_USE bool answer_node(Engine *engine, Text node, Buffer *out, ms_error *error);

/* The arguments are PATTERN, u and v. */
MUST_USE bool answer_copies(Engine *engine, const Text arguments[3], Buffer *out, ms_error *error);
