#include "tracker/lanes/side_lane.h"

#include <sched.h>

#include "base/clock.h"

/* Waking a thread takes tens of microseconds, so one that waits first yields for this long. */
static const double YIELDING_SECONDS = 2e-4;

/* How often the tracker's thread beats while it waits. */
enum { BEAT_NANOSECONDS = 5000000 };

/* Offered in place of a number, it ends the thread. */
#define NO_MORE_CHANGES UINT64_MAX

static void wake(Progression *progression) {
    pthread_mutex_lock(&progression->lock);
    pthread_cond_signal(&progression->raised);
    pthread_mutex_unlock(&progression->lock);
}

static void raise_to(Progression *progression, change_number value) {
    progression->value = value;
    if (progression->has_sleeper) wake(progression);
}

/* Its value once that is above `known`, or perhaps sooner. */
static change_number await_rise(Progression *progression, change_number known, bool briefly) {
    const double sleep_at = clock_seconds() + YIELDING_SECONDS;
    while (progression->value <= known && clock_seconds() < sleep_at) sched_yield();
    if (progression->value > known) return progression->value;
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_sec += (until.tv_nsec + BEAT_NANOSECONDS) / 1000000000;
    until.tv_nsec = (until.tv_nsec + BEAT_NANOSECONDS) % 1000000000;
    pthread_mutex_lock(&progression->lock);
    progression->has_sleeper = true;
    if (progression->value <= known && briefly)
        pthread_cond_clockwait(&progression->raised, &progression->lock, CLOCK_MONOTONIC, &until);
    else if (progression->value <= known)
        pthread_cond_wait(&progression->raised, &progression->lock);
    progression->has_sleeper = false;
    pthread_mutex_unlock(&progression->lock);
    return progression->value;
}

bool side_lane_follow(SideLane *side, GraphChange change, ms_error *error) {
    Lane *lane = &side->lane;
    edge_id inserted;
    return (change.node_limit == graph_node_limit(&lane->graph) ||
            lane_fit_nodes(lane, change.node_limit, error)) &&
           (change.deleted == NO_EDGE ? lane_insert_edge(lane, change.ends, &inserted, error)
                                      : lane_delete_edge(lane, change.deleted, change.ends, error));
}

static bool follow_offered(SideLane *side, change_number from, change_number to) {
    for (uint32_t unreported = 0; from < to; from++) {
        const size_t slot = from % CHANGES_AHEAD_MAX;
        if (!side_lane_follow(side, side->changes[slot], &side->failure)) break;
        lane_copy_values(&side->lane, side->counts + slot * side->value_count,
                         side->lane.values.items);
        if (from + 1 == to || ++unreported < side->grain) continue;
        raise_to(&side->followed, from + 1);
        unreported = 0;
    }
    raise_to(&side->followed, from);
    return from == to;
}

static void *follow_until_stopped(void *context) {
    SideLane *side = context;
    for (change_number followed = side->followed.value;;) {
        const change_number offered = await_rise(&side->offered, followed, false);
        if (offered == NO_MORE_CHANGES || !follow_offered(side, followed, offered)) break;
        followed = offered;
    }
    side->has_failed = true;
    return NULL;
}

static void beat(void *context, const char *subject) {
    SideLane *side = context;
    const BusyHook hook = side->lead_heartbeat.hook;
    atomic_store_explicit(&side->subject, subject, memory_order_relaxed);
    if (!side->uses_thread && hook.call) hook.call(hook.context, subject);
    if (observer_is_cancelled(side->lead_heartbeat.observer)) ms_cancel(&side->observer);
}

static void keep_note(void *context, const char *line) {
    buffer_add(&((SideLane *)context)->notes, (Text){line, strlen(line) + 1});
}

SideLane *side_lane_new(const Lane *lead, const GraphChange *changes, change_number made) {
    SideLane *side = allocate(1, sizeof *side);
    if (!side) return NULL;
    const size_t value_count = lead->values.count;
    *side = (SideLane){
        {made, false, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER},
        {made, false, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER},
        changes,
        .lead_heartbeat = lead->heartbeat,
        .counts = allocate(CHANGES_AHEAD_MAX * value_count, sizeof(uint64_t)),
        .value_count = value_count,
        .lane = {.measures = lead->measures,
                 .budget = lead->budget,
                 .heartbeat = {STEPS_PER_BEAT, &side->observer, {beat, side}}},
        .observer = {.note = keep_note, .context = side},
    };
    Lane *lane = &side->lane;
    side->has_thread = side->counts && graph_copy_edges(&lane->graph, &lead->graph) &&
                       scratch_row_fit(&lane->triangle_row, &lane->graph.adjacency) &&
                       array_resize(&lane->values, value_count + CACHE_GAP / sizeof(uint64_t)) &&
                       start_thread(&side->thread, follow_until_stopped, side);
    if (side->has_thread) return side;
    side_lane_free(side);
    return NULL;
}

void side_lane_stop(SideLane *side) {
    if (!side->has_thread) return;
    ms_cancel(&side->observer);
    raise_to(&side->offered, NO_MORE_CHANGES);
    pthread_join(side->thread, NULL);
    side->has_thread = false;
}

void side_lane_free(SideLane *side) {
    side_lane_stop(side);
    lane_free(&side->lane);
    buffer_free(&side->notes);
    free(side->counts);
    free(side);
}

void side_lane_offer(SideLane *side, change_number made) {
    raise_to(&side->offered, made);
}

bool side_lane_await(SideLane *side, change_number change, ms_error *error) {
    for (;;) {
        const bool has_failed = side->has_failed;
        if (await_rise(&side->followed, change, true) > change) return true;
        if (has_failed) {
            *error = side->failure;
            return false;
        }
        side->lead_heartbeat.subject = side->subject;
        if (!heartbeat_beat(&side->lead_heartbeat)) ms_cancel(&side->observer);
    }
}

void side_lane_pass_notes(SideLane *side) {
    for (size_t at = 0; at < side->notes.length; at += strlen(side->notes.data + at) + 1)
        observer_note(side->lead_heartbeat.observer, "%s", side->notes.data + at);
    side->notes.length = 0;
}
