#include "format/tables/packing_table.h"

void packing_table_header(Table *table) {
    table_columns(table, "pattern measure");
    table_columns_of(table, MS_UINT64, "copy");
    table_columns(table, "u v");
    table_end_header(table);
}

void packing_table_add(Table *table, const NamedPattern *pattern, ms_measure measure,
                       const CopyList *copies, const Names *names) {
    PatternEdge edges[PATTERN_MAX_EDGES];
    const unsigned edge_count = pattern_edges(&pattern->shape, edges);
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        const node_id *image = copy_list_at(copies, copy);
        for (unsigned i = 0; i < edge_count; i++) {
            table_string(table, pattern->name.string);
            table_string(table, measure == MS_F2 ? "f2" : "f3");
            table_count(table, copy + 1);
            table_text(table, names_text(names, image[edges[i].u]));
            table_text(table, names_text(names, image[edges[i].v]));
        }
    }
}
