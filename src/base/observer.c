#include "base/observer.h"

#include <stdarg.h>
#include <stdio.h>

void observer_note(const ms_observer *observer, const char *format, ...) {
    if (!observer || !observer->note) return;
    char line[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    observer->note(observer->context, line);
}

/* The public header cannot use _Atomic, which C++ lacks, so the flag is a plain int. */
void ms_cancel(ms_observer *observer) {
    __atomic_store_n(&observer->cancelled, 1, __ATOMIC_RELAXED);
}
