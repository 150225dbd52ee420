/* ms_census_list and its table. */

#include "api/arguments.h"
#include "census/instances.h"

/* A flush shows a failed write, or a reader that has gone, before the whole search is done. Fewer
 * rows between them would show it sooner, and cost more system calls. */
enum { ROWS_BETWEEN_FLUSHES = 4096 };

/* An edge list is read with its nodes numbered as they appear. Where it numbers them itself from 0,
 * as the table's do, the columns of the list are to follow those numbers. */
static void restore_typed_numbers(Text spec, Pattern *shape) {
    Text name;
    if (memchr(spec.data, '=', spec.length)) text_next_field(&spec, '=', &name);
    NodeMap typed = {{0}};
    unsigned seen = 0;
    for (Text edge, end; text_next_field(&spec, ',', &edge);) {
        while (text_next_field(&edge, shape->directed ? '>' : '-', &end)) {
            uint64_t number;
            if (!text_to_count(text_trim(end), &number) || number >= shape->node_count) return;
            if (!(seen >> number & 1)) typed.of[count_bits(seen)] = (uint8_t)number;
            seen |= 1U << number;
        }
    }
    if (count_bits(seen) == shape->node_count) *shape = pattern_renumbered(shape, &typed);
}

typedef struct {
    const Names *names;
    const NamedPattern *pattern;
    Table *table;
} InstanceWriter;

static bool write_instance(void *context, const node_id *nodes, ms_error *error) {
    const InstanceWriter *writer = context;
    Table *table = writer->table;
    table_string(table, writer->pattern->name.string);
    table_count(table, table->row_count + 1);
    for (unsigned i = 0; i < writer->pattern->shape.node_count; i++)
        table_text(table, names_text(writer->names, nodes[i]));
    return table->row_count % ROWS_BETWEEN_FLUSHES || table_flush(table, error);
}

static bool write_instances(const ms_network *network, const NamedPattern *pattern,
                            const ms_options *options, Table *table, ms_error *error) {
    table_columns(table, "pattern");
    table_columns_of(table, MS_UINT64, "instance");
    for (unsigned i = 0; i < pattern->shape.node_count; i++) {
        char column[16];
        snprintf(column, sizeof column, "node%u", i);
        table_columns(table, column);
    }
    table_end_header(table);
    const CensusOptions listing = {.memory_limit = options->memory, .observer = options->observer};
    InstanceWriter writer = {&network->network.names, pattern, table};
    Snapshot snapshot;
    const bool done =
        snapshot_of_handle(&snapshot, network, error) &&
        census_list(&snapshot, &listing, &pattern->shape, write_instance, &writer, error);
    snapshot_free(&snapshot);
    return done;
}

bool ms_census_list(const ms_network *network, const char *pattern, const ms_options *options,
                    const ms_tables *tables, ms_error *error) {
    if (!network || !pattern) return fail(error, MS_ERROR_USAGE, "give a network and a pattern");
    ms_options chosen;
    ms_tables results;
    PatternList parsed = {0};
    if (!take_options(options, &chosen, error) ||
        !pattern_list_add(&parsed, text_of(pattern), network->network.directed, NULL, error))
        return false;
    NamedPattern listed = parsed.items[0];
    array_free(&parsed);
    restore_typed_numbers(text_of(pattern), &listed.shape);
    if (!take_tables(tables, 0, &results, error) ||
        !write_instances(network, &listed, &chosen, table_in(results.rows), error) ||
        !complete_tables(&results, error))
        return false;
    const size_t count = results.rows->row_count;
    EdgeListText room;
    observer_note(chosen.observer, "%zu induced instance%s of %s, numbered as %s", count,
                  count == 1 ? "" : "s", listed.name.string,
                  pattern_edge_list(&listed.shape, &room).data);
    return true;
}
