/* How scarce each element is, judged from the stored copies. An element's *vacancy* is the chance
 * that a large packing leaves it free, and a copy's *appeal* is the product of its elements'
 * vacancies. They only steer a search, so they may be out of date. */
#pragma once

#include "tracker/packings/general_owners.h"

ALWAYS_INLINE float appeal_of(const GeneralPacking *packing, const element_id *copy,
                              unsigned width) {
    const float *vacancies = packing->hints.vacancies.items;
    float product = vacancies[copy[0]];
#pragma GCC unroll 6
    for (unsigned i = 1; i < width; i++) product *= vacancies[copy[i]];
    return product;
}

/* Brings one element's vacancy in line with those of the others. Returns the steps that it took. */
int64_t price_element(GeneralPacking *packing, element_id element);

/* Does so for the elements in turn, until the steps are spent. */
void price_in_turn(GeneralPacking *packing, int64_t steps);

/* For copies that have just been stored. */
void price_all(GeneralPacking *packing);
