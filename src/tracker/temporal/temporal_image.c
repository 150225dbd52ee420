#include "tracker/temporal/temporal_image.h"

static bool save_node(const TemporalCounter *counter, const Labels *labels, node_id node,
                      node_id *dense, TemporalImage *image, ms_error *error) {
    Labels *saved = &image->log.labels;
    label_id label;
    *dense = names_intern(&image->names, names_text(&counter->names, node));
    return labels_intern(saved, label_text(labels, label_at(&counter->node_labels, node)), &label,
                         error) &&
           ((*dense != NO_NAME && label_put(&saved->of_node, *dense, label)) || fail_memory(error));
}

/* Under `by_node` no node is ever released, so the ids are dense already. */
bool temporal_counter_save(const TemporalCounter *counter, const Labels *labels,
                           TemporalImage *image, ms_error *error) {
    *image = (TemporalImage){true, counter->by_node, counter->events_only};
    node_id *dense = allocate(names_id_limit(&counter->names), sizeof *dense);
    bool done = (dense && array_resize(&image->counts, counter->counted.count) &&
                 array_copy(&image->at_node, &counter->at_node)) ||
                fail_memory(error);
    for (size_t i = 0; done && i < image->counts.count; i++)
        image->counts.items[i] = counter->counts[i];
    for (node_id node = 0; done && node < names_id_limit(&counter->names); node++)
        done = !names_is_live(&counter->names, node) ||
               save_node(counter, labels, node, &dense[node], image, error);
    image->log.node_count = image->names.count;
    const RecentEvents *recent = temporal_counter_events(counter);
    for (event_number number = recent->first; done && number != recent->end; number++) {
        const RecentEvent *event = recent_event(recent, number);
        const node_id *ends = recent->pairs.items[event->pair].ends;
        done = event_log_add(&image->log, (Edge){dense[ends[event->way]], dense[ends[!event->way]]},
                             event->time, error);
    }
    free(dense);
    return done;
}

static bool restore_node(TemporalCounter *counter, const TemporalImage *image, node_id node,
                         const Labels *labels, ms_error *error) {
    const Labels *saved = &image->log.labels;
    const Text name = names_text(&image->names, node);
    const size_t width = counter->counted.count;
    const label_id label = labels_find(labels, label_text(saved, label_at(&saved->of_node, node)));
    if (!temporal_counter_label(counter, name, label, error)) return false;
    if (!counter->by_node) return true;
    node_id own;
    if (!temporal_counter_intern(counter, name, &own, error)) return false;
    memcpy(temporal_counter_at(counter, own), image->at_node.items + node * width,
           width * sizeof(uint64_t));
    return true;
}

bool temporal_counter_restore(TemporalCounter *counter, const TemporalImage *image,
                              const Labels *labels, ms_error *error) {
    const size_t width = counter->counted.count;
    if (image->counts.count != width ||
        image->at_node.count != (counter->by_node ? width * image->names.count : 0))
        return fail(error, MS_ERROR_INPUT, "the stored temporal counts do not fit their patterns");
    memcpy(counter->counts, image->counts.items, width * sizeof(uint64_t));
    bool done = true;
    for (node_id node = 0; done && node < image->names.count; node++)
        done = restore_node(counter, image, node, labels, error);
    for (size_t i = 0; done && i < image->log.events.count; i++) {
        const Edge ends = image->log.events.items[i];
        done = observer_go_on(counter->heartbeat.observer, error) &&
               temporal_counter_recall(counter, names_text(&image->names, ends.u),
                                       names_text(&image->names, ends.v), image->log.times.items[i],
                                       error);
    }
    return done;
}

void temporal_image_free(TemporalImage *image) {
    names_free(&image->names);
    event_log_free(&image->log);
    array_free(&image->counts);
    array_free(&image->at_node);
    *image = (TemporalImage){0};
}
