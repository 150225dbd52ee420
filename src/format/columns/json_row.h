/* A JSON object as a row of a table: its keys are the header, and header_roles.h gives them roles.
 */
#pragma once

#include "format/columns/header_roles.h"
#include "format/columns/label_key.h"

/* Zeroed, it is ready. */
typedef struct {
    Text cells[ROLE_COUNT]; /* absent where the object has no such key, or null */
    Columns columns;
    Fields keys, values;
    Buffer known_keys; /* those that `columns` was found for */
    Buffer rooms[ROLE_COUNT];
} JsonRow;

/* The object must have passed json_take_value. */
MUST_USE bool json_row_read(JsonRow *row, const ColumnSpec *spec, Text object, ms_error *error);

/* Those of the last object. */
void json_row_offer_keys(const JsonRow *row, LabelKey *key);
void json_row_free(JsonRow *row);
