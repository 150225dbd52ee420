/* Carries a table's layout on to the next file or connection. As text, a layout is the table's
 * header or KONECT's first line; once the columns are judged, a line end and their list by position
 * follow. */
#pragma once

#include "format/edits/edit_table.h"

/* For a table that has settled: adds its columns, so that a later file reads the same though its
 * own rows would show too little. */
MUST_USE bool table_layout_keep(const EditTable *table, const EditSource *source, Buffer *layout,
                                ms_error *error);

typedef enum { INHERITED_READ, INHERITED_BAD, INHERITED_UNFIT } InheritedOutcome;

/* Tries a line under an earlier table's layout. Only if it is read does that replace the table. */
InheritedOutcome table_layout_inherit(EditTable *table, EditSource *source, Text layout, Text line,
                                      ms_error *error);
