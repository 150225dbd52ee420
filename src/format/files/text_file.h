/* Reads a file or standard input as lines or as rows of fields, however it was saved: packed, in
 * UTF-16 or Windows-1252, with any line ends. A failure sticks in `failed`, so a loop is:
 *
 *     if (!text_file_open(&file, path, error)) return false;
 *     const char separator = separator_detect(file.head);
 *     while (text_file_row(&file, separator, error))
 *         if (!use(&file.row, error)) text_file_reject(&file, error);
 *     return text_file_close(&file);
 */
#pragma once

#include "format/files/input_file.h"
#include "format/files/lines.h"
#include "format/text/separator.h"

typedef struct {
    const char *name; /* for messages: the path, which is borrowed, or "standard input" */
    Text head;        /* the first lines, to detect a layout from; valid until the first read */
    bool head_is_all;
    Fields row;
    uint64_t line; /* where the last line or row began, from 1 */
    bool failed;
    bool skips_bad_rows; /* set by a reader whose rows stand alone, under --on-error skip */
    uint64_t skipped;
    Lines lines;
    InputFile input; /* not open for bytes in memory */
    const ms_observer *observer;
} TextFile;

/* "-" is standard input. Errors here and below name the file and the line.
 * On failure there is nothing to close. */
MUST_USE bool text_file_open(TextFile *file, const char *path, ms_error *error);

/* The same under --encoding, --sheet and --member; from `bytes` instead of the path if they are not
 * absent. The observer gets the progress of the reading, and can cancel it. */
MUST_USE bool text_file_open_as(TextFile *file, const char *path, Text bytes,
                                const ms_read_options *options, const ms_observer *observer,
                                ms_error *error);

/* Each is false at the end and after a failure. What it gives lasts until the next call. */
MUST_USE bool text_file_line(TextFile *file, Text *line, ms_error *error);

/* The next line that is neither blank nor a comment, trimmed. */
MUST_USE bool text_file_content_line(TextFile *file, Text *line, ms_error *error);

/* Fills `file->row`, passing over rows whose cells are all empty, but not over comments. */
MUST_USE bool text_file_row(TextFile *file, char separator, ms_error *error);

/* Fills `file->row` from the line just read, and from further ones if a quoted cell spans them.
 * A row that is skipped has no cells. */
MUST_USE bool text_file_split(TextFile *file, Text line, char separator, ms_error *error);

/* The next piece of text, for formats that do not go by lines. Their readers keep `line`. */
MUST_USE bool text_file_piece(TextFile *file, Text *piece, ms_error *error);

/* Puts the file and line before the error just set, and ends the reading. Returns false. */
bool text_file_blame(TextFile *file, ms_error *error);

/* For the error of one row: warns and returns true if such rows are skipped, and else blames it. */
bool text_file_reject(TextFile *file, ms_error *error);

/* Appends "; skipped 2 bad rows" for a note, if there were any. */
void text_file_describe_skipped(const TextFile *file, Buffer *out);

/* Whether nothing has failed. */
bool text_file_close(TextFile *file);
