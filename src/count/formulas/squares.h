/* Counts the 4-cycles of a directed host, in any one orientation. */
#pragma once

#include "base/observer.h"
#include "count/match/traits.h"

bool is_directed_square(const PatternTraits *traits);

MUST_USE bool count_squares(const Host *host, const PatternTraits *traits,
                            const ms_observer *observer, wide_count *count, ms_error *error);
