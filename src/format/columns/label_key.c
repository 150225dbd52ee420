#include "format/columns/label_key.h"

#include "graph/labels.h"

/* More than a message has room for. */
enum { OTHERS_KEPT = 200 };

LabelKeys label_keys_open(const ms_read_options *options) {
    return (LabelKeys){{text_of(options->node_labels ? NULL : options->node_label)},
                       {text_of(options->edge_label)}};
}

bool label_key_offer(LabelKey *key, Text name) {
    if (!key->wanted.data || !name.length) return false;
    if (text_equal(name, key->wanted)) return key->found = true;
    /* Without memory, the list of a refusal is only shorter. */
    if (!key->found && key->others.count < OTHERS_KEPT) (void)!names_intern(&key->others, name);
    return false;
}

static bool check_key(const LabelKey *key, const char *owner, ms_error *error) {
    if (!key->wanted.data || key->found) return true;
    Buffer others = {0};
    for (name_id id = 0; id < key->others.count; id++)
        buffer_add_choice(&others, names_text(&key->others, id));
    error_set(error, MS_ERROR_INPUT, "--%s-label names '%s', but the %ss have no %s%s", owner,
              text_shown(key->wanted).string, owner,
              others.length ? "such attribute; choose from " : "attributes; drop the flag",
              buffer_string(&others));
    buffer_free(&others);
    return false;
}

bool label_keys_check(const LabelKeys *keys, ms_error *error) {
    return check_key(&keys->node, "node", error) && check_key(&keys->edge, "edge", error);
}

void label_keys_free(LabelKeys *keys) {
    names_free(&keys->node.others);
    names_free(&keys->edge.others);
}

bool label_check(Text label, ms_error *error) {
    return label.length <= LABEL_BYTES_MAX ||
           fail(error, MS_ERROR_INPUT,
                "the label '%s' is longer than %d bytes; shorten it, or check the separators",
                text_shown(label).string, LABEL_BYTES_MAX);
}
