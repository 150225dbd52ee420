/* The *ledger*: the edges that the edits alone imply, kept by the hashes of their nodes' names. It
 * shares nothing with the tracker's graph or its table of names, so a fault in those shows as a
 * different checksum. Start from `(Ledger){.directed = ...}`. */
#pragma once

#include "base/array.h"
#include "base/map.h"
#include "base/text.h"

typedef uint64_t name_hash;

name_hash hash_of_long_name(Text name);

/* A name of up to seven bytes stands for itself, with its length in the eighth. */
static inline name_hash hash_of_name(Text name) {
    return name.length - 1 < 7 ? short_word(name) | (uint64_t)name.length << 56
                               : hash_of_long_name(name);
}

/* Of 30 bits, and 0 for the empty label. */
uint32_t hash_of_label(Text label);
#define KEEPS_LABEL UINT32_MAX

/* The number of some edges and the sum of their hashes, which their order does not change. */
typedef struct {
    uint64_t count, sum;
} EdgeChecksum;

void edge_checksum_add(EdgeChecksum *checksum, name_hash u, name_hash v, uint32_t label,
                       bool directed);

typedef enum { LEDGER_INSERT, LEDGER_DELETE, LEDGER_TOGGLE, LEDGER_DELETE_NODE } LedgerOp;

typedef struct {
    name_hash u, v; /* the same for a node */
    uint64_t seq;
    uint32_t label; /* for an insertion: from hash_of_label, or KEEPS_LABEL */
    uint8_t op;     /* a LedgerOp */
    bool was_there; /* the tracker's answer for the edge, before the edit */
} LedgerEntry;

typedef struct {
    name_hash hash;
    bool deleted;
} LedgerNode;

typedef struct {
    bool directed;
    ARRAY(LedgerNode) nodes; /* by number. A name gets a new number once its node was deleted. */
    Map numbers;             /* by name_hash */
    Map edges; /* their labels, by the pair of numbers; a deleted node's no longer count */
    size_t rebuild_at;
    bool has_deletions;

    bool disagrees; /* the tracker gave a wrong answer for an edge, first at this entry: */
    LedgerEntry disagreement;
} Ledger;

/* False when memory ran out, after which the ledger may only be freed. */
MUST_USE bool ledger_apply(Ledger *ledger, const LedgerEntry *entries, size_t count);

/* Takes time in proportion to the edges. */
EdgeChecksum ledger_checksum(const Ledger *ledger);
void ledger_free(Ledger *ledger);
