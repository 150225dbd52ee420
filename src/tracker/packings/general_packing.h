/* A packing of any pattern. Its parts are edges under F2 and nodes under F3; each part is free or
 * has one owner. Between operations the free parts hold no copy.
 * Copies through a part come from the bitmap where there is one. Otherwise they are derived: under
 * F2 from an adjacency of the free edges alone, under F3 through a bit row of the free nodes. */
#pragma once

#include "tracker/packings/packing.h"

typedef uint32_t part_id;
typedef uint32_t owner_id;
enum { NO_OWNER = 0 };

typedef struct {
    Packing base;
    bool by_nodes;

    unsigned width; /* parts in a copy */
    Matcher *matcher;
    const Bitmap *bitmap;
    ARRAY(owner_id) owners; /* by part */
    ARRAY(part_id) parts;   /* by owner, `width` each, in the pattern's order */
    ARRAY(uint32_t) stamps; /* by owner: the last search that evicted it */
    ARRAY(part_id) trail;   /* the copies that a search is holding */
    owner_id first_unused;  /* unused owners are chained through their first part */
    uint32_t stamp;
    part_id next_revisit;
    Adjacency free_edges;
    ARRAY(uint64_t) free_nodes;
    bool out_of_memory;
} GeneralPacking;

static inline const part_id *general_parts(const GeneralPacking *packing, owner_id owner) {
    return packing->parts.items + (size_t)owner * packing->width;
}

/* About how many copies want the part: a node's degree, or the lower one of an edge's two.
 * None wants a part that is taken or not in use. */
uint32_t general_demand(const GeneralPacking *packing, part_id part);

/* Packs a copy whose parts are free. */
void general_take(GeneralPacking *packing, const part_id *parts);

/* Puts a copy in the place of the only owner that it overlaps, whose id it inherits. */
void general_replace(GeneralPacking *packing, owner_id owner, const part_id *parts);

/* Packs a copy through the part if that is free and one fits. */
bool general_refill(GeneralPacking *packing, part_id part);

/* Searches for exchanges that begin at the part, if it is free, and gain a copy. */
void general_improve(GeneralPacking *packing, part_id part, unsigned effort);

/* An edit also opens exchanges that begin some way off, so the free parts are searched again in
 * turn. */
void general_revisit(GeneralPacking *packing);

/* Stores up to `most` copies through the free part that each overlap exactly one owner, not yet
 * evicted in this search, and returns their number. It spends `*looks`, and may miss some. */
unsigned general_find_rivals(GeneralPacking *packing, part_id part, part_id *rivals, unsigned most,
                             int32_t *looks);
