/* Graham's rule (1969): the dearest pattern first, each to the lane with the least work so far. It
 * is tried for each number of lanes. */
#include "tracker/lanes/schedule.h"

#include "base/numbers.h"

/* What a change costs a further lane in its own graph, and lane 0 in handing it over. */
static const double COPY_SECONDS = 12e-8, HANDOVER_SECONDS = 6e-8;

/* Each further lane is charged this share of the time, for its memory and its core. */
static const double LANE_CHARGE = 0.15;

/* Times are noisy and a move empties the caches, so a deal must save this share to be taken. */
static const double GAIN_LEAST = 0.06;

typedef struct {
    double seconds[LANES_MAX];
    unsigned count;
} LaneLoads;

static LaneLoads empty_lanes(unsigned count, double lead_seconds) {
    LaneLoads lanes = {{lead_seconds + (count > 1 ? HANDOVER_SECONDS : 0)}, count};
    for (unsigned lane = 1; lane < count; lane++) lanes.seconds[lane] = COPY_SECONDS;
    return lanes;
}

static double cost_of(const LaneLoads *lanes) {
    double slowest = 0;
    for (unsigned lane = 0; lane < lanes->count; lane++)
        slowest = LARGER(slowest, lanes->seconds[lane]);
    return slowest * (1 + LANE_CHARGE * (lanes->count - 1));
}

static uint32_t add_to_quickest(LaneLoads *lanes, double seconds) {
    uint32_t quickest = 0;
    for (uint32_t lane = 1; lane < lanes->count; lane++)
        if (lanes->seconds[lane] < lanes->seconds[quickest]) quickest = lane;
    lanes->seconds[quickest] += seconds;
    return quickest;
}

static int compare_loads(const void *first, const void *second) {
    const PatternLoad *a = first, *b = second;
    return (a->seconds < b->seconds) - (a->seconds > b->seconds);
}

bool schedule_improve(PatternLoad *loads, size_t count, double lead_seconds, unsigned most_lanes) {
    unsigned present_count = 1;
    for (size_t i = 0; i < count; i++) present_count = LARGER(present_count, loads[i].lane + 1);
    LaneLoads present = empty_lanes(present_count, lead_seconds);
    for (size_t i = 0; i < count; i++) present.seconds[loads[i].lane] += loads[i].seconds;
    double best_cost = cost_of(&present) * (1 - GAIN_LEAST);
    unsigned best_count = 0;
    qsort(loads, count, sizeof *loads, compare_loads);
    for (unsigned tried = 1; tried <= SMALLER(most_lanes, LANES_MAX); tried++) {
        LaneLoads lanes = empty_lanes(tried, lead_seconds);
        for (size_t i = 0; i < count; i++) add_to_quickest(&lanes, loads[i].seconds);
        if (cost_of(&lanes) >= best_cost && (best_count || present_count <= most_lanes)) continue;
        best_cost = cost_of(&lanes);
        best_count = tried;
    }
    LaneLoads best = empty_lanes(best_count, lead_seconds);
    for (size_t i = 0; best_count && i < count; i++)
        loads[i].lane = add_to_quickest(&best, loads[i].seconds);
    return best_count;
}
