/* One open source of edits that is not a socket: a file, a pipe, a terminal or a device.
 * Reading never blocks, and leaves the descriptor's mode as it was. */
#pragma once

#include <sys/stat.h>

#include "loop/engine/feed.h"

/* More would tell a rewritten file more surely, and be read again at every look. */
enum { LOG_TAIL_BYTES = 256 };

/* A zeroed one is closed. */
typedef struct {
    Feed feed; /* open while it has a reader */
    const char *name;
    int descriptor;
    bool is_regular;
    uint64_t identity; /* as file_identity gives it */
    FileStamp stamp;   /* just before the last read */
    uint64_t offset;
    char tail[LOG_TAIL_BYTES]; /* the last bytes read, by which a rewritten file is told */
    uv_poll_t *poll;
} LogFile;

/* A descriptor for log_file_adopt, or -1 with errno set. "-" is standard input. A named pipe that
 * is `followed` never ends, so its writers may come and go. */
int log_descriptor(const char *path, bool followed);

/* Owns the descriptor, even on failure; -1 reports the errno of log_descriptor. */
MUST_USE bool log_file_adopt(LogFile *file, int descriptor, const char *path,
                             const EditReaderOptions *options, const ms_observer *observer,
                             ms_error *error);

typedef enum { READ_SOME, READ_LATER, READ_AT_END, READ_TRUNCATED, READ_FAILED } ReadResult;

/* Hands the reader the next bytes. After READ_LATER the loop wakes when there are some. Only a
 * `followed` file can be READ_TRUNCATED. `events` may be NULL for a regular file. */
MUST_USE ReadResult log_file_read(LogFile *file, Events *events, bool followed, ms_error *error);

/* Goes on at a later byte of a regular file. */
MUST_USE bool log_file_seek(LogFile *file, uint64_t offset);
void log_file_close(LogFile *file);

/* What stays the same when a regular file is renamed; 0 for anything else. As for openat, an empty
 * path stands for the descriptor itself. */
uint64_t file_identity(int descriptor, const char *path);

FileStamp file_stamp(const struct stat *status);
