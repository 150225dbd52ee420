/* Edits as the rows of a table, whose columns come from a header, from --columns or from KONECT's
 * first line. A row with no operation is an insertion. */
#pragma once

#include "format/edits/edit_source.h"

typedef struct {
    Columns columns;
    char separator; /* 0 until a line has shown it */
    Buffer header;  /* the header's line, which may come again */
    size_t header_width;
    bool header_quoted;
    bool own_rows;     /* the output of a run */
    bool settled;      /* a row has been read */
    bool is_inherited; /* the header was that of an earlier file or connection */
    Konect konect;
} EditTable;

/* Sets the table up if the line is a header, and says so in `*found`. */
MUST_USE bool edit_table_try_header(EditTable *table, EditSource *source, Text line, bool *found,
                                    ms_error *error);

/* Sets the table up if the line is `u v time` and can hardly be anything else. */
bool edit_table_try_contact(EditTable *table, EditSource *source, Text line);

MUST_USE bool edit_table_read(EditTable *table, EditSource *source, Text line, ms_error *error);

/* For the note of how it was read. */
void edit_table_describe(const EditTable *table, Buffer *out);
