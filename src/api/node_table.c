#include "api/node_table.h"

#include "count/node_counts.h"

void node_table_add(Table *table, Text node, const PatternName *pattern, uint64_t count) {
    if (!count) return;
    table_text(table, node);
    table_string(table, pattern->string);
    table_count(table, count);
}

bool node_table_write(Table *table, const Host *host, const Names *names,
                      const PatternList *patterns, unsigned threads, const ms_observer *observer,
                      ms_error *error) {
    table_columns(table, "node pattern");
    table_columns_of(table, MS_UINT64, "f1");
    table_end_header(table);
    uint64_t *counts = allocate(host->snapshot_node_count, sizeof *counts);
    bool done = counts || fail_memory(error);
    for (size_t i = 0; done && i < patterns->count; i++) {
        const NamedPattern *pattern = &patterns->items[i];
        const CountOptions options = {
            .observer = observer, .threads = threads, .labels = &pattern->labels};
        done = count_per_node(host, &pattern->shape, &options, counts, error) ||
               fail_within(error, "pattern %s", pattern->name.string);
        for (node_id node = 0; done && node < host->snapshot_node_count; node++)
            if (counts[node])
                node_table_add(table, names_text(names, node), &pattern->name, counts[node]);
    }
    free(counts);
    return done;
}
