#include "api/results.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

ms_tables new_tables(void) {
    ms_error error;
    ms_tables tables = MS_TABLES_DEFAULT;
    assert_ok(tables.rows = ms_table_new(&error));
    return tables;
}

void free_tables(const ms_tables *tables) {
    ms_table_free(tables->rows);
    ms_table_free(tables->packings);
    ms_table_free(tables->per_node);
    ms_table_free(tables->random_counts);
}

const void *column_of(const ms_table *table, const char *name, ms_type type) {
    const ms_column *column;
    for (size_t i = 0; (column = ms_table_column(table, i)) && strcmp(column->name, name) != 0;)
        i++;
    cr_assert(column && column->type == type, "no column %s of that type", name);
    return column ? column->values : NULL;
}

static bool cell_is(const ms_column *column, size_t row, Text printed) {
    char spelled[32];
    if (column->missing[row]) return text_is(printed, "NA");
    if (column->type == MS_TEXT) {
        const ms_text text = ((const ms_text *)column->values)[row];
        return text_equal(printed, text) && text.data[text.length] == '\0';
    }
    if (column->type == MS_DOUBLE) {
        double value;
        return text_to_real(printed, &value) &&
               fabs(((const double *)column->values)[row] - value) <= 1e-5 * fabs(value);
    }
    if (column->type == MS_UINT64)
        snprintf(spelled, sizeof spelled, "%" PRIu64, ((const uint64_t *)column->values)[row]);
    else
        snprintf(spelled, sizeof spelled, "%" PRId64, ((const int64_t *)column->values)[row]);
    return text_is(printed, spelled);
}

void assert_table_is(const ms_table *table, const char *printed, size_t skipped) {
    cr_assert_gt(ms_table_row_count(table), 0);
    cr_assert_eq(ms_table_row_count(table) + skipped, tsv_rows(printed));
    Text rest = text_of(printed), line, cell;
    for (size_t number = 0; text_next_field(&rest, '\n', &line) && line.length; number++) {
        if (number > 0 && number <= skipped) continue;
        size_t i = 0;
        for (; text_next_field(&line, '\t', &cell); i++) {
            const ms_column *column = ms_table_column(table, i);
            if (!column || !(number ? cell_is(column, number - 1 - skipped, cell)
                                    : text_is(cell, column->name)))
                cr_assert_fail("line %zu, column %zu is not %s", number, i,
                               text_shown(cell).string);
        }
        if (i != ms_table_column_count(table)) cr_assert_fail("the table has further columns");
    }
}
