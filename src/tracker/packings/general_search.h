/* Repairs a general packing, and searches for exchanges that let it grow. It never makes the
 * packing smaller. */
#pragma once

#include "tracker/packings/general_owners.h"

/* Refills those of the elements that are free, which is all that effort 0 does, and then walks on
 * from them. */
void general_repair(GeneralPacking *packing, const element_id *elements, unsigned count);

/* The same under F3, for an edge that is new. */
void general_repair_at_edge(GeneralPacking *packing, Edge edge);

/* Grants the steps of one edit at that effort. An edit also opens exchanges that begin some way
 * off, so what the repairs have left of them goes to the free elements in turn. */
void general_revisit(GeneralPacking *packing, unsigned effort);
