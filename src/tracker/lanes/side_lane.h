/* A lane other than the first, with a copy of the graph and a thread of its own. The tracker's
 * thread *offers* it changes, and the lane's thread follows them and keeps its counts after each.
 * While it has followed all that were offered, the lane belongs to the tracker's thread. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "base/buffer.h"
#include "base/parallel.h"
#include "tracker/lanes/lane.h"

/* The changes that may be under way. More let a lane fall further behind before the first waits. */
enum { CHANGES_AHEAD_MAX = 1024 };

/* Changes are numbered from 0 for the tracker's life. */
typedef uint64_t change_number;

typedef struct {
    Edge ends;
    edge_id deleted; /* NO_EDGE for an insertion */
    uint32_t node_limit;
} GraphChange;

/* A number that one thread raises and another waits for. */
typedef struct {
    _Atomic change_number value;
    atomic_bool has_sleeper;
    pthread_mutex_t lock;
    pthread_cond_t raised;
    char gap[CACHE_GAP];
} Progression;

typedef struct {
    Progression offered, followed;

    /* The tracker's thread sets these while the lane is its own. */
    const GraphChange *changes; /* a ring of CHANGES_AHEAD_MAX */
    uint32_t grain;             /* it reports after this many changes, and after the last */
    bool uses_thread;           /* else the tracker's thread calls side_lane_follow */
    Heartbeat lead_heartbeat;
    uint64_t *counts; /* a ring like `changes`, with all the values for each */
    size_t value_count;
    pthread_t thread;
    bool has_thread;
    atomic_bool has_failed;
    _Atomic(const char *) subject; /* of its last beat */
    char gap_before[CACHE_GAP];

    Lane lane;
    ms_observer observer;
    Buffer notes; /* each ends with a NUL */
    ms_error failure;
    char gap_after[CACHE_GAP];
} SideLane;

/* A lane without patterns that equals the first, after that many changes. NULL if there is no
 * memory or no thread for it. */
SideLane *side_lane_new(const Lane *lead, const GraphChange *changes, change_number made);

/* Abandons its work. Its patterns are freed after this, and before it. */
void side_lane_stop(SideLane *side);
void side_lane_free(SideLane *side);

/* On the calling thread. */
MUST_USE bool side_lane_follow(SideLane *side, GraphChange change, ms_error *error);

/* Lets the lane's thread follow the changes below that number. */
void side_lane_offer(SideLane *side, change_number made);

/* The changes below this have been followed. */
static inline change_number side_lane_followed(SideLane *side) {
    return atomic_load_explicit(&side->followed.value, memory_order_acquire);
}

/* Waits until it has followed that change, which was offered, and beats meanwhile. */
MUST_USE bool side_lane_await(SideLane *side, change_number change, ms_error *error);

static inline const uint64_t *side_lane_counts(const SideLane *side, change_number change) {
    return side->counts + change % CHANGES_AHEAD_MAX * side->value_count;
}

/* Gives the notes that it has kept to the first lane's observer. */
void side_lane_pass_notes(SideLane *side);
