/* Shrinks a set system without changing the size of its largest packing. A packing of what is left
 * is a packing of the original copies, and a maximal one is maximal among them. */
#pragma once

#include "count/packings/set_system.h"

/* Keeps one of the copies that have the same elements. False when memory ran out. */
MUST_USE bool drop_repeated_copies(SetSystem *system, CopySpan *copies);

/* Drops implied elements and dominated copies until there are none or the steps reach `limit`. The
 * packing keeps its size. */
void drop_dominated_copies(SetSystem *system, CopySpan *copies, uint64_t limit);
