/* Moves the free edges of a tree packing together, so that they make further copies. It never makes
 * the packing smaller. */
#pragma once

#include "tracker/packings/tree_orientation.h"

/* Moves free edges together, starting from this one, for as long as the effort allows. */
void tree_improve(TreePacking *tree, edge_id edge, unsigned effort);

/* A free edge whose search failed may have a source near it by now, so each is searched from again
 * in turn. */
void tree_revisit(TreePacking *tree);
