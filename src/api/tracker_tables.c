#include "api/tracker_tables.h"

#include "api/node_table.h"
#include "format/tables/packing_table.h"

static bool add_packing(Table *table, const Tracker *tracker, size_t pattern, ms_measure measure,
                        ms_error *error) {
    if (!(tracker_options(tracker)->measures & measure)) return true;
    CopyList copies = {0};
    const bool done = tracker_list_packing(tracker, pattern, measure, &copies, error);
    if (done)
        packing_table_add(table, &tracker_patterns(tracker)->items[pattern], measure, &copies,
                          tracker_names(tracker));
    copy_list_free(&copies);
    return done;
}

bool tracker_write_packings(const Tracker *tracker, Table *table, ms_error *error) {
    packing_table_header(table);
    bool done = true;
    for (size_t i = 0; done && i < tracker_patterns(tracker)->count; i++)
        done = add_packing(table, tracker, i, MS_F2, error) &&
               add_packing(table, tracker, i, MS_F3, error);
    return done;
}

bool tracker_write_per_node(const Tracker *tracker, Table *table, ms_error *error) {
    const TrackerOptions *options = tracker_options(tracker);
    const Names *names = tracker_names(tracker);
    EdgeList edges = {0};
    Labels labels = {0};
    Host host = {0};
    const bool done =
        tracker_list_edges(tracker, &edges, &labels, error) &&
        host_of_edges(&host, names_id_limit(names), &edges, options->directed, error) &&
        host_set_labels(&host, edges.items, &labels, error) &&
        node_table_write(table, &host, names, tracker_patterns(tracker), options->threads,
                         options->observer, error);
    host_free(&host);
    labels_free(&labels);
    array_free(&edges);
    return done;
}
