#include "store/image_codec.h"

#include "store/blob.h"

static void put_names(Buffer *out, const Names *names) {
    blob_put_number(out, names_id_limit(names));
    for (name_id id = 0; id < names_id_limit(names); id++)
        blob_put_text(out, names_text(names, id));
}

/* Stored bits. */
enum { STORED_EVENTS_ONLY = 1, STORED_BY_NODE = 2, STORED_FLAGS_LIMIT = 4 };

static void put_edges(Buffer *out, const Names *names, const EdgeList *edges) {
    put_names(out, names);
    blob_put_number(out, edges->count);
    for (size_t i = 0; i < edges->count; i++) {
        blob_put_number(out, edges->items[i].u);
        blob_put_number(out, edges->items[i].v);
    }
}

static void put_label_list(Buffer *out, const LabelList *list) {
    blob_put_number(out, list->count);
    for (size_t i = 0; i < list->count; i++) blob_put_number(out, list->items[i]);
}

static void put_labels(Buffer *out, const Labels *labels) {
    put_names(out, &labels->texts);
    put_label_list(out, &labels->of_node);
    put_label_list(out, &labels->of_edge);
    put_names(out, &labels->roster);
    put_label_list(out, &labels->of_roster);
}

static void put_counts(Buffer *out, const CountList *counts) {
    blob_put_number(out, counts->count);
    for (size_t i = 0; i < counts->count; i++) blob_put_number(out, counts->items[i]);
}

static void put_temporal(Buffer *out, const TemporalImage *image) {
    blob_put_number(out, (image->events_only ? STORED_EVENTS_ONLY : 0U) |
                             (image->by_node ? STORED_BY_NODE : 0U));
    put_edges(out, &image->names, &image->log.events);
    for (size_t i = 0; i < image->log.times.count; i++)
        blob_put_instant(out, image->log.times.items[i]);
    put_labels(out, &image->log.labels);
    put_counts(out, &image->counts);
    put_counts(out, &image->at_node);
}

bool image_encode(const Tracker *tracker, const Window *window, Buffer *out, ms_error *error) {
    TrackerImage image = {0};
    if (!tracker_save(tracker, window, &image, error)) return false;
    put_edges(out, &image.network.names, &image.network.edges);
    blob_put_number(out, image.last_seen.count);
    for (size_t i = 0; i < image.last_seen.count; i++)
        blob_put_instant(out, image.last_seen.items[i]);
    blob_put_number(out, image.clock_started);
    blob_put_instant(out, image.clock);
    blob_put_number(out, image.packings.count);
    for (size_t i = 0; i < image.packings.count; i++) {
        const CopyList *copies = &image.packings.items[i];
        blob_put_number(out, copies->width);
        blob_put_number(out, copies->nodes.count);
        for (size_t at = 0; at < copies->nodes.count; at++)
            blob_put_number(out, copies->nodes.items[at]);
    }
    const Labels *labels = &image.network.labels;
    if (labels->texts.count || labels->roster.count || image.temporal.is_present)
        put_labels(out, labels);
    if (image.temporal.is_present) put_temporal(out, &image.temporal);
    tracker_image_free(&image);
    return !out->failed || fail_memory(error);
}

static bool take_names(BlobReader *reader, Names *names, ms_error *error) {
    for (size_t left = blob_take_length(reader); left; left--) {
        node_id node;
        if (!intern_node(names, blob_take_text(reader), &node, error)) return false;
    }
    return true;
}

static bool take_network(BlobReader *reader, Network *network, ms_error *error) {
    if (!take_names(reader, &network->names, error)) return false;
    for (size_t left = blob_take_length(reader); left; left--) {
        const node_id u = (node_id)blob_take_below(reader, network_node_count(network));
        const node_id v = (node_id)blob_take_below(reader, network_node_count(network));
        if (!network_add_edge(network, (Edge){u, v}, error)) return false;
    }
    return network_finish(network, error);
}

static bool take_window(BlobReader *reader, TrackerImage *image, ms_error *error) {
    const size_t count = blob_take_below(reader, image->network.edges.count + 1);
    if (!array_resize(&image->last_seen, count)) return fail_memory(error);
    for (size_t i = 0; i < count; i++) image->last_seen.items[i] = blob_take_instant(reader);
    image->clock_started = blob_take_below(reader, 2);
    image->clock = blob_take_instant(reader);
    return true;
}

static bool take_packings(BlobReader *reader, TrackerImage *image, ms_error *error) {
    if (!array_resize(&image->packings, blob_take_length(reader))) return fail_memory(error);
    for (size_t i = 0; i < image->packings.count; i++) {
        CopyList *copies = &image->packings.items[i];
        copies->width = (unsigned)blob_take_below(reader, PATTERN_MAX_NODES + 1);
        if (!array_resize(&copies->nodes, blob_take_length(reader))) return fail_memory(error);
        for (size_t at = 0; at < copies->nodes.count; at++)
            copies->nodes.items[at] =
                (node_id)blob_take_below(reader, network_node_count(&image->network));
    }
    return true;
}

static bool take_label_list(BlobReader *reader, size_t most, const Labels *labels, LabelList *list,
                            ms_error *error) {
    if (!array_resize(list, blob_take_below(reader, most + 1))) return fail_memory(error);
    for (size_t i = 0; i < list->count; i++)
        list->items[i] = (label_id)blob_take_below(reader, labels_limit(labels));
    return true;
}

static bool take_labels(BlobReader *reader, size_t nodes, size_t edges, Labels *labels,
                        ms_error *error) {
    for (size_t left = blob_take_length(reader); left; left--) {
        label_id label;
        if (!labels_intern(labels, blob_take_text(reader), &label, error)) return false;
    }
    if (!take_label_list(reader, nodes, labels, &labels->of_node, error) ||
        !take_label_list(reader, edges, labels, &labels->of_edge, error))
        return false;
    for (size_t left = blob_take_length(reader); left; left--)
        if (!roster_put(labels, blob_take_text(reader), NO_LABEL)) return fail_memory(error);
    return take_label_list(reader, labels->roster.count, labels, &labels->of_roster, error);
}

static bool take_counts(BlobReader *reader, CountList *counts, ms_error *error) {
    if (!array_resize(counts, blob_take_length(reader))) return fail_memory(error);
    for (size_t i = 0; i < counts->count; i++) counts->items[i] = blob_take_number(reader);
    return true;
}

static bool take_temporal(BlobReader *reader, TemporalImage *image, ms_error *error) {
    const uint64_t flags = blob_take_below(reader, STORED_FLAGS_LIMIT);
    *image = (TemporalImage){true, flags & STORED_BY_NODE, flags & STORED_EVENTS_ONLY};
    EventLog *log = &image->log;
    if (!take_names(reader, &image->names, error)) return false;
    log->node_count = image->names.count;
    const size_t count = blob_take_length(reader);
    if (!array_resize(&log->events, count) || !array_resize(&log->times, count))
        return fail_memory(error);
    for (size_t i = 0; i < count; i++) {
        Edge *ends = &log->events.items[i];
        ends->u = (node_id)blob_take_below(reader, log->node_count);
        ends->v = (node_id)blob_take_below(reader, log->node_count);
        reader->damaged |= ends->u == ends->v;
    }
    for (size_t i = 0; i < count; i++) log->times.items[i] = blob_take_instant(reader);
    return take_labels(reader, log->node_count, 0, &log->labels, error) &&
           take_counts(reader, &image->counts, error) &&
           take_counts(reader, &image->at_node, error);
}

bool image_decode(Text blob, bool directed, TrackerImage *image, ms_error *error) {
    BlobReader reader = {blob};
    *image = (TrackerImage){.network.directed = directed};
    const bool done = take_network(&reader, &image->network, error) &&
                      take_window(&reader, image, error) && take_packings(&reader, image, error) &&
                      (!reader.rest.length ||
                       take_labels(&reader, network_node_count(&image->network),
                                   image->network.edges.count, &image->network.labels, error)) &&
                      (!reader.rest.length || take_temporal(&reader, &image->temporal, error)) &&
                      blob_finish(&reader, "snapshot", error);
    if (!done) tracker_image_free(image);
    return done;
}
