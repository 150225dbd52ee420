/* A line of any length in bounded memory. The axis is cut into at most SERIES_SLICES equal slices,
 * each of which keeps its first, lowest, highest and last point, so no peak or dip is lost.
 * Slices double in width as the line grows. A zeroed series is empty. */
#pragma once

#include "base/array.h"
#include "base/instant.h"

/* About one for each pixel of a chart. More would enlarge the page and show nothing more. */
enum { SERIES_SLICES = 1024 };

typedef struct {
    double x;
    uint64_t value;
    uint64_t seq;
    Instant time;
} Point;

typedef struct {
    Point first, lowest, highest, last;
    bool highest_is_earlier;
    uint32_t index;
} SeriesSlice;

typedef struct {
    ARRAY(SeriesSlice) slices; /* those that hold a point, in order */
    double width;              /* a power of two, or 0 while all points share one x */
    unsigned halvings;         /* of the number of slices, if set while it is empty */
} Series;

typedef ARRAY(Point) PointList;

/* An x before the last one counts as the last one. False when memory ran out. */
MUST_USE bool series_add(Series *series, Point point);

/* Replaces the list's content by the kept points, in order. False when memory ran out. */
MUST_USE bool series_points(const Series *series, PointList *points);

/* The whole of a series that is not empty, as one slice. */
SeriesSlice series_outline(const Series *series);

static inline bool series_is_empty(const Series *series) {
    return series->slices.count == 0;
}

static inline void series_free(Series *series) {
    array_free(&series->slices);
}
