/* ms_count and its tables. */
#include "count/count.h"

#include "api/arguments.h"
#include "format/tables/packing_table.h"

typedef struct {
    CountOptions options;
    const Names *names;
    Host host;
    Table *rows, *packings;
} Counting;

static void write_headers(const Counting *counting) {
    const unsigned measures = counting->options.measures;
    table_columns(counting->rows, "pattern");
    table_columns_of(counting->rows, MS_UINT64, "nodes edges");
    if (measures & MS_F1) table_columns_of(counting->rows, MS_UINT64, "f1");
    if (measures & MS_F2) table_columns_of(counting->rows, MS_UINT64, "f2 f2_bound");
    if (measures & MS_F3) table_columns_of(counting->rows, MS_UINT64, "f3 f3_bound");
    table_end_header(counting->rows);
    if (counting->packings) packing_table_header(counting->packings);
}

static void write_packing(const Counting *counting, const NamedPattern *pattern, ms_measure measure,
                          const StaticPacking *packing) {
    if (!(counting->options.measures & measure)) return;
    table_count(counting->rows, packing->size);
    table_count(counting->rows, packing->bound);
    if (counting->packings)
        packing_table_add(counting->packings, pattern, measure, &packing->copies, counting->names);
}

/* Each row is written out at once, as the next pattern may take long. */
static bool count_row(const Counting *counting, const NamedPattern *pattern, ms_error *error) {
    CountResult result;
    if (!count_on_host(&counting->host, &pattern->shape, &counting->options, &result, error))
        return fail_within(error, "pattern %s", pattern->name.string);
    table_string(counting->rows, pattern->name.string);
    table_count(counting->rows, pattern->shape.node_count);
    table_count(counting->rows, pattern_edge_count(&pattern->shape));
    if (counting->options.measures & MS_F1) table_count(counting->rows, result.f1);
    write_packing(counting, pattern, MS_F2, &result.f2);
    write_packing(counting, pattern, MS_F3, &result.f3);
    count_result_free(&result);
    return table_flush(counting->rows, error);
}

bool ms_count(const ms_network *network, const ms_patterns *patterns, const ms_options *options,
              const ms_tables *tables, ms_error *error) {
    ms_options chosen;
    ms_tables results;
    if (!check_patterns_fit(network, patterns, error) || !take_options(options, &chosen, error) ||
        !take_tables(tables, chosen.measures == MS_F1 ? 0 : FILLS_PACKINGS, &results, error))
        return false;
    Counting counting = {
        .options = {.measures = chosen.measures,
                    .seed = chosen.seed,
                    .memory_limit = chosen.memory,
                    .keep_packings = results.packings,
                    .observer = chosen.observer,
                    .threads = chosen.threads},
        .names = &network->network.names,
        .rows = table_in(results.rows),
        .packings = table_in(results.packings),
    };
    write_headers(&counting);
    bool done = host_of_edges(&counting.host, network->node_count, &network->network.edges,
                              network->network.directed, error);
    for (size_t i = 0; done && i < patterns->list.count; i++)
        done = count_row(&counting, &patterns->list.items[i], error);
    host_free(&counting.host);
    return done && complete_tables(&results, error);
}
