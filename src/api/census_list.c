/* ms_census_list and its table. */

#include "api/arguments.h"
#include "by_label/fitting.h"

/* A flush shows a failed write, or a reader that has gone, before the whole search is done. Fewer
 * rows between them would show it sooner, and cost more system calls. */
enum { ROWS_BETWEEN_FLUSHES = 4096 };

/* The numbers that a pattern gives its nodes, in order of appearance. */
typedef struct {
    NodeMap of_node;
    unsigned seen;
} TypedNumbers;

static bool take_number(TypedNumbers *typed, Text word, unsigned node_count) {
    uint64_t number;
    if (!text_to_count(text_trim(word), &number) || number >= node_count) return false;
    if (!(typed->seen >> number & 1)) typed->of_node.of[count_bits(typed->seen)] = (uint8_t)number;
    typed->seen |= 1U << number;
    return true;
}

static bool read_edge_list_numbers(Text spec, const Pattern *shape, TypedNumbers *typed) {
    for (Text edge, end; text_next_field(&spec, ',', &edge);)
        while (text_next_field(&edge, shape->directed ? '>' : '-', &end))
            if (!take_number(typed, end, shape->node_count)) return false;
    return true;
}

/* The text is a valid pattern, so a bracket outside backticks opens a node. */
static bool read_cypher_numbers(Text spec, const Pattern *shape, TypedNumbers *typed) {
    for (bool quoted = false; spec.length; spec = text_after(spec, 1)) {
        quoted ^= *spec.data == '`';
        if (quoted || *spec.data != '(') continue;
        const Text name = text_trim((Text){spec.data + 1, strcspn(spec.data + 1, ":)")});
        if (!text_starts_with(name, "n") ||
            !take_number(typed, text_after(name, 1), shape->node_count))
            return false;
    }
    return true;
}

/* A pattern is read with its nodes numbered as they appear. Where it numbers them itself from 0 or
 * n0, as the table's do, the columns of the list are to follow those numbers. */
static void restore_typed_numbers(Text spec, NamedPattern *pattern) {
    pattern_spec_take_name(&spec);
    TypedNumbers typed = {0};
    Pattern *shape = &pattern->shape;
    const bool is_cypher = text_starts_with(text_trim(spec), "(");
    if (!(is_cypher ? read_cypher_numbers : read_edge_list_numbers)(spec, shape, &typed) ||
        count_bits(typed.seen) != shape->node_count)
        return;
    *shape = pattern_renumbered(shape, &typed.of_node);
    pattern->labels =
        pattern_labels_renumbered(&pattern->labels, shape->node_count, &typed.of_node);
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

static bool write_instances(const ms_network *network, const Snapshot *snapshot,
                            const NamedPattern *pattern, const ms_options *options, Table *table,
                            ms_error *error) {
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
    return snapshot->labels
               ? list_fitting(snapshot, &listing, &pattern->shape, &pattern->labels, write_instance,
                              &writer, error)
               : census_list(snapshot, &listing, &pattern->shape, write_instance, &writer, error);
}

static bool summarise(const NamedPattern *listed, size_t count, const ms_observer *observer,
                      ms_error *error) {
    Buffer numbered = {0};
    named_pattern_write(listed, &numbered);
    const char *written = buffer_string(&numbered);
    const bool done = !numbered.failed || fail_memory(error);
    if (done)
        observer_note(observer, "%zu induced instance%s of %s, numbered as %s", count,
                      plural(count), listed->name.string, written);
    buffer_free(&numbered);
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
    restore_typed_numbers(text_of(pattern), &listed);
    const Labels *labels = &network->network.labels;
    Snapshot snapshot = {0};
    bool done =
        take_tables(tables, 0, &results, error) && snapshot_of_handle(&snapshot, network, error) &&
        (!pattern_has_labels(&listed.labels) || snapshot_use_labels(&snapshot, labels, error));
    if (done) warn_of_absent_labels(listed.name.string, &listed.labels, labels, chosen.observer);
    done = done &&
           write_instances(network, &snapshot, &listed, &chosen, table_in(results.rows), error) &&
           complete_tables(&results, error) &&
           summarise(&listed, results.rows->row_count, chosen.observer, error);
    snapshot_free(&snapshot);
    return done;
}
