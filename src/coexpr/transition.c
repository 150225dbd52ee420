#include "coexpr/transition.h"

#include "base/map.h"

static bool list_edge_edits(Transition *transition, const Network *before, const Network *after,
                            Map *places, bool *kept) {
    const bool directed = after->directed;
    for (size_t i = 0; i < before->edges.count; i++)
        if (!map_put(places, edge_key(before->edges.items[i], directed), (uint32_t)i)) return false;
    for (size_t i = 0; i < after->edges.count; i++) {
        const Edge edge = after->edges.items[i];
        const uint32_t place = map_get(places, edge_key(edge, directed));
        const bool is_new = place == MAP_ABSENT;
        const label_id label = label_at(&after->labels.of_edge, i);
        const bool differs =
            label != (is_new ? NO_LABEL : label_at(&before->labels.of_edge, place));
        if (!is_new) kept[place] = true;
        if (!is_new && !differs) continue;
        ++*(is_new ? &transition->inserted : &transition->relabelled);
        if (!array_push(&transition->edits, (NumberedEdit){edge, label, differs, MS_INSERT}))
            return false;
    }
    for (size_t i = 0; i < before->edges.count; i++) {
        transition->deleted += !kept[i];
        if (!kept[i] && !array_push(&transition->edits,
                                    (NumberedEdit){before->edges.items[i], .op = MS_DELETE}))
            return false;
    }
    return true;
}

static bool list_node_edits(Transition *transition, const LabelList *before,
                            const LabelList *after) {
    for (node_id node = 0; node < LARGER(before->count, after->count); node++) {
        const label_id label = label_at(after, node);
        if (label == label_at(before, node)) continue;
        transition->relabelled++;
        if (!array_push(&transition->edits, (NumberedEdit){{node, NO_NODE}, label, true, MS_LABEL}))
            return false;
    }
    return true;
}

bool transition_build(Transition *transition, const Network *before, const Network *after,
                      Random *random, ms_error *error) {
    *transition = (Transition){0};
    Map places = {0};
    bool *kept = allocate(before->edges.count, sizeof *kept);
    const bool done = kept && map_reserve(&places, before->edges.count) &&
                      list_edge_edits(transition, before, after, &places, kept) &&
                      list_node_edits(transition, &before->labels.of_node, &after->labels.of_node);
    map_free(&places);
    free(kept);
    if (!done) {
        array_free(&transition->edits);
        return fail_memory(error);
    }
    random_shuffle(random, transition->edits.items, transition->edits.count, sizeof(NumberedEdit));
    return true;
}

static bool renumber_labels(Labels *labels, const node_id *ids, Labels *common, ms_error *error) {
    LabelList of_node = labels->of_node;
    labels->of_node = (LabelList){0};
    bool done = true;
    for (node_id node = 0; done && node < of_node.count; node++) {
        label_id label;
        done = labels_intern(common, label_text(labels, of_node.items[node]), &label, error) &&
               (label_put(&labels->of_node, ids[node], label) || fail_memory(error));
    }
    array_free(&of_node);
    for (size_t i = 0; done && i < labels->of_edge.count; i++) {
        label_id *label = &labels->of_edge.items[i];
        done = labels_intern(common, label_text(labels, *label), label, error);
    }
    names_free(&labels->texts);
    return done;
}

bool renumber_network(Network *network, Network *common, ms_error *error) {
    node_id *ids = allocate(network_node_count(network), sizeof *ids);
    if (!ids) return fail_memory(error);
    bool done = true;
    for (node_id node = 0; done && node < network_node_count(network); node++)
        done = intern_node(&common->names, names_text(&network->names, node), &ids[node], error);
    for (size_t i = 0; done && i < network->edges.count; i++) {
        Edge *edge = &network->edges.items[i];
        *edge = (Edge){ids[edge->u], ids[edge->v]};
    }
    done = done && renumber_labels(&network->labels, ids, &common->labels, error);
    free(ids);
    names_free(&network->names);
    return done;
}
