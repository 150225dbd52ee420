#include "count/match/residual.h"

static size_t place_words(const Host *host) {
    return host->edge_count / 32 + 1;
}

bool residual_init(Residual *residual, const Host *host, ms_error *error) {
    *residual = (Residual){
        .host = host,
        .free_places = allocate(place_words(host), sizeof(uint64_t)),
        .free_count = allocate(host->row_count, sizeof(uint32_t)),
        .taken = allocate(host->edge_count, sizeof(bool)),
        .closed = allocate(host->node_count, sizeof(bool)),
    };
    if (residual->free_places && residual->free_count && residual->taken && residual->closed)
        return true;
    residual_free(residual);
    return fail_memory(error);
}

void residual_free(Residual *residual) {
    free(residual->free_places);
    free(residual->free_count);
    free(residual->taken);
    free(residual->closed);
    *residual = (Residual){0};
}

void residual_reset(Residual *residual) {
    const Host *host = residual->host;
    memset(residual->free_places, 0xff, place_words(host) * sizeof(uint64_t));
    memset(residual->taken, 0, host->edge_count * sizeof(bool));
    memset(residual->closed, 0, host->node_count * sizeof(bool));
    for (row_id row = 0; row < host->row_count; row++)
        residual->free_count[row] = host_row_length(host, row);
}

/* Turns a free edge into one that is not, or back. */
static inline void flip(Residual *residual, edge_id id, bool to_free) {
    const HostEdge *edge = &residual->host->edges[id];
    for (Direction direction = OUTGOING; direction <= INCOMING; direction++) {
        residual->free_places[edge->places[direction] / 64] ^= (uint64_t)1
                                                               << edge->places[direction] % 64;
        uint32_t *count =
            &residual->free_count[host_row(residual->host, edge->ends[direction], direction)];
        *count = to_free ? *count + 1 : *count - 1;
    }
}

void residual_take_edge(Residual *residual, edge_id edge) {
    residual->taken[edge] = true;
    flip(residual, edge, false);
}

void residual_return_edge(Residual *residual, edge_id edge) {
    residual->taken[edge] = false;
    flip(residual, edge, true);
}

void residual_close_node(Residual *residual, node_id node) {
    const Host *host = residual->host;
    const place_id end = host_node_start(host, node + 1);
    residual->closed[node] = true;
    for (place_id place = host_node_start(host, node);
         (place = residual_next(residual, place, end)) < end; place++)
        flip(residual, host->edge_at[place], false);
}

void residual_open_node(Residual *residual, node_id node) {
    const Host *host = residual->host;
    const place_id end = host_node_start(host, node + 1);
    residual->closed[node] = false;
    for (place_id place = host_node_start(host, node); place < end; place++)
        if (!residual->closed[host->neighbours[place]] && !residual->taken[host->edge_at[place]])
            flip(residual, host->edge_at[place], true);
}
