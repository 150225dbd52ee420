/* A tracker and a plain matrix put through the same edits, to be compared after each. */
#pragma once

#include "support/oracle.h"
#include "tracker/tracker.h"

typedef struct {
    Tracker *tracker;
    Matrix matrix;
    Random random;
} History;

/* From specs separated by spaces. The list lasts as long as the test. */
PatternList patterns_of(const char *specs, bool directed);

/* Every measure, for a network that is directed or not. */
TrackerOptions all_measures(bool directed);

TrackerOptions f1_alone(bool directed);

/* Every connected pattern of that size, as the live census lists them. The caller frees the list.
 */
PatternList all_patterns(unsigned size, bool directed);

#define SIX_NODE_TREES                                                                             \
    "path6 star6 0-1,0-2,0-3,1-4,1-5 0-1,0-2,0-3,3-4,4-5 0-1,0-2,0-3,2-4,3-5 0-1,0-2,0-3,0-4,4-5"

/* Starts both from one random network. */
History *history_start(const TrackerOptions *options, const PatternList *patterns, uint64_t seed,
                       unsigned node_count, double density);

/* v = NO_NODE edits the node u. */
void history_edit(History *history, ms_op op, node_id u, node_id v);

/* An edit of any kind, some redundant, that keeps the density near the given one. */
void history_step(History *history, double density);

/* F1 equals brute force, and every packing is valid, maximal and as large as reported. */
void history_check(const History *history);
