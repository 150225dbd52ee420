/* The instances in a block whose events all share a node. */
#pragma once

#include "temporal/block.h"
#include "temporal/tally.h"

/* False when memory ran out. */
MUST_USE bool tally_stars(const EventBlock *block, ShapeTally *tally);
