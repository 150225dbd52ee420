/* Under F3 a packing may have a bitmap of its own, which lists each copy's image under its nodes.
 * While it is the packing's `bitmap`, it holds exactly the copies in the graph. */
#pragma once

#include "tracker/packings/general_owners.h"

/* Stores the copies, if the pattern suits that and they are few enough. */
void node_sets_try(GeneralPacking *packing);

/* Each is called after the graph has changed, and may drop the copies or store them again. The
 * first is false if the new edge is known to be in no copy. */
bool node_sets_edge_inserted(GeneralPacking *packing, Edge edge);
void node_sets_edge_removed(GeneralPacking *packing, Edge edge);
