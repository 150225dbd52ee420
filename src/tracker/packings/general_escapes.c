/* Finds gains and replacements among the stored copies, and remembers what it has seen.
 *
 * A walk meets several replacements for each that it makes. One that leaves out an element of its
 * owner is kept as that element's *escape*. A copy whose packed elements all have escapes may then
 * be added: each owner in its way moves to an escape, whose own obstacles move in turn. If all
 * those copies are disjoint, the packing grows by one. This is an augmenting tree, which a walk
 * alone would find only by luck at each of its branches.
 *
 * An escape is checked when it is used, and forgotten when it fails. A look costs the lists of its
 * elements. It is not part of Mukherjee et al. */
#include "tracker/packings/general_prices.h"
#include "tracker/packings/general_replacements.h"

/* The copies of one tree. Larger trees seldom turn out disjoint. */
enum { TREE_COPIES_MAX = 12 };

/* What is charged besides the copies of a list. */
enum { STEPS_PER_LIST = 8, STEPS_PER_ESCAPE = 4, STEPS_PER_OFFER = 4 };

/* A replacement is passed over if its owner has this many times its appeal, and a cost is off by a
 * factor of up to 1 plus or minus the noise. More of either leaves local optima sooner, and keeps
 * the packing further from them. */
static const float APPEAL_RATIO_MOST = 30, NOISE = 0.55F;

/* The copies of some lists that are worth a closer look. One may be in both arrays. */
typedef struct {
    incidence_id *open;    /* with one owner at most, as far as the marks show */
    incidence_id *movable; /* with no element that is stuck */
    size_t open_count, movable_count;
} Shortlist;

/* Without a branch, since such copies are few and come at random. */
ALWAYS_INLINE void shortlist(const GeneralPacking *packing, Range list, Shortlist *found,
                             unsigned width) {
    const uint32_t *marks = packing->hints.marks.items;
    const element_id *elements = packing->bitmap->edges.items;
    const incidence_id *listed = packing->bitmap->listed.items;
    size_t open = found->open_count, movable = found->movable_count;
    for (size_t at = list.start; at < (size_t)list.start + list.count; at++) {
        const incidence_id copy = listed[at];
        uint32_t all = 0;
#pragma GCC unroll 6
        for (size_t i = 0; i < width; i++) all |= marks[elements[copy + i]];
        const uint32_t owners = all & ~(uint32_t)MARK_STUCK;
        found->open[open] = found->movable[movable] = copy;
        open += !(owners & (owners - 1));
        movable += all == owners;
    }
    found->open_count = open;
    found->movable_count = movable;
}

/* The first branch is the copy that is gained. Each other is the escape of an element. */
typedef struct {
    struct {
        const element_id *copy;
        element_id element;
        owner_id evicted;
    } branches[TREE_COPIES_MAX];
    unsigned count;
} AugmentingTree;

/* Claims the copy's elements for the tree in hand. False if it has claimed one before. */
ALWAYS_INLINE bool claim(Hints *hints, const element_id *copy, unsigned width) {
    const uint32_t tree = hints->trees;
    bool clashes = false;
#pragma GCC unroll 6
    for (unsigned i = 0; i < width; i++) {
        clashes |= hints->escapes.items[copy[i]].claimed_by == tree;
        hints->escapes.items[copy[i]].claimed_by = tree;
    }
    return !clashes;
}

/* Makes way at one element of the tree's copies. On failure the element is stuck. */
ALWAYS_INLINE bool make_way(GeneralPacking *packing, AugmentingTree *tree, element_id element,
                            unsigned width) {
    Hints *hints = &packing->hints;
    const owner_id owner = packing->owners.items[element];
    bool is_clear = !owner;
    for (unsigned at = 1; at < tree->count; at++) is_clear |= tree->branches[at].evicted == owner;
    if (is_clear) return true;
    if (hints->marks.items[element] & MARK_STUCK || tree->count == TREE_COPIES_MAX) return false;
    const element_id *escape = packing->bitmap->edges.items + hints->escapes.items[element].copy;
    packing->credit -= STEPS_PER_ESCAPE;
    if (escape[0] == NO_EDGE || !claim(hints, escape, width)) {
        hints->marks.items[element] |= MARK_STUCK;
        return false;
    }
    tree->branches[tree->count].copy = escape;
    tree->branches[tree->count].element = element;
    tree->branches[tree->count++].evicted = owner;
    return true;
}

ALWAYS_INLINE bool grow_tree(GeneralPacking *packing, AugmentingTree *tree, incidence_id root,
                             unsigned width) {
    packing->hints.trees++;
    tree->branches[0].copy = packing->bitmap->edges.items + root;
    tree->count = 1;
    claim(&packing->hints, tree->branches[0].copy, width);
    for (unsigned at = 0; at < tree->count; at++) {
        for (unsigned i = 0; i < width; i++) {
            if (make_way(packing, tree, tree->branches[at].copy[i], width)) continue;
            if (at) packing->hints.marks.items[tree->branches[at].element] |= MARK_STUCK;
            return false;
        }
    }
    return true;
}

/* The elements of the evicted copies are then unread, since a further copy may fit among them. */
static void pack_tree(GeneralPacking *packing, const AugmentingTree *tree) {
    for (unsigned at = 1; at < tree->count; at++) {
        const owner_id owner = tree->branches[at].evicted;
        for (unsigned i = 0; i < packing->width; i++) {
            const element_id element = general_elements(packing, owner)[i];
            general_set_owner(packing, element, NO_OWNER);
            if (!array_push(&packing->hints.unread, element)) packing->out_of_memory = true;
        }
        general_recycle(packing, owner);
        packing->base.size--;
    }
    for (unsigned at = 0; at < tree->count; at++) general_take(packing, tree->branches[at].copy);
}

/* Packs the free copy of most appeal, or else the first that has a tree. */
ALWAYS_INLINE bool gain(GeneralPacking *packing, const Shortlist *found, unsigned width) {
    const element_id *best = NULL;
    for (size_t i = 0; i < found->movable_count; i++) {
        const element_id *copy = packing->bitmap->edges.items + found->movable[i];
        if (!owner_among(packing, copy, width) &&
            (!best || appeal_of(packing, copy, width) > appeal_of(packing, best, width)))
            best = copy;
    }
    if (best) {
        general_take(packing, best);
        return true;
    }
    AugmentingTree tree;
    for (size_t i = 0; i < found->movable_count; i++) {
        if (!grow_tree(packing, &tree, found->movable[i], width)) continue;
        pack_tree(packing, &tree);
        return true;
    }
    return false;
}

/* The copy becomes the escape of those held elements that it leaves out. */
ALWAYS_INLINE void keep_as_escape(Hints *hints, incidence_id id, const element_id *copy,
                                  const element_id *held, unsigned width) {
#pragma GCC unroll 6
    for (unsigned i = 0; i < width; i++) {
        bool stays = false;
#pragma GCC unroll 6
        for (unsigned j = 0; j < width; j++) stays |= copy[j] == held[i];
        const uint32_t kept = -(uint32_t)stays; /* a mask, since a branch would be mispredicted */
        incidence_id *escape = &hints->escapes.items[held[i]].copy;
        *escape = (*escape & kept) | (id & ~kept);
        hints->marks.items[held[i]] &= kept | ~(uint32_t)MARK_STUCK;
    }
}

/* Two owners can have one mark, so the owners themselves are compared here. */
ALWAYS_INLINE void offer(Replacements *search, incidence_id id, unsigned width) {
    GeneralPacking *packing = search->packing;
    const element_id *copy = packing->bitmap->edges.items + id;
    const owner_id *owners = packing->owners.items, owner = owner_among(packing, copy, width);
    bool has_other = false;
#pragma GCC unroll 6
    for (unsigned i = 0; i < width; i++)
        has_other |= (owners[copy[i]] != owner) & (owners[copy[i]] != NO_OWNER);
    if (has_other) return;
    const element_id *held = packing->elements.items + (size_t)owner * width;
    const float taken = appeal_of(packing, copy, width), released = appeal_of(packing, held, width);
    const bool allowed = may_evict(packing, owner);
    search->found += allowed;
    if (released >= APPEAL_RATIO_MOST * taken) return;
    keep_as_escape(&packing->hints, id, copy, held, width);
    const float weight = 1 - NOISE + 2 * NOISE * (float)random_fraction(&packing->base.random);
    const uint64_t cost = (uint32_t)(EQUAL_COST * weight * (released / taken));
    if (!(allowed & (cost < search->cost))) return;
    search->cost = cost;
    search->owner = owner;
    memcpy(search->elements, copy, width * sizeof *copy);
}

/* Reads the lists of those unread elements that are free. After a gain it returns true and they
 * stay unread, since the shortlist is then out of date. */
ALWAYS_INLINE bool read_lists(Replacements *search, unsigned width) {
    GeneralPacking *packing = search->packing;
    Hints *hints = &packing->hints;
    size_t kept = 0, copies = 0;
    for (size_t i = 0; i < hints->unread.count; i++) {
        const element_id element = hints->unread.items[kept] = hints->unread.items[i];
        const size_t is_free = !packing->owners.items[element];
        kept += is_free;
        copies += is_free * bitmap_list(packing->bitmap, element).count;
    }
    hints->unread.count = kept;
    if (!array_reserve(&hints->shortlisted, 2 * copies + 1)) {
        packing->out_of_memory = true;
        return false;
    }
    Shortlist found = {hints->shortlisted.items, hints->shortlisted.items + copies};
    for (size_t i = 0; i < kept; i++) {
        const Range list = bitmap_list(packing->bitmap, hints->unread.items[i]);
        shortlist(packing, list, &found, width);
        packing->credit -= STEPS_PER_LIST + steps_to_read(packing, list);
    }
    if (gain(packing, &found, width)) return true;
    packing->credit -= STEPS_PER_OFFER * (int64_t)found.open_count;
    for (size_t i = 0; i < found.open_count; i++) offer(search, found.open[i], width);
    return false;
}

bool find_with_escapes(Replacements *search, const element_id *elements, unsigned count) {
    GeneralPacking *packing = search->packing;
    Hints *hints = &packing->hints;
    if (!array_reserve(&hints->unread, count)) {
        packing->out_of_memory = true;
        return false;
    }
    for (unsigned i = 0; i < count; i++) hints->unread.items[i] = elements[i];
    hints->unread.count = count;
    bool gained = false;
    while (!packing->out_of_memory && WITH_FIXED_WIDTH(read_lists, packing->width, search))
        gained = true;
    return gained;
}
