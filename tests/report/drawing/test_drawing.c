#include <math.h>

#include "report/drawing/layout.h"
#include "report/drawing/scale.h"
#include "support/oracle.h"
#include "support/scratch.h"
#include "support/testing.h"

SUITE(drawing);

static const char *labels_of(Scale scale) {
    const char *text = "";
    for (size_t i = 0; i < scale.tick_count; i++)
        text = formatted("%s%s%s", text, i ? "|" : "", scale.ticks[i].label.string);
    return formatted("%s%s", text, scale.unit);
}

static const char *count_labels(double low, double high) {
    return labels_of(scale_linear((ScaleRequest){low, high, 4, .whole = true, .rounded = true}));
}

Test(drawing, ticks_fall_on_round_numbers_and_dates) {
    cr_assert_str_eq(count_labels(3, 7900), "0|2,000|4,000|6,000|8,000");
    cr_assert_str_eq(count_labels(0, 0), "0|1");
    cr_assert_str_eq(count_labels(7, 7), "6|7|8");
    cr_assert_str_eq(count_labels(1.1e9, 2.9e9), "1.0|1.5|2.0|2.5|3.0 (×10⁹)");
    cr_assert_str_eq(count_labels(5e9, 5e9 + 1), "5,000,000,000|5,000,000,001");
    cr_assert_str_eq(labels_of(scale_linear((ScaleRequest){-0.3, 0.35, 4})), "-0.2|0.0|0.2");
    cr_assert_str_eq(labels_of(scale_logarithmic(1, 250)), "10³|10²|10¹|10⁰|10⁻¹");
    cr_assert_str_eq(labels_of(scale_calendar(1082040961, 1098777142, 4)),
                     "May 2004|Jul 2004|Sep 2004");
    cr_assert_str_eq(labels_of(scale_calendar(1704067200, 1704240000, 2)),
                     "2024-01-01|2024-01-02|2024-01-03");
    cr_assert_str_eq(labels_of(scale_calendar(-1e9, 1e9, 4)), "1940|1960|1980|2000");
}

Test(drawing, any_range_of_counts_is_covered_by_distinct_labels) {
    Random random = random_seeded(1, 0);
    for (int trial = 0; trial < 2000; trial++) {
        const double low = (double)(random_next(&random) >> (1 + random_below(&random, 63)));
        const double high = low + (double)(random_next(&random) >> (1 + random_below(&random, 63)));
        const Scale scale = scale_linear((ScaleRequest){low, high, 5, true, true});
        bool good = scale.tick_count >= 2 && scale_fraction(&scale, low) > -0.01 &&
                    scale_fraction(&scale, high) < 1.01;
        for (size_t i = 1; i < scale.tick_count; i++)
            good &= strcmp(scale.ticks[i].label.string, scale.ticks[i - 1].label.string) != 0;
        cr_assert(good, "%f to %f: %s", low, high, labels_of(scale));
    }
}

Test(drawing, nodes_fill_the_square_and_never_touch) {
    Random random = random_seeded(1, 0);
    for (unsigned trial = 0; trial < 130; trial++) {
        const unsigned count = 3 + trial % 13;
        const Pattern pattern = pattern_random(&random, count, trial / 13 * trial / 26, trial % 2);
        const NodePositions layout = layout_pattern(&pattern);
        double reach = 0, closest = 2;
        for (const Position *a = layout.of; a < layout.of + count; a++) {
            reach = fmax(reach, fmax(fabs(a->x), fabs(a->y)));
            for (const Position *b = layout.of; b < a; b++)
                closest = fmin(closest, hypot(a->x - b->x, a->y - b->y));
        }
        cr_assert(fabs(reach - 1) < 1e-9 && closest > 0.2, "trial %u: %g apart", trial, closest);
    }
}
