/* A candidate's first packing: its parents' copies, grown by the method's rule, and then completed
 * against the whole host. */
#pragma once

#include "count/packings/packer.h"
#include "mine/level.h"

/* Leaves the packing in the packer. */
MUST_USE bool grow_packing(Packer *packer, const Level *level, uint32_t number,
                           const Level *parents, MineMethod method, ms_error *error);
