/* The first lane runs on the caller's thread, ahead of the others. Each change goes into a ring
 * with that lane's counts, and is *taken* once every lane has followed it. No lane waits for
 * another at each edit, so their uneven costs average out. */
#include "tracker/bulk.h"

#include "base/clock.h"
#include "tracker/dealing.h"

bool tracker_begin_bulk(Tracker *tracker, bool *defers, ms_error *error) {
    Bulk *bulk = &tracker->bulk;
    *defers = false;
    if (tracker->options.threads < 2 || tracker->copy_changes || tracker->temporal) return true;
    if (!review_lanes(tracker, error)) return false;
    *defers = bulk->defers = tracker->sides.count > 0;
    for (size_t i = 0; i < tracker->sides.count; i++) tracker->sides.items[i]->uses_thread = true;
    bulk->changes_before = tracker->lead.changes;
    bulk->began = clock_seconds();
    return true;
}

bool settle_sides(Tracker *tracker, ms_error *error) {
    for (size_t i = 0; i < tracker->sides.count; i++) {
        SideLane *side = tracker->sides.items[i];
        side->uses_thread = false;
        lane_copy_values(&side->lane, tracker->lead.values.items, side->lane.values.items);
        side_lane_pass_notes(side);
        if (!lane_fit_nodes(&side->lane, graph_node_limit(&tracker->lead.graph), error))
            return false;
    }
    return true;
}

bool tracker_end_bulk(Tracker *tracker, ms_error *error) {
    Bulk *bulk = &tracker->bulk;
    if (tracker->options.threads < 2) return true;
    bulk->defers = false;
    tracker->pace.seconds += clock_seconds() - bulk->began;
    tracker->pace.changes += tracker->lead.changes - bulk->changes_before;
    return settle_sides(tracker, error);
}

static void offer_all(Tracker *tracker) {
    Bulk *bulk = &tracker->bulk;
    if (bulk->offered == bulk->made) return;
    bulk->offered = bulk->made;
    for (size_t i = 0; i < tracker->sides.count; i++)
        side_lane_offer(tracker->sides.items[i], bulk->made);
}

static bool change_lead(Tracker *tracker, GraphChange change, edge_id *edge, ms_error *error) {
    return change.deleted == NO_EDGE ? lane_insert_edge(&tracker->lead, change.ends, edge, error)
                                     : lane_delete_edge(&tracker->lead, *edge, change.ends, error);
}

/* It is offered first, so that even one slow edit is worked on by all lanes at once. */
static bool defer_change(Tracker *tracker, GraphChange change, edge_id *edge, ms_error *error) {
    Bulk *bulk = &tracker->bulk;
    const size_t slot = bulk->made++ % CHANGES_AHEAD_MAX, count = tracker->quantities.count;
    bulk->changes[slot] = change;
    if (bulk->made - bulk->offered >= bulk->grain) offer_all(tracker);
    if (!change_lead(tracker, change, edge, error)) return false;
    memcpy(bulk->lead_counts + slot * count, tracker->lead.values.items, count * sizeof(uint64_t));
    bulk->led = bulk->made;
    return true;
}

bool change_all_lanes(Tracker *tracker, Edge ends, edge_id *edge, ms_error *error) {
    const GraphChange change = {ends, *edge, graph_node_limit(&tracker->lead.graph)};
    if (tracker->bulk.defers) return defer_change(tracker, change, edge, error);
    if (!(lanes_fit_graph(tracker) || gather_patterns(tracker, error)) ||
        !change_lead(tracker, change, edge, error))
        return false;
    for (size_t i = 0; i < tracker->sides.count; i++)
        if (!side_lane_follow(tracker->sides.items[i], change, error)) return false;
    return settle_sides(tracker, error);
}

/* A relabelling changes counts without a change of the graph, which no ring has a place for. */
static bool may_relabel(const Tracker *tracker, const Edit *edit) {
    if (!edit->v.data) return true;
    const edge_id edge = tracker_find_edge(tracker, edit->u, edit->v);
    return edge != NO_EDGE &&
           label_at(&tracker->labels.of_edge, edge) != labels_find(&tracker->labels, edit->label);
}

bool tracker_can_defer(const Tracker *tracker, const Edit *edit) {
    const bool deletes_node =
        edit->u.data && !edit->v.data && (edit->op == MS_DELETE || edit->op == MS_TOGGLE);
    return !deletes_node && lanes_fit_graph(tracker) &&
           !(tracker->views.count && edit->label.data && may_relabel(tracker, edit));
}

uint64_t tracker_changes_deferred(const Tracker *tracker) {
    return tracker->bulk.made;
}

bool tracker_is_far_ahead(const Tracker *tracker) {
    return tracker->bulk.made - tracker->bulk.taken >= tracker->bulk.most_ahead;
}

bool tracker_take_change(Tracker *tracker, uint64_t *values) {
    Bulk *bulk = &tracker->bulk;
    if (bulk->taken == bulk->counted) {
        bulk->counted = bulk->led;
        for (size_t i = 0; i < tracker->sides.count; i++) {
            const change_number followed = side_lane_followed(tracker->sides.items[i]);
            bulk->counted = SMALLER(bulk->counted, followed);
        }
    }
    if (bulk->taken == bulk->counted) {
        /* The first lane may be in a long change, and would offer the last few only after it. */
        offer_all(tracker);
        return false;
    }
    const size_t count = tracker->quantities.count;
    memcpy(values, bulk->lead_counts + bulk->taken % CHANGES_AHEAD_MAX * count,
           count * sizeof *values);
    for (size_t i = 0; i < tracker->sides.count; i++) {
        const SideLane *side = tracker->sides.items[i];
        lane_copy_values(&side->lane, values, side_lane_counts(side, bulk->taken));
    }
    bulk->taken++;
    return true;
}

bool tracker_await_change(Tracker *tracker, ms_error *error) {
    const change_number oldest = tracker->bulk.taken;
    const double began = clock_seconds();
    for (size_t i = 0; i < tracker->sides.count; i++)
        if (!side_lane_await(tracker->sides.items[i], oldest, error)) return false;
    tracker->pace.waited_seconds += clock_seconds() - began;
    return true;
}

unsigned tracker_lane_count(const Tracker *tracker) {
    return (unsigned)tracker->sides.count + 1;
}
