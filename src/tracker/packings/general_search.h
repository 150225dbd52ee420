/* Searches for exchanges that let a general packing grow. It never makes the packing smaller. */
#pragma once

#include "tracker/packings/general_owners.h"

/* Searches for exchanges that begin at the element, if it is free, and gain a copy. */
void general_improve(GeneralPacking *packing, element_id element, unsigned effort);

/* An edit also opens exchanges that begin some way off, so the free elements are searched again in
 * turn. */
void general_revisit(GeneralPacking *packing);
