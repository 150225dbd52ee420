/* Walks JSON in place. Numbers stay text, since a node id may have more digits than a double. */
#pragma once

#include "base/buffer.h"

/* Cuts one whole, well-formed value off the start of `rest`. */
MUST_USE bool json_take_value(Text *rest, Text *value, ms_error *error);

/* The value of a line that holds one and nothing else. */
MUST_USE bool json_whole_line(Text line, Text *value, ms_error *error);

/* Steps through an object that json_take_value has passed; start with `*rest` as the object.
 * The key keeps its quotes. False at the end, and for a value that is no object. */
bool json_next_member(Text *rest, Text *key, Text *value);

/* The value of the member with this plain key; absent if there is none. */
Text json_member(Text object, const char *key);

/* A string decoded into `room`, or a number, true or false as it stands. Absent for null, an
 * absent value, an array or an object. The caller checks `room->failed`. */
Text json_scalar(Text value, Buffer *room);
