/* Reads the library's tables as a client does. */
#pragma once

#include "support/program.h"
#include "support/testing.h"

/* With a table in memory for the rows. */
ms_tables new_tables(void);
void free_tables(const ms_tables *tables);

/* The values of the column with that name, which must have that type. */
const void *column_of(const ms_table *table, const char *name, ms_type type);

/* Requires a table in memory to hold what the program printed, leaving out its first `skipped`
 * rows. Real numbers may differ by the program's rounding. */
void assert_table_is(const ms_table *table, const char *printed, size_t skipped);
