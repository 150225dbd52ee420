/* The inside of a tracker, for the files of this folder alone. */
#pragma once

#include "tracker/counters/induced.h"
#include "tracker/tracked_pattern.h"
#include "tracker/window.h"

struct ms_tracker {
    Workspace workspace;
    PatternList patterns;
    ARRAY(Motif) motifs;
    ARRAY(Counter) counters;
    ARRAY(uint64_t) values;
    InducedCensus *census; /* NULL unless asked for; its counts are the last of the values */
    Window window;
    Buffer expiry_names; /* has room for the names of any edge in the window */
};

/* A tracker that holds the network, which is consumed, with F1 counted and the packings empty.
 * The network's edges keep their order as ids. */
MUST_USE Tracker *tracker_load(const TrackerOptions *options, const PatternList *patterns,
                               Network *start, ms_error *error);

/* Makes every packing maximal, which makes the tracker usable. */
MUST_USE bool tracker_complete_packings(Tracker *tracker, unsigned effort, ms_error *error);

/* Inserts an absent edge and updates every count. */
MUST_USE bool tracker_insert_edge(Tracker *tracker, Edge ends, edge_id *edge, ms_error *error);

/* Copies the census's counts into the values. */
void tracker_publish_census(Tracker *tracker);

/* Makes the edge the window's most recently seen. */
MUST_USE bool tracker_see_edge(Tracker *tracker, edge_id edge, Instant seen, ms_error *error);
