/* Counts a 4-cycle, with any directions, as two wedges joined at both ends. Wedges start at the
 * cycle's best connected node, so a hub's row is walked only from that hub or a greater one. */
#pragma once

#include "base/observer.h"
#include "count/match/traits.h"

bool is_square(const PatternTraits *traits);

MUST_USE bool count_squares(const Host *host, const PatternTraits *traits,
                            const ms_observer *observer, wide_count *count, ms_error *error);
