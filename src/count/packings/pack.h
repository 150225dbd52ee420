/* The standard packing of a pattern, which `count` prints, `mine` reports and random networks get.
 * It depends on the host, the pattern as it is numbered and the options, and on nothing else. */
#pragma once

#include "count/packings/packer.h"

typedef struct {
    uint64_t seed;
    size_t memory_limit; /* bytes for listed copies */
    bool exhaustive;     /* prove the packing maximal, however long that takes */
    uint64_t f1;         /* 0 if unknown; it only spares a listing that would be abandoned */
    uint64_t wanted;     /* the work may stop early once the size will evidently stay below this */
    const CopyList *joined; /* all the copies, if they are known */
    /* If above 0, their overlap graph must be used, and may have this many pairs. */
    uint64_t required_pairs;
    unsigned effort; /* 0 to 9 */
    bool prove;      /* spend more, to make the size and the bound meet */
    bool size_only;  /* spend nothing on the bound that cannot enlarge the packing */
} PackOptions;

/* Leaves the copies in the packer. No packing is larger than `bound`. */
MUST_USE bool pack_pattern(Packer *packer, const Pattern *pattern, const PackOptions *options,
                           uint64_t *bound, ms_error *error);

/* Fills `out`, which is empty, with the copies in the snapshot's node ids. */
MUST_USE bool export_copies(const Host *host, const CopyList *copies, CopyList *out,
                            ms_error *error);
