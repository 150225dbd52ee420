#include "graph/labels.h"

bool label_list_is_used(const LabelList *list) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i]) return true;
    return false;
}

label_id labels_find(const Labels *labels, Text text) {
    const name_id id = text.length ? names_find(&labels->texts, text) : NO_NAME;
    return id == NO_NAME ? NO_LABEL : (label_id)(id + 1);
}

bool labels_intern(Labels *labels, Text text, label_id *label, ms_error *error) {
    if ((*label = labels_find(labels, text)) || !text.length) return true;
    if (text.length > LABEL_BYTES_MAX)
        return fail(error, MS_ERROR_LIMIT, "the label '%s' is longer than %d bytes; shorten it",
                    text_shown(text).string, LABEL_BYTES_MAX);
    if (labels->texts.count == LABELS_MAX)
        return fail(error, MS_ERROR_LIMIT,
                    "'%s' is past the limit of %d different labels; label by kind, not by a name, "
                    "a time or a weight",
                    text_shown(text).string, LABELS_MAX);
    const name_id id = names_intern(&labels->texts, text);
    *label = (label_id)(id + 1);
    return id != NO_NAME || fail_memory(error);
}

bool roster_put(Labels *labels, Text node, label_id label) {
    const name_id id = names_intern(&labels->roster, node);
    return id != NO_NAME && label_put(&labels->of_roster, id, label);
}

bool roster_add_labelled(Labels *labels, const Names *nodes) {
    for (name_id node = 0; node < labels->of_node.count; node++)
        if (labels->of_node.items[node] &&
            !roster_put(labels, names_text(nodes, node), labels->of_node.items[node]))
            return false;
    return true;
}

bool labels_check(const Labels *labels, ms_error *error) {
    return !labels->flaw.length ||
           fail(error, MS_ERROR_INPUT, "%.*s", (int)labels->flaw.length, labels->flaw.data);
}

bool labels_copy(Labels *copy, const Labels *labels) {
    for (name_id id = 0; id < names_id_limit(&labels->texts); id++)
        if (names_intern(&copy->texts, names_text(&labels->texts, id)) == NO_NAME) return false;
    if (labels->flaw.length) buffer_add(&copy->flaw, buffer_text(&labels->flaw));
    return !copy->flaw.failed && array_copy(&copy->of_node, &labels->of_node) &&
           array_copy(&copy->of_edge, &labels->of_edge);
}

void labels_free(Labels *labels) {
    names_free(&labels->texts);
    array_free(&labels->of_node);
    array_free(&labels->of_edge);
    names_free(&labels->roster);
    array_free(&labels->of_roster);
    buffer_free(&labels->flaw);
}
