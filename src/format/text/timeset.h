/* Gephi's lists of times: the intervals <[0, 4]; [6, 9)> or the instants <[1, 2, 5]>. */
#pragma once

#include "format/text/words.h"

/* Cuts the inside of the next pair of brackets off `rest`, or all of a text that has none. */
static inline bool timeset_next_group(Text *rest, Text *group) {
    *rest = text_skip(*rest, "<>[]();, \t");
    if (!rest->length) return false;
    *group = text_take_until(rest, "])>;");
    return !text_is(*group, "empty");
}
