#include "tracker/lanes/view.h"

#include "tracker/match/embedding.h"

static bool add_kind(View *view, EdgeWanted kind) {
    for (size_t i = 0; i < view->kinds.count; i++)
        if (memcmp(&view->kinds.items[i], &kind, sizeof kind) == 0) return true;
    return array_push(&view->kinds, kind);
}

static bool list_kinds(View *view) {
    const PatternLabels *labels = &view->pattern->labels;
    PatternEdge edges[PATTERN_MAX_EDGES];
    for (unsigned i = 0, count = pattern_edges(&view->pattern->shape, edges); i < count; i++)
        if (!add_kind(view, (EdgeWanted){pattern_node_labels(labels, edges[i].u),
                                         pattern_edge_labels(labels, edges[i].u, edges[i].v),
                                         pattern_node_labels(labels, edges[i].v)}))
            return false;
    return true;
}

/* If all nodes ask for the same, and all edges, any set of the graph's edges has the right labels.
 * Such a pattern is tracked like one without labels, by its formula. */
bool view_init(View *view, const NamedPattern *pattern, const TrackerOptions *options,
               const Kernels *kernels, ms_error *error) {
    Lane *lane = &view->lane;
    *lane = lane_empty(options, kernels, true);
    view->pattern = pattern;
    if (!list_kinds(view) || !array_resize(&lane->values, count_bits(options->measures)))
        return fail_memory(error);
    const EdgeWanted *kinds = view->kinds.items;
    const bool is_uniform = view->kinds.count == 1 && kinds->tail == kinds->head;
    const CounterTask task = {
        .pattern = pattern, .label_bits = is_uniform ? NULL : &view->bits, .budget = &lane->budget};
    return tracked_pattern_init(&view->tracked, lane_task(lane, task), error) &&
           lane_take_pattern(lane, &view->tracked, error);
}

void view_free(View *view) {
    tracked_pattern_free(&view->tracked);
    lane_free(&view->lane);
    array_free(&view->kinds);
    array_free(&view->of_label);
    array_free(&view->bits.of_node);
    array_free(&view->bits.of_edge);
}

static LabelSet side_of(LabelSet set, LabelSet label) {
    return set & label ? set : ~set;
}

static BitsOfLabel bits_of(const View *view, Text text) {
    const LabelSet label = pattern_label_set(&view->pattern->labels, text);
    LabelSet on_node = ANY_LABEL, on_edge = ANY_LABEL;
    for (const EdgeWanted *kind = view->kinds.items; kind < view->kinds.items + view->kinds.count;
         kind++) {
        on_node &= side_of(kind->tail, label) & side_of(kind->head, label);
        on_edge &= side_of(kind->edge, label);
    }
    return (BitsOfLabel){(uint8_t)lowest_bit(on_node), (uint8_t)lowest_bit(on_edge)};
}

bool view_fit(View *view, uint32_t node_limit, const Labels *labels, ms_error *error) {
    while (view->of_label.count < labels_limit(labels)) {
        const BitsOfLabel bits = bits_of(view, label_text(labels, (label_id)view->of_label.count));
        if (!array_push(&view->of_label, bits)) return fail_memory(error);
    }
    while (view->bits.of_node.count < node_limit)
        if (!array_push(&view->bits.of_node, view->of_label.items[NO_LABEL].on_node))
            return fail_memory(error);
    return lane_fit_nodes(&view->lane, node_limit, error);
}

void view_publish(const View *view) {
    for (size_t i = 0; i < view->lane.values.count; i++)
        view->published[i] = view->lane.values.items[i];
}

/* Turns an undirected edge the way in which it fits, since that is the only thing that tells the
 * two nodes of a one-edge pattern apart. */
static bool admits(const View *view, Edge *ends, label_id label) {
    const unsigned u = view->bits.of_node.items[ends->u], v = view->bits.of_node.items[ends->v],
                   edge = view->of_label.items[label].on_edge;
    for (const EdgeWanted *kind = view->kinds.items; kind < view->kinds.items + view->kinds.count;
         kind++) {
        if (kind->tail >> u & kind->edge >> edge & kind->head >> v & 1) return true;
        if (view->pattern->shape.directed ||
            !(kind->tail >> v & kind->edge >> edge & kind->head >> u & 1))
            continue;
        *ends = (Edge){ends->v, ends->u};
        return true;
    }
    return false;
}

bool view_insert_edge(View *view, Edge ends, label_id label, ms_error *error) {
    if (!admits(view, &ends, label)) return true;
    edge_id edge = graph_next_edge(&view->lane.graph);
    if (edge == view->bits.of_edge.count && !array_push(&view->bits.of_edge, 0))
        return fail_memory(error);
    view->bits.of_edge.items[edge] = view->of_label.items[label].on_edge;
    if (!lane_insert_edge(&view->lane, ends, &edge, error)) return false;
    view_publish(view);
    return true;
}

static bool delete_own_edge(View *view, edge_id edge, ms_error *error) {
    if (!lane_delete_edge(&view->lane, edge, graph_ends(&view->lane.graph, edge), error))
        return false;
    view_publish(view);
    return true;
}

bool view_delete_edge(View *view, Edge ends, label_id label, ms_error *error) {
    return !admits(view, &ends, label) ||
           delete_own_edge(view, adjacency_find(&view->lane.graph.adjacency, ends.u, ends.v),
                           error);
}

bool view_relabel_edge(View *view, Edge ends, label_id before, label_id after, ms_error *error) {
    const BitsOfLabel *bits = view->of_label.items;
    if (bits[before].on_edge == bits[after].on_edge) return true;
    view->relabelling = (Relabelling){true, ends, bits[after].on_edge};
    if (!view_delete_edge(view, ends, before, error)) return false;
    view->relabelling.other_bit = bits[before].on_edge;
    if (!view_insert_edge(view, ends, after, error)) return false;
    view->relabelling.is_on = false;
    return true;
}

bool view_relabel_node(View *view, node_id node, const Graph *network, const Labels *labels,
                       ms_error *error) {
    const uint8_t before = view->bits.of_node.items[node],
                  after = view->of_label.items[label_at(&labels->of_node, node)].on_node;
    if (before == after) return true;
    view->relabelling = (Relabelling){true, {node, node}, after};
    for (edge_id edge; (edge = adjacency_last_edge(&view->lane.graph.adjacency, node)) != NO_EDGE;)
        if (!delete_own_edge(view, edge, error)) return false;
    view->bits.of_node.items[node] = after;
    view->relabelling.other_bit = before;
    for (uint32_t place = 0; place < adjacency_degree(&network->adjacency, node); place++) {
        edge_id edge;
        const Edge ends = adjacency_edge_at(&network->adjacency, node, place, &edge);
        if (!view_insert_edge(view, ends, label_at(&labels->of_edge, edge), error)) return false;
    }
    view->relabelling.is_on = false;
    return true;
}

static LabelSet label_of_part(const View *view, Edge part, uint8_t bit) {
    const Relabelling *relabelling = &view->relabelling;
    const bool directed = view->pattern->shape.directed;
    const bool is_relabelled =
        relabelling->is_on && edge_key(relabelling->part, directed) == edge_key(part, directed);
    return (LabelSet)1 << (is_relabelled ? relabelling->other_bit : bit);
}

bool view_holds_copy(const View *view, const node_id *image) {
    const PlanSet *plans = &view->tracked.matcher.plans;
    const PatternLabels *asked = &view->pattern->labels;
    PatternLabels actual;
    edge_id edges[PATTERN_MAX_EDGES];
    if (!embedding_edges(plans, &view->lane.graph.adjacency, image, edges)) return false;
    bool fits = true;
    for (unsigned node = 0; node < plans->pattern.node_count; node++) {
        actual.of_node[node] = label_of_part(view, (Edge){image[node], image[node]},
                                             view->bits.of_node.items[image[node]]);
        fits &= (actual.of_node[node] & pattern_node_labels(asked, node)) != 0;
    }
    for (unsigned i = 0; i < plans->edge_count; i++) {
        const unsigned u = plans->edges[i].u, v = plans->edges[i].v;
        actual.of_edge[u][v] =
            label_of_part(view, (Edge){image[u], image[v]}, view->bits.of_edge.items[edges[i]]);
        fits &= (actual.of_edge[u][v] & pattern_edge_labels(asked, u, v)) != 0;
    }
    /* With one variant, changing one part's atom cannot give that variant again. */
    return fits || (plans->variants.count > 1 &&
                    variants_admit(&plans->pattern, asked, &plans->variants, &actual));
}
