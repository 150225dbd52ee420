/* The --per-node table of `count` and `stream`: the copies of each pattern that hold each node. */
#pragma once

#include "format/tables/table.h"
#include "host/host.h"
#include "pattern/parse.h"

/* Counts and writes the whole table, pattern by pattern, without the rows of 0. `names` go by the
 * snapshot's node ids. Labelled patterns need a host that was given host_set_labels. */
MUST_USE bool node_table_write(Table *table, const Host *host, const Names *names,
                               const PatternList *patterns, unsigned threads,
                               const ms_observer *observer, ms_error *error);

/* One row of that table, unless the count is 0. */
void node_table_add(Table *table, Text node, const PatternName *pattern, uint64_t count);
