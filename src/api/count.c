/* ms_count and its tables. */
#include "count/count.h"

#include "api/arguments.h"
#include "api/node_table.h"
#include "format/tables/packing_table.h"
#include "pattern/canonical.h"

typedef struct {
    CountOptions options;
    const Names *names;
    Host host;
    Table *rows, *packings;
    Buffer counted_by[MS_METHOD_SEARCH + 1]; /* the patterns' names, by method */
} Counting;

static void write_headers(const Counting *counting) {
    const unsigned measures = counting->options.measures;
    table_columns(counting->rows, "pattern");
    table_columns_of(counting->rows, MS_UINT64, "nodes edges");
    if (measures & MS_F1) table_columns_of(counting->rows, MS_UINT64, "f1");
    if (measures & MS_F2) table_columns_of(counting->rows, MS_UINT64, "f2 f2_bound");
    if (measures & MS_F3) table_columns_of(counting->rows, MS_UINT64, "f3 f3_bound");
    if (counting->options.prove && measures & MS_F2) table_columns(counting->rows, "f2_optimal");
    if (counting->options.prove && measures & MS_F3) table_columns(counting->rows, "f3_optimal");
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

static void write_optimal(const Counting *counting, ms_measure measure,
                          const StaticPacking *packing) {
    if (counting->options.prove && counting->options.measures & measure)
        table_string(counting->rows, packing->size == packing->bound ? "yes" : "unknown");
}

/* Each row is written out at once, as the next pattern may take long. */
static bool count_row(Counting *counting, const NamedPattern *pattern, ms_error *error) {
    CountResult result;
    NodeMap place; /* the canonical form makes the row the same however the pattern is numbered */
    const Pattern canonical = pattern_canonical(&pattern->shape, &place);
    const PatternLabels labels =
        pattern_labels_renumbered(&pattern->labels, canonical.node_count, &place);
    CountOptions options = counting->options;
    options.labels = &labels;
    if (!count_on_host(&counting->host, &canonical, &options, &result, error))
        return fail_within(error, "pattern %s", pattern->name.string);
    permute_copies(&result.f2.copies, &place);
    permute_copies(&result.f3.copies, &place);
    Buffer *names = &counting->counted_by[result.method];
    buffer_printf(names, "%s%s", names->length ? ", " : "", pattern->name.string);
    table_string(counting->rows, pattern->name.string);
    table_count(counting->rows, pattern->shape.node_count);
    table_count(counting->rows, pattern_edge_count(&pattern->shape));
    if (counting->options.measures & MS_F1) table_count(counting->rows, result.f1);
    write_packing(counting, pattern, MS_F2, &result.f2);
    write_packing(counting, pattern, MS_F3, &result.f3);
    write_optimal(counting, MS_F2, &result.f2);
    write_optimal(counting, MS_F3, &result.f3);
    count_result_free(&result);
    return table_flush(counting->rows, error);
}

static bool check_method(const ms_patterns *patterns, ms_method method, ms_error *error) {
    if (method && method != MS_METHOD_JOIN && method != MS_METHOD_FORMULA &&
        method != MS_METHOD_SEARCH)
        return fail(error, MS_ERROR_USAGE,
                    "count by MS_METHOD_JOIN, MS_METHOD_FORMULA or MS_METHOD_SEARCH");
    for (size_t i = 0; i < patterns->list.count; i++)
        if (!check_count_method(&patterns->list.items[i].shape, &patterns->list.items[i].labels,
                                method, error))
            return fail_within(error, "pattern %s", patterns->list.items[i].name.string);
    return true;
}

static bool check_labels(const Labels *labels, const PatternList *patterns,
                         const ms_observer *observer, ms_error *error) {
    if (!pattern_list_has_labels(patterns)) return true;
    if (!labels_check(labels, error)) return false;
    for (size_t i = 0; i < patterns->count; i++)
        warn_of_absent_labels(patterns->items[i].name.string, &patterns->items[i].labels, labels,
                              observer);
    return true;
}

bool ms_count(const ms_network *network, const ms_patterns *patterns, const ms_options *options,
              const ms_tables *tables, ms_error *error) {
    ms_options chosen;
    ms_tables results;
    if (!check_patterns_fit(network, patterns, error) || !take_options(options, &chosen, error) ||
        !check_method(patterns, chosen.method, error) ||
        !check_labels(&network->network.labels, &patterns->list, chosen.observer, error) ||
        !take_tables(tables, FILLS_PER_NODE | (chosen.measures == MS_F1 ? 0 : FILLS_PACKINGS),
                     &results, error))
        return false;
    Counting counting = {
        .options = {.measures = chosen.measures,
                    .seed = chosen.seed,
                    .memory_limit = chosen.memory,
                    .keep_packings = results.packings,
                    .observer = chosen.observer,
                    .threads = chosen.threads,
                    .method = chosen.method,
                    .effort = chosen.effort,
                    .prove = chosen.prove},
        .names = &network->network.names,
        .rows = table_in(results.rows),
        .packings = table_in(results.packings),
    };
    write_headers(&counting);
    bool done = host_of_edges(&counting.host, network->node_count, &network->network.edges,
                              network->network.directed, error) &&
                (!pattern_list_has_labels(&patterns->list) ||
                 host_set_labels(&counting.host, network->network.edges.items,
                                 &network->network.labels, error));
    for (size_t i = 0; done && i < patterns->list.count; i++)
        done = count_row(&counting, &patterns->list.items[i], error);
    done = done && (!results.per_node ||
                    node_table_write(table_in(results.per_node), &counting.host, counting.names,
                                     &patterns->list, chosen.threads, chosen.observer, error));
    host_free(&counting.host);
    for (ms_method method = 0; method < COUNT_OF(counting.counted_by); method++) {
        Buffer *names = &counting.counted_by[method];
        if (done && names->length)
            observer_note(chosen.observer, "by %s: %s", count_method_name(method),
                          buffer_string(names));
        buffer_free(names);
    }
    return done && complete_tables(&results, error);
}
