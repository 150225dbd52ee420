#include <math.h>

#include "base/random.h"
#include "report/drawing/series.h"
#include "support/testing.h"

SUITE(series);

enum { MOST_POINTS = 20000 };

/* Each point of the line lies between the kept values within one slice's width of it. */
static bool is_covered(const PointList *kept, Point point, double width) {
    bool below = false, above = false;
    for (const Point *near = kept->items; near < kept->items + kept->count; near++) {
        if (fabs(near->x - point.x) > width) continue;
        below |= near->value <= point.value;
        above |= near->value >= point.value;
    }
    return below && above;
}

Test(series, thinning_keeps_real_points_in_order_and_every_peak_and_dip) {
    static Point line[MOST_POINTS];
    for (uint64_t seed = 0; seed < 6; seed++) {
        Random random = random_seeded(seed, 0);
        Series series = {0};
        double x = -5;
        for (uint64_t i = 0; i < MOST_POINTS; i++) {
            if (seed % 2 || random_below(&random, 2))
                x += seed % 2 ? 1 : 1 / (random_fraction(&random) + 1e-3);
            const uint64_t spike = random_below(&random, 2) ? UINT64_MAX - i : i;
            line[i] = (Point){x, i % 400 == seed ? spike : 1000000 + random_below(&random, 50), i};
            cr_assert(series_add(&series, line[i]));
        }
        PointList kept = {0};
        cr_assert(series_points(&series, &kept) && kept.count <= (size_t)4 * SERIES_SLICES);
        cr_assert(kept.items[0].seq == 0 && kept.items[kept.count - 1].seq == MOST_POINTS - 1);
        cr_assert_leq(series.width, 2 * (x - line[0].x) / SERIES_SLICES);
        for (size_t i = 1; i < kept.count; i++)
            cr_assert(kept.items[i].seq > kept.items[i - 1].seq &&
                      kept.items[i].value == line[kept.items[i].seq].value);
        for (size_t i = seed; i < MOST_POINTS; i += 50)
            cr_assert(is_covered(&kept, line[i], series.width));
        array_free(&kept);
        series_free(&series);
    }
}

Test(series, a_short_line_is_kept_whole_however_its_points_are_spaced) {
    Series series = {0};
    for (uint64_t i = 0; i < 200; i++)
        cr_assert(
            series_add(&series, (Point){i < 2 ? 1000.0 * i : 1000.0 + 10 * i, i * i % 17, i}));
    PointList kept = {0};
    cr_assert(series_points(&series, &kept));
    cr_assert_eq(kept.count, 200);
    array_free(&kept);
    series_free(&series);
}
