#include "store/journal.h"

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

bool journal_next(BlobReader *reader, JournalEntry *entry) {
    if (!reader->rest.length) return false;
    const EntryKind kind = (EntryKind)blob_take_below(reader, ENTRY_KINDS);
    const bool inserts = kind == ENTRY_INSERT_EDGE || kind == ENTRY_INSERT_NODE;
    *entry = (JournalEntry){kind == ENTRY_CLOCK, .edit.op = inserts ? MS_INSERT : MS_DELETE};
    if (entry->moves_clock) entry->now = blob_take_instant(reader);
    if (!entry->moves_clock) entry->edit.u = blob_take_text(reader);
    if (kind < ENTRY_INSERT_NODE) entry->edit.v = blob_take_text(reader);
    return !reader->damaged;
}
