/* Counts the stars that are no graphlets: each is a node and a choice of its edges. */
#pragma once

#include "count/match/tails.h"

static inline bool is_star(const PatternTraits *traits) {
    return !traits->pattern.directed && traits->edge_count + 1 == traits->node_count &&
           memchr(traits->degree, (int)traits->edge_count, traits->node_count);
}

/* TOO_MANY or more for a count past 64 bits. */
static inline wide_count count_stars(const Host *host, unsigned leaves) {
    if (leaves == 1) return host->edge_count; /* either end is its centre */
    wide_count stars = 0;
    for (node_id node = host->first_of_degree[leaves]; node < host->node_count; node++)
        stars += ways_to_choose(host_degree(host, node), leaves);
    return stars;
}
