/* Decides where each log named in this run goes on. A log that begins with the records of a stored
 * place goes on from it, whatever it is called; one that has lost them is never silently read. */
#pragma once

#include "loop/sources/log_list.h"

/* What to do with a log that no longer holds the records applied from it. */
typedef enum { CHANGED_LOG_STOP, CHANGED_LOG_RESTART } ChangedLog;

/* Gives the logs their places, and those the identities of the files checked. A log that was
 * rotated away is put before its successor. */
MUST_USE bool resume_logs(LogList *logs, const KnownLogs *known, ChangedLog on_changed,
                          ms_error *error);

bool refuse_changed_log(const char *path, uint64_t records, ms_error *error);
