/* The --packing table: the copies behind a frequency, one edge a row. */
#pragma once

#include "base/names.h"
#include "format/tables/table.h"
#include "pattern/copies.h"
#include "pattern/parse.h"

void packing_table_header(Table *table);

/* `measure` is MS_F2 or MS_F3. */
void packing_table_add(Table *table, const NamedPattern *pattern, ms_measure measure,
                       const CopyList *copies, const Names *names);
