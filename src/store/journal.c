#include "store/journal.h"

#include "store/blob.h"

/* Stored values. */
typedef enum {
    ENTRY_INSERT_EDGE,
    ENTRY_DELETE_EDGE,
    ENTRY_INSERT_NODE,
    ENTRY_DELETE_NODE,
    ENTRY_CLOCK,
    ENTRY_KINDS
} EntryKind;

static void end_entry(Journal *journal) {
    journal->overflowed = journal->entries.failed || journal->entries.length > journal->room;
}

void journal_add_edit(Journal *journal, ms_op op, Text u, Text v) {
    if (journal->overflowed) return;
    const EntryKind insertion = v.data ? ENTRY_INSERT_EDGE : ENTRY_INSERT_NODE;
    blob_put_number(&journal->entries, insertion + (op == MS_DELETE));
    blob_put_text(&journal->entries, u);
    if (v.data) blob_put_text(&journal->entries, v);
    end_entry(journal);
}

void journal_add_clock(Journal *journal, Instant now) {
    if (journal->overflowed) return;
    blob_put_number(&journal->entries, ENTRY_CLOCK);
    blob_put_instant(&journal->entries, now);
    end_entry(journal);
}

bool journal_replay(Text entries, Window *window, Tracker *tracker, ms_error *error) {
    BlobReader reader = {entries};
    while (reader.rest.length) {
        const EntryKind kind = (EntryKind)blob_take_below(&reader, ENTRY_KINDS);
        if (kind == ENTRY_CLOCK) {
            window_advance(window, blob_take_instant(&reader));
            continue;
        }
        const bool inserts = kind == ENTRY_INSERT_EDGE || kind == ENTRY_INSERT_NODE;
        Edit edit = {inserts ? MS_INSERT : MS_DELETE, blob_take_text(&reader)};
        if (kind < ENTRY_INSERT_NODE) edit.v = blob_take_text(&reader);
        EditOutcome outcome;
        if (!reader.damaged && !window_apply(window, tracker, &edit, &outcome, error)) return false;
    }
    return blob_finish(&reader, "journal", error);
}
