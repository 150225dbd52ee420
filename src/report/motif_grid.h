/* What is known of the motifs M11 to M66 at one delta, gathered from a table and drawn as heat
 * maps. A zeroed grid has counted none. */
#pragma once

#include "pattern/temporal_pattern.h"
#include "report/drawing/heat_map.h"

typedef struct {
    bool is_counted;
    uint64_t count;
    double z;       /* NaN for none */
    Buffer details; /* the hover text, as markup */
} GridCell;

typedef struct {
    GridCell cells[HEAT_MAP_CELLS];
} MotifGrid;

/* NULL if the name is none of M11 to M66. */
GridCell *motif_grid_cell(MotifGrid *grid, Text name);

/* The counts, and the z-scores if there are any. Draws nothing if no cell is counted. The delta may
 * be empty, and `remark` is added to the caption. Running out of memory sticks in `out`. */
void motif_grid_draw(Buffer *out, const MotifGrid *grid, Text delta, const char *remark);

void motif_grid_free(MotifGrid *grid);
