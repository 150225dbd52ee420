/* The logs that a run is to read, and the paths under which their places are filed. */
#pragma once

#include "loop/sources/recognise.h"

typedef struct {
    char *path;
    size_t place;            /* in the list of places; NO_PLACE to read from the top */
    bool is_rotated;         /* it was not named, but found as what has become of the next log */
    bool is_copy;            /* that was made before the next log was truncated */
    uint64_t size, identity; /* when it was listed, or matched with the places */
} LogSource;

typedef ARRAY(LogSource) LogList;

/* Copies the path, and puts it before the source at `index`, or last. */
MUST_USE bool logs_insert(LogList *logs, size_t index, const char *path, size_t place,
                          ms_error *error);
void logs_free(LogList *logs);

/* Appends the path that a place has for that log. A file that the shell has opened as standard
 * input goes by its own name. */
void add_place_path(Buffer *out, const char *path);

/* For the log at `index`, which is being opened: makes its place if it has none, files that under
 * the log's path, and retires any other that was there. A rotated log is filed under the path of
 * its successor until that is opened, so that a crash in between finds it again. */
MUST_USE bool logs_settle_place(const LogList *logs, size_t index, const KnownLogs *known,
                                size_t *place, ms_error *error);
