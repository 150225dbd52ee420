#include "store/stored_network.h"

#include <inttypes.h>

#include "format/network/node_labels.h"
#include "store/image_codec.h"
#include "store/journal.h"
#include "store/state_file.h"

/* A tracker of no patterns applies the journal just as the run did. No replay decides an expiry, so
 * any width will do for the window. */
bool stored_image_catch_up(const StoreContent *content, const TemporalQuery *query,
                           const ms_observer *observer, TrackerImage *image, ms_error *error) {
    TrackerOptions options = tracker_defaults();
    options.directed = content->directed;
    options.observer = observer;
    options.temporal.query = query;
    Window window = window_for((Instant){content->windowed}, &options);
    Tracker *tracker = tracker_restore(&options, &(PatternList){0}, image, &window, error);
    const bool done = tracker &&
                      journal_replay(buffer_text(&content->journal), &window, tracker,
                                     (ReplayListener){0}, error) &&
                      tracker_save(tracker, &window, image, error);
    tracker_free(tracker);
    window_free(&window);
    return done;
}

/* As for any file that declares its direction. */
static bool take_direction(Network *network, bool directed, ms_error *error) {
    const size_t count = directed && !network->directed ? network->edges.count : 0;
    network->directed = directed;
    for (size_t i = 0; i < count; i++) {
        const Edge edge = network->edges.items[i];
        if (!network_add_labelled_edge(network, (Edge){edge.v, edge.u},
                                       label_at(&network->labels.of_edge, i), error))
            return false;
    }
    return network_finish(network, error);
}

static bool read_state(const char *path, bool directed, const ms_observer *observer,
                       Network *network, ms_error *error) {
    StoreContent content = {0};
    TrackerImage image;
    if (!store_read(path, &content, error)) return false;
    const bool decoded =
        image_decode(buffer_text(&content.snapshot), content.directed, &image, error) &&
        (!image.temporal.events_only || fail(error, MS_ERROR_INPUT,
                                             "this state holds only temporal counts; a run with -p "
                                             "or --window also keeps the network")) &&
        stored_image_catch_up(&content, NULL, observer, &image, error);
    store_content_free(&content);
    *network = image.network;
    image.network = (Network){0};
    tracker_image_free(&image);
    if (!decoded) return network_free(network), fail_within(error, "%s", path);
    if (!take_direction(network, directed, error)) {
        network_free(network);
        return false;
    }
    observer_note(observer,
                  "%s: read as the state at seq %" PRIu64 "; %s%s, %" PRIu32 " nodes, %zu edges",
                  path, content.seq, directed ? "directed" : "undirected",
                  directed == content.directed ? ""
                  : directed                   ? " (its undirected edges go both ways)"
                             : " (it has directions; add --directed to keep them)",
                  network_node_count(network), network->edges.count);
    return true;
}

bool network_or_state_read(const char *path, const ms_read_options *options,
                           const ms_observer *observer, Network *network, const char **format,
                           ms_error *error) {
    if (strcmp(path, "-") == 0 || !is_state_file(path))
        return network_read(path, options, observer, network, format, error);
    if (options->min_weight)
        return fail(error, MS_ERROR_INPUT,
                    "%s is a state, whose edges have no weights; drop --min-weight", path);
    if (format) *format = "state";
    if (options->edge_label || (options->node_label && !options->node_labels))
        return fail(error, MS_ERROR_INPUT,
                    "%s is a state, which has its labels already; drop --%s-label", path,
                    options->edge_label ? "edge" : "node");
    if (!read_state(path, options->directed, observer, network, error)) return false;
    if (!options->node_labels ||
        node_labels_apply(options->node_labels, options, observer, network, error))
        return true;
    network_free(network);
    return false;
}
