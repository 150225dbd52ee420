/* The `label=X` that may end a native line or a contact. X is quoted as a name is, or a spreadsheet
 * has put the quotes around the whole field. */
#pragma once

#include "format/text/fields.h"

/* Cuts it off a line that has at least `least` fields before it, and returns it with whatever
 * follows; absent if there is none. `separator` is 0 while it is not known. */
Text label_field_cut(Text *line, char separator, size_t least);

/* The label in what was cut off, which lasts as long as that and the room. Absent if that is. */
MUST_USE bool label_field_read(Text field, char separator, Fields *room, Text *label,
                               ms_error *error);
