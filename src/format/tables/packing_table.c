#include "format/tables/packing_table.h"

void packing_table_header(Table *table) {
    table_columns(table, "pattern measure");
    table_columns_of(table, MS_UINT64, "copy");
    table_columns(table, "u v");
    table_end_header(table);
}

void copy_log_header(Table *table) {
    table_columns_of(table, MS_UINT64, "seq");
    table_columns(table, "op");
    packing_table_header(table);
}

void packing_table_add_copy(Table *table, const CopyRows *rows, uint64_t number,
                            const node_id *image) {
    PatternEdge edges[PATTERN_MAX_EDGES];
    const unsigned count = image ? pattern_edges(&rows->pattern->shape, edges) : 1;
    for (unsigned i = 0; i < count; i++) {
        if (rows->op) {
            table_count(table, rows->seq);
            table_string(table, rows->op);
        }
        table_string(table, rows->pattern->name.string);
        table_string(table, rows->measure == MS_F1 ? "f1" : rows->measure == MS_F2 ? "f2" : "f3");
        if (image)
            table_count(table, number);
        else
            table_missing(table);
        table_text(table, image ? names_text(rows->names, image[edges[i].u]) : (Text){0});
        table_text(table, image ? names_text(rows->names, image[edges[i].v]) : (Text){0});
    }
}

void packing_table_add(Table *table, const NamedPattern *pattern, ms_measure measure,
                       const CopyList *copies, const Names *names) {
    for (size_t copy = 0; copy < copy_list_count(copies); copy++)
        packing_table_add_copy(table, &(CopyRows){pattern, measure, names}, copy + 1,
                               copy_list_at(copies, copy));
}
