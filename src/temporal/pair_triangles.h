/* The triangles that a block's pairs form, whatever the times of their events. */
#pragma once

#include "base/observer.h"
#include "temporal/block.h"

/* Side i is the pair opposite corner i. False when memory ran out. */
typedef bool (*PairTriangleVisitor)(void *context, const node_id corners[3],
                                    const uint32_t sides[3]);

MUST_USE bool visit_pair_triangles(const EventBlock *block, const ms_observer *observer,
                                   PairTriangleVisitor visit, void *context, ms_error *error);
