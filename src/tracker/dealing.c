/* Timing decides only where a pattern runs, which changes none of its counts. */
#include "tracker/dealing.h"

#include "base/clock.h"
#include "tracker/lanes/schedule.h"

/* The work between reviews doubles from the first to the second. Quicker reviews follow the costs
 * sooner, and take more noise for change. */
static const double REVIEW_SECONDS_LEAST = 3e-3, REVIEW_SECONDS_MOST = 0.1;

/* A deal may take this share of the time. The first review also waits for as much work as a second
 * lane takes to set up. */
static const double DEALING_SHARE = 0.05, COPYING_SECONDS_PER_EDGE = 2e-8;

/* What a change is taken to cost before it is measured. */
static const double FIRST_GUESS_SECONDS = 3e-6;

/* Patterns that take less than this for a change between them cannot repay handing it over. */
static const double PATTERN_SECONDS_LEAST = 3e-7;

/* A change is timed after this much work for each pattern, which keeps the cost to a hundredth. */
static const double UNTIMED_SECONDS = 6e-6;
enum { STRIDE_MAX = 1023, TIMING_OUTLIER = 64 };

/* Threads tell each other of their progress after this much work. More often passes more cache
 * lines between them, and less often keeps them waiting. */
static const double GRAIN_SECONDS = 2e-5;
enum { GRAIN_MAX = 64 };

/* How far the first lane may be ahead, which is how long the others take to catch up. */
static const double AHEAD_SECONDS = 0.01;

/* The basic patterns take under 100 bytes an edge, which a second graph would exceed. Up to this
 * many edges it is small beside the program itself. */
enum { FRUGAL_EDGES_MAX = 1 << 17 };

/* Where the bitmaps may reach their joint budget, the order of all patterns decides which is
 * dropped, and only one lane keeps that order. */
static size_t most_edges_for_lanes(const struct Tracker *tracker) {
    size_t bitmaps = 0;
    bool is_basic = !tracker->lead.census;
    for (size_t i = 0; i < tracker->tracked.count; i++) {
        const Counter *counter = tracker->tracked.items[i].counter;
        bitmaps += counter->bitmap || tracker->tracked.items[i].until_retry;
        is_basic = is_basic && counter->task.shape.kind != SHAPE_GENERAL;
    }
    const size_t most = edges_within_budget(&tracker->lead.budget, bitmaps);
    return is_basic && !tracker->options.threads_were_chosen ? SMALLER(most, FRUGAL_EDGES_MAX)
                                                             : most;
}

static Lane *lane_at(struct Tracker *tracker, size_t lane) {
    return lane ? &tracker->sides.items[lane - 1]->lane : &tracker->lead;
}

static uint32_t changes_in(double seconds, double change_seconds, uint32_t least, uint32_t most) {
    return (uint32_t)LARGER(least, SMALLER(seconds / change_seconds, most));
}

/* The stride is odd, since logs often repeat their kinds of edit in twos and fours. */
static void share_pace(struct Tracker *tracker) {
    const double each =
        tracker->pace.change_seconds ? tracker->pace.change_seconds : FIRST_GUESS_SECONDS;
    const double untimed = UNTIMED_SECONDS * (double)(tracker->tracked.count + 1);
    tracker->bulk.grain = changes_in(GRAIN_SECONDS, each, 1, GRAIN_MAX);
    tracker->bulk.most_ahead = changes_in(AHEAD_SECONDS, each, 2, CHANGES_AHEAD_MAX);
    for (size_t i = 0; i <= tracker->sides.count; i++) {
        Lane *lane = lane_at(tracker, i);
        lane->until_timed = lane->timing_stride = changes_in(untimed, each, 1, STRIDE_MAX) | 1;
        lane->longest_timing = TIMING_OUTLIER * each;
        if (i) tracker->sides.items[i - 1]->grain = tracker->bulk.grain;
    }
}

static bool add_side(struct Tracker *tracker) {
    Bulk *bulk = &tracker->bulk;
    if (!bulk->changes) bulk->changes = allocate(CHANGES_AHEAD_MAX, sizeof *bulk->changes);
    if (!bulk->lead_counts)
        bulk->lead_counts =
            allocate(CHANGES_AHEAD_MAX * tracker->quantities.count, sizeof *bulk->lead_counts);
    SideLane *side = bulk->changes && bulk->lead_counts && array_reserve(&tracker->sides, LANES_MAX)
                         ? side_lane_new(&tracker->lead, bulk->changes, bulk->made)
                         : NULL;
    if (side) tracker->sides.items[tracker->sides.count++] = side;
    return side;
}

bool deal_patterns(struct Tracker *tracker, ms_error *error) {
    size_t sides = 0;
    for (size_t i = 0; i < tracker->tracked.count; i++)
        sides = LARGER(sides, tracker->tracked.items[i].lane);
    while (tracker->sides.count < sides)
        if (!add_side(tracker)) return gather_patterns(tracker, error);
    for (size_t i = 0; i <= tracker->sides.count; i++) {
        Lane *lane = lane_at(tracker, i);
        lane_give_up_patterns(lane);
        if (i)
            memcpy(lane->values.items, tracker->lead.values.items,
                   tracker->quantities.count * sizeof(uint64_t));
    }
    for (size_t i = 0; i < tracker->tracked.count; i++) {
        TrackedPattern *tracked = &tracker->tracked.items[i];
        if (!lane_take_pattern(lane_at(tracker, tracked->lane), tracked, error)) return false;
    }
    while (tracker->sides.count > sides)
        side_lane_free(tracker->sides.items[--tracker->sides.count]);
    tracker->pace.most_edges = most_edges_for_lanes(tracker);
    share_pace(tracker);
    return true;
}

bool gather_patterns(struct Tracker *tracker, ms_error *error) {
    for (size_t i = 0; i < tracker->tracked.count; i++) tracker->tracked.items[i].lane = 0;
    return deal_patterns(tracker, error);
}

void restart_pace(struct Tracker *tracker) {
    for (size_t i = 0; i < tracker->tracked.count; i++) tracker->tracked.items[i].seconds = 0;
    tracker->pace.timed_since = tracker->lead.changes;
    tracker->pace.review_after = REVIEW_SECONDS_LEAST;
    if (tracker->options.threads < 2) tracker->lead.timing_stride = UINT32_MAX;
}

/* Also sets the pace, to that of the slowest lane. Returns the first lane's own seconds. */
static double weigh_patterns(struct Tracker *tracker, PatternLoad *loads) {
    Pace *pace = &tracker->pace;
    const double changes = (double)(tracker->lead.changes - pace->timed_since);
    double lanes[LANES_MAX] = {0};
    for (uint32_t i = 0; i < tracker->tracked.count; i++) {
        TrackedPattern *tracked = &tracker->tracked.items[i];
        loads[i] = (PatternLoad){tracked->seconds / changes, i, tracked->lane};
        lanes[tracked->lane] += loads[i].seconds;
    }
    const double lead = (pace->seconds - pace->waited_seconds) / (double)pace->changes;
    pace->change_seconds = lead;
    for (size_t i = 1; i <= tracker->sides.count; i++)
        pace->change_seconds = LARGER(pace->change_seconds, lanes[i]);
    return LARGER(lead - lanes[0], 0);
}

/* The older measurements count for half. */
static void fade_measurements(struct Tracker *tracker) {
    Pace *pace = &tracker->pace;
    for (size_t i = 0; i < tracker->tracked.count; i++) tracker->tracked.items[i].seconds /= 2;
    pace->timed_since += (tracker->lead.changes - pace->timed_since) / 2;
    pace->seconds = pace->waited_seconds = 0;
    pace->changes = 0;
    pace->review_after = SMALLER(2 * pace->review_after, REVIEW_SECONDS_MOST);
}

bool review_lanes(struct Tracker *tracker, ms_error *error) {
    Pace *pace = &tracker->pace;
    if (tracker->sides.count && !lanes_fit_graph(tracker)) return gather_patterns(tracker, error);
    const double copying = COPYING_SECONDS_PER_EDGE * tracker->lead.graph.edge_count;
    if (!pace->changes || pace->seconds < LARGER(pace->review_after, copying)) return true;
    const size_t count = tracker->tracked.count;
    PatternLoad *loads = allocate(count, sizeof *loads);
    if (!loads) return fail_memory(error);
    const double lead_seconds = weigh_patterns(tracker, loads);
    pace->most_edges = most_edges_for_lanes(tracker);
    double pattern_seconds = 0;
    for (size_t i = 0; i < count; i++) pattern_seconds += loads[i].seconds;
    const bool may_share = lanes_fit_graph(tracker) && pattern_seconds >= PATTERN_SECONDS_LEAST;
    const bool moves =
        schedule_improve(loads, count, lead_seconds, may_share ? tracker->options.threads : 1);
    for (size_t i = 0; i < count; i++)
        tracker->tracked.items[loads[i].pattern].lane = loads[i].lane;
    free(loads);
    fade_measurements(tracker);
    share_pace(tracker);
    if (!moves) return true;
    const double began = clock_seconds();
    const bool done = deal_patterns(tracker, error);
    const double rest = (clock_seconds() - began) / DEALING_SHARE;
    pace->review_after = LARGER(pace->review_after, rest);
    return done;
}
