/* The labels that a pattern asks of its nodes and edges. It is plain data, which may be copied.
 * Zeroed, it asks for none. A set of the network's edges is one copy if it fits in any way. */
#pragma once

#include "base/observer.h"
#include "graph/labels.h"
#include "pattern/pattern.h"

/* Bit i is the pattern's text i, and the top bit is every label that it does not name. An empty
 * text stands for having no label. */
typedef uint64_t LabelSet;
#define ANY_LABEL UINT64_MAX
#define OTHER_LABELS ((LabelSet)1 << 63)

enum { PATTERN_LABELS_MAX = 63, PATTERN_LABEL_BYTES = 2048 };

typedef struct {
    LabelSet of_node[PATTERN_MAX_NODES];                    /* 0 stands for ANY_LABEL */
    LabelSet of_edge[PATTERN_MAX_NODES][PATTERN_MAX_NODES]; /* likewise; symmetric if undirected */
    uint16_t text_count;
    uint16_t text_ends[PATTERN_LABELS_MAX];
    char texts[PATTERN_LABEL_BYTES];
} PatternLabels;

static inline bool pattern_has_labels(const PatternLabels *labels) {
    return labels && labels->text_count;
}

static inline LabelSet pattern_node_labels(const PatternLabels *labels, unsigned node) {
    return labels->of_node[node] ? labels->of_node[node] : ANY_LABEL;
}

static inline LabelSet pattern_edge_labels(const PatternLabels *labels, unsigned u, unsigned v) {
    return labels->of_edge[u][v] ? labels->of_edge[u][v] : ANY_LABEL;
}

static inline Text pattern_label_text(const PatternLabels *labels, unsigned bit) {
    const size_t start = bit ? labels->text_ends[bit - 1] : 0;
    return (Text){labels->texts + start, labels->text_ends[bit] - start};
}

/* The set of one bit that a label falls in. */
LabelSet pattern_label_set(const PatternLabels *labels, Text label);

/* That of each of a network's labels, by its id. The caller frees them. NULL when memory ran out.
 */
LabelSet *pattern_label_sets(const PatternLabels *wanted, const Labels *labels);

/* As pattern_label_set, after naming the label if the pattern did not. Fails with MS_ERROR_LIMIT.
 */
MUST_USE bool pattern_labels_add(PatternLabels *labels, Text label, LabelSet *set, ms_error *error);

/* Follows pattern_renumbered. */
PatternLabels pattern_labels_renumbered(const PatternLabels *labels, unsigned node_count,
                                        const NodeMap *place);

/* Warns of each label that the pattern asks of a node, or of an edge, and none has. */
void warn_of_absent_labels(const char *pattern, const PatternLabels *wanted, const Labels *labels,
                           const ms_observer *observer);

/* For a changing network: warns only of those that nothing has ever had. */
void warn_of_unseen_labels(const char *pattern, const PatternLabels *wanted, const Labels *labels,
                           const ms_observer *observer);
