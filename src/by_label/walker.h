/* One thread's enumeration of the connected subgraphs of a labelled network. It may serve a network
 * and then its random networks. After a failure it can only be freed. */
#pragma once

#include "by_label/code_cache.h"
#include "census/pieces.h"

typedef struct LabelWalker LabelWalker;

/* For a network like this one. The cache stays the caller's. NULL when memory ran out. */
LabelWalker *label_walker_new(const Snapshot *network, CodeCache *cache,
                              const ms_observer *observer);
void label_walker_free(LabelWalker *walker);

/* Call this before the slices of each network. */
void label_walker_start(LabelWalker *walker, const LinkedGraph *graph);

/* Counts the slice's subgraphs in the cache's leaves. Or, given `per_node`, adds to
 * [node * classes + class] for each of their nodes, by the cache's closed table. */
MUST_USE bool label_walker_walk(LabelWalker *walker, Slice slice, uint64_t *per_node,
                                ms_error *error);
