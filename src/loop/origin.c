#include "loop/origin.h"

#include "format/network/node_labels.h"
#include "store/image_codec.h"
#include "store/journal.h"
#include "store/stored_network.h"

/* What the files of -g and --node-labels hold. */
typedef struct {
    Network network, listed;
} Start;

static bool open_store(Origin *origin, const OriginOptions *options, const Start *start,
                       ms_error *error) {
    if (!settings_describe(&origin->settings, options, &start->network, &start->listed, error))
        return false;
    origin->store = store_open(options->state_path, origin->settings.stored, SETTING_COUNT,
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
    const bool restarts_temporal = origin->settings.stored[SETTING_TEMPORAL].has_changed;
    if (!check_temporal_state(&image->temporal, &tracking->temporal, restarts_temporal, error))
        return false;
    if (restarts_temporal && tracking->temporal.query)
        observer_note(tracking->observer,
                      "the temporal patterns are new to the state, so their counts start at 0");
    return (!origin->content.settings_differ ||
            stored_image_catch_up(&origin->content,
                                  restarts_temporal ? NULL : tracking->temporal.query,
                                  tracking->observer, image, error)) &&
           (!origin->settings.stored[SETTING_NODE_LABELS].has_changed ||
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
    settings_free(&origin->settings);
}
