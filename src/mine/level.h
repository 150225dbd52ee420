/* One level of a search: the candidate patterns with the same number of edges, each one edge larger
 * than a frequent pattern of the level before. A zeroed level is empty. */
#pragma once

#include "mine/edge_kinds.h"
#include "mine/options.h"
#include "mine/pattern_index.h"
#include "pattern/copies.h"

/* More maps let more copies be inherited, and each costs a pass over a parent's copies. */
enum { PARENT_MAPS_MAX = 3 };

/* How a parent's copies become a candidate's. The map is found once, and serves every copy. */
typedef struct {
    uint32_t parent;
    PatternEdge added; /* in the parent's numbering, where a new node comes last */
    NodeMap place;     /* from that numbering to the candidate's */
} ParentMap;

/* A narrow miss is just under the threshold, where a better packing might reach it. */
typedef enum { UNTRIED, INFREQUENT, NARROW_MISS, FREQUENT } CandidateStatus;

typedef struct {
    /* Under MINE_TREE, ways in which the most frequent parent grows into it. Under MINE_JOIN, one
     * for each of the most frequent parents. */
    ParentMap parent_maps[PARENT_MAPS_MAX];
    uint8_t map_count;
    CandidateStatus status;
    uint32_t inherited; /* the copies that it got from its parents */
    bool completed;     /* they were too few, so the whole network was searched */
    uint32_t size;      /* of the best packing so far */
    CopyList copies;    /* that packing: in the host's node ids, or by label in the snapshot's */
} Candidate;

typedef ARRAY(uint32_t) CandidateNumbers;

typedef struct {
    PatternIndex index;
    ARRAY(Candidate) candidates; /* by their numbers in the index */
    CandidateNumbers tried;      /* those chosen for packing */
    bool cut;                    /* the beam left out some others */
    bool crowded;                /* there was no room to propose them all */
    bool incomplete;             /* a pattern that is missing here may yet be frequent */
} Level;

static inline const Pattern *level_pattern(const Level *level, uint32_t number) {
    return &level->index.entries.items[number].pattern;
}

/* The level of single edges. */
MUST_USE bool level_start(Level *level, const Snapshot *snapshot, const EdgeKinds *kinds,
                          ms_error *error);

/* Fills an empty level with the children of the frequent patterns of `parents`, as far as there is
 * room for `most`. */
MUST_USE bool level_propose(Level *level, const Level *parents, const MineOptions *options,
                            const EdgeKinds *kinds, uint64_t most, ms_error *error);

/* Puts in `tried` up to `beam` candidates that contain no infrequent pattern. Those with the fewest
 * cycles go first, since they are the most frequent, and then the children of frequent parents. */
MUST_USE bool level_choose(Level *level, Level *parents, const MineOptions *options, uint64_t beam,
                           ms_error *error);

/* Orders `tried` by falling size. */
void level_rank(Level *level);
void level_free(Level *level);
