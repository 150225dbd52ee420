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

/* The table of --copy-log has `seq` and `op` before those columns. */
void copy_log_header(Table *table);

/* What the rows of some copies share. */
typedef struct {
    const NamedPattern *pattern;
    ms_measure measure;
    const Names *names;
    const char *op; /* NULL for the table of packings */
    uint64_t seq;
} CopyRows;

/* A row for each edge. Without an image there is one, which names no copy. */
void packing_table_add_copy(Table *table, const CopyRows *rows, uint64_t number,
                            const node_id *image);
