/* Copies of one basic pattern, indexed by the edge that a join shares. A copy is entered once for
 * each way in which it fits the piece's numbering. A zeroed index is one not yet built. */
#pragma once

#include "count/joins/pieces.h"
#include "host/host.h"
#include "pattern/copies.h"

/* The nodes 2 and 3 of a copy whose nodes 0 and 1 are known. */
typedef struct {
    node_id nodes[2];
} FarNodes;

typedef struct {
    uint32_t *first; /* by basic_copies_slot, and one more */
    FarNodes *entries;
    size_t entry_count;
} BasicCopies;

/* An edge has two slots, one for each order of its ends. The edge must exist. */
static inline size_t basic_copies_slot(const Host *host, piece_kind kind, node_id first,
                                       node_id second) {
    const bool reversed = kind & 1;
    const edge_id edge = reversed ? host_edge(host, second, first) : host_edge(host, first, second);
    return 2 * (size_t)edge + (first > second);
}

typedef struct {
    const FarNodes *first, *end;
} FarNodeRange;

/* The entries of a slot. Given a node 2 other than NO_NODE, it may leave out those with another. */
FarNodeRange basic_copies_in_slot(const BasicCopies *index, size_t slot, node_id third);

/* The most entries that a copy has. */
enum { BASIC_SYMMETRIES_MAX = 6 };

/* The copies are numbered as piece_pattern is, and there are under 2^32 / BASIC_SYMMETRIES_MAX.
 * Free the index even on failure. */
MUST_USE bool basic_copies_index(BasicCopies *index, const Host *host, piece_kind kind,
                                 const CopyList *copies, ms_error *error);
void basic_copies_free(BasicCopies *index);
