/* The public functions of motifstream.h: they check their arguments and call the layers below. */
#include <inttypes.h>

#include "count/count.h"
#include "format/network/network_reader.h"
#include "motifstream.h"
#include "tracker/tracker.h"

const char *ms_version(void) {
    return MS_VERSION;
}

static bool convert_options(const ms_options *given, TrackerOptions *options, ms_error *error) {
    *options = tracker_defaults();
    if (!given) return true;
    if (given->size != sizeof *given)
        return fail(error, MS_ERROR_USAGE, "the options must start from MS_OPTIONS_DEFAULT");
    if (!given->measures || given->measures > (MS_F1 | MS_F2 | MS_F3))
        return fail(error, MS_ERROR_USAGE, "the measures must be some of MS_F1, MS_F2 and MS_F3");
    if (given->effort > EFFORT_MAX)
        return fail(error, MS_ERROR_USAGE, "the effort is 0 to %d, not %u", EFFORT_MAX,
                    given->effort);
    options->directed = given->directed;
    options->measures = given->measures;
    options->effort = given->effort;
    options->seed = given->seed;
    return true;
}

ms_tracker *ms_tracker_new(const ms_options *options, const char *const *patterns,
                           size_t pattern_count, const char *graph_path, ms_error *error) {
    TrackerOptions settings;
    PatternList list = {0};
    bool done = convert_options(options, &settings, error) &&
                (pattern_count || pattern_list_add_defaults(&list, settings.directed, error));
    for (size_t i = 0; done && i < pattern_count; i++)
        done = pattern_list_add(&list, text_of(patterns[i] ? patterns[i] : ""), settings.directed,
                                NULL, error);
    Network start = {0};
    if (done && graph_path)
        done = network_read(graph_path, &(ReadOptions){.directed = settings.directed}, NULL, &start,
                            NULL, error);
    Tracker *tracker = done ? tracker_new(&settings, &list, &start, error) : NULL;
    array_free(&list);
    return tracker;
}

void ms_tracker_free(ms_tracker *tracker) {
    tracker_free(tracker);
}

bool ms_tracker_edit(ms_tracker *tracker, ms_op op, const char *u, const char *v, bool *changed,
                     ms_error *error) {
    if (!u || (op != MS_INSERT && op != MS_DELETE && op != MS_TOGGLE))
        return fail(error, MS_ERROR_USAGE, "an edit needs an ms_op and the name of a node");
    EditOutcome outcome;
    if (!tracker_apply(tracker, &(Edit){op, text_of(u), text_of(v)}, &outcome, error)) return false;
    if (changed) *changed = outcome.effect == EDIT_APPLIED;
    return true;
}

size_t ms_tracker_pattern_count(const ms_tracker *tracker) {
    return tracker_patterns(tracker)->count;
}

const char *ms_tracker_pattern_name(const ms_tracker *tracker, size_t pattern) {
    const PatternList *patterns = tracker_patterns(tracker);
    return pattern < patterns->count ? patterns->items[pattern].name.string : NULL;
}

uint64_t ms_tracker_count(const ms_tracker *tracker, size_t pattern, ms_measure measure) {
    const unsigned measures = tracker_options(tracker)->measures;
    if (pattern >= ms_tracker_pattern_count(tracker) || count_bits(measure) != 1 ||
        !(measures & measure))
        return 0;
    const unsigned earlier = count_bits(measures & (measure - 1));
    return tracker_values(tracker)[pattern * count_bits(measures) + earlier];
}

static bool check_pattern(const Tracker *tracker, const Snapshot *snapshot, size_t index,
                          ms_error *error) {
    const NamedPattern *pattern = &tracker_patterns(tracker)->items[index];
    CountResult result;
    if (!count_pattern(snapshot, &pattern->shape, &(CountOptions){.measures = MS_F1}, &result,
                       error))
        return false;
    const uint64_t kept = ms_tracker_count(tracker, index, MS_F1), recounted = result.f1;
    count_result_free(&result);
    return kept == recounted || fail(error, MS_ERROR_MISMATCH,
                                     "the F1 of %s is %" PRIu64 ", but a recount gives %" PRIu64,
                                     pattern->name.string, kept, recounted);
}

bool ms_tracker_check(const ms_tracker *tracker, ms_error *error) {
    const TrackerOptions *options = tracker_options(tracker);
    if (!(options->measures & MS_F1))
        return fail(error, MS_ERROR_USAGE, "a check needs MS_F1 among the measures");
    EdgeList edges = {0};
    Snapshot snapshot = {0};
    bool done = tracker_list_edges(tracker, &edges, error) &&
                snapshot_build(&snapshot, names_id_limit(tracker_names(tracker)), &edges,
                               options->directed, error);
    array_free(&edges);
    for (size_t i = 0; done && i < ms_tracker_pattern_count(tracker); i++)
        done = check_pattern(tracker, &snapshot, i, error);
    snapshot_free(&snapshot);
    return done;
}
