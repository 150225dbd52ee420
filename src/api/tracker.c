/* The public tracker: a Window ahead of a Tracker. Batches are in batch.c. */
#include "api/arguments.h"
#include "check/recount.h"
#include "format/temporal_query.h"

/* The tracker's clock counts the caller's unit, so the deltas are brought to that. */
static bool take_query(const ms_temporal_query *given, const ms_patterns *patterns,
                       TemporalQuery *query, ms_error *error) {
    ms_temporal_query written;
    TimeRules times;
    if (!take_temporal_query(given, &written, &times, error) ||
        !temporal_query_read(&written, patterns->directed, times.unit, query, error))
        return false;
    for (size_t i = 0; i < query->delta_count; i++) {
        Instant *span = &query->deltas[i].span;
        *span = instant_to_unit(*span, times.unit);
        span->whole = SMALLER(span->whole, INSTANT_MAX);
    }
    return (!written.random || fail(error, MS_ERROR_USAGE,
                                    "a tracker shuffles no logs; give `random` to ms_temporal")) &&
           temporal_query_check_names(query, &patterns->list, error);
}

/* Consumes the network, even on failure. NULL starts empty. */
static ms_tracker *start_from(Network *start, const ms_patterns *patterns,
                              const ms_options *options, ms_error *error) {
    TrackerOptions tracking = tracker_defaults();
    tracking.directed = patterns->directed;
    tracking.measures = options->measures;
    tracking.effort = options->effort;
    tracking.seed = options->seed;
    tracking.threads = options->threads;
    tracking.observer = options->observer;
    if (options->memory) tracking.bitmap_budget = options->memory;
    TemporalQuery query = {0};
    if (options->temporal)
        tracking.temporal = (TemporalOptions){&query, .events_only = !start && !options->window &&
                                                                     !patterns->list.count};
    const bool is_ready =
        (!options->temporal || take_query(options->temporal, patterns, &query, error)) &&
        (!start || !options->window || roster_add_labelled(&start->labels, &start->names) ||
         fail_memory(error));
    if (!is_ready && start) network_free(start);
    Tracker *tracker = is_ready ? tracker_new(&tracking, &patterns->list, start, error) : NULL;
    array_free(&query.patterns);
    if (!tracker) return NULL;
    ms_tracker *handle = allocate(1, sizeof *handle);
    if (!handle) return tracker_free(tracker), fail_memory(error), NULL;
    *handle =
        (ms_tracker){window_for((Instant){options->window}, tracker_options(tracker)), tracker};
    return handle;
}

static bool copy_network(const Network *network, Network *copy, ms_error *error) {
    for (node_id node = 0; node < network_node_count(network); node++)
        if (names_intern(&copy->names, names_text(&network->names, node)) == NO_NAME)
            return fail_memory(error);
    return (array_copy(&copy->edges, &network->edges) &&
            labels_copy(&copy->labels, &network->labels)) ||
           fail_memory(error);
}

ms_tracker *ms_tracker_start(const ms_network *network, const ms_patterns *patterns,
                             const ms_options *options, ms_error *error) {
    ms_options chosen;
    if (!take_options(options, &chosen, error)) return NULL;
    if (!patterns && !chosen.temporal)
        return error_set(error, MS_ERROR_USAGE, "give patterns to track"), NULL;
    const ms_patterns none = {.directed = network ? network->network.directed : chosen.directed};
    if (!patterns) patterns = &none;
    if (!network) return start_from(NULL, patterns, &chosen, error);
    Network start = {0};
    if (check_patterns_fit(network, patterns, error) &&
        copy_network(&network->network, &start, error))
        return start_from(&start, patterns, &chosen, error);
    network_free(&start);
    return NULL;
}

ms_tracker *ms_tracker_new(const ms_options *options, const char *const *patterns,
                           size_t pattern_count, const char *graph_path, ms_error *error) {
    ms_options chosen;
    if (!take_options(options, &chosen, error)) return NULL;
    ms_read_options reading = MS_READ_OPTIONS_DEFAULT;
    reading.directed = chosen.directed;
    ms_patterns *parsed =
        ms_patterns_new(patterns, pattern_count, chosen.directed, chosen.observer, error);
    ms_network *network =
        parsed && graph_path ? ms_network_read(graph_path, &reading, chosen.observer, error) : NULL;
    ms_tracker *tracker =
        parsed && (network || !graph_path)
            ? start_from(network ? &network->network : NULL, parsed, &chosen, error)
            : NULL;
    ms_network_free(network);
    ms_patterns_free(parsed);
    return tracker;
}

void ms_tracker_free(ms_tracker *tracker) {
    if (!tracker) return;
    window_free(&tracker->window);
    tracker_free(tracker->tracker);
    free(tracker);
}

static bool apply(ms_tracker *tracker, const Edit *edit, bool *changed, ms_error *error) {
    EditOutcome outcome;
    if (!take_edit(tracker, edit, tracker->window.clock_started, error) ||
        !window_apply(&tracker->window, tracker->tracker, edit, &outcome, error))
        return false;
    tracker->seq++;
    if (changed) *changed = outcome.effect == EDIT_APPLIED || outcome.effect == EDIT_RELABELLED;
    return true;
}

bool ms_tracker_edit(ms_tracker *tracker, ms_op op, const char *u, const char *v, bool *changed,
                     ms_error *error) {
    if (!u || (op != MS_INSERT && op != MS_DELETE && op != MS_TOGGLE))
        return fail(error, MS_ERROR_USAGE,
                    "an edit needs an ms_op other than MS_LABEL, and the name of a node");
    return apply(tracker, &(Edit){op, text_of(u), text_of(v)}, changed, error);
}

bool ms_tracker_label(ms_tracker *tracker, const char *u, const char *v, const char *label,
                      bool *changed, ms_error *error) {
    if (!u || !label)
        return fail(error, MS_ERROR_USAGE, "give the name of a node, and a label or \"\" for none");
    const Edit edit = {v ? MS_INSERT : MS_LABEL, text_of(u), text_of(v), .label = text_of(label)};
    return take_label(tracker, label, error) && apply(tracker, &edit, changed, error);
}

size_t ms_tracker_pattern_count(const ms_tracker *tracker) {
    const TemporalCounter *temporal = tracker_temporal(tracker->tracker);
    return tracker_patterns(tracker->tracker)->count + (temporal ? temporal->counted.count : 0);
}

const char *ms_tracker_pattern_name(const ms_tracker *tracker, size_t pattern) {
    const PatternList *patterns = tracker_patterns(tracker->tracker);
    if (pattern < patterns->count) return patterns->items[pattern].name.string;
    if (pattern >= ms_tracker_pattern_count(tracker)) return NULL;
    return tracker_temporal(tracker->tracker)->counted.items[pattern - patterns->count].name.string;
}

uint64_t ms_tracker_count(const ms_tracker *tracker, size_t pattern, ms_measure measure) {
    const unsigned measures = tracker_options(tracker->tracker)->measures;
    const size_t untimed = tracker_patterns(tracker->tracker)->count;
    if (pattern >= ms_tracker_pattern_count(tracker)) return 0;
    if (pattern >= untimed)
        return measure == MS_F1 ? tracker_temporal(tracker->tracker)->counts[pattern - untimed] : 0;
    if (count_bits(measure) != 1 || !(measures & measure)) return 0;
    const unsigned earlier = count_bits(measures & (measure - 1));
    return tracker_values(tracker->tracker)[pattern * count_bits(measures) + earlier];
}

bool ms_tracker_check(const ms_tracker *tracker, ms_error *error) {
    const TrackerOptions *options = tracker_options(tracker->tracker);
    if (!(options->measures & MS_F1))
        return fail(error, MS_ERROR_USAGE, "a check needs MS_F1 among the measures");
    Recount recount = {tracker->tracker, options->observer, .skips_packing = true};
    const bool done = recount_freeze(&recount, NULL, NULL, error) && recount_run(&recount, error);
    if (recount.mismatch.status) *error = recount.mismatch;
    recount_free(&recount);
    return done && !recount.mismatch.status;
}
