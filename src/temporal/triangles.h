/* The instances in a block that have one event on each side of a triangle. */
#pragma once

#include "base/observer.h"
#include "temporal/block.h"
#include "temporal/tally.h"

MUST_USE bool tally_triangles(const EventBlock *block, const ms_observer *observer,
                              ShapeTally *tally, ms_error *error);
