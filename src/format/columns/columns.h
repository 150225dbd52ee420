/* Which column of a table plays which role, and the notation of --columns that says so. */
#pragma once

#include "format/columns/header_words.h"
#include "format/text/time_rules.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t at[ROLE_COUNT];
} Columns;

#define NO_COLUMNS                                                                                 \
    ((Columns){{NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN,       \
                NO_COLUMN, NO_COLUMN}})

/* What --columns said. The names point into its text. The label may have a name in any kind. */
typedef struct {
    enum { COLUMNS_DETECTED, COLUMNS_BY_POSITION, COLUMNS_BY_NAME } kind;
    Columns positions;
    Text names[ROLE_COUNT];
    bool label_is_key; /* --edge-label gave its name */
} ColumnSpec;

/* Takes `time,u,v`, `protein1,protein2,score` or `u=Gene A,v=Gene B`; it may be NULL.
 * A third header name that tells no role gets the `spare` one. Fails with MS_ERROR_USAGE. */
MUST_USE bool column_spec_parse(const char *written, Role spare, ColumnSpec *spec, ms_error *error);

/* Lets --edge-label, which may be NULL, name the column of labels. Fails with MS_ERROR_USAGE. */
MUST_USE bool column_spec_add_key(ColumnSpec *spec, const char *key, ms_error *error);

static inline bool column_spec_has_label(const ColumnSpec *spec) {
    return spec->names[ROLE_LABEL].data || spec->positions.at[ROLE_LABEL] != NO_COLUMN;
}

/* For messages: the flag that has asked for the labels. */
static inline const char *column_spec_label_flag(const ColumnSpec *spec) {
    return spec->label_is_key ? "--edge-label" : "--columns";
}

/* Empty for the word of --missing, and for the bare NA of a table whose text R has quoted. */
Text label_of_cell(const Fields *row, size_t column, Text missing, bool is_quoted_table);

/* From a list by position, which must be sound; NO_COLUMNS if it is not. */
Columns columns_listed(Text list);

/* Appends the list by position, as --columns takes it: "time,_,u,v". */
void columns_write_list(const Columns *columns, Buffer *out);

/* ROLE_COUNT if it has none. */
Role columns_role_of(const Columns *columns, size_t column);

/* fields_join_time, at each column that holds a time. */
void columns_join_times(const Columns *columns, Fields *row, const TimeRules *rules);

const char *role_name(Role role);

static inline bool columns_have_spells(const Columns *columns) {
    return columns->at[ROLE_START] != NO_COLUMN || columns->at[ROLE_END] != NO_COLUMN ||
           columns->at[ROLE_TIMESET] != NO_COLUMN;
}

static inline bool columns_have_times(const Columns *columns) {
    return columns->at[ROLE_TIME] != NO_COLUMN || columns_have_spells(columns);
}

/* How many fields a row needs to hold both ends. */
static inline size_t columns_needed(const Columns *columns) {
    return 1 +
           (columns->at[ROLE_U] > columns->at[ROLE_V] ? columns->at[ROLE_U] : columns->at[ROLE_V]);
}

/* Appends "u=1 v=2 time=3" for a note, with the header's words where one is given. */
void columns_describe(const Columns *columns, const Fields *header, Buffer *out);
