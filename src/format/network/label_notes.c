#include "format/network/label_notes.h"

#include <ctype.h>
#include <inttypes.h>

#include "base/bits.h"

enum { LABELS_NOTED = 5 };

static void describe_list(const Labels *labels, const LabelList *list, size_t items,
                          const char *item, Buffer *out) {
    uint64_t seen[(LABELS_MAX + 1) / 64] = {0};
    size_t kinds = 0, bare = items;
    Buffer first = {0};
    for (size_t i = 0; i < list->count; i++) {
        const label_id label = list->items[i];
        bare -= label != NO_LABEL;
        if (!label || bit_test(seen, label)) continue;
        bit_set(seen, label);
        if (kinds++ < LABELS_NOTED) buffer_add_choice(&first, label_text(labels, label));
    }
    if (kinds)
        buffer_printf(out, "; %zu %s label%s (%s%s)", kinds, item, plural(kinds),
                      buffer_string(&first), kinds > LABELS_NOTED ? ", ..." : "");
    if (kinds && bare) buffer_printf(out, ", %zu %s%s with none", bare, item, plural(bare));
    buffer_free(&first);
}

void labeller_describe(const Labeller *labeller, Buffer *out) {
    static const char *const OUTCOMES[] = {"", "the first label kept", "the last label kept",
                                           "the labels joined"};
    const Network *network = labeller->network;
    const Labels *labels = &network->labels;
    describe_list(labels, &labels->of_node, network_node_count(network), "node", out);
    describe_list(labels, &labels->of_edge, network->edges.count, "edge", out);
    if (labeller->conflicts && labeller->conflict)
        buffer_printf(out, "; %s in %" PRIu64 " conflict%s", OUTCOMES[labeller->conflict],
                      labeller->conflicts, plural(labeller->conflicts));
}

static void fold_spelling(Text label, Buffer *out) {
    if (label.length > 2 && text_is(text_after(label, label.length - 2), ".0")) label.length--;
    if (label.length > 1 && label.data[label.length - 1] == '.') label.length--;
    out->length = 0;
    for (size_t i = 0; i < label.length; i++) {
        const unsigned char byte = (unsigned char)label.data[i];
        if (text_starts_with(text_after(label, i), "\u00a0"))
            i++;
        else if (byte > ' ')
            buffer_add_byte(out, (char)(byte < 0x80 ? tolower(byte) : byte));
    }
}

void labels_doubt_spelling(const Labels *labels, const char *source, const ms_observer *observer) {
    Names folded = {0};
    Buffer room = {0};
    for (name_id id = 0; id < labels->texts.count; id++) {
        fold_spelling(names_text(&labels->texts, id), &room);
        const name_id like = room.failed ? NO_NAME : names_intern(&folded, buffer_text(&room));
        if (like < id)
            observer_note(observer,
                          "warning: %s: '%s' and '%s' are two labels; if they mean the same, spell "
                          "them alike",
                          source, text_shown(names_text(&labels->texts, like)).string,
                          text_shown(names_text(&labels->texts, id)).string);
        if (like != id) break;
    }
    names_free(&folded);
    buffer_free(&room);
}
