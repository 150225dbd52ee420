/* */
#pragma once

#include "tracker/packings/tree_orientation.h"

/* Slides free edges together, starting from this one, for as long as the effort allows. */
void tree_improve(TreePacking *tree, edge_id edge, unsigned effort);

/* A free edge that found no partner may have one by now, so each is searched from again in turn.
 */
void tree_revisit(TreePacking *tree);
