#include "pattern/pattern_labels.h"

#include "base/bits.h"

LabelSet pattern_label_set(const PatternLabels *labels, Text label) {
    for (unsigned bit = 0; bit < labels->text_count; bit++)
        if (text_equal(pattern_label_text(labels, bit), label)) return (LabelSet)1 << bit;
    return OTHER_LABELS;
}

LabelSet *pattern_label_sets(const PatternLabels *wanted, const Labels *labels) {
    LabelSet *sets = allocate(labels_limit(labels), sizeof *sets);
    for (uint32_t label = 0; sets && label < labels_limit(labels); label++)
        sets[label] = pattern_label_set(wanted, label_text(labels, (label_id)label));
    return sets;
}

bool pattern_labels_add(PatternLabels *labels, Text label, LabelSet *set, ms_error *error) {
    if ((*set = pattern_label_set(labels, label)) != OTHER_LABELS) return true;
    const size_t start = labels->text_count ? labels->text_ends[labels->text_count - 1] : 0;
    if (labels->text_count == PATTERN_LABELS_MAX || start + label.length > PATTERN_LABEL_BYTES)
        return fail(error, MS_ERROR_LIMIT,
                    "a pattern may name %d labels, of %d bytes in all; use fewer or shorter ones",
                    PATTERN_LABELS_MAX, PATTERN_LABEL_BYTES);
    if (label.length) memcpy(labels->texts + start, label.data, label.length);
    *set = (LabelSet)1 << labels->text_count;
    labels->text_ends[labels->text_count++] = (uint16_t)(start + label.length);
    return true;
}

PatternLabels pattern_labels_renumbered(const PatternLabels *labels, unsigned node_count,
                                        const NodeMap *place) {
    PatternLabels moved = *labels;
    for (unsigned u = 0; u < node_count; u++) {
        moved.of_node[place->of[u]] = labels->of_node[u];
        for (unsigned v = 0; v < node_count; v++)
            moved.of_edge[place->of[u]][place->of[v]] = labels->of_edge[u][v];
    }
    return moved;
}

/* The labels that some kind of part has. */
typedef struct {
    const char *kind, *remedy;
    uint64_t in_use[LABELS_MAX / 64 + 1];
} LabelUse;

/* NO_LABEL if none is in use. */
static label_id nearest_in_use(const Labels *labels, const LabelUse *use, Text typed) {
    label_id nearest = NO_LABEL;
    size_t least = SIZE_MAX;
    for (uint32_t label = 1; label < labels_limit(labels); label++) {
        if (!bit_test(use->in_use, label)) continue;
        const size_t distance = text_distance(typed, label_text(labels, (label_id)label));
        if (distance >= least) continue;
        least = distance;
        nearest = (label_id)label;
    }
    return nearest;
}

static void warn_of_unused(const char *pattern, const PatternLabels *wanted, LabelSet asked,
                           const Labels *labels, const LabelUse *use, const ms_observer *observer) {
    for (; asked; asked &= asked - 1) {
        const Text text = pattern_label_text(wanted, lowest_bit(asked));
        const label_id label = labels_find(labels, text);
        if (!text.length || (label && bit_test(use->in_use, label))) continue;
        const label_id nearest = nearest_in_use(labels, use, text);
        if (nearest)
            observer_note(
                observer, "warning: pattern %s: no %s the label '%s'; the nearest is '%s'", pattern,
                use->kind, text_shown(text).string, text_shown(label_text(labels, nearest)).string);
        else
            observer_note(observer,
                          "warning: pattern %s asks for the label '%s', but no %s a label; give "
                          "them with %s",
                          pattern, text_shown(text).string, use->kind, use->remedy);
    }
}

void warn_of_absent_labels(const char *pattern, const PatternLabels *wanted, const Labels *labels,
                           const ms_observer *observer) {
    LabelSet of_nodes = 0, of_edges = 0;
    for (unsigned u = 0; u < PATTERN_MAX_NODES; u++) {
        of_nodes |= wanted->of_node[u];
        for (unsigned v = 0; v < PATTERN_MAX_NODES; v++) of_edges |= wanted->of_edge[u][v];
    }
    LabelUse nodes = {"node has", "--node-labels FILE or --node-label KEY"},
             edges = {"edge has", "--columns u,v,label or --edge-label KEY"};
    for (size_t i = 0; of_nodes && i < labels->of_node.count; i++)
        bit_set(nodes.in_use, labels->of_node.items[i]);
    for (size_t i = 0; of_edges && i < labels->of_edge.count; i++)
        bit_set(edges.in_use, labels->of_edge.items[i]);
    warn_of_unused(pattern, wanted, of_nodes, labels, &nodes, observer);
    warn_of_unused(pattern, wanted, of_edges, labels, &edges, observer);
}

void warn_of_unseen_labels(const char *pattern, const PatternLabels *wanted, const Labels *labels,
                           const ms_observer *observer) {
    LabelUse use = {
        "node or edge has had",
        "--node-labels FILE, a column `label`, or lines '= u LABEL' and '+ u v label=X'"};
    memset(use.in_use, 0xff, sizeof use.in_use);
    warn_of_unused(pattern, wanted, ((LabelSet)1 << wanted->text_count) - 1, labels, &use,
                   observer);
}
