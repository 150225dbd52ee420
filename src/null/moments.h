/* One pattern's counts in random networks as exact sums, and the scores that follow from them. */
#pragma once

#include "base/numbers.h"

/* The squares are summed in two halves of 64 bits, so that neither sum can overflow. */
typedef struct {
    wide_count sum, squares_high, squares_low;
    uint64_t as_frequent;
} Moments;

typedef struct {
    double mean;
    double sd; /* with N - 1; NaN for one network */
    double z;  /* where sd is not above 0: infinite, or NaN if the frequency is the mean */
    double p;  /* (r + 1) / (N + 1), r being the networks with at least the real frequency */
} Score;

static inline void add_moments(Moments *into, Moments more) {
    into->sum += more.sum;
    into->squares_high += more.squares_high;
    into->squares_low += more.squares_low;
    into->as_frequent += more.as_frequent;
}

Score score_of(const Moments *moments, uint64_t observed, uint64_t networks);
