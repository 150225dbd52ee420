#include "format/columns/captions.h"

#include "format/text/input_limits.h"
#include "format/text/words.h"

bool captions_set(Captions *captions, name_id node, Text caption, ms_error *error) {
    if (!caption.length) return true;
    if (node >= captions->places.count && !array_resize(&captions->places, (size_t)node + 1))
        return fail_memory(error);
    captions->places.items[node] = (CaptionPlace){captions->text.length, caption.length};
    buffer_add(&captions->text, caption);
    return !captions->text.failed || fail_memory(error);
}

Text captions_get(const Captions *captions, name_id node) {
    const CaptionPlace place =
        node < captions->places.count ? captions->places.items[node] : (CaptionPlace){0};
    return (Text){buffer_text(&captions->text).data + place.start, place.length};
}

static bool keep_ids(ms_node_names choice, Text caption, Buffer *how, ms_error *error) {
    const char *fault = caption.length > NAME_BYTES_MAX ? "is too long" : "repeats";
    buffer_printf(how, ", nodes named by id since the label '%s' %s", text_shown(caption).string,
                  fault);
    return choice != MS_NODE_NAMES_LABEL ||
           fail(error, MS_ERROR_INPUT, "the label '%s' %s; mend it, or use --node-names id",
                text_shown(caption).string, fault);
}

bool captions_apply(const Captions *captions, Names *ids, ms_node_names choice, bool preferred,
                    Buffer *how, ms_error *error) {
    Names renamed = {0};
    if (!captions->places.count) return true;
    if (choice == MS_NODE_NAMES_ID || (choice == MS_NODE_NAMES_AUTO && !preferred)) {
        buffer_add_string(how, ", nodes named by id");
        return true;
    }
    for (name_id node = 0; node < names_id_limit(ids); node++) {
        const Text name = captions_get(captions, node).length ? captions_get(captions, node)
                                                              : names_text(ids, node);
        const name_id id = names_intern(&renamed, name);
        if (id == node && name.length <= NAME_BYTES_MAX) continue;
        names_free(&renamed);
        return id == NO_NAME ? fail_memory(error) : keep_ids(choice, name, how, error);
    }
    names_free(ids);
    *ids = renamed;
    buffer_add_string(how, ", nodes named by label");
    return true;
}

void captions_free(Captions *captions) {
    array_free(&captions->places);
    buffer_free(&captions->text);
}

bool id_is_serial(Text id) {
    return !text_skip(id, "n:0123456789").length;
}
