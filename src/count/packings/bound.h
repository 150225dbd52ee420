/* A proven upper bound on any packing, from degrees and labels. */
#pragma once

#include "count/match/traits.h"

/* `usable` must hold for every edge that lies in a copy; the fewer others, the tighter. */
MUST_USE bool bound_packings(const Host *host, const PatternTraits *traits, ms_measure measure,
                             const bool *usable, uint64_t *bound, ms_error *error);
