#include "loop/engine/snapshots.h"

#include "base/bits.h"

static bool read_time(const Snapshots *snapshots, const Edit *row, Instant *time, ms_error *error) {
    TimeNotation notation;
    if (!row->time.data)
        return fail(error, MS_ERROR_INPUT,
                    "under --snapshots every row needs its time; fill it in");
    return time_parse_in(snapshots->unit, row->time, time, &notation, error);
}

static bool list_row(Network *listed, const Edit *row, ms_error *error) {
    Edge edge;
    label_id label;
    if (!labels_intern(&listed->labels, row->label, &label, error)) return false;
    if (!row->v.data)
        return !row->label.data || roster_put(&listed->labels, row->u, label) || fail_memory(error);
    return intern_node(&listed->names, row->u, &edge.u, error) &&
           intern_node(&listed->names, row->v, &edge.v, error) &&
           network_add_labelled_edge(listed, edge, label, error);
}

bool snapshots_offer(Snapshots *snapshots, const Edit *row, bool directed, bool *is_next,
                     ms_error *error) {
    Instant time = snapshots->instant;
    const bool is_open = snapshots->stage == SNAPSHOT_COLLECTING;
    const bool is_typed_alike = is_open && text_equal(row->time, buffer_text(&snapshots->time));
    if (!is_typed_alike && !read_time(snapshots, row, &time, error)) return false;
    if (row->op != MS_INSERT && row->op != MS_LABEL)
        return fail(
            error, MS_ERROR_INPUT,
            "--snapshots lists the edges that are there, so it takes no deletion; drop the flag");
    if (snapshots->has_time && instant_before(time, snapshots->instant))
        return fail(error, MS_ERROR_INPUT,
                    "time goes backwards to %s, and --snapshots needs the rows of each time "
                    "together; add --sort",
                    text_shown(row->time).string);
    const bool is_later = !snapshots->has_time || instant_before(snapshots->instant, time);
    *is_next = is_open && is_later;
    if (*is_next || (!is_open && !row->u.data)) return true;
    if (!is_open) {
        snapshots->stage = SNAPSHOT_COLLECTING;
        snapshots->listed.directed = directed;
        snapshots->continues = !is_later;
        snapshots->has_time = true;
        snapshots->instant = time;
        buffer_replace(&snapshots->time, row->time);
    }
    return snapshots->time.failed ? fail_memory(error) : list_row(&snapshots->listed, row, error);
}

void snapshots_pass(Snapshots *snapshots, const Edit *row) {
    Instant time;
    ms_error ignored;
    if (!row->u.data || snapshots->stage != SNAPSHOT_NONE ||
        !read_time(snapshots, row, &time, &ignored))
        return;
    if (!snapshots->has_time || instant_before(snapshots->instant, time)) snapshots->instant = time;
    snapshots->has_time = true;
}

static int compare_edits(const void *first, const void *second) {
    const Edit *a = first, *b = second;
    const int order = text_compare(a->u, b->u);
    return order ? order : text_compare(a->v, b->v);
}

/* By their names, since the ids of a resumed run's edges differ. The names are copied, for the
 * tracker may move its own. */
static bool list_leaving(Snapshots *snapshots, const Graph *graph, const uint64_t *stays,
                         ms_error *error) {
    Buffer *names = &snapshots->leaving_names;
    for (edge_id edge = 0; edge < graph_edge_limit(graph); edge++) {
        if (!graph_edge_is_live(graph, edge) || bit_test(stays, edge)) continue;
        const Text u = names_text(&graph->names, graph_ends(graph, edge).u),
                   v = names_text(&graph->names, graph_ends(graph, edge).v);
        buffer_add(names, u);
        buffer_add(names, v);
        if (names->failed ||
            !array_push(&snapshots->edits, (Edit){MS_DELETE, u, v, buffer_text(&snapshots->time)}))
            return fail_memory(error);
    }
    const char *at = names->data;
    for (size_t i = 0; i < snapshots->edits.count; i++) {
        Edit *edit = &snapshots->edits.items[i];
        edit->u.data = at;
        edit->v.data = at + edit->u.length;
        at = edit->v.data + edit->v.length;
    }
    if (snapshots->edits.count)
        qsort(snapshots->edits.items, snapshots->edits.count, sizeof(Edit), compare_edits);
    return true;
}

static bool list_node_labels(Snapshots *snapshots, const Tracker *tracker) {
    const Labels *listed = &snapshots->listed.labels, *present = tracker_labels(tracker);
    for (name_id id = 0; id < listed->roster.count; id++) {
        const Edit edit = {MS_LABEL, names_text(&listed->roster, id),
                           .time = buffer_text(&snapshots->time),
                           .label = label_text(listed, label_at(&listed->of_roster, id))};
        const node_id node = names_find(tracker_names(tracker), edit.u);
        const bool is_same =
            node != NO_NODE &&
            text_equal(edit.label, label_text(present, label_at(&present->of_node, node)));
        if (!is_same && !array_push(&snapshots->edits, edit)) return false;
    }
    return true;
}

static Edit insertion_at(const Snapshots *snapshots, size_t place) {
    const Network *listed = &snapshots->listed;
    const Edge edge = listed->edges.items[place];
    const label_id label = label_at(&listed->labels.of_edge, place);
    return (Edit){MS_INSERT, names_text(&listed->names, edge.u), names_text(&listed->names, edge.v),
                  buffer_text(&snapshots->time),
                  label ? label_text(&listed->labels, label) : (Text){0}};
}

/* As in any stream, a later row relabels an edge. */
static bool keep_last_label(void *context, edge_id first, edge_id repeat, ms_error *error) {
    label_id *labels = ((Network *)context)->labels.of_edge.items;
    (void)error;
    if (labels[repeat]) labels[first] = labels[repeat];
    return true;
}

bool snapshots_compare(Snapshots *snapshots, const Tracker *tracker, ms_error *error) {
    Network *listed = &snapshots->listed;
    const Graph *graph = tracker_graph(tracker);
    const Labels *labels = tracker_labels(tracker);
    ARRAY(edge_id) coming = {0}; /* places in the list */
    uint64_t *stays = allocate(graph_edge_limit(graph) / 64 + 1, sizeof *stays);
    bool done =
        stays ? network_finish_merging(listed, keep_last_label, listed, error) : fail_memory(error);
    for (edge_id i = 0; done && i < listed->edges.count; i++) {
        const Edit edit = insertion_at(snapshots, i);
        const edge_id present = tracker_find_edge(tracker, edit.u, edit.v);
        if (present != NO_EDGE) bit_set(stays, present);
        if (present == NO_EDGE ||
            (edit.label.data &&
             !text_equal(edit.label, label_text(labels, label_at(&labels->of_edge, present)))))
            done = array_push(&coming, i) || fail_memory(error);
    }
    done = done && (snapshots->continues || list_leaving(snapshots, graph, stays, error)) &&
           (list_node_labels(snapshots, tracker) || fail_memory(error));
    for (size_t i = 0; done && i < coming.count; i++)
        done = array_push(&snapshots->edits, insertion_at(snapshots, coming.items[i])) ||
               fail_memory(error);
    array_free(&coming);
    free(stays);
    snapshots->stage = SNAPSHOT_APPLYING;
    snapshots->count += !snapshots->continues;
    snapshots->loops += listed->self_loops;
    return done;
}

bool snapshots_next(Snapshots *snapshots, Edit *edit) {
    if (snapshots->applied < snapshots->edits.count) {
        *edit = snapshots->edits.items[snapshots->applied++];
        return true;
    }
    network_free(&snapshots->listed);
    snapshots->listed = (Network){0};
    snapshots->edits.count = snapshots->leaving_names.length = snapshots->applied = 0;
    snapshots->stage = SNAPSHOT_NONE;
    return false;
}

void snapshots_free(Snapshots *snapshots) {
    network_free(&snapshots->listed);
    buffer_free(&snapshots->time);
    buffer_free(&snapshots->leaving_names);
    array_free(&snapshots->edits);
}
