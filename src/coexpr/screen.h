/* The vector kernels: dot products, in single precision, of every gene of one panel with every gene
 * of another. A panel holds PANEL_GENES values for each sample in turn, and is aligned to
 * PANEL_ALIGNMENT. The kernels round differently, so a pair that passes is computed again
 * exactly. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/cpu.h"

/* One gene for each bit of a word of hits; and the size of the widest vector. */
enum { PANEL_GENES = 32, PANEL_ALIGNMENT = 64 };

typedef struct {
    const float *rows, *columns; /* two panels */
    size_t sample_count;
    float floor;
    bool absolute;
} Tile;

/* Sets bit j of hits[i] where row i and column j have a product above the floor; clears none. */
void screen_tile(CpuLevel cpu, const Tile *tile, uint32_t hits[PANEL_GENES]);

/* How far a kernel's product of two unit vectors may lie from the true one: each addition and the
 * rounding of both factors cost at most 2^-24, and this allows twice their sum. */
static inline double screen_error_bound(size_t sample_count) {
    return (double)(sample_count + 4) * 0x1p-23;
}
