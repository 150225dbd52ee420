#include "loop/engine/status.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "base/clock.h"
#include "format/text/escape.h"

/* A longer span gives a steadier rate, which shows a change later. */
static const double RATE_SECONDS = 5;

/* The loop sleeps while there is no input, so a long gap had no edits but at its start. */
void status_sample_rate(Engine *engine, double now) {
    const RateSample sample = {now, engine->totals.edits};
    const double gap = now - engine->newer.time;
    if (engine->newer.time == 0) engine->older = engine->newer = sample;
    if (engine->newer.time == now || gap < RATE_SECONDS) return;
    engine->older = gap > 2 * RATE_SECONDS && sample.edits == engine->newer.edits
                        ? (RateSample){now - RATE_SECONDS, sample.edits}
                        : engine->newer;
    engine->newer = sample;
}

double status_edits_per_second(const Engine *engine, double now) {
    const double seconds = now - engine->older.time;
    return seconds > 0 ? (double)(engine->totals.edits - engine->older.edits) / seconds : 0;
}

/* The second field of statm is the resident pages. 0 where that cannot be read. */
static uint64_t resident_bytes(void) {
    char line[128];
    FILE *file = fopen("/proc/self/statm", "re");
    const char *field = file && fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
    if (file) fclose(file);
    return field ? strtoull(field, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
}

void status_write_json(const Engine *engine, Buffer *out) {
    const Tracker *tracker = engine->tracker;
    buffer_printf(out,
                  "{\"seq\":%" PRIu64 ",\"nodes\":%" PRIu32
                  ",\"edges\":%zu,\"edits_per_second\":%.1f"
                  ",\"bad_lines\":%" PRIu64 ",\"late_times\":%" PRIu64 ",\"checked_seq\":",
                  engine->seq, tracker_names(tracker)->count, tracker_edge_count(tracker),
                  status_edits_per_second(engine, clock_seconds()), engine->totals.skipped_lines,
                  engine->totals.late_times);
    if (engine->was_checked)
        buffer_add_count(out, engine->checked_seq);
    else
        buffer_add_string(out, "null");
    buffer_printf(out, ",\"memory_bytes\":%" PRIu64 ",\"bitmap\":[", resident_bytes());
    for (size_t i = 0, listed = 0; i < tracker_patterns(tracker)->count; i++) {
        if (!tracker_bitmap(tracker, i)) continue;
        if (listed++) buffer_add_byte(out, ',');
        escape_json(out, text_of(tracker_patterns(tracker)->items[i].name.string));
    }
    buffer_add_string(out, "]}");
}
