/* Give each copy a share of FULLNESS times its appeal, and require that an element's vacancy and
 * the shares of its copies add up to one. Solving that for one element at a time is coordinate
 * descent on the dual of the packing's linear relaxation, smoothed by entropy. Unlike a count of
 * copies, it sees that an element is not scarce if all its copies need a scarcer one. An element
 * costs its list, or a part of it. */
#include "tracker/packings/general_prices.h"

/* A higher one comes nearer to the linear relaxation, and follows the edits more slowly. */
static const float FULLNESS = 150;

/* What an element is charged besides its copies, and the passes over all elements at the start. */
enum { STEPS_PER_PRICE = 2, FIRST_PASSES = 2 };

/* Of a longer list only this many are read. More are more exact, and let prices grow stale. */
enum { COPIES_PER_PRICE = 64 };

ALWAYS_INLINE float total_appeal(const GeneralPacking *packing, Range list, unsigned width) {
    float sum = 0;
    for (uint32_t place = 0; place < list.count; place++)
        sum += appeal_of(packing, bitmap_copy(packing->bitmap, list, place), width);
    return sum;
}

int64_t price_element(GeneralPacking *packing, element_id element) {
    const Range list = bitmap_list(packing->bitmap, element);
    Range part = list;
    float scale = FULLNESS;
    if (list.count > COPIES_PER_PRICE) {
        part.count = COPIES_PER_PRICE;
        part.start += (uint32_t)random_below(&packing->base.random, list.count - part.count + 1);
        scale *= (float)list.count / (float)part.count;
    }
    float *vacancy = &packing->hints.vacancies.items[element];
    *vacancy = 1; /* which leaves it out of the products */
    *vacancy = 1 / (1 + scale * WITH_FIXED_WIDTH(total_appeal, packing->width, packing, part));
    return STEPS_PER_PRICE + part.count;
}

void price_in_turn(GeneralPacking *packing, int64_t steps) {
    Hints *hints = &packing->hints;
    for (hints->pricing_credit += steps; hints->pricing_credit > 0;) {
        if (++hints->last_priced >= hints->vacancies.count) hints->last_priced = 0;
        hints->pricing_credit -= price_element(packing, hints->last_priced);
    }
}

void price_all(GeneralPacking *packing) {
    for (unsigned pass = 0; pass < FIRST_PASSES; pass++)
        for (element_id element = 0;
             element < packing->owners.count && packing_goes_on(&packing->base); element++)
            price_element(packing, element);
}
