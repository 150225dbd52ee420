#include "null/moments.h"

#include <math.h>

/* With sum = N * whole + rest, the squared deviations from `whole` add up to
 * squares - whole * (sum + rest). That difference is taken exactly, in 192 bits. */
static double squared_deviations(const Moments *moments, uint64_t networks) {
    const wide_count whole = moments->sum / networks, rest = moments->sum % networks;
    const wide_count factor = moments->sum + rest, product_low = whole * (uint64_t)factor;
    const uint64_t low = (uint64_t)moments->squares_low;
    const wide_count high = moments->squares_high + (moments->squares_low >> 64) -
                            whole * (factor >> 64) - (product_low >> 64) -
                            (low < (uint64_t)product_low);
    return (double)high * 0x1p64 + (double)(low - (uint64_t)product_low) -
           (double)(rest * rest) / (double)networks;
}

Score score_of(const Moments *moments, uint64_t observed, uint64_t networks) {
    const double n = (double)networks;
    const wide_count scaled = (wide_count)observed * networks;
    const double excess = scaled >= moments->sum ? (double)(scaled - moments->sum) / n
                                                 : -(double)(moments->sum - scaled) / n;
    const double spread = sqrt(squared_deviations(moments, networks) / LARGER(n - 1, 1));
    return (Score){.mean = (double)moments->sum / n,
                   .sd = networks > 1 ? spread : NAN,
                   .z = excess / spread,
                   .p = (double)(moments->as_frequent + 1) / (n + 1)};
}
