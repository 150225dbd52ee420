/* The range of an axis and its labelled ticks, which fall on round numbers or round dates. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "report/drawing/markup.h"

enum { TICKS_MAX = 24 };

typedef struct {
    double value;
    Figures label;
} Tick;

typedef struct {
    double low, high; /* low < high */
    bool logarithmic;
    Tick ticks[TICKS_MAX];
    size_t tick_count;
    char unit[24]; /* to follow the axis's title, such as " (×10⁹)"; often empty */
} Scale;

typedef struct {
    double low, high;
    unsigned steps; /* about this many */
    bool whole;     /* no tick between whole numbers */
    bool rounded;   /* the range grows to begin and end on a tick */
} ScaleRequest;

Scale scale_linear(ScaleRequest request);

/* From a power of ten below `low`, which is positive, to one at or above `high`. */
Scale scale_logarithmic(double low, double high);

/* For seconds since 1970, in UTC. */
Scale scale_calendar(double low, double high, unsigned steps);

/* 0 at the low end and 1 at the high end. */
double scale_fraction(const Scale *scale, double value);

/* The characters of the longest label. */
size_t scale_label_length(const Scale *scale);
