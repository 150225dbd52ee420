#include "loop/settings.h"

#include <inttypes.h>
#include <xxhash.h>

#include "pattern/temporal_notation.h"

/* Stored names. */
static const char *const SETTING_NAMES[SETTING_COUNT] = {
    "direction", "patterns", "measures",    "window",
    "census",    "graph",    "node labels", "temporal patterns"};

static uint64_t node_hash(const Network *network, node_id node) {
    const Text name = names_text(&network->names, node);
    return XXH3_64bits(name.data, name.length);
}

/* 0 for no label. */
static uint64_t label_hash(const Labels *labels, const LabelList *list, size_t index) {
    const Text text = label_text(labels, label_at(list, index));
    return text.length ? XXH3_64bits(text.data, text.length) : 0;
}

/* The same for the same network, whatever the file's format and order. */
static void describe_graph(Buffer *out, const Network *network) {
    uint64_t hash = 0;
    const Labels *labels = &network->labels;
    for (node_id node = 0; node < network_node_count(network); node++)
        hash += node_hash(network, node) * (2 * label_hash(labels, &labels->of_node, node) + 1);
    for (size_t i = 0; i < network->edges.count; i++) {
        const Edge edge = network->edges.items[i];
        hash += mix_bits(node_hash(network, edge.u) * (network->directed ? 3 : 1) +
                         node_hash(network, edge.v) + label_hash(labels, &labels->of_edge, i));
    }
    if (!network_node_count(network))
        buffer_add_string(out, "none");
    else
        buffer_printf(out, "%" PRIu32 " nodes, %zu edges, hash %016" PRIx64,
                      network_node_count(network), network->edges.count, hash);
}

/* The names come first, since a message shows only the start. */
static void describe_patterns(Buffer *out, const PatternList *patterns) {
    for (size_t i = 0; i < patterns->count; i++)
        buffer_printf(out, "%s%s", i ? " " : "", patterns->items[i].name.string);
    for (size_t i = 0; i < patterns->count; i++) {
        buffer_add_string(out, i ? " " : ": ");
        named_pattern_write(&patterns->items[i], out);
    }
}

/* The deltas stand as typed, which names columns, and in seconds or the times' own unit. */
static void describe_temporal(Buffer *out, const TemporalQuery *query, TimeUnit unit) {
    for (size_t i = 0; i < query->delta_count; i++) {
        buffer_printf(out, "delta %s (", query->deltas[i].typed);
        time_write(out, query->deltas[i].span, TIME_NUMBER);
        buffer_add_string(out, "), ");
    }
    if (unit > UNIT_SECOND) buffer_printf(out, "times in %s, ", time_unit_name(unit));
    buffer_printf(out, "ties %s:", query->strict_ties ? "strict" : "order");
    for (size_t i = 0; i < query->patterns.count; i++) {
        buffer_printf(out, " %s=", query->patterns.items[i].named.name.string);
        temporal_pattern_write(&query->patterns.items[i], out);
    }
}

bool settings_describe(RunSettings *settings, const OriginOptions *options, const Network *network,
                       const Network *listed, ms_error *error) {
    const TrackerOptions *tracking = &options->tracking;
    Buffer *values = settings->values;
    buffer_add_string(&values[SETTING_DIRECTION], tracking->directed ? "directed" : "undirected");
    describe_patterns(&values[SETTING_PATTERNS], options->patterns);
    for (unsigned i = 0; i < 3; i++)
        if (tracking->measures >> i & 1)
            buffer_printf(&values[SETTING_MEASURES], "%sf%u",
                          values[SETTING_MEASURES].length ? "," : "", i + 1);
    if (instant_before((Instant){0}, options->window))
        time_write(&values[SETTING_WINDOW], options->window, TIME_NUMBER);
    if (values[SETTING_WINDOW].length && options->time_unit > UNIT_SECOND)
        buffer_printf(&values[SETTING_WINDOW], " s, over times in %s",
                      time_unit_name(options->time_unit));
    if (tracking->census_size) buffer_add_count(&values[SETTING_CENSUS], tracking->census_size);
    if (tracking->temporal.query)
        describe_temporal(&values[SETTING_TEMPORAL], tracking->temporal.query, options->time_unit);
    describe_graph(&values[SETTING_GRAPH], network);
    describe_graph(&values[SETTING_NODE_LABELS], listed);
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (!values[i].length) buffer_add_string(&values[i], "none");
        settings->stored[i] = (StoreSetting){SETTING_NAMES[i], buffer_string(&values[i]),
                                             options->retrack && i != SETTING_DIRECTION &&
                                                 i != SETTING_WINDOW && i != SETTING_GRAPH};
        if (values[i].failed) return fail_memory(error);
    }
    return true;
}

void settings_free(RunSettings *settings) {
    for (size_t i = 0; i < SETTING_COUNT; i++) buffer_free(&settings->values[i]);
}
