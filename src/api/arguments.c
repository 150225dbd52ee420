#include "api/arguments.h"

#include <inttypes.h>

#include "base/instant.h"
#include "base/parallel.h"
#include "tracker/tracker.h"

/* The size of a struct when `member` was its last. */
#define SIZE_UP_TO(type, member) (offsetof(type, member) + sizeof(uint64_t))

const char *ms_version(void) {
    return MS_VERSION;
}

/* `least` is the struct's size in the release that brought it in, and so never changes. */
static bool take_struct(const void *given, size_t least, void *into, size_t size, const char *name,
                        ms_error *error) {
    const size_t given_size = given ? *(const size_t *)given : 0;
    if (given_size < least || given_size > size || given_size % sizeof(size_t))
        return fail(error, MS_ERROR_USAGE,
                    "start the struct from MS_%s_DEFAULT, with a header no later than the "
                    "library's " MS_VERSION,
                    name);
    memset(into, 0, size);
    memcpy(into, given, given_size);
    return true;
}

bool take_options(const ms_options *given, ms_options *options, ms_error *error) {
    *options = (ms_options)MS_OPTIONS_DEFAULT;
    if (given && !take_struct(given, SIZE_UP_TO(ms_options, seed), options, sizeof *options,
                              "OPTIONS", error))
        return false;
    if (!options->measures || options->measures > (MS_F1 | MS_F2 | MS_F3))
        return fail(error, MS_ERROR_USAGE, "the measures must be some of MS_F1, MS_F2 and MS_F3");
    if (options->effort > EFFORT_MAX)
        return fail(error, MS_ERROR_USAGE, "the effort is 0 to %d, not %u", EFFORT_MAX,
                    options->effort);
    if (options->threads > THREADS_MAX)
        return fail(error, MS_ERROR_USAGE, "the threads are 0 to %d, not %u", THREADS_MAX,
                    options->threads);
    if (options->window < 0 || options->window > INSTANT_MAX)
        return fail(error, MS_ERROR_USAGE, "the window is 0 to %" PRId64 ", not %" PRId64,
                    INSTANT_MAX, options->window);
    if (!options->threads) options->threads = parallel_cores();
    return true;
}

bool take_read_options(const ms_read_options *given, ms_read_options *options, ms_error *error) {
    *options = (ms_read_options)MS_READ_OPTIONS_DEFAULT;
    if (given && !take_struct(given, SIZE_UP_TO(ms_read_options, encoding), options,
                              sizeof *options, "READ_OPTIONS", error))
        return false;
    return (options->header <= MS_HEADER_NO && options->separator <= MS_SEPARATOR_SPACE &&
            options->node_names <= MS_NODE_NAMES_LABEL && options->on_error <= MS_ON_ERROR_SKIP &&
            options->label_conflict <= MS_LABEL_CONFLICT_JOINED) ||
           fail(error, MS_ERROR_USAGE,
                "give header, separator, node_names, on_error and label_conflict one of their "
                "constants");
}

bool take_search(const ms_search *given, ms_search *search, ms_error *error) {
    if (!take_struct(given, SIZE_UP_TO(ms_search, max_p), search, sizeof *search, "SEARCH", error))
        return false;
    return (search->nodes >= MOTIF_MIN_NODES && search->nodes <= PATTERN_MAX_NODES) ||
           fail(error, MS_ERROR_USAGE, "a search is for patterns of %d to %d nodes, not %u",
                MOTIF_MIN_NODES, PATTERN_MAX_NODES, search->nodes);
}

bool take_temporal_query(const ms_temporal_query *given, ms_temporal_query *query, TimeRules *times,
                         ms_error *error) {
    if (!take_struct(given, SIZE_UP_TO(ms_temporal_query, random), query, sizeof *query,
                     "TEMPORAL_QUERY", error))
        return false;
    if (query->pattern_count && !query->patterns)
        return fail(error, MS_ERROR_USAGE, "give the array of temporal patterns");
    if (query->ties > MS_TIES_STRICT)
        return fail(error, MS_ERROR_USAGE, "give ties one of its constants");
    *times = (TimeRules){UNIT_UNSAID, query->time_format};
    for (TimeUnit unit = UNIT_SECOND; unit <= UNIT_NANOSECOND; unit++)
        if (text_is(text_of(query->time_unit), time_unit_name(unit))) times->unit = unit;
    if (query->time_unit && !times->unit)
        return fail(error, MS_ERROR_USAGE, "--time-unit takes s, ms, us or ns, not '%s'",
                    text_shown(text_of(query->time_unit)).string);
    return time_rules_check(times, error);
}

static bool check_node(const ms_edges *edges, uint32_t node, bool may_be_absent, ms_error *error) {
    if (node == MS_NO_NODE)
        return may_be_absent || fail(error, MS_ERROR_USAGE, "a node is missing; give its number");
    return !edges->names || (node < edges->node_count && edges->names[node]) ||
           fail(error, MS_ERROR_USAGE, "node %" PRIu32 " has no name; give one for each node",
                node);
}

static bool check_item(const ms_edges *edges, size_t at, bool are_edits, ms_error *error) {
    if (edges->ops && edges->ops[at] > MS_LABEL)
        return fail(error, MS_ERROR_USAGE,
                    "%u is no ms_op; use MS_INSERT, MS_DELETE, MS_TOGGLE or MS_LABEL",
                    edges->ops[at]);
    if (edges->ops && edges->ops[at] == MS_LABEL &&
        (edges->v[at] != MS_NO_NODE || !edges->labels || !edges->labels[at]))
        return fail(error, MS_ERROR_USAGE,
                    "MS_LABEL takes one node and a label; an edge is labelled by MS_INSERT");
    if (edges->times && (edges->times[at] < -INSTANT_MAX || edges->times[at] > INSTANT_MAX))
        return fail(error, MS_ERROR_USAGE,
                    "the time %" PRId64 " is beyond %" PRId64 " either way; use a larger unit",
                    edges->times[at], INSTANT_MAX);
    return check_node(edges, edges->u[at], edges->times && edges->v[at] == MS_NO_NODE, error) &&
           check_node(edges, edges->v[at], are_edits, error);
}

bool take_edges(const ms_edges *given, bool are_edits, ms_edges *edges, ms_error *error) {
    if (!take_struct(given, SIZE_UP_TO(ms_edges, times), edges, sizeof *edges, "EDGES", error))
        return false;
    if (edges->count && !(edges->u && edges->v))
        return fail(error, MS_ERROR_USAGE, "give both arrays of nodes, u and v");
    if (!are_edits && (edges->ops || edges->times))
        return fail(error, MS_ERROR_USAGE,
                    "a network has no ops or times; give edits to ms_tracker_apply");
    for (size_t at = 0; at < edges->count; at++)
        if (!check_item(edges, at, are_edits, error)) return fail_within(error, "item %zu", at);
    return true;
}

bool take_label(ms_tracker *tracker, const char *label, ms_error *error) {
    if (!label || tracker_admit_label(tracker->tracker, text_of(label), error)) return true;
    if (error->status == MS_ERROR_LIMIT) error->status = MS_ERROR_USAGE;
    return false;
}

bool take_edit(const ms_tracker *tracker, const Edit *edit, bool has_time, ms_error *error) {
    if (!window_has_events(&tracker->window) ||
        window_admit(tracker->tracker, edit, has_time, error))
        return true;
    error->status = MS_ERROR_USAGE;
    return false;
}

bool take_tables(const ms_tables *given, unsigned fills, ms_tables *tables, ms_error *error) {
    if (!take_struct(given, SIZE_UP_TO(ms_tables, random_counts), tables, sizeof *tables, "TABLES",
                     error))
        return false;
    if (!tables->rows) return fail(error, MS_ERROR_USAGE, "give a table for the rows");
    const char *unfilled = tables->packings && !(fills & FILLS_PACKINGS)   ? "packings"
                           : tables->per_node && !(fills & FILLS_PER_NODE) ? "per_node"
                           : tables->orbits && !(fills & FILLS_ORBITS)     ? "orbits"
                           : tables->random_counts && !(fills & FILLS_RANDOM_COUNTS)
                               ? "random_counts"
                               : NULL;
    if (unfilled)
        return fail(error, MS_ERROR_USAGE, "this call has no %s to give; leave that table NULL",
                    unfilled);
    ms_table *const all[] = {tables->rows, tables->packings, tables->per_node,
                             tables->random_counts, tables->orbits};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (!all[i]) continue;
        if (all[i]->taken)
            return fail(error, MS_ERROR_USAGE, "a table is filled only once; make a new one");
        all[i]->taken = true;
    }
    return true;
}

bool complete_tables(const ms_tables *tables, ms_error *error) {
    return table_complete(tables->packings, error) && table_complete(tables->per_node, error) &&
           table_complete(tables->random_counts, error) && table_complete(tables->orbits, error) &&
           table_complete(tables->rows, error);
}

bool check_patterns_fit(const ms_network *network, const ms_patterns *patterns, ms_error *error) {
    if (!network || !patterns) return fail(error, MS_ERROR_USAGE, "give a network and patterns");
    return network->network.directed == patterns->directed ||
           fail(error, MS_ERROR_USAGE,
                "the %s directed and the %s not; make both with the same `directed`",
                patterns->directed ? "patterns are" : "network is",
                patterns->directed ? "network is" : "patterns are");
}
