#include "graphlets/neighbourhood.h"

bool neighbourhood_init(Neighbourhood *around, const Host *host, const place_id *upper,
                        size_t words) {
    *around = (Neighbourhood){
        host,
        upper,
        .column_after = allocate(host->node_count, sizeof(local_id)),
        .edges = allocate(host->edge_count, sizeof(LocalEdge)),
        .bits = allocate(words, sizeof(uint64_t)),
        .spare_row = allocate(words_for_bits(host->node_count), sizeof(uint64_t)),
    };
    return around->column_after && around->edges && around->bits && around->spare_row;
}

void neighbourhood_free(Neighbourhood *around) {
    free(around->column_after);
    free(around->edges);
    free(around->bits);
    free(around->spare_row);
}

void neighbourhood_open(Neighbourhood *around, node_id centre, place_id first_column) {
    around->nodes = around->host->neighbours + first_column;
    around->column_count = around->host->first[centre + 1] - first_column;
    around->row_words = words_for_bits(around->column_count);
    around->edge_count = 0;
    for (local_id column = 0; column < around->column_count; column++)
        around->column_after[around->nodes[column]] = column + 1;
}

/* Every candidate is written and only the edges are kept, since a branch would be unpredictable. */
static void list_edges(Neighbourhood *around) {
    const Host *host = around->host;
    const local_id *column_after = around->column_after, first_row = around->first_row;
    LocalEdge *restrict next = around->edges;
    for (local_id lower = 0; lower + 1 < around->column_count; lower++) {
        const node_id node = around->nodes[lower];
        for (place_id at = around->upper[node], end = host->first[node + 1]; at < end; at++) {
            const local_id after = column_after[host->neighbours[at]];
            *next = (LocalEdge){lower, after - 1, at};
            next += after > first_row;
        }
    }
    around->edge_count = (size_t)(next - around->edges);
}

void neighbourhood_fill(Neighbourhood *around, local_id first_row) {
    around->first_row = first_row;
    list_edges(around);
    if (!around->edge_count) return;
    memset(around->bits, 0,
           (around->column_count - first_row) * around->row_words * sizeof *around->bits);
    const Neighbourhood fixed = *around; /* which no write to the bits can change */
    for (const LocalEdge *edge = fixed.edges; edge < fixed.edges + fixed.edge_count; edge++) {
        bit_set(neighbourhood_row(&fixed, edge->higher), edge->lower);
        if (edge->lower >= first_row) bit_set(neighbourhood_row(&fixed, edge->lower), edge->higher);
    }
}

void neighbourhood_close(Neighbourhood *around) {
    for (local_id column = 0; column < around->column_count; column++)
        around->column_after[around->nodes[column]] = 0;
}
