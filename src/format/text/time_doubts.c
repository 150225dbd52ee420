#include "format/text/time_doubts.h"

void doubt_first_time(const SpanUnits *units, Text written, Instant time,
                      const ms_observer *observer) {
    if (units->unit) return;
    const char *format = likely_digits_format(written);
    const TimeUnit unit = likely_unix_unit(time.whole);
    if (format)
        observer_note(observer,
                      "warning: the time %s looks like a date, but is read as a plain number; "
                      "--time-format %s reads dates, and --time-unit s confirms numbers",
                      text_shown(written).string, format);
    else if (unit > UNIT_SECOND && units->flag)
        observer_note(observer,
                      "warning: the time %s looks like one in %s, but %s takes it as "
                      "seconds; --time-unit %s or --time-unit s settles it",
                      text_shown(written).string, time_unit_name(unit), units->flag,
                      time_unit_name(unit));
}

void doubt_extent(const SpanUnits *units, Instant first, Instant last,
                  const ms_observer *observer) {
    if (units->unit || !units->flag || likely_unix_unit(first.whole) ||
        !instant_before(first, last) || !instant_before(last, instant_add(first, units->span)))
        return;
    Buffer written = {0};
    time_write(&written, last, TIME_NUMBER);
    observer_note(observer,
                  "warning: as seconds, the times up to %s span less than %s; if they "
                  "count days or steps, give it as a bare number, and if not, --time-unit s",
                  buffer_string(&written), units->flag);
    buffer_free(&written);
}
