/* Which column of a table plays which role: as --columns says, or as the header's words do. */
#pragma once

#include "format/columns/header_words.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t at[ROLE_COUNT];
} Columns;

#define NO_COLUMNS ((Columns){{NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}})

/* What --columns said. The names point into its text. */
typedef struct {
    enum { COLUMNS_DETECTED, COLUMNS_BY_POSITION, COLUMNS_BY_NAME } kind;
    Columns positions;
    Text names[ROLE_COUNT];
} ColumnSpec;

/* Takes `time,u,v`, `protein1,protein2,score` or `u=Gene A,v=Gene B`; `list` may be NULL.
 * A third header name that tells no role gets the `spare` one. Fails with MS_ERROR_USAGE. */
MUST_USE bool column_spec_parse(const char *list, Role spare, ColumnSpec *spec, ms_error *error);

/* Whether the row is a header: it holds the spec's names, or words that are known to name the two
 * ends of an edge, such as source and target. */
bool columns_is_header(const ColumnSpec *spec, const Fields *row);

/* The roles under a row that is a header, whether or not its words are known. */
MUST_USE bool columns_of_header(const ColumnSpec *spec, const Fields *header, Columns *columns,
                                ms_error *error);

/* For a header that is one field short, as R writes it above row names. */
void columns_shift(Columns *columns);

/* How many fields a row needs to hold both ends. */
static inline size_t columns_needed(const Columns *columns) {
    return 1 +
           (columns->at[ROLE_U] > columns->at[ROLE_V] ? columns->at[ROLE_U] : columns->at[ROLE_V]);
}

/* Appends "u=1 v=2 time=3" for a note, with the header's words where one is given. */
void columns_describe(const Columns *columns, const Fields *header, Buffer *out);
