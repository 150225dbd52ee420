/* ms_temporal and ms_temporal_read, and their table. */
#include "temporal/temporal.h"

#include "api/arguments.h"
#include "api/significance.h"
#include "format/event_file.h"
#include "format/temporal_query.h"
#include "pattern/temporal_notation.h"

typedef struct {
    ms_options options;
    ms_search search; /* for its random logs */
    TimeRules times;
    TemporalQuery query;
    ms_tables tables;
    EventCollector events;
} TemporalCall;

/* The pairs keep their numbers of events, and the log its times. */
static bool count_in_shuffled(void *context, Random *random, unsigned worker, uint64_t *counts,
                              ms_error *error) {
    (void)worker;
    const TemporalCall *call = context;
    EventLog shuffled = call->events.log;
    shuffled.events = (EdgeList){0};
    if (!array_copy(&shuffled.events, &call->events.log.events)) return fail_memory(error);
    random_shuffle(random, shuffled.events.items, shuffled.events.count, sizeof(Edge));
    const TemporalTask task = {&call->query, .observer = call->options.observer};
    const bool done = count_instances(&shuffled, &task, counts, error);
    array_free(&shuffled.events);
    return done;
}

static bool write_rows(const TemporalCall *call, const uint64_t *counts,
                       const Significance *significance, ms_error *error) {
    const TemporalQuery *query = &call->query;
    Table *rows = table_in(call->tables.rows),
          *random_counts = table_in(call->tables.random_counts);
    table_columns(rows, "delta motif arcs");
    table_columns_of(rows, MS_UINT64, "count");
    significance_columns(&call->search, rows, random_counts);
    table_end_header(rows);
    Buffer arcs = {0};
    for (size_t i = 0; i < temporal_count_total(query) && !arcs.failed; i++) {
        const TemporalPattern *pattern = &query->patterns.items[i % query->patterns.count];
        PatternName name;
        temporal_count_name(query, i, &name);
        arcs.length = 0;
        temporal_pattern_write(pattern, &arcs);
        table_string(rows, query->deltas[i / query->patterns.count].typed);
        table_string(rows, pattern->named.name.string);
        table_text(rows, buffer_text(&arcs));
        table_count(rows, counts[i]);
        significance_cells(significance, i, name.string, rows, random_counts);
    }
    const bool done = !arcs.failed || fail_memory(error);
    buffer_free(&arcs);
    return done;
}

static bool count_events(TemporalCall *call, ms_error *error) {
    const TemporalQuery *query = &call->query;
    const ms_observer *observer = call->options.observer;
    temporal_warn_of_unseen_labels(query, &call->events.log.labels, observer);
    uint64_t *counts = allocate(temporal_count_total(query), sizeof *counts);
    if (!counts) return fail_memory(error);
    const TemporalTask task = {query, 0, call->options.threads, observer, true};
    const NullOptions null =
        null_options_of(&call->search, &call->options, call->tables.random_counts, NULL);
    const Samples samples = {counts, temporal_count_total(query), "time-shuffled logs",
                             count_in_shuffled, call};
    Significance significance = {0};
    const bool done = count_instances(&call->events.log, &task, counts, error) &&
                      significance_of_samples(&samples, &null, &significance, error) &&
                      write_rows(call, counts, &significance, error) &&
                      complete_tables(&call->tables, error);
    significance_free(&significance);
    free(counts);
    return done;
}

/* After the options. */
static bool take_query(TemporalCall *call, const ms_temporal_query *query, const ms_tables *tables,
                       bool directed, ms_error *error) {
    ms_temporal_query written;
    if (!take_temporal_query(query, &written, &call->times, error)) return false;
    call->search.random = written.random;
    return temporal_query_read(&written, directed, call->times.unit, &call->query, error) &&
           take_tables(tables, FILLS_RANDOM_COUNTS, &call->tables, error) &&
           check_significance(&call->search, call->tables.random_counts, error);
}

static void free_call(TemporalCall *call) {
    array_free(&call->query.patterns);
    collector_free(&call->events);
}

/* Nodes are numbered anew by their names, since the given numbers may be far apart. */
static bool find_node(Names *names, const ms_edges *edits, uint32_t number, node_id *node,
                      ms_error *error) {
    NumberText room;
    const Text name = name_of_number(edits, number, &room);
    *node = NO_NODE;
    return !name.data || intern_node(names, name, node, error);
}

static bool collect_item(TemporalCall *call, Names *names, const ms_edges *edits, size_t at,
                         ms_error *error) {
    const Instant time = instant_from_unit((Instant){edits->times[at]}, call->times.unit);
    LoggedEdit edit = {edits->ops ? (ms_op)edits->ops[at] : MS_INSERT, .time = &time,
                       .label = text_of(edits->labels ? edits->labels[at] : NULL)};
    return (find_node(names, edits, edits->u[at], &edit.ends.u, error) &&
            find_node(names, edits, edits->v[at], &edit.ends.v, error) &&
            collector_add(&call->events, &edit, error)) ||
           fail_within(error, "item %zu", at);
}

static bool collect_arrays(TemporalCall *call, const ms_edges *edits, ms_error *error) {
    if (edits->count && !edits->times)
        return fail(error, MS_ERROR_USAGE, "the events have no times; give one for each");
    Labels *labels = &call->events.log.labels;
    Names names = {0};
    bool done = true;
    for (uint32_t number = 0; done && edits->node_labels && number < edits->node_count; number++) {
        node_id node;
        label_id label;
        done = find_node(&names, edits, number, &node, error) &&
               labels_intern(labels, text_of(edits->node_labels[number]), &label, error) &&
               (node == NO_NODE || label_put(&labels->of_node, node, label) || fail_memory(error));
    }
    for (size_t at = 0; done && at < edits->count; at++)
        done = observer_go_on(call->options.observer, error) &&
               collect_item(call, &names, edits, at, error);
    call->events.log.node_count = names.count;
    names_free(&names);
    return done && collector_finish(&call->events, error);
}

bool ms_temporal(const ms_edges *events, const ms_temporal_query *query, const ms_options *options,
                 const ms_tables *tables, ms_error *error) {
    TemporalCall call = {0};
    ms_edges edits;
    const bool done = take_edges(events, true, &edits, error) &&
                      take_options(options, &call.options, error) &&
                      take_query(&call, query, tables, call.options.directed, error) &&
                      collect_arrays(&call, &edits, error) && count_events(&call, error);
    free_call(&call);
    return done;
}

bool ms_temporal_read(const char *path, const ms_read_options *reading,
                      const ms_temporal_query *query, const ms_options *options,
                      const ms_tables *tables, ms_error *error) {
    TemporalCall call = {0};
    EditReaderOptions reader = {.contact_flag = "--delta"};
    bool done = (path || fail(error, MS_ERROR_USAGE, "give the path of a log")) &&
                take_read_options(reading, &reader.read, error) &&
                take_options(options, &call.options, error) &&
                take_query(&call, query, tables, reader.read.directed, error);
    reader.times = call.times;
    reader.uses_labels = temporal_has_labels(&call.query);
    const SpanUnits units = temporal_query_units(&call.query, call.times.unit);
    done = done &&
           event_file_read(path, &reader, &units, call.options.observer, &call.events, error) &&
           count_events(&call, error);
    free_call(&call);
    return done;
}
