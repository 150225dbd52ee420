#include "loop/results.h"

#include <inttypes.h>

#include "api/node_table.h"
#include "api/tracker_tables.h"

bool write_packings(const Tracker *tracker, const char *path, ms_format format, ms_error *error) {
    Table table;
    return table_open(&table, path, format, error) &&
           table_close(&table, tracker_write_packings(tracker, &table, error), error);
}

static void add_instances_by_node(Table *table, const TemporalCounter *temporal) {
    for (size_t i = 0; temporal && i < temporal->counted.count; i++)
        for (node_id node = 0; node < names_id_limit(&temporal->names); node++)
            node_table_add(table, names_text(&temporal->names, node),
                           &temporal->counted.items[i].name,
                           temporal_counter_at(temporal, node)[i]);
}

bool write_per_node(const Tracker *tracker, const char *path, ms_format format, ms_error *error) {
    Table table;
    if (!table_open(&table, path, format, error)) return false;
    const bool done = tracker_write_per_node(tracker, &table, error);
    if (done) add_instances_by_node(&table, tracker_temporal(tracker));
    return table_close(&table, done, error);
}

static void add_amount(Buffer *line, const char *before, uint64_t count, const char *one,
                       const char *many) {
    buffer_printf(line, "%s%" PRIu64 " %s", before, count, count == 1 ? one : many);
}

static void add_remark(Buffer *line, uint64_t count, const char *one, const char *many) {
    if (count) add_amount(line, ", ", count, one, many);
}

void note_summary(const Engine *engine, const Snapshots *snapshots, const CheckFindings *checks,
                  double seconds) {
    const EditTotals *totals = &engine->totals;
    timekeeper_review(&engine->timekeeper, &engine->window, engine->observer);
    Buffer line = {0};
    add_amount(&line, "", totals->edits, "edit", "edits");
    buffer_printf(&line, " in %.2f s", seconds);
    add_remark(&line, snapshots->count, "snapshot", "snapshots");
    add_remark(&line, totals->redundant, "redundant", "redundant");
    add_remark(&line, totals->loops + snapshots->loops, "self-loop", "self-loops");
    add_remark(&line, totals->renewals, "renewal", "renewals");
    add_remark(&line, totals->relabellings, "relabelling", "relabellings");
    add_remark(&line, totals->expiries, "expiry", "expiries");
    add_remark(&line, engine->timekeeper.late_times, "late time (see --sort)",
               "late times (see --sort)");
    add_remark(&line, totals->skipped_lines, "bad line skipped", "bad lines skipped");
    buffer_printf(&line, "; seq %" PRIu64, engine->seq);
    add_amount(&line, " has ", engine->settled.nodes, "node", "nodes");
    add_amount(&line, " and ", engine->settled.edges, "edge", "edges");
    if (engine->only_events) buffer_add_string(&line, " within --delta");
    observer_note(engine->observer, "%s", buffer_string(&line));
    line.length = 0;
    const PatternList *patterns = tracker_patterns(engine->tracker);
    for (size_t i = 0; i < patterns->count; i++)
        warn_of_unseen_labels(patterns->items[i].name.string, &patterns->items[i].labels,
                              tracker_labels(engine->tracker), engine->observer);
    const TemporalQuery *query = tracker_options(engine->tracker)->temporal.query;
    if (query)
        temporal_warn_of_unseen_labels(query, tracker_labels(engine->tracker), engine->observer);
    for (size_t i = 0; i < patterns->count; i++)
        if (tracker_bitmap(engine->tracker, i))
            buffer_printf(&line, "%s%s", line.length ? ", " : "", patterns->items[i].name.string);
    if (patterns->count)
        observer_note(engine->observer, "in the edge-compressed bitmap: %s",
                      line.length ? buffer_string(&line) : "no pattern");
    findings_summarise(checks, engine->observer);
    buffer_free(&line);
}
