/* Edits as the rows of a table, whose columns come from --columns, from KONECT's first line or from
 * table_judge.h. A row with no operation is an insertion. Start from edit_table_empty. */
#pragma once

#include "format/edits/table_judge.h"

typedef struct {
    Columns columns; /* until it is judged, those that the header's words give */
    char separator;  /* 0 until a line has shown it */
    Buffer header;   /* the header's line, which may come again */
    size_t header_width;
    bool header_quoted;
    bool own_rows;     /* the output of a run */
    bool is_judged;    /* its columns are final */
    bool settled;      /* a row has been read */
    bool is_inherited; /* the header was that of an earlier file or connection */
    Konect konect;
    TableJudge judge;
    Instant latest; /* of the times of a log that is applied as it comes */
} EditTable;

EditTable edit_table_empty(const EditSource *source);
void edit_table_free(EditTable *table);

/* Whether the line is a header by its own words, or under that --header. */
bool edit_table_is_header(EditSource *source, Text line, ms_header rule);

/* Sets the table up under the header. `separator` is 0 if the line is to show it. */
MUST_USE bool edit_table_take_header(EditTable *table, EditSource *source, Text line,
                                     char separator, ms_error *error);

/* Sets the table up if the line is the first of KONECT. */
bool edit_table_take_konect(EditTable *table, EditSource *source, Text line);

/* Whether a line among a table's rows starts with a sign that is an operation and no cell. */
bool edit_table_stands_apart(const EditTable *table, const EditSource *source, Text line);

/* Whether the line is `u v time` and can hardly be anything else. */
bool edit_table_is_contact(EditSource *source, Text line);

/* Whether the line has a time where --columns by position puts one, or none is needed. */
bool edit_table_fits_positions(EditSource *source, Text line);

MUST_USE bool edit_table_read(EditTable *table, EditSource *source, Text line, ms_error *error);

/* For the note of how it was read. */
void edit_table_describe(const EditTable *table, Buffer *out);
