/* The labels of a network's nodes and edges. Each has one at most. Nodes and edges draw on one
 * table of texts, which only grows. Zeroed, there are no labels, and they take no memory. */
#pragma once

#include "base/buffer.h"
#include "base/names.h"

typedef uint16_t label_id;

enum { NO_LABEL = 0, LABELS_MAX = UINT16_MAX, LABEL_BYTES_MAX = 1000 };

/* By node or by edge. It may be short: those past its end have NO_LABEL. */
typedef ARRAY(label_id) LabelList;

typedef struct {
    Names texts; /* by label, less one */
    LabelList of_node, of_edge;
    /* For a changing network: the nodes, present or not, whose labels outlast a window's forgetting
     * of them. Each has its label again whenever it is created. */
    Names roster;
    LabelList of_roster;
    Buffer flaw; /* why labels that a file carried unasked cannot be used; empty if they can */
} Labels;

static inline label_id label_at(const LabelList *list, size_t index) {
    return index < list->count ? list->items[index] : NO_LABEL;
}

/* False when memory ran out, which cannot happen for NO_LABEL. */
MUST_USE static inline bool label_put(LabelList *list, size_t index, label_id label) {
    if (index >= list->count && !label) return true;
    if (index >= list->count && !array_resize(list, index + 1)) return false;
    list->items[index] = label;
    return true;
}

/* Whether anything in the list has a label. */
bool label_list_is_used(const LabelList *list);

/* Every label is below this. */
static inline uint32_t labels_limit(const Labels *labels) {
    return names_id_limit(&labels->texts) + 1;
}

/* Empty for NO_LABEL. Valid until a label is added. */
static inline Text label_text(const Labels *labels, label_id label) {
    return label ? names_text(&labels->texts, label - 1U) : (Text){"", 0};
}

/* NO_LABEL if the text is no label. */
label_id labels_find(const Labels *labels, Text text);

/* Finds or adds a label. An empty text is NO_LABEL. Fails with MS_ERROR_LIMIT, changing nothing. */
MUST_USE bool labels_intern(Labels *labels, Text text, label_id *label, ms_error *error);

/* The node's place in the roster, or NO_NAME. */
static inline name_id roster_find(const Labels *labels, Text node) {
    return labels->roster.count ? names_find(&labels->roster, node) : NO_NAME;
}

/* Adds the node if need be. False when memory ran out. */
MUST_USE bool roster_put(Labels *labels, Text node, label_id label);

/* Adds each of these nodes that has a label. */
MUST_USE bool roster_add_labelled(Labels *labels, const Names *nodes);

/* Whoever is about to count by labels calls this, which fails with the flaw if there is one. */
MUST_USE bool labels_check(const Labels *labels, ms_error *error);

/* Into zeroed labels, with the same ids and no roster. The caller frees them either way. */
MUST_USE bool labels_copy(Labels *copy, const Labels *labels);
void labels_free(Labels *labels);
