/* Each instance of the shape is searched for a symmetry under which the labels fit. *Twins*, nodes
 * of the pattern that can change places, take their images in order, and a branch ends once the
 * nodes that are left cannot all have different ones. Without either, the search of one star would
 * try every order of its leaves. */
#include "by_label/fitting.h"

#include "pattern/coloured.h"
#include "pattern/distinct_choices.h"

typedef struct {
    const Snapshot *network;
    const Pattern *shape;
    const PatternLabels *wanted;
    LabelSet *set_of;     /* by the network's label */
    NodeMap twin_before;  /* the latest earlier twin, or the node itself */
    ColouredPattern seen; /* the instance, numbered as it came */
    NodeMap image;
    const ms_observer *observer;
    InstanceTaker take;
    void *context;
} Fitting;

static bool are_twins(const Fitting *fitting, unsigned a, unsigned b) {
    NodeMap place = SAME_NUMBERS;
    place.of[a] = (uint8_t)b;
    place.of[b] = (uint8_t)a;
    const Pattern shape = pattern_renumbered(fitting->shape, &place);
    const PatternLabels *own = fitting->wanted;
    const PatternLabels labels = pattern_labels_renumbered(own, shape.node_count, &place);
    return pattern_equal(&shape, fitting->shape) && own->of_node[a] == own->of_node[b] &&
           memcmp(labels.of_edge, own->of_edge, sizeof labels.of_edge) == 0;
}

static bool arc_fits(const Fitting *fitting, unsigned u, unsigned v) {
    const unsigned tail = fitting->image.of[u], head = fitting->image.of[v];
    if (!pattern_has_arc(fitting->shape, u, v)) return !pattern_has_arc(fitting->shape, tail, head);
    return pattern_has_arc(fitting->shape, tail, head) &&
           pattern_edge_labels(fitting->wanted, u, v) &
               fitting->set_of[fitting->seen.of_edge[tail][head]];
}

/* Gives the node the image, and tests that beside the first `placed` nodes, which have `taken`. */
ALWAYS_INLINE bool try_image(Fitting *fitting, unsigned node, unsigned image, unsigned placed,
                             unsigned taken) {
    fitting->image.of[node] = (uint8_t)image;
    bool fits = !(taken >> image & 1) && pattern_node_labels(fitting->wanted, node) &
                                             fitting->set_of[fitting->seen.of_node[image]];
    for (unsigned earlier = 0; fits && earlier < placed; earlier++)
        fits = arc_fits(fitting, earlier, node) && arc_fits(fitting, node, earlier);
    return fits;
}

/* With fewer nodes left, trying all their orders is quicker than looking ahead. */
enum { LOOK_AHEAD_NODES = 6 };

static bool may_fit_rest(Fitting *fitting, unsigned placed, unsigned taken) {
    const unsigned count = fitting->shape->node_count;
    NodeMask choices[PATTERN_MAX_NODES] = {0};
    for (unsigned node = placed; node < count; node++)
        for (unsigned image = 0; image < count; image++)
            if (try_image(fitting, node, image, placed, taken))
                choices[node] |= (NodeMask)(1U << image);
    return can_choose_distinct(choices + placed, count - placed) &&
           !observer_is_cancelled(fitting->observer);
}

static bool fit_from(Fitting *fitting, unsigned node, unsigned taken) {
    const unsigned count = fitting->shape->node_count;
    if (node == count) return true;
    if (count - node >= LOOK_AHEAD_NODES && !may_fit_rest(fitting, node, taken)) return false;
    const unsigned twin = fitting->twin_before.of[node];
    for (unsigned image = twin == node ? 0 : fitting->image.of[twin]; image < count; image++)
        if (try_image(fitting, node, image, node, taken) &&
            fit_from(fitting, node + 1, taken | 1U << image))
            return true;
    return false;
}

/* The edge must exist. */
static label_id label_between(const Snapshot *network, node_id u, node_id v) {
    uint32_t place = network->first[u];
    for (uint32_t span = snapshot_degree(network, u); span > 1; span -= span / 2)
        if (network->neighbours[place + span / 2] <= v) place += span / 2;
    return label_at(&network->edge_labels, network->edge_out[place]);
}

static bool take_if_fitting(void *context, const node_id *nodes, ms_error *error) {
    Fitting *fitting = context;
    const Snapshot *network = fitting->network;
    const unsigned count = fitting->shape->node_count;
    for (unsigned node = 0; node < count; node++)
        fitting->seen.of_node[node] = label_at(&network->labels->of_node, nodes[node]);
    FOR_ARCS(u, v, fitting->shape) {
        fitting->seen.of_edge[u][v] = label_between(network, nodes[u], nodes[v]);
    }
    if (!fit_from(fitting, 0, 0)) return observer_go_on(fitting->observer, error);
    node_id fitted[PATTERN_MAX_NODES];
    for (unsigned node = 0; node < count; node++) fitted[node] = nodes[fitting->image.of[node]];
    return fitting->take(fitting->context, fitted, error);
}

bool list_fitting(const Snapshot *network, const CensusOptions *options, const Pattern *shape,
                  const PatternLabels *labels, InstanceTaker take, void *context, ms_error *error) {
    Fitting fitting = {network,
                       shape,
                       labels,
                       pattern_label_sets(labels, network->labels),
                       .observer = options->observer,
                       .take = take,
                       .context = context};
    if (!fitting.set_of) return fail_memory(error);
    for (uint8_t node = 0; node < shape->node_count; node++) {
        fitting.twin_before.of[node] = node;
        for (uint8_t earlier = 0; earlier < node; earlier++)
            if (are_twins(&fitting, earlier, node)) fitting.twin_before.of[node] = earlier;
    }
    const bool done = census_list(network, options, shape, take_if_fitting, &fitting, error);
    free(fitting.set_of);
    return done;
}
