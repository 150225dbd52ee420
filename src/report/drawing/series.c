#include "report/drawing/series.h"

#include <math.h>

#include "base/numbers.h"

static inline void absorb(SeriesSlice *slice, const SeriesSlice *later) {
    const bool lower = later->lowest.value < slice->lowest.value;
    const bool higher = later->highest.value > slice->highest.value;
    if (lower) slice->lowest = later->lowest;
    if (higher) slice->highest = later->highest;
    if (lower || higher)
        slice->highest_is_earlier = lower && (!higher || later->highest_is_earlier);
    slice->last = later->last;
}

static void widen(Series *series) {
    SeriesSlice *slices = series->slices.items;
    size_t kept = 0;
    for (size_t i = 0; i < series->slices.count; i++) {
        slices[i].index /= 2;
        if (kept && slices[kept - 1].index == slices[i].index)
            absorb(&slices[kept - 1], &slices[i]);
        else
            slices[kept++] = slices[i];
    }
    series->slices.count = kept;
    series->width *= 2;
}

static uint32_t make_room_for(Series *series, double x) {
    const double offset = x - series->slices.items[0].first.x;
    if (offset == 0) return 0;
    if (series->width == 0) series->width = ldexp(1, ilogb(offset)) / SERIES_SLICES;
    while (offset >= series->width * (SERIES_SLICES >> series->halvings)) widen(series);
    return (uint32_t)(offset / series->width);
}

bool series_add(Series *series, Point point) {
    if (series_is_empty(series))
        return array_push(&series->slices, (SeriesSlice){point, point, point, point});
    point.x = LARGER(point.x, series->slices.items[series->slices.count - 1].last.x);
    const SeriesSlice alone = {point, point, point, point, .index = make_room_for(series, point.x)};
    SeriesSlice *last = &series->slices.items[series->slices.count - 1];
    if (last->index != alone.index) return array_push(&series->slices, alone);
    absorb(last, &alone);
    return true;
}

static bool add_once(PointList *points, Point point) {
    const Point *last = points->count ? &points->items[points->count - 1] : NULL;
    return (last && last->seq == point.seq && last->value == point.value) ||
           array_push(points, point);
}

bool series_points(const Series *series, PointList *points) {
    points->count = 0;
    for (size_t i = 0; i < series->slices.count; i++) {
        const SeriesSlice *slice = &series->slices.items[i];
        const bool falls = slice->highest_is_earlier;
        if (!add_once(points, slice->first) ||
            !add_once(points, falls ? slice->highest : slice->lowest) ||
            !add_once(points, falls ? slice->lowest : slice->highest) ||
            !add_once(points, slice->last))
            return false;
    }
    return true;
}

SeriesSlice series_outline(const Series *series) {
    SeriesSlice outline = series->slices.items[0];
    for (size_t i = 1; i < series->slices.count; i++) absorb(&outline, &series->slices.items[i]);
    return outline;
}
