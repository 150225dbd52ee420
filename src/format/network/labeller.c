#include "format/network/labeller.h"

#include <inttypes.h>
#include <stdio.h>

/* Parts a joined label until the end, since a label may hold a + of its own. */
#define JOINT '\0'

static void add_part(Buffer *joined, Text part) {
    if (joined->length) buffer_add_byte(joined, JOINT);
    buffer_add(joined, part);
}

/* Merges two sorted lists of parts. */
static bool join(Labels *labels, label_id *held, label_id other, ms_error *error) {
    Text rests[] = {label_text(labels, *held), label_text(labels, other)}, parts[2];
    bool remain[] = {text_next_field(&rests[0], JOINT, &parts[0]),
                     text_next_field(&rests[1], JOINT, &parts[1])};
    Buffer joined = {0};
    while (remain[0] || remain[1]) {
        const int order = !remain[0] ? 1 : !remain[1] ? -1 : text_compare(parts[0], parts[1]);
        add_part(&joined, parts[order > 0]);
        if (order <= 0) remain[0] = text_next_field(&rests[0], JOINT, &parts[0]);
        if (order >= 0) remain[1] = text_next_field(&rests[1], JOINT, &parts[1]);
    }
    const bool done = joined.failed ? fail_memory(error)
                      : labels_intern(labels, buffer_text(&joined), held, error)
                          ? true
                          : fail_within(error, "under --label-conflict joined");
    buffer_free(&joined);
    return done;
}

static bool competes(label_id held, label_id other) {
    return held && other && held != other;
}

/* Under `stop` the first stays, and the caller refuses. */
static bool settle(Labeller *labeller, label_id *held, label_id other, ms_error *error) {
    const bool is_conflict = competes(*held, other);
    labeller->conflicts += is_conflict;
    if (!*held || (other && labeller->conflict == MS_LABEL_CONFLICT_LAST)) *held = other;
    return !is_conflict || labeller->conflict != MS_LABEL_CONFLICT_JOINED ||
           join(&labeller->network->labels, held, other, error);
}

static const char *remedy_of(const Labeller *labeller) {
    return labeller->remedy ? labeller->remedy
                            : "keep one with --label-conflict first or last, or both with "
                              "--label-conflict joined";
}

static bool put_on_node(Labeller *labeller, node_id node, label_id label, ms_error *error) {
    Labels *labels = &labeller->network->labels;
    label_id held = label_at(&labels->of_node, node);
    if (competes(held, label) && labeller->conflict == MS_LABEL_CONFLICT_STOP)
        return fail(error, MS_ERROR_INPUT, "the node '%s' has two labels, '%s' and '%s'; %s",
                    text_shown(names_text(&labeller->network->names, node)).string,
                    text_shown(label_text(labels, held)).string,
                    text_shown(label_text(labels, label)).string, remedy_of(labeller));
    return settle(labeller, &held, label, error) &&
           (label_put(&labels->of_node, node, held) || fail_memory(error));
}

bool labeller_node(Labeller *labeller, node_id node, Text label, ms_error *error) {
    label_id id;
    return labels_intern(&labeller->network->labels, label, &id, error) &&
           put_on_node(labeller, node, id, error);
}

static uint64_t line_of(const Labeller *labeller, edge_id edge) {
    size_t run = labeller->runs.count;
    while (run && labeller->runs.items[run - 1].edge > edge) run--;
    return run ? labeller->runs.items[run - 1].line + (edge - labeller->runs.items[run - 1].edge)
               : 0;
}

bool labeller_edge(Labeller *labeller, Edge edge, Text label, uint64_t line, ms_error *error) {
    Network *network = labeller->network;
    const edge_id place = (edge_id)network->edges.count;
    label_id id = NO_LABEL;
    if (edge.u != edge.v && !labels_intern(&network->labels, label, &id, error)) return false;
    if (id && labeller->conflict == MS_LABEL_CONFLICT_STOP && line_of(labeller, place) != line &&
        !array_push(&labeller->runs, (LineRun){place, line}))
        return fail_memory(error);
    return network_add_labelled_edge(network, edge, id, error);
}

bool labeller_merge_nodes(Labeller *labeller, Names names, const node_id *nodes, ms_error *error) {
    Network *network = labeller->network;
    LabelList of_node = network->labels.of_node, of_edge = network->labels.of_edge;
    const size_t count = network->edges.count;
    names_free(&network->names);
    network->names = names;
    network->labels.of_node = network->labels.of_edge = (LabelList){0};
    network->edges.count = 0;
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        const Edge edge = network->edges.items[i];
        done = network_add_labelled_edge(network, (Edge){nodes[edge.u], nodes[edge.v]},
                                         label_at(&of_edge, i), error);
    }
    if (network->edges.count < count) labeller->runs.count = 0; /* new loops have moved the rest */
    for (node_id node = 0; done && node < of_node.count; node++)
        done = put_on_node(labeller, nodes[node], of_node.items[node], error);
    array_free(&of_node);
    array_free(&of_edge);
    return done;
}

/* Under `stop`, it keeps the conflict that comes first in the file. */
typedef struct {
    Labeller *labeller;
    edge_id place;
    Edge edge;
    bool is_turned;
    label_id labels[2];
} Sweep;

static bool merge_repeat(void *context, edge_id first, edge_id repeat, ms_error *error) {
    Sweep *sweep = context;
    Network *network = sweep->labeller->network;
    LabelList *list = &network->labels.of_edge;
    const Edge *edges = network->edges.items;
    if (repeat < sweep->place && competes(list->items[first], list->items[repeat]))
        *sweep = (Sweep){sweep->labeller,
                         repeat,
                         edges[repeat],
                         edges[repeat].u != edges[first].u,
                         {list->items[first], list->items[repeat]}};
    return settle(sweep->labeller, &list->items[first], list->items[repeat], error);
}

bool labeller_sweep(Labeller *labeller, ms_error *error) {
    const Network *network = labeller->network;
    Sweep sweep = {labeller, NO_EDGE};
    labeller->line = 0;
    if (!network_finish_merging(labeller->network, merge_repeat, &sweep, error)) return false;
    const bool refuses = sweep.place != NO_EDGE && labeller->conflict == MS_LABEL_CONFLICT_STOP;
    if (refuses) labeller->line = line_of(labeller, sweep.place);
    labeller->runs.count = 0;
    if (!refuses) return true;
    char others[64] = "";
    if (labeller->conflicts > 1)
        snprintf(others, sizeof others, " (the first of %" PRIu64 " conflicts)",
                 labeller->conflicts);
    return fail(error, MS_ERROR_INPUT, "the edge '%s' '%s' has two labels, '%s' and '%s'%s; %s%s",
                text_shown(names_text(&network->names, sweep.edge.u)).string,
                text_shown(names_text(&network->names, sweep.edge.v)).string,
                text_shown(label_text(&network->labels, sweep.labels[0])).string,
                text_shown(label_text(&network->labels, sweep.labels[1])).string, others,
                sweep.is_turned && !labeller->remedy
                    ? "add --directed if its two directions differ, or "
                    : "",
                remedy_of(labeller));
}

/* `renumbered` is by old label, and holds NO_LABEL until the label is met. */
static bool renumber(LabelList *list, const Labels *old, Labels *kept, label_id *renumbered,
                     ms_error *error) {
    for (label_id *label = list->items; list->count && label < list->items + list->count; label++) {
        if (*label && !renumbered[*label]) {
            char text[LABEL_BYTES_MAX];
            const Text parts = label_text(old, *label);
            for (size_t i = 0; i < parts.length; i++)
                text[i] = (char)(parts.data[i] == JOINT ? '+' : parts.data[i]);
            if (!labels_intern(kept, (Text){text, parts.length}, &renumbered[*label], error))
                return false;
        }
        *label = renumbered[*label];
    }
    return true;
}

bool labeller_finish(Labeller *labeller, ms_error *error) {
    Labels *labels = &labeller->network->labels, kept = {0};
    if (!labeller_sweep(labeller, error)) return false;
    /* Only a conflict, or an edge that became a loop, leaves a label unused. */
    if (!labels->texts.count || !(labeller->conflicts || labeller->network->self_loops))
        return true;
    label_id *renumbered = allocate(labels_limit(labels), sizeof *renumbered);
    const bool done = (renumbered || fail_memory(error)) &&
                      renumber(&labels->of_node, labels, &kept, renumbered, error) &&
                      renumber(&labels->of_edge, labels, &kept, renumbered, error);
    free(renumbered);
    names_free(&labels->texts);
    labels->texts = kept.texts;
    return done;
}

void labeller_free(Labeller *labeller) {
    array_free(&labeller->runs);
}
