#include "graph/snapshot.h"

/* Lists each node's edges in any order; node's are incident[start[node] .. start[node + 1]). */
static void list_incident(const Snapshot *snapshot, uint32_t *start, edge_id *incident) {
    for (edge_id id = 0; id < snapshot->edge_count; id++) {
        start[snapshot->edges[id].u]++;
        start[snapshot->edges[id].v]++;
    }
    for (node_id node = 0; node < snapshot->node_count; node++) start[node + 1] += start[node];
    for (edge_id id = 0; id < snapshot->edge_count; id++) {
        incident[--start[snapshot->edges[id].u]] = id;
        incident[--start[snapshot->edges[id].v]] = id;
    }
}

/* Appending each node, in order, to its neighbours' rows sorts the rows without a comparison. */
static void fill_rows(Snapshot *snapshot, const uint32_t *start, const edge_id *incident,
                      uint32_t *end) {
    memcpy(end, start, snapshot->node_count * sizeof *end);
    for (node_id node = 0; node < snapshot->node_count; node++) {
        for (uint32_t i = start[node]; i < start[node + 1]; i++) {
            const Edge edge = snapshot->edges[incident[i]];
            const node_id owner = edge.u ^ edge.v ^ node;
            if (end[owner] == start[owner] || snapshot->neighbours[end[owner] - 1] != node) {
                snapshot->neighbours[end[owner]] = node;
                snapshot->edge_out[end[owner]] = snapshot->edge_in[end[owner]] = NO_EDGE;
                end[owner]++;
            }
            (edge.u == owner ? snapshot->edge_out : snapshot->edge_in)[end[owner] - 1] =
                incident[i];
        }
    }
}

/* A mutual pair takes one place, which leaves gaps at the ends of rows. */
static void close_gaps(Snapshot *snapshot, const uint32_t *start, const uint32_t *end) {
    uint32_t place = 0;
    for (node_id node = 0; node < snapshot->node_count; node++) {
        for (uint32_t from = start[node]; from < end[node]; from++, place++) {
            snapshot->neighbours[place] = snapshot->neighbours[from];
            snapshot->edge_out[place] = snapshot->edge_out[from];
            snapshot->edge_in[place] = snapshot->edge_in[from];
        }
        snapshot->first[node + 1] = place;
    }
}

bool snapshot_build(Snapshot *snapshot, uint32_t node_count, const EdgeList *edges, bool directed,
                    ms_error *error) {
    const size_t places = 2 * edges->count, rows = (size_t)node_count + 1;
    *snapshot = (Snapshot){
        .node_count = node_count,
        .edge_count = (uint32_t)edges->count,
        .directed = directed,
        .edges = allocate(edges->count, sizeof(Edge)),
        .first = allocate(rows, sizeof(uint32_t)),
        .neighbours = allocate(places, sizeof(node_id)),
        .edge_out = allocate(places, sizeof(edge_id)),
    };
    snapshot->edge_in = directed ? allocate(places, sizeof(edge_id)) : snapshot->edge_out;
    uint32_t *scratch = allocate(2 * rows + places, sizeof *scratch);
    const bool allocated = scratch && snapshot->edges && snapshot->first && snapshot->neighbours &&
                           snapshot->edge_out && snapshot->edge_in;
    if (allocated) {
        uint32_t *start = scratch, *end = scratch + rows, *incident = scratch + 2 * rows;
        if (edges->count) memcpy(snapshot->edges, edges->items, edges->count * sizeof(Edge));
        list_incident(snapshot, start, incident);
        fill_rows(snapshot, start, incident, end);
        close_gaps(snapshot, start, end);
    } else {
        snapshot_free(snapshot);
    }
    free(scratch);
    return allocated || fail_memory(error);
}

bool snapshot_use_labels(Snapshot *snapshot, const Labels *labels, ms_error *error) {
    snapshot->labels = labels;
    return labels_check(labels, error) &&
           (!label_list_is_used(&labels->of_edge) ||
            array_copy(&snapshot->edge_labels, &labels->of_edge) || fail_memory(error));
}

void snapshot_free(Snapshot *snapshot) {
    array_free(&snapshot->edge_labels);
    if (snapshot->edge_in != snapshot->edge_out) free(snapshot->edge_in);
    free(snapshot->edge_out);
    free(snapshot->neighbours);
    free(snapshot->first);
    free(snapshot->edges);
    *snapshot = (Snapshot){0};
}
