/* Binomial coefficients. The static count has its own, since it checks the tracker's use of these.
 */
#pragma once

#include "base/numbers.h"

/* n choose k. A value past 64 bits comes back as some number above UINT64_MAX, below 2^65. */
static inline wide_count binomial(uint64_t n, unsigned k) {
    if (k > n) return 0;
    if (k > n - k) k = (unsigned)(n - k);
    wide_count value = 1;
    for (unsigned i = 1; i <= k; i++) {
        value = value * (n - k + i) / i;
        if (value > UINT64_MAX) return (wide_count)UINT64_MAX + 1;
    }
    return value;
}
