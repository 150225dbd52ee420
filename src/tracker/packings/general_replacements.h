/* A *replacement* is a copy that overlaps exactly one packed copy, and so can take its place. This
 * module weighs those that a search finds, and keeps the cheapest. */
#pragma once

#include "tracker/packings/general_owners.h"

/* A cost is the replacement's demand over that of the copy which it evicts, in these units.
 * With hints it is the inverse ratio of their appeals. */
enum { EQUAL_COST = 1024 };

typedef struct {
    GeneralPacking *packing;
    int64_t steps;  /* left for the element in hand; the finders spend them */
    unsigned found; /* at that element */
    owner_id owner; /* that the cheapest evicts; NO_OWNER while none is cheap enough */
    uint64_t cost;
    element_id elements[PATTERN_MAX_EDGES];
} Replacements;

/* Comparing more at one element chooses better, and leaves fewer steps for exchanges. */
enum { REPLACEMENTS_PER_ELEMENT = 8 };

static inline bool has_looked_enough(const Replacements *search) {
    return search->found >= REPLACEMENTS_PER_ELEMENT || search->steps <= 0;
}

/* No owner is evicted twice in one walk, which would let it run in circles. */
static inline bool may_evict(const GeneralPacking *packing, owner_id owner) {
    return packing->stamps.items[owner] != packing->stamp;
}

/* Reading a list costs a step for each of its first copies, and then one for every few of their
 * elements. That is less than their time, since a long list has to be read after each deletion
 * anyway. */
static inline int64_t steps_to_read(const GeneralPacking *packing, Range list) {
    enum { COPIES_CHARGED_IN_FULL = 32, LATER_ELEMENTS_PER_STEP = 14 };
    return SMALLER(list.count, COPIES_CHARGED_IN_FULL +
                                   (int64_t)list.count * packing->width / LATER_ELEMENTS_PER_STEP);
}

/* Forgets the cheapest. */
void replacements_restart(Replacements *search);

/* For a copy whose elements are free or that owner's. */
void replacements_offer(Replacements *search, const element_id *elements, owner_id owner);

/* Each finder offers replacements through one free element, and may miss some. */

/* Reads the edge's whole list. If a copy there is free, it packs the cheapest and returns true. */
bool find_in_bitmap(Replacements *search, edge_id edge);

/* In general_escapes.c, for a packing with hints. It takes the free ones of several elements, and
 * charges the packing's credit itself. True if it has packed more; it then offers little. */
bool find_with_escapes(Replacements *search, const element_id *elements, unsigned count);

/* In general_probing.c and general_sampling.c, which say what each suits. */
void find_by_probing(Replacements *search, element_id element);
void find_by_sampling(Replacements *search, element_id element);

/* Under F3, the same through an edge. Its ends have one owner at most, which is given. */
void probe_edge(Replacements *search, Edge edge, owner_id owner);
void sample_edge(Replacements *search, Edge edge, edge_id id, owner_id owner);
