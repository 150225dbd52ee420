/* Whether some nodes that the tracker calls a copy are one. */
#pragma once

#include "count/match/traits.h"

/* `claimed` has a node of the snapshot for each of the pattern's. They must differ, and have all
 * its edges. If so, `image` receives them in the host's node ids. */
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
    return true;
}
