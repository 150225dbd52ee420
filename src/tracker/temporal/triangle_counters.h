/* The slots of triangles. An event costs constant time for each triangle of pairs that it lies in,
 * however many events those have. Start from its `most`. */
#pragma once

#include "tracker/temporal/wedge.h"

/* Side i is opposite corner i. The wedge at corner i has the sides i + 1 and i + 2 as its legs. */
typedef struct {
    node_id corners[3];
    pair_id sides[3];
    Wedge wedges[3];
} KeptTriangle;

typedef struct {
    List kept;    /* of 4 * triangle + the pair's side in it */
    bool has_all; /* of its triangles in that list */
} PairTriangles;

typedef struct {
    size_t most; /* triangles to keep */
    ARRAY(KeptTriangle) kept;
    ARRAY(ListLinks) links;
    ARRAY(uint32_t) unused;
    ARRAY(PairTriangles) pairs;
    ARRAY(uint64_t) met_in; /* by node: the last reading that met it as a kept corner */
    uint64_t readings;
} TriangleCounters;

TriangleCounters triangle_counters_within(size_t bytes);

/* Sets the triangles' slots. It must be called for every event, while that waits. False when memory
 * ran out. */
MUST_USE bool triangle_counters_read(TriangleCounters *triangles, const RecentEvents *recent,
                                     const RecentEvent *event, Slots *slots);

/* For tied events that become past, or expire. */
void triangle_counters_enter(TriangleCounters *triangles, const RecentEvents *recent, EventRun tie);
void triangle_counters_leave(TriangleCounters *triangles, const RecentEvents *recent, EventRun tie);

/* For a pair that has lost its last event. */
void triangle_counters_drop(TriangleCounters *triangles, pair_id pair);

void triangle_counters_free(TriangleCounters *triangles);
