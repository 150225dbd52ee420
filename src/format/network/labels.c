#include "format/network/labels.h"

#include "format/text/input_limits.h"

bool labels_set(Labels *labels, node_id node, Text label, ms_error *error) {
    if (!label.length) return true;
    if (node >= labels->places.count && !array_resize(&labels->places, (size_t)node + 1))
        return fail_memory(error);
    labels->places.items[node] = (LabelPlace){labels->text.length, label.length};
    buffer_add(&labels->text, label);
    return !labels->text.failed || fail_memory(error);
}

static Text name_of(const Labels *labels, const Names *ids, node_id node) {
    const LabelPlace place =
        node < labels->places.count ? labels->places.items[node] : (LabelPlace){0};
    return place.length ? (Text){labels->text.data + place.start, place.length}
                        : names_text(ids, node);
}

static bool keep_ids(Loader *loader, Text label, ms_error *error) {
    const char *fault = label.length > NAME_BYTES_MAX ? "is too long" : "repeats";
    buffer_printf(&loader->how, ", nodes named by id since the label '%s' %s",
                  text_shown(label).string, fault);
    return loader->options->node_names != MS_NODE_NAMES_LABEL ||
           fail(error, MS_ERROR_INPUT, "the label '%s' %s; mend it, or use --node-names id",
                text_shown(label).string, fault);
}

bool labels_apply(const Labels *labels, Loader *loader, bool preferred, ms_error *error) {
    const ms_node_names choice = loader->options->node_names;
    Names *ids = &loader->network->names, renamed = {0};
    loader->file.line = 0;
    if (!labels->places.count) return true;
    if (choice == MS_NODE_NAMES_ID || (choice == MS_NODE_NAMES_AUTO && !preferred)) {
        buffer_add_string(&loader->how, ", nodes named by id");
        return true;
    }
    for (node_id node = 0; node < names_id_limit(ids); node++) {
        const Text name = name_of(labels, ids, node);
        const name_id id = names_intern(&renamed, name);
        if (id == node && name.length <= NAME_BYTES_MAX) continue;
        names_free(&renamed);
        return id == NO_NAME ? fail_memory(error) : keep_ids(loader, name, error);
    }
    names_free(ids);
    *ids = renamed;
    buffer_add_string(&loader->how, ", nodes named by label");
    return true;
}

void labels_free(Labels *labels) {
    array_free(&labels->places);
    buffer_free(&labels->text);
}
