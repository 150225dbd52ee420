/* The instances in a block whose events all share a node. */
#pragma once

#include "temporal/block.h"
#include "temporal/tally.h"

/* Scratch space, which is worth keeping from one block to the next. */
typedef ARRAY(struct LeafSums) LeafList;

/* False when memory ran out. */
MUST_USE bool tally_stars(const EventBlock *block, LeafList *leaves, ShapeTally *tally);
