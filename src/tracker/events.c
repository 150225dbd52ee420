#include "tracker/events.h"

#include "tracker/labelling.h"

static bool take_tracker_labels(struct Tracker *tracker, ms_error *error) {
    const Labels *labels = &tracker->labels;
    bool done = true;
    for (node_id node = 0; done && node < labels->of_node.count; node++)
        done =
            !labels->of_node.items[node] ||
            temporal_counter_label(tracker->temporal, names_text(&tracker->lead.graph.names, node),
                                   labels->of_node.items[node], error);
    for (name_id id = 0; done && id < labels->roster.count; id++)
        done = temporal_counter_label(tracker->temporal, names_text(&labels->roster, id),
                                      label_at(&labels->of_roster, id), error);
    return done;
}

bool events_start(struct Tracker *tracker, ms_error *error) {
    TrackerOptions *options = &tracker->options;
    if (!options->temporal.query) return true;
    const Heartbeat heartbeat = {.observer = options->observer, .hook = options->while_busy};
    TemporalCounter *counter = tracker->temporal = temporal_counter_new(
        options->temporal, &tracker->labels, options->bitmap_budget, heartbeat, error);
    if (!counter) return false;
    options->temporal.query = &counter->query;
    counter->counts = lane_add_values(&tracker->lead, counter->counted.count);
    for (size_t i = 0; i < counter->counted.count; i++)
        if (!counter->counts ||
            !array_push(&tracker->quantities,
                        (Quantity){&counter->counted.items[i], QUANTITY_TEMPORAL}))
            return fail_memory(error);
    return take_tracker_labels(tracker, error);
}

/* The tracker's own labels come last, since --retrack may have changed them. */
bool events_restore(struct Tracker *tracker, const TemporalImage *image, ms_error *error) {
    if (!tracker->temporal || !image->is_present) return true;
    const Labels *stored = &image->log.labels;
    label_id own;
    for (uint32_t label = 1; label < labels_limit(stored); label++)
        if (!labelling_intern(tracker, label_text(stored, (label_id)label), &own, error))
            return false;
    return temporal_counter_restore(tracker->temporal, image, &tracker->labels, error) &&
           take_tracker_labels(tracker, error);
}
