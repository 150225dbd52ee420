/* The fast path for the usual log of contacts, a table whose cells are all whole numbers. It gives
 * the edits that edit_table.h would. */
#pragma once

#include "format/edits/edit_table.h"
#include "format/edits/native_line.h"

/* Whether the table has settled so that such a row needs no more than its three columns. */
static inline bool number_rows_suit(const EditTable *table, const EditSource *source) {
    const size_t *at = table->columns.at;
    for (Role role = ROLE_U; role < ROLE_COUNT; role++)
        if (at[role] != NO_COLUMN && role != ROLE_U && role != ROLE_V && role != ROLE_TIME &&
            (role != ROLE_WEIGHT || source->filter.on))
            return false;
    return table->settled && !table->judge.opening.length && !table->own_rows &&
           table->judge.direction_column == NO_COLUMN && !table->konect.stated &&
           (!table->header.length ||
            (unsigned char)table->header.data[table->header.length - 1] > '9') &&
           (at[ROLE_TIME] == NO_COLUMN || source->time_marks.has_ungrouped) && !source->gathers &&
           !source->row.open_lines;
}

/* Reads such a row from padded text, and returns its LF. NULL for any other line. */
static inline const char *number_row_scan(const EditTable *table, const char *at, Edit *edit) {
    enum { DIGITS_MOST = 18, CELLS_MOST = 16 };
    const size_t *columns = table->columns.at;
    const char other = (char)(table->separator == BLANKS ? '\t' : table->separator);
    *edit = (Edit){.op = MS_INSERT};
    for (size_t column = 0; column < CELLS_MOST; column++, at++) {
        const char *start = at;
        while (*at >= '0' && *at <= '9') at++;
        const Text cell = {start, (size_t)(at - start)};
        if (!cell.length || cell.length > DIGITS_MOST) return NULL;
        if (column == columns[ROLE_U]) edit->u = cell;
        if (column == columns[ROLE_V]) edit->v = cell;
        if (column == columns[ROLE_TIME]) edit->time = cell;
        if (*at == table->separator || *at == other) continue;
        return edit->u.data && edit->v.data && (edit->time.data || columns[ROLE_TIME] == NO_COLUMN)
                   ? newline_at(at)
                   : NULL;
    }
    return NULL;
}
