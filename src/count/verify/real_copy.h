/* Whether some nodes that are said to be a copy, by the tracker or in a wider host, are one. */
#pragma once

#include "count/match/fitting.h"

/* `claimed` has a node of the snapshot for each of the pattern's. They must differ, and have all
 * its edges, and those must fit the labels in some way. If so, `image` receives them in the host's
 * node ids. */
static inline bool is_real_copy(const Host *host, const PatternTraits *traits,
                                const node_id *claimed, node_id *image) {
    for (unsigned role = 0; role < traits->node_count; role++) {
        if (claimed[role] >= host->snapshot_node_count) return false;
        if ((image[role] = host->renumbered[claimed[role]]) == NO_NODE) return false;
        for (unsigned earlier = 0; earlier < role; earlier++)
            if (image[earlier] == image[role]) return false;
    }
    for (const PatternEdge *edge = traits->edges; edge < traits->edges + traits->edge_count; edge++)
        if (host_find_place(host, image[edge->u], image[edge->v]) == NOT_IN_ROW) return false;
    return !traits->labels || image_make_fit(host, traits, image);
}

static inline bool fail_unreal_copy(const Host *host, const char *verb, ms_error *error) {
    return fail(error, MS_ERROR_MISMATCH, "%s a copy that is not in the network%s", verb,
                host->fit ? " with the pattern's labels" : "");
}
