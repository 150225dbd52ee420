/* Counts a 4-cycle, with any directions, as two wedges joined at both ends. Wedges start at the
 * cycle's best connected node, so a hub's row is walked only from that hub or a greater one. */
#pragma once

#include "base/observer.h"
#include "count/match/traits.h"

bool shape_is_square(const Shape *shape);

MUST_USE bool count_squares(const Host *host, const Shape *shape, const Observer *observer,
                            wide_count *count, ms_error *error);
