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

/* Gives up every copy, and keeps the pattern. */
void packer_clear(Packer *packer);

/* The edge (F2) or node (F3) that is a copy's element of that number. */
static inline uint32_t packer_element(const Packer *packer, const node_id *image, unsigned number) {
    if (packer->measure == MS_F3) return image[number];
    const PatternEdge edge = packer->matcher.traits.edges[number];
    return host_edge(packer->host, image[edge.u], image[edge.v]);
}

static inline size_t packer_size(const Packer *packer) {
    return copy_list_count(&packer->copies);
}

/* Takes the elements of a copy, of any pattern, out of the residual, or puts them back. */
void packer_occupy(Packer *packer, const PatternTraits *traits, const node_id *image,
                   bool occupied);

/* Adds a copy that lies in the residual. */
void packer_take(Packer *packer, const node_id *image);

/* Looks for a free copy through the edge, with `steps` for each of the pattern's edges that it may
 * be, and leaves it in the matcher's image. A failure proves that there is none unless the matcher
 * `gave_up`. */
bool packer_find_through(Packer *packer, edge_id id, uint64_t steps, Random *random);

/* Adds copies through the node while a search of that many steps finds any. */
void packer_fill_at(Packer *packer, node_id node, uint64_t steps);

/* Adds copies until none fits, from the least connected node up. A search that passes
 * `steps_per_search` is abandoned, and leaves `maximal` false; once that has cost too much, the
 * later searches are cut shorter still. */
MUST_USE bool packer_fill(Packer *packer, uint64_t steps_per_search, ms_error *error);

/* The same, but all the searches together stop at about that many steps. */
MUST_USE bool packer_fill_within(Packer *packer, uint64_t steps, ms_error *error);
