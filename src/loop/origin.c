#include "loop/origin.h"

#include <inttypes.h>
#include <xxhash.h>

#include "format/network/node_labels.h"
#include "pattern/temporal_notation.h"
#include "store/image_codec.h"
#include "store/journal.h"
#include "store/stored_network.h"

enum { DIRECTION, PATTERNS, MEASURES, WINDOW, CENSUS, GRAPH, NODE_LABELS, TEMPORAL };

/* Stored names. */
static const char *const SETTING_NAMES[ORIGIN_SETTINGS] = {
    "direction", "patterns", "measures",    "window",
    "census",    "graph",    "node labels", "temporal patterns"};

/* What the files of -g and --node-labels hold. */
typedef struct {
    Network network, listed;
} Start;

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

static bool describe_run(Origin *origin, const OriginOptions *options, const Start *start,
                         ms_error *error) {
    const TrackerOptions *tracking = &options->tracking;
    Buffer *values = origin->setting_values;
    buffer_add_string(&values[DIRECTION], tracking->directed ? "directed" : "undirected");
    describe_patterns(&values[PATTERNS], options->patterns);
    for (unsigned i = 0; i < 3; i++)
        if (tracking->measures >> i & 1)
            buffer_printf(&values[MEASURES], "%sf%u", values[MEASURES].length ? "," : "", i + 1);
    if (instant_before((Instant){0}, options->window))
        time_write(&values[WINDOW], options->window, TIME_NUMBER);
    if (values[WINDOW].length && options->time_unit > UNIT_SECOND)
        buffer_printf(&values[WINDOW], " s, over times in %s", time_unit_name(options->time_unit));
    if (tracking->census_size) buffer_add_count(&values[CENSUS], tracking->census_size);
    if (tracking->temporal.query)
        describe_temporal(&values[TEMPORAL], tracking->temporal.query, options->time_unit);
    describe_graph(&values[GRAPH], &start->network);
    describe_graph(&values[NODE_LABELS], &start->listed);
    for (size_t i = 0; i < ORIGIN_SETTINGS; i++) {
        if (!values[i].length) buffer_add_string(&values[i], "none");
        origin->settings[i] =
            (StoreSetting){SETTING_NAMES[i], buffer_string(&values[i]),
                           options->retrack && i != DIRECTION && i != WINDOW && i != GRAPH};
        if (values[i].failed) return fail_memory(error);
    }
    return true;
}

static bool open_store(Origin *origin, const OriginOptions *options, const Start *start,
                       ms_error *error) {
    if (!describe_run(origin, options, start, error)) return false;
    origin->store = store_open(options->state_path, origin->settings, ORIGIN_SETTINGS,
                               options->tracking.observer, &origin->content, error);
    return origin->store != NULL;
}

static void tell_ledgers(void *context, const Edit *edit, const EditOutcome *outcome) {
    Engine *engine = context;
    ledger_queue_add_edit(&engine->ledger, edit, outcome, engine->seq);
    if (engine->events.counter)
        event_ledger_add(&engine->events, edit, outcome->op, engine->window.clock);
}

/* Once there is a tracker. */
static bool fit_ledgers(const OriginOptions *options, Engine *engine, ms_error *error) {
    if (tracker_has_only_events(engine->tracker)) {
        engine->window.listener = (ForgettingListener){0};
        ledger_queue_close(&engine->ledger);
    }
    return !options->is_checked || !tracker_temporal(engine->tracker) ||
           event_ledger_open(&engine->events, engine->tracker, error);
}

/* What a state did not keep cannot be had from it later. */
static bool check_temporal_state(const TemporalImage *stored, const TemporalOptions *asked,
                                 bool is_changed, ms_error *error) {
    if (stored->events_only && (is_changed || !asked->events_only))
        return fail(
            error, MS_ERROR_INPUT,
            "it holds only temporal counts and their recent events, and no network; resume with "
            "the same -t and --delta, and without -p, --census or --strict, or start a new state");
    return is_changed || !asked->by_node || stored->by_node ||
           fail(error, MS_ERROR_INPUT,
                "its temporal counts were not kept by node; drop --per-node, or give it to a new "
                "state from the first run on");
}

/* Puts the listed nodes in the roster, and gives those that the network has their labels. */
static bool enrol_nodes(Network *network, const Network *listed, ms_error *error) {
    Labels *labels = &network->labels;
    for (node_id row = 0; row < network_node_count(listed); row++) {
        const Text name = names_text(&listed->names, row);
        const node_id node = names_find(&network->names, name);
        label_id label;
        if (!labels_intern(labels,
                           label_text(&listed->labels, label_at(&listed->labels.of_node, row)),
                           &label, error))
            return false;
        if (!roster_put(labels, name, label) ||
            (node != NO_NODE && !label_put(&labels->of_node, node, label)))
            return fail_memory(error);
    }
    return true;
}

/* Under other patterns or measures the stored packings are of no use, so only the network is taken.
 * So are the temporal counts, unless those have changed too. */
static bool prepare_image(const Origin *origin, const OriginOptions *options, const Network *listed,
                          TrackerImage *image, ms_error *error) {
    const TrackerOptions *tracking = &options->tracking;
    const bool restarts_temporal = origin->settings[TEMPORAL].has_changed;
    if (!check_temporal_state(&image->temporal, &tracking->temporal, restarts_temporal, error))
        return false;
    if (restarts_temporal && tracking->temporal.query)
        observer_note(tracking->observer,
                      "the temporal patterns are new to the state, so their counts start at 0");
    return (!origin->content.settings_differ ||
            stored_image_catch_up(&origin->content,
                                  restarts_temporal ? NULL : tracking->temporal.query,
                                  tracking->observer, image, error)) &&
           (!origin->settings[NODE_LABELS].has_changed ||
            enrol_nodes(&image->network, listed, error));
}

static bool restore(Origin *origin, const OriginOptions *options, const Network *listed,
                    Engine *engine, ms_error *error) {
    const StoreContent *content = &origin->content;
    TrackerImage image;
    engine->seq = content->seq;
    if (image_decode(buffer_text(&content->snapshot), content->directed, &image, error)) {
        if (prepare_image(origin, options, listed, &image, error)) {
            ledger_queue_add_network(&engine->ledger, &image.network);
            engine->tracker = tracker_restore(&options->tracking, options->patterns, &image,
                                              &engine->window, error);
        } else {
            tracker_image_free(&image);
        }
    }
    if (!engine->tracker || !fit_ledgers(options, engine, error) ||
        (!content->settings_differ &&
         !journal_replay(buffer_text(&content->journal), &engine->window, engine->tracker,
                         (ReplayListener){tell_ledgers, engine}, error)) ||
        !progress_decode(buffer_text(&content->progress), content->format, &origin->progress,
                         error))
        return fail_within(error, "%s", options->state_path);
    engine->timekeeper.notation = origin->progress.time_notation;
    return true;
}

/* The reader's advice names the flags of other commands, which here are those of the edits. A tve
 * file's labels were not asked for, and so are kept only for labelled patterns. */
static bool read_graph(const OriginOptions *options, const ms_observer *observer, Network *network,
                       ms_error *error) {
    ms_read_options reading = options->graph_reading;
    if (reading.node_labels) reading.node_labels = reading.node_label = NULL;
    const char *format = NULL;
    if (network_or_state_read(options->graph_path, &reading, observer, network, &format, error)) {
        if (options->graph_reading.node_labels) network->labels.of_node.count = 0;
        const bool are_unasked = text_is(text_of(format), "tve") || network->labels.flaw.length;
        if (!are_unasked || tracker_wants_labels(&options->tracking, options->patterns))
            return true;
        labels_free(&network->labels);
        network->labels = (Labels){0};
        return true;
    }
    const ms_error cause = *error;
    static const char *const FLAGS[] = {"--columns", "--header", "--separator", "--sheet",
                                        "--member"};
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++)
        if (strstr(cause.message, FLAGS[i]))
            return fail(error, cause.status, "%s (for -g, that flag is --graph-%s)", cause.message,
                        FLAGS[i] + 2);
    return false;
}

static bool start_anew(const OriginOptions *options, Start *start, Engine *engine,
                       ms_error *error) {
    Network *network = &start->network;
    if (window_is_on(&engine->window) && !roster_add_labelled(&network->labels, &network->names))
        return fail_memory(error);
    if (!enrol_nodes(network, &start->listed, error)) return false;
    ledger_queue_add_network(&engine->ledger, network);
    engine->tracker = tracker_new(&options->tracking, options->patterns, network, error);
    return engine->tracker && fit_ledgers(options, engine, error);
}

bool origin_load(Origin *origin, const OriginOptions *options, Engine *engine, ms_error *error) {
    const ms_read_options *reading = &options->graph_reading;
    Start start = {.network.directed = options->tracking.directed};
    bool done =
        (!options->graph_path || read_graph(options, engine->observer, &start.network, error)) &&
        (!reading->node_labels ||
         node_labels_read(reading->node_labels, reading, engine->observer, &start.listed, error)) &&
        (!options->state_path || open_store(origin, options, &start, error));
    const bool resumes = origin->content.snapshot.length;
    done = done && (resumes || start_anew(options, &start, engine, error));
    network_free(&start.network);
    done = done && (!resumes || restore(origin, options, &start.listed, engine, error));
    network_free(&start.listed);
    return done;
}

void origin_free(Origin *origin) {
    store_close(origin->store);
    store_content_free(&origin->content);
    progress_free(&origin->progress);
    for (size_t i = 0; i < ORIGIN_SETTINGS; i++) buffer_free(&origin->setting_values[i]);
}
