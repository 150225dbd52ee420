/* Times and durations as people write them. Errors quote the text; the caller adds the place. */
#pragma once

#include "base/buffer.h"
#include "base/instant.h"

typedef enum { TIME_NUMBER, TIME_CALENDAR } TimeNotation;

/* An integer, a decimal, or ISO 8601, which becomes seconds since 1970 in UTC. */
MUST_USE bool time_parse(Text text, Instant *time, TimeNotation *notation, ms_error *error);

/* The same, where text of another kind is no fault. */
bool is_time(Text text, Instant *time);

/* A positive number, in the stream's own unit or with one of its own: 90s, 7d. MS_ERROR_USAGE. */
MUST_USE bool duration_parse(Text text, Instant *duration, ms_error *error);

void time_write(Buffer *out, Instant time, TimeNotation notation);
