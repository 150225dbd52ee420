/* The raw bytes of a file or of standard input, for the readers that wait for all of it. A run of
 * `stream`, which must not wait, has loop/sources/log_file.h instead. */
#pragma once

#include "base/observer.h"
#include "format/files/spool.h"

/* As much as a pipe holds. More would save few calls. */
enum { INPUT_CHUNK_BYTES = 1 << 16 };

typedef struct {
    const char *name;      /* for messages: the path, which is borrowed, or "standard input" */
    int descriptor;        /* negative if it is not open */
    uint64_t size, offset; /* the size is 0 unless it is a regular file, read from its start */
} InputFile;

/* "-" is standard input. */
MUST_USE bool input_file_open(InputFile *file, const char *path, ms_error *error);

/* Waits for the next bytes, unless the observer cancels. `*chunk` lies in `room`, and is empty at
 * the end. Progress is reported as that of `task`. The caller adds the place to an error. */
MUST_USE bool input_file_read(InputFile *file, char room[INPUT_CHUNK_BYTES], Text *chunk,
                              const ms_observer *observer, const char *task, ms_error *error);

/* For an unpacker to read an archive in place; zeroed if the size is not known. */
static inline Spool input_file_lend(const InputFile *file) {
    return file->size ? spool_of_file(file->descriptor, file->size) : (Spool){0};
}

void input_file_close(InputFile *file);
