/* Turns the bytes of one source into edits. It does no I/O: its owner feeds it what has arrived.
 * The records depend on the bytes alone, not on how they were cut into pieces, and a whole native
 * line is delivered without waiting for more. */
#pragma once

#include "base/observer.h"
#include "format/columns/read_options.h"
#include "graph/edit.h"

typedef struct EditReader EditReader;

typedef enum {
    RECORD_EDIT,     /* valid until the next call on the reader */
    RECORD_COMMAND,  /* the word is in edit->time, and the rest of the line in edit->u */
    RECORD_NONE_YET, /* feed more */
    RECORD_END,      /* only after edit_reader_end */
    RECORD_BAD,      /* this record is malformed, as the error says, but reading can go on */
    RECORD_FAILED,   /* nothing more can be read */
} RecordStatus;

/* `source` names it in notes and is copied. Bad options are MS_ERROR_USAGE. */
MUST_USE EditReader *edit_reader_new(const EditReaderOptions *options, const char *source,
                                     const ms_observer *observer, ms_error *error);
void edit_reader_free(EditReader *reader);

/* Copies the bytes. */
MUST_USE bool edit_reader_feed(EditReader *reader, Text bytes, ms_error *error);

/* No more bytes will come, so a last line needs no newline. */
void edit_reader_end(EditReader *reader);

/* An error gives the offending text, the cause and the remedy; the caller adds the place. */
MUST_USE RecordStatus edit_reader_next(EditReader *reader, Edit *edit, ms_error *error);

/* The line of the last record or error, from 1. */
uint64_t edit_reader_line(const EditReader *reader);

/* After RECORD_NONE_YET: whether part of a line is waiting for its end. */
bool edit_reader_has_half_line(const EditReader *reader);

/* Splits a command's arguments as the fields of a native line, quotes included. Returns how many
 * there are, storing at most `most`; they last until the next call on the reader. */
size_t edit_reader_split(EditReader *reader, Text arguments, Text *fields, size_t most);
