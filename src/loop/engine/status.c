#include "loop/engine/status.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "base/clock.h"
#include "format/text/escape.h"
#include "tracker/bulk.h"

/* A longer span gives a steadier rate, which shows a change later. */
static const double RATE_SECONDS = 5;

/* The loop sleeps while there is no input, so a long gap had no edits but at its start. */
void status_sample_rate(RunStatus *status, double now) {
    const RateSample sample = {now, status->engine->totals.edits};
    const double gap = now - status->newer.time;
    if (status->newer.time == 0) status->older = status->newer = sample;
    if (status->newer.time == now || gap < RATE_SECONDS) return;
    status->older = gap > 2 * RATE_SECONDS && sample.edits == status->newer.edits
                        ? (RateSample){now - RATE_SECONDS, sample.edits}
                        : status->newer;
    status->newer = sample;
}

static double edits_per_second(const RunStatus *status) {
    const double seconds = clock_seconds() - status->older.time;
    return seconds > 0 ? (double)(status->engine->totals.edits - status->older.edits) / seconds : 0;
}

/* The second field of statm is the resident pages. 0 where that cannot be read. */
static uint64_t resident_bytes(void) {
    char line[128];
    FILE *file = fopen("/proc/self/statm", "re");
    const char *field = file && fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
    if (file) fclose(file);
    return field ? strtoull(field, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
}

static void add_stored_patterns(const Engine *engine, Buffer *out) {
    const Tracker *tracker = engine->tracker;
    const size_t count = engine->graph ? tracker_patterns(tracker)->count : 0;
    for (size_t i = 0, listed = 0; i < count; i++) {
        if (!tracker_stores_copies(tracker, i)) continue;
        if (listed++) buffer_add_byte(out, ',');
        escape_json(out, text_of(tracker_patterns(tracker)->items[i].name.string));
    }
}

void status_write_json(const RunStatus *status, Buffer *out) {
    const Engine *engine = status->engine;
    buffer_printf(
        out,
        "{\"seq\":%" PRIu64 ",\"nodes\":%" PRIu32 ",\"edges\":%zu,\"edits_per_second\":%.1f"
        ",\"bad_lines\":%" PRIu64 ",\"late_times\":%" PRIu64 ",\"checked_seq\":",
        engine->seq, engine->settled.nodes, engine->settled.edges, edits_per_second(status),
        engine->totals.skipped_lines, engine->timekeeper.late_times);
    if (status->was_checked)
        buffer_add_count(out, status->checked_seq);
    else
        buffer_add_string(out, "null");
    buffer_printf(out, ",\"memory_bytes\":%" PRIu64 ",\"bitmap\":[", resident_bytes());
    add_stored_patterns(engine, out);
    buffer_printf(out, "],\"lag_bytes\":%" PRIu64 ",\"threads\":%u,\"task\":", status->lag_bytes,
                  engine->graph ? tracker_lane_count(engine->tracker) : 1);
    if (!status->task[0]) {
        buffer_add_string(out, "null}");
        return;
    }
    escape_json(out, text_of(status->task));
    buffer_printf(out, ",\"task_seconds\":%.1f", clock_seconds() - status->task_began);
    if (status->task_share >= 0) buffer_printf(out, ",\"task_share\":%.3f", status->task_share);
    buffer_add_byte(out, '}');
}

/* To three digits, as in 950, 12.5k and 3.2M. */
static void add_rounded(Buffer *out, double amount) {
    static const char *const PREFIXES[] = {"", "k", "M", "G", "T"};
    size_t step = 0;
    for (; amount >= 999.5 && step + 1 < COUNT_OF(PREFIXES); step++) amount /= 1000;
    buffer_printf(out, amount < 10 && !step ? "%.0f%s" : "%.3g%s", amount, PREFIXES[step]);
}

/* The counts come last, since a narrow terminal cuts the end. */
void status_write_line(const RunStatus *status, Buffer *out) {
    const Engine *engine = status->engine;
    buffer_printf(out, "seq %" PRIu64 " | ", engine->seq);
    if (status->task[0]) {
        buffer_printf(out, "%s for %.0f s", status->task, clock_seconds() - status->task_began);
    } else {
        add_rounded(out, edits_per_second(status));
        buffer_add_string(out, " edits/s");
    }
    buffer_add_string(out, " | lag ");
    add_rounded(out, (double)status->lag_bytes);
    buffer_add_byte(out, 'B');
    if (status->input_bytes)
        buffer_printf(out, " (%.0f%%)",
                      100 * (double)status->lag_bytes / (double)status->input_bytes);
    if (status->was_checked)
        buffer_printf(out, " | checked at %" PRIu64 " |", status->checked_seq);
    else
        buffer_add_string(out, " | not checked yet |");
    for (size_t i = 0; i < engine->settled.values.count; i++)
        buffer_printf(out, " %s %" PRIu64,
                      quantity_name(&tracker_quantities(engine->tracker)[i], "").string,
                      engine->settled.values.items[i]);
}
