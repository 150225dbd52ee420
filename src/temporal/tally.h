/* The instances of every directed pattern of two or three events on up to three nodes. A zeroed
 * tally has none. */
#pragma once

#include "pattern/temporal_pattern.h"

/* By the codes of the second event and the third. With the nodes numbered as they appear, the first
 * event is 0>1, and the code of u>v is 3u + v. A missing third event has the code 0. */
typedef struct {
    wide_count of[9][9];
} ShapeTally;

/* The events may be on any three nodes. */
void shape_tally_add(ShapeTally *tally, EdgeOrder events, wide_count count);

/* Whether a tally has the pattern: it is small enough, and has no labels. */
bool shape_tally_covers(const TemporalPattern *pattern);

wide_count shape_tally_of(const ShapeTally *tally, const TemporalPattern *pattern);

static inline PatternEdge arc_between(unsigned u, unsigned v, unsigned is_turned) {
    return is_turned ? (PatternEdge){(uint8_t)v, (uint8_t)u}
                     : (PatternEdge){(uint8_t)u, (uint8_t)v};
}
