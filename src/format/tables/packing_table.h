/* The --packing table: the copies behind a frequency, one edge a row. */
#pragma once

#include "base/names.h"
#include "format/tables/table.h"
#include "pattern/copies.h"
#include "pattern/parse.h"

/* Opens the table and writes its header; end it with table_close. */
MUST_USE bool packing_table_open(Table *table, const char *path, TableFormat format,
                                 ms_error *error);

/* `measure` is MS_F2 or MS_F3. */
void packing_table_add(Table *table, const NamedPattern *pattern, ms_measure measure,
                       const CopyList *copies, const Names *names);
