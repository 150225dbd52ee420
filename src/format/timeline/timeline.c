/* At each time, the spells that start are counted first, so that one which ends there while another
 * starts deletes nothing. Then come the ends, and then the starts again, which now insert. */
#include "format/timeline/timeline.h"

/* More sorts a longer log without a temporary file. */
#ifdef SMALL_LIMITS
enum { RUN_BYTES = 256 };
#else
enum { RUN_BYTES = 32 << 20 };
#endif

enum { RANK_COUNTED_START, RANK_END, RANK_EDIT };

/* A record is this, and then u, v, the label and the time. */
typedef struct __attribute__((packed)) {
    uint64_t line;
    name_id source;
    uint16_t u_length, v_length, label_length;
    uint8_t op;
    bool is_spell : 1, has_label : 1;
} RecordHead;

Timeline timeline_empty(bool directed) {
    return (Timeline){directed, .sorter.run_bytes = RUN_BYTES};
}

void timeline_free(Timeline *timeline) {
    names_free(&timeline->sources);
    sorter_free(&timeline->sorter);
    names_free(&timeline->live);
    names_free(&timeline->labels);
    array_free(&timeline->counts);
    buffer_free(&timeline->scratch);
}

static bool add_record(Timeline *timeline, const Edit *edit, bool is_spell, SortKey key,
                       RowOrigin origin, ms_error *error) {
    const RecordHead head = {origin.line,
                             origin.source,
                             (uint16_t)edit->u.length,
                             (uint16_t)edit->v.length,
                             (uint16_t)edit->label.length,
                             (uint8_t)edit->op,
                             is_spell,
                             edit->label.data != NULL};
    Buffer *record = &timeline->scratch;
    record->length = 0;
    buffer_add(record, (Text){(const char *)&head, sizeof head});
    buffer_add(record, edit->u);
    buffer_add(record, edit->v);
    buffer_add(record, edit->label);
    buffer_add(record, edit->time);
    return record->failed ? fail_memory(error)
                          : sorter_add(&timeline->sorter, key, buffer_text(record), error);
}

static SortKey key_of(Instant time, uint32_t rank) {
    return (SortKey){time.whole, time.billionths, rank};
}

bool timeline_add_edit(Timeline *timeline, const Edit *edit, Instant time, RowOrigin origin,
                       ms_error *error) {
    return add_record(timeline, edit, false, key_of(time, RANK_EDIT), origin, error);
}

bool timeline_add_spell(Timeline *timeline, const Edit *edit, Instant start, TypedTime end,
                        RowOrigin origin, ms_error *error) {
    const Edit deletion = {MS_DELETE, edit->u, edit->v, end.text};
    return add_record(timeline, edit, true, key_of(start, RANK_COUNTED_START), origin, error) &&
           add_record(timeline, edit, true, key_of(start, RANK_EDIT), origin, error) &&
           (!end.text.data ||
            add_record(timeline, &deletion, true, key_of(end.value, RANK_END), origin, error));
}

static Text take_text(Text *rest, size_t length) {
    const Text text = {length ? rest->data : NULL, length};
    *rest = text_after(*rest, length);
    return text;
}

/* Whether the spell's record changes the network. */
static bool count_spell(Timeline *timeline, const Edit *edit, uint32_t rank, bool *changes,
                        ms_error *error) {
    const bool turns = !timeline->directed && text_compare(edit->u, edit->v) > 0;
    Buffer *key = &timeline->scratch;
    key->length = 0;
    buffer_add(key, turns ? edit->v : edit->u);
    buffer_add_byte(key, '\0');
    buffer_add(key, turns ? edit->u : edit->v);
    const name_id edge = key->failed ? NO_NAME : names_intern(&timeline->live, buffer_text(key));
    if (edge == NO_NAME || !array_resize(&timeline->counts, names_id_limit(&timeline->live)))
        return fail_memory(error);
    SpellCount *count = &timeline->counts.items[edge];
    count->open_spells += rank == RANK_COUNTED_START;
    *changes = rank == RANK_END ? !--count->open_spells : rank == RANK_EDIT && !count->is_inserted;
    if (*changes) count->is_inserted = rank == RANK_EDIT;
    if (rank == RANK_EDIT && edit->label.data) {
        const name_id label = names_intern(&timeline->labels, edit->label);
        if (label == NO_NAME) return fail_memory(error);
        *changes |= count->label_plus_one != label + 1;
        count->label_plus_one = label + 1;
    }
    if (count->open_spells) return true;
    names_remove(&timeline->live, edge);
    *count = (SpellCount){0};
    return true;
}

bool timeline_next(Timeline *timeline, Edit *edit, RowOrigin *origin, bool *ended,
                   ms_error *error) {
    for (bool changes = false; !changes;) {
        SortKey key;
        Text record;
        if (!sorter_next(&timeline->sorter, &key, &record, error)) return false;
        *ended = !record.data;
        if (*ended) break;
        RecordHead head;
        memcpy(&head, take_text(&record, sizeof head).data, sizeof head);
        *origin = (RowOrigin){head.source, head.line};
        edit->op = (ms_op)head.op;
        edit->u = take_text(&record, head.u_length);
        edit->v = take_text(&record, head.v_length);
        edit->label = take_text(&record, head.label_length);
        if (head.has_label && !head.label_length) edit->label = text_of("");
        edit->time = take_text(&record, record.length);
        changes = !head.is_spell;
        if (head.is_spell && !count_spell(timeline, edit, key.rank, &changes, error)) return false;
    }
    return true;
}
