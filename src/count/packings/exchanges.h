/* A local search that enlarges a packing without a list of the copies. */
#pragma once

#include "count/packings/packer.h"

/* Exchanges single copies for others at random, adding any that then fit, until the steps are spent
 * or the size reaches `enough`. The size never falls. */
MUST_USE bool packer_improve(Packer *packer, uint64_t steps, uint64_t enough, Random *random,
                             ms_error *error);
