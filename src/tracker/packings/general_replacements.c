/* An element in many copies is scarce, and the first copy that a search meets tends to be made of
 * those. So the replacement with the least demand is chosen: it sets scarce elements free, and the
 * next copy is most likely to fit among them. */
#include "tracker/packings/general_replacements.h"

/* Each cost is off by up to half of the noise, and one up to the most is taken. More of either
 * leaves local optima sooner, and keeps the packing further from them. That pays where exchanges
 * are many, as with a bitmap. A search with hints has limits of its own. */
enum { NOISE = EQUAL_COST / 4 };
enum { COST_MOST = EQUAL_COST + EQUAL_COST / 16, STORED_COST_MOST = 2 * EQUAL_COST };

void replacements_restart(Replacements *search) {
    search->owner = NO_OWNER;
    const GeneralPacking *packing = search->packing;
    search->cost = packing->has_hints ? UINT64_MAX : packing->bitmap ? STORED_COST_MOST : COST_MOST;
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
    const uint64_t weight = EQUAL_COST - NOISE / 2 + random_below(&packing->base.random, NOISE);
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
ALWAYS_INLINE uint32_t gather_open_copies(const GeneralPacking *packing, Range list,
                                          incidence_id *open, unsigned width) {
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

bool find_in_bitmap(Replacements *search, edge_id edge) {
    enum { CHUNK = 256 };
    GeneralPacking *packing = search->packing;
    const Range list = bitmap_list(packing->bitmap, edge);
    const edge_id *cheapest = NULL;
    uint64_t least = UINT64_MAX;
    search->steps -= steps_to_read(packing, list);
    for (uint32_t done = 0; done < list.count; done += CHUNK) {
        incidence_id open[CHUNK];
        const Range part = {list.start + done, SMALLER(list.count - done, CHUNK)};
        for (uint32_t i = WITH_FIXED_WIDTH(gather_open_copies, packing->width, packing, part, open);
             i--;) {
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
