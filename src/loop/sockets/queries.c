#include "loop/sockets/queries.h"

#include <inttypes.h>

#include "format/text/escape.h"

bool answer_counts(const Engine *engine, Buffer *out, ms_error *error) {
    const Tracker *tracker = engine->tracker;
    const size_t count = tracker_quantity_count(tracker);
    Table table = {.format = MS_JSONL};
    table_columns(&table, "seq nodes edges");
    for (size_t i = 0; i < count; i++)
        table_columns(&table, quantity_name(&tracker_quantities(tracker)[i], "").string);
    table_count(&table, engine->seq);
    table_count(&table, engine->settled.nodes);
    table_count(&table, engine->settled.edges);
    for (size_t i = 0; i < count; i++) table_count(&table, engine->settled.values.items[i]);
    if (!table.pending.failed) buffer_add(out, buffer_text(&table.pending));
    return table_close(&table, true, error);
}

/* They are missing unless they are kept by node. */
static void add_instances(Table *table, const TemporalCounter *temporal, Text node) {
    const node_id id = names_find(&temporal->names, node);
    for (size_t i = 0; i < temporal->counted.count; i++)
        if (temporal->by_node)
            table_count(table, id == NO_NODE ? 0 : temporal_counter_at(temporal, id)[i]);
        else
            table_missing(table);
}

bool answer_node(Engine *engine, Text node, Buffer *out, ms_error *error) {
    const PatternList *patterns = tracker_patterns(engine->tracker);
    const Labels *labels = tracker_labels(engine->tracker);
    const node_id id = names_find(&engine->graph->names, node);
    const label_id label = id == NO_NODE && engine->only_events
                               ? label_at(&labels->of_roster, roster_find(labels, node))
                               : label_at(&labels->of_node, id);
    Table table = {.format = MS_JSONL};
    table_columns(&table, "seq node label degree");
    for (size_t i = 0; i < patterns->count; i++)
        table_columns(&table, quantity_name(&(Quantity){&patterns->items[i]}, "").string);
    const TemporalCounter *temporal = tracker_temporal(engine->tracker);
    for (size_t i = 0; temporal && i < temporal->counted.count; i++)
        table_columns(
            &table,
            quantity_name(&(Quantity){&temporal->counted.items[i], QUANTITY_TEMPORAL}, "").string);
    table_count(&table, engine->seq);
    table_text(&table, node);
    table_text(&table, label ? label_text(labels, label) : (Text){0});
    if (id == NO_NODE || engine->only_events)
        table_missing(&table);
    else
        table_count(&table, adjacency_degree(&engine->graph->adjacency, id));
    bool done = true;
    for (size_t i = 0; done && i < patterns->count; i++) {
        uint64_t count;
        if ((done = tracker_count_at_node(engine->tracker, i, node, &count, error)))
            table_count(&table, count);
    }
    if (done && temporal) add_instances(&table, temporal, node);
    if (done && !table.pending.failed) buffer_add(out, buffer_text(&table.pending));
    engine->broken |= !done && error->status == MS_ERROR_CANCELLED;
    return table_close(&table, done, error);
}

static bool find_pattern(const PatternList *patterns, Text name, size_t *index, ms_error *error) {
    for (*index = 0; *index < patterns->count; ++*index)
        if (text_is(name, patterns->items[*index].name.string)) return true;
    return fail(error, MS_ERROR_INPUT,
                "the pattern '%s' is not tracked; use a name from the columns of `counts`",
                text_shown(name).string);
}

static void add_copy(Buffer *out, const NamedPattern *pattern, const node_id *image,
                     const Names *names) {
    for (unsigned i = 0; i < pattern->shape.node_count; i++) {
        buffer_add_byte(out, i ? ',' : '[');
        escape_json(out, names_text(names, image[i]));
    }
    buffer_add_byte(out, ']');
}

bool answer_copies(Engine *engine, const Text arguments[3], Buffer *out, ms_error *error) {
    const PatternList *patterns = tracker_patterns(engine->tracker);
    size_t index;
    if (!find_pattern(patterns, arguments[0], &index, error)) return false;
    const NamedPattern *pattern = &patterns->items[index];
    CopyList copies = {0};
    if (!tracker_list_copies(engine->tracker, index, arguments[1], arguments[2],
                             COPIES_LISTED_MAX + 1, &copies, error)) {
        copy_list_free(&copies);
        engine->broken = true;
        return false;
    }
    const size_t count = SMALLER(copy_list_count(&copies), COPIES_LISTED_MAX);
    buffer_printf(out, "{\"seq\":%" PRIu64 ",\"pattern\":", engine->seq);
    escape_json(out, arguments[0]);
    buffer_add_string(out, ",\"edge_list\":");
    Buffer edges = {0};
    named_pattern_write(pattern, &edges);
    escape_json(out, buffer_text(&edges));
    out->failed |= edges.failed;
    buffer_free(&edges);
    buffer_printf(out, ",\"count\":%zu,\"complete\":%s,\"copies\":[", count,
                  count == copy_list_count(&copies) ? "true" : "false");
    for (size_t i = 0; i < count; i++) {
        if (i) buffer_add_byte(out, ',');
        add_copy(out, pattern, copy_list_at(&copies, i), tracker_names(engine->tracker));
    }
    buffer_add_string(out, "]}\n");
    copy_list_free(&copies);
    return true;
}
