/* Decides where each log named in this run goes on. A stored place is used only if the log still
 * begins with the records that it counts; a log that has lost them is never silently read. */
#pragma once

#include "format/edits/edit_reader.h"
#include "store/place.h"

#define NO_PLACE SIZE_MAX

typedef struct {
    char *path;
    size_t place; /* in the list of places; NO_PLACE to read from the top */
} LogSource;

typedef ARRAY(LogSource) LogList;

/* Copies the path, and puts it before the source at `index`, or last. */
MUST_USE bool logs_insert(LogList *logs, size_t index, const char *path, size_t place,
                          ms_error *error);
void logs_free(LogList *logs);

/* What to do with a log that no longer holds the records applied from it. */
typedef enum { CHANGED_LOG_STOP, CHANGED_LOG_RESTART } ChangedLog;

/* Gives the logs their places, and those the identities of the files checked. A log that was
 * rotated away is put before its successor. */
MUST_USE bool resume_logs(LogList *logs, PlaceList *places, const EditReaderOptions *options,
                          ChangedLog on_changed, const ms_observer *observer, ms_error *error);

/* Files the place under the path, and retires any other that was there. A rotated log stays under
 * its first name until its successor is opened, so that a crash in between finds it again. */
MUST_USE bool place_settle(PlaceList *places, size_t index, const char *path, uint64_t identity,
                           ms_error *error);

bool refuse_changed_log(const char *path, uint64_t records, ms_error *error);
