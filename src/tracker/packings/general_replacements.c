/* An element in many copies is scarce, and the first copy that a search meets tends to be made of
 * those. So the replacement with the least demand is chosen: it sets scarce elements free, and the
 * next copy is most likely to fit among them. */
#include "tracker/packings/general_replacements.h"

/* Each cost is off by up to half of the noise, and one up to the most is taken. More of either
 * leaves local optima sooner, and keeps the packing further from them. That pays where exchanges
 * are many, as with a bitmap. */
typedef struct {
    uint64_t noise, cost_most;
} Tolerance;

static Tolerance tolerance_of(const GeneralPacking *packing) {
    if (!packing->bitmap) return (Tolerance){EQUAL_COST / 4, EQUAL_COST + EQUAL_COST / 16};
    return (Tolerance){general_is_brief(packing) ? EQUAL_COST / 4 : EQUAL_COST * 3 / 4,
                       2 * (uint64_t)EQUAL_COST};
}

/* Reading a list costs a step for each of its first copies, and then one for every few of their
 * edges. That is less than their time, since a long list has to be read after each deletion anyway.
 */
enum { COPIES_CHARGED_IN_FULL = 32, LATER_EDGES_PER_STEP = 14 };

void replacements_restart(Replacements *search) {
    search->owner = NO_OWNER;
    search->cost = tolerance_of(search->packing).cost_most;
}

ALWAYS_INLINE uint64_t demand_of_copy(const GeneralPacking *packing, const element_id *elements) {
    uint64_t sum = 0;
    for (unsigned i = 0; i < packing->width; i++)
        sum += packing->bitmap ? packing->bitmap->lists.items[elements[i]].count
                               : general_demand(packing, elements[i]);
    return sum;
}

void replacements_offer(Replacements *search, const element_id *elements, owner_id owner) {
    GeneralPacking *packing = search->packing;
    const uint64_t noise = tolerance_of(packing).noise;
    const uint64_t weight = EQUAL_COST - noise / 2 + random_below(&packing->base.random, noise);
    const uint64_t taken = demand_of_copy(packing, elements) * weight,
                   released = demand_of_copy(packing, general_elements(packing, owner));
    search->found++;
    if (!packing->bitmap) search->steps -= packing->width;
    if (taken >= search->cost * released) return;
    search->cost = taken / released;
    search->owner = owner;
    memcpy(search->elements, elements, packing->width * sizeof *elements);
}

/* The copies with one owner at most are gathered first and without a branch, since they are few and
 * come at random. Less one, NO_OWNER is the highest id. */
ALWAYS_INLINE uint32_t gather_open_copies(const GeneralPacking *packing, Range list, unsigned width,
                                          incidence_id *open) {
    const owner_id *owners = packing->owners.items;
    const incidence_id *listed = packing->bitmap->listed.items + list.start;
    uint32_t count = 0;
    for (uint32_t place = 0; place < list.count; place++) {
        const edge_id *copy = packing->bitmap->edges.items + listed[place];
        owner_id highest = NO_OWNER, lowest = NO_OWNER - 1U;
#pragma GCC unroll 6
        for (unsigned i = 0; i < width; i++) {
            highest = LARGER(highest, owners[copy[i]]);
            lowest = SMALLER(lowest, owners[copy[i]] - 1);
        }
        open[count] = listed[place];
        count += highest - 1 == lowest;
    }
    return count;
}

static uint32_t list_open_copies(const GeneralPacking *packing, Range list, incidence_id *open) {
    switch (packing->width) {
    case 3:
        return gather_open_copies(packing, list, 3, open);
    case 4:
        return gather_open_copies(packing, list, 4, open);
    case 5:
        return gather_open_copies(packing, list, 5, open);
    case 6:
        return gather_open_copies(packing, list, 6, open);
    default:
        return gather_open_copies(packing, list, packing->width, open);
    }
}

bool find_in_bitmap(Replacements *search, edge_id edge) {
    enum { CHUNK = 256 };
    GeneralPacking *packing = search->packing;
    const Range list = bitmap_list(packing->bitmap, edge);
    const edge_id *cheapest = NULL;
    uint64_t least = UINT64_MAX;
    search->steps -=
        SMALLER(list.count, COPIES_CHARGED_IN_FULL +
                                (int64_t)list.count * packing->width / LATER_EDGES_PER_STEP);
    for (uint32_t done = 0; done < list.count; done += CHUNK) {
        incidence_id open[CHUNK];
        const Range part = {list.start + done, SMALLER(list.count - done, CHUNK)};
        for (uint32_t i = list_open_copies(packing, part, open); i--;) {
            const edge_id *copy = packing->bitmap->edges.items + open[i];
            const owner_id owner = general_sole_owner(packing, copy);
            if (owner && !cheapest && may_evict(packing, owner))
                replacements_offer(search, copy, owner);
            if (owner || demand_of_copy(packing, copy) >= least) continue;
            least = demand_of_copy(packing, copy);
            cheapest = copy;
        }
    }
    if (cheapest) general_take(packing, cheapest);
    return cheapest;
}
