/* Warnings that a log's numbers may not count what its flags take them for. */
#pragma once

#include "base/observer.h"
#include "format/text/time_rules.h"

typedef struct {
    TimeUnit unit;
    const char *flag; /* such as "--window", if its span has a unit of its own; or else NULL */
    Instant span;     /* of that flag */
} SpanUnits;

/* For the first time of a log, if that is a number. */
void doubt_first_time(const SpanUnits *units, Text written, Instant time,
                      const ms_observer *observer);

/* For all of its times, likewise: warns if they fit within the span, perhaps for want of a unit. */
void doubt_extent(const SpanUnits *units, Instant first, Instant last, const ms_observer *observer);
