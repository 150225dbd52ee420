/* Reads a whole log for its events, in any notation that `stream --delta` reads. */
#pragma once

#include "format/columns/read_options.h"
#include "format/text/time_doubts.h"
#include "format/timeline/event_collector.h"

/* "-" is standard input. Fills a zeroed collector, which must be freed even on failure, and
 * finishes it. It applies --node-labels, and notes what it has read. */
MUST_USE bool event_file_read(const char *path, const EditReaderOptions *options,
                              const SpanUnits *units, const ms_observer *observer,
                              EventCollector *collector, ms_error *error);
