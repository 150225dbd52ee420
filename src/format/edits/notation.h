/* Decides how the lines of one source are written, and hands each to the reader of that notation.
 * The first good line settles it; a bad one settles nothing.
 *
 * A *layout* is the line that said how the later ones are to be read: a header, or the first line
 * of KONECT or DGS. A source that goes on in another file or connection need not repeat it. */
#pragma once

#include "format/edits/edit_table.h"
#include "format/edits/json_events.h"

typedef enum {
    NOTATION_UNSETTLED,
    NOTATION_SELF_CONTAINED, /* each line has its operation, or is JSON */
    NOTATION_TABLE,
    NOTATION_DGS_NAME, /* the line after the first of DGS comes next */
    NOTATION_DGS,
    NOTATION_TVE
} EditNotationKind;

typedef struct {
    EditNotationKind kind;
    EditTable table;
    EdgeIds ids;
    JsonEvents json;
    bool json_seen;
    Buffer layout;     /* empty if there is none */
    Buffer comment;    /* the last one before it was settled, which may be a header */
    bool is_inherited; /* it came from before this source's first line, and is still to be tried */
} EditNotation;

/* For a zeroed notation, once the source has its options. */
void notation_start(EditNotation *notation, const EditSource *source);

/* Queues the line's edits in the source. */
MUST_USE bool notation_read(EditNotation *notation, EditSource *source, Text line, ms_error *error);

/* After the last line. */
MUST_USE bool notation_finish(EditNotation *notation, EditSource *source, ms_error *error);

/* Whether the lines ahead can still change how it is read. */
static inline bool notation_is_open(const EditNotation *notation) {
    return notation->kind == NOTATION_UNSETTLED ||
           (notation->kind == NOTATION_TABLE && !notation->table.settled);
}

/* Whether the line can be dealt with before any other has come. */
bool notation_reads_alone(const EditNotation *notation, EditSource *source, Text line);

/* For the note of how it was read. */
void notation_describe(const EditNotation *notation, const EditSource *source, Buffer *out);

/* A hash of all that earlier lines have told it. 0 if that is more than a layout. */
uint64_t notation_digest(const EditNotation *notation, const EditSource *source);
void notation_free(EditNotation *notation);
