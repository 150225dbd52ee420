#include "store/journal.h"

/* Stored values. */
typedef enum {
    ENTRY_INSERT_EDGE,
    ENTRY_DELETE_EDGE,
    ENTRY_INSERT_NODE,
    ENTRY_DELETE_NODE,
    ENTRY_CLOCK,
    ENTRY_LABEL, /* for the insertion that follows */
    ENTRY_KINDS
} EntryKind;

/* Often enough for a smooth display, and too seldom to cost anything. */
enum { ENTRIES_BETWEEN_PROGRESS = 4096 };

void journal_add_edit(Buffer *journal, ms_op op, const Edit *edit) {
    const Text u = edit->u, v = edit->v;
    if (edit->label.data && op != MS_DELETE) {
        blob_put_number(journal, ENTRY_LABEL);
        blob_put_text(journal, edit->label);
    }
    char *const start =
        buffer_room(journal, 3 * (size_t)BLOB_NUMBER_BYTES_MAX + u.length + v.length);
    if (!start) return;
    const EntryKind insertion = v.data ? ENTRY_INSERT_EDGE : ENTRY_INSERT_NODE;
    char *at = blob_write_text(blob_write_number(start, insertion + (op == MS_DELETE)), u);
    if (v.data) at = blob_write_text(at, v);
    journal->length += (size_t)(at - start);
}

void journal_add_clock(Buffer *journal, Instant now) {
    blob_put_number(journal, ENTRY_CLOCK);
    blob_put_instant(journal, now);
}

static bool replay_entry(BlobReader *reader, Window *window, Tracker *tracker,
                         ReplayListener listener, ms_error *error) {
    EntryKind kind = (EntryKind)blob_take_below(reader, ENTRY_KINDS);
    Text label = {0};
    if (kind == ENTRY_LABEL) {
        label = blob_take_text(reader);
        kind = (EntryKind)blob_take_below(reader, ENTRY_CLOCK);
    }
    if (kind == ENTRY_CLOCK) {
        const Instant now = blob_take_instant(reader);
        if (!window_advance(window, now)) window_set_back(window, now);
        return true;
    }
    const bool inserts = kind == ENTRY_INSERT_EDGE || kind == ENTRY_INSERT_NODE;
    Edit edit = {inserts ? MS_INSERT : MS_DELETE, blob_take_text(reader), .label = label};
    if (kind < ENTRY_INSERT_NODE) edit.v = blob_take_text(reader);
    if (reader->damaged) return true;
    EditOutcome outcome;
    if (!window_apply(window, tracker, &edit, &outcome, error)) return false;
    if (listener.call) listener.call(listener.context, &edit, &outcome);
    return true;
}

bool journal_replay(Text journal, Window *window, Tracker *tracker, ReplayListener listener,
                    ms_error *error) {
    static const char TASK[] = "replaying the state's journal";
    const ms_observer *observer = tracker_options(tracker)->observer;
    BlobReader reader = {journal};
    for (size_t entries = 0; reader.rest.length; entries++) {
        if (entries % ENTRIES_BETWEEN_PROGRESS == 0)
            observer_progress(observer, TASK,
                              1 - (double)reader.rest.length / (double)journal.length);
        if (!replay_entry(&reader, window, tracker, listener, error)) return false;
    }
    observer_progress(observer, TASK, 1);
    return blob_finish(&reader, "journal", error);
}
