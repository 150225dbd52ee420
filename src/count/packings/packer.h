/* A packing under construction, with the moves that enlarge it. Its copies share no *element*: no
 * edge under F2, no node under F3. The residual is always the host less those copies. One packer
 * serves one thread, for one pattern after another. */
#pragma once

#include "base/random.h"
#include "count/match/matcher.h"
#include "pattern/copies.h"

typedef struct {
    const Host *host;
    ms_measure measure; /* MS_F2 or MS_F3 */
    const ms_observer *observer;
    Residual residual;
    HostMatcher matcher;
    CopyList copies; /* in the host's node ids, with room for the largest packing */
    CopyList listed; /* scratch for all the copies, kept so that each pattern need not grow it */
    uint8_t roles[PATTERN_MAX_NODES]; /* a pattern node from each orbit, by falling degree */
    unsigned role_count;
    bool maximal; /* proven: no further copy fits */
} Packer;

MUST_USE Packer *packer_new(const Host *host, ms_measure measure, const ms_observer *observer,
                            ms_error *error);
void packer_free(Packer *packer);

/* Begins an empty packing. */
MUST_USE bool packer_start(Packer *packer, const Pattern *pattern, ms_error *error);

static inline size_t packer_size(const Packer *packer) {
    return copy_list_count(&packer->copies);
}

/* Takes the elements of a copy, of any pattern, out of the residual, or puts them back. */
void packer_occupy(Packer *packer, const PatternTraits *traits, const node_id *image,
                   bool occupied);

/* Adds a copy that lies in the residual. */
void packer_take(Packer *packer, const node_id *image);

/* Adds copies until none fits, from the least connected node up. A search that passes
 * `steps_per_search` is abandoned, and leaves `maximal` false; once that has cost too much, the
 * later searches are cut shorter still. */
MUST_USE bool packer_fill(Packer *packer, uint64_t steps_per_search, ms_error *error);

/* The same, but all the searches together stop at about that many steps. */
MUST_USE bool packer_fill_within(Packer *packer, uint64_t steps, ms_error *error);

/* Exchanges single copies for others at random, adding any that then fit, until the steps are spent
 * or the size reaches `enough`. The size never falls. */
MUST_USE bool packer_improve(Packer *packer, uint64_t steps, uint64_t enough, Random *random,
                             ms_error *error);
