#include "tracker/forecast.h"

#include <inttypes.h>
#include <math.h>

#include "base/clock.h"
#include "tracker/match/search_cost.h"

/* What a step of the search takes on the machine of docs/performance.md. */
static const double SECONDS_PER_STEP = 4e-8;

/* From these on there is a note. */
static const double SLOW_START_SECONDS = 2, SLOW_EDIT_SECONDS = 0.01;

/* A network that grows is forecast at this many edges, and again at each half as many more. */
enum { FORECAST_EDGES_LEAST = 512 };

/* A pass gets its note after this long, if at least as long is left. */
static const double WATCHED_SECONDS = 2;

/* To one digit, since the estimate has no more. */
static void add_duration(Buffer *out, double seconds) {
    static const struct {
        const char *name;
        double seconds;
    } UNITS[] = {{"ms", 1e-3},    {"s", 1},        {"minutes", 60},
                 {"hours", 3600}, {"days", 86400}, {"years", 365 * 86400.0}};
    size_t unit = 0;
    while (unit + 1 < COUNT_OF(UNITS) && seconds >= 2 * UNITS[unit + 1].seconds) unit++;
    const double amount = fmax(seconds / UNITS[unit].seconds, 1),
                 digit = pow(10, floor(log10(amount)));
    buffer_printf(out, "%.0f %s", round(amount / digit) * digit, UNITS[unit].name);
}

typedef struct {
    double start, edit; /* seconds */
    const char *slowest;
    double share; /* of that pattern */
} Forecast;

/* A pattern that has a bitmap is counted by now, but its insertions search like any other's. */
static Forecast estimate(struct Tracker *tracker) {
    const Graph *graph = &tracker->lead.graph;
    Random random = random_seeded(tracker->options.seed, 0);
    Forecast forecast = {0};
    tracker->next_forecast =
        LARGER(graph->edge_count + graph->edge_count / 2, FORECAST_EDGES_LEAST);
    for (size_t i = 0; tracker->options.measures & MS_F1 && i < tracker->tracked.count; i++) {
        const TrackedPattern *tracked = &tracker->tracked.items[i];
        if (!tracked->is_searched) continue;
        const SearchCost cost = search_cost(&tracked->matcher.plans, graph, &random);
        const double edit = cost.per_edit * SECONDS_PER_STEP;
        forecast.start += tracked->stores ? 0 : cost.start * SECONDS_PER_STEP;
        forecast.edit += edit;
        if (edit > forecast.share) forecast.slowest = tracked->counter->task.pattern->name.string;
        forecast.share = fmax(forecast.share, edit);
    }
    if (forecast.slowest) forecast.share /= forecast.edit;
    return forecast;
}

/* Ends a note that has been begun, which is the tracker's last forecast. */
static void note_edits(struct Tracker *tracker, Buffer *note, Forecast forecast) {
    add_duration(note, forecast.edit);
    buffer_add_string(note, " for each edit");
    if (forecast.share < 1) buffer_printf(note, ", %.0f%% of it", 100 * forecast.share);
    observer_note(tracker->options.observer, "%s for %s, whose copies must be searched for; %s",
                  buffer_string(note), forecast.slowest, F1_REMEDY);
    buffer_free(note);
    tracker->next_forecast = UINT32_MAX;
}

bool forecast_start(struct Tracker *tracker, unsigned threads) {
    Forecast forecast = estimate(tracker);
    forecast.start /= SMALLER(threads, parallel_cores());
    if (forecast.start < SLOW_START_SECONDS && forecast.edit < SLOW_EDIT_SECONDS) return false;
    Buffer note = {0};
    buffer_add_string(&note, "F1 will take roughly ");
    add_duration(&note, forecast.start);
    buffer_add_string(&note, " for the starting network and ");
    note_edits(tracker, &note, forecast);
    return true;
}

void forecast_edits(struct Tracker *tracker) {
    const Forecast forecast = estimate(tracker);
    if (forecast.edit < SLOW_EDIT_SECONDS) return;
    Buffer note = {0};
    buffer_printf(&note, "at %" PRIu32 " edges F1 takes roughly ", tracker->lead.graph.edge_count);
    note_edits(tracker, &note, forecast);
}

StartWatch start_watch(const char *task, const char *remedy) {
    return (StartWatch){task, remedy, clock_seconds()};
}

/* The later edges of a pass meet more copies, so the rest takes at least its share. */
void start_watch_show(StartWatch *watch, const Lane *lane, double share) {
    observer_progress(lane->heartbeat.observer, watch->task, share);
    if (watch->has_spoken || share <= 0) return;
    const double taken = clock_seconds() - watch->began, left = taken * (1 - share) / share;
    if (fmin(taken, left) < WATCHED_SECONDS) return;
    const TrackedPattern *slowest = NULL;
    double most = lane->census ? taken : 0;
    for (size_t i = 0; lane->census && i < lane->patterns.count; i++)
        most -= lane->patterns.items[i]->seconds;
    for (size_t i = 0; i < lane->patterns.count; i++) {
        if (lane->patterns.items[i]->seconds < most) continue;
        slowest = lane->patterns.items[i];
        most = slowest->seconds;
    }
    Buffer time = {0};
    add_duration(&time, left);
    observer_note(lane->heartbeat.observer, "%s will take at least %s more, chiefly for %s%s; %s",
                  watch->task, buffer_string(&time), slowest ? "the copies of " : "",
                  slowest ? slowest->counter->task.pattern->name.string : "the census",
                  slowest ? watch->remedy : "a smaller --census is far quicker");
    buffer_free(&time);
    watch->has_spoken = true;
}
