/* The part of a host that a packing has left free. An edge is free exactly when it is not taken
 * and neither of its ends is closed. Free edges keep their order within each row. */
#pragma once

#include "host/host.h"

typedef struct {
    const Host *host;
    uint64_t *free_places; /* a bit a place */
    uint32_t *free_count;  /* by row */
    bool *taken;           /* by edge */
    bool *closed;          /* by node */
} Residual;

/* Call residual_reset before use. */
MUST_USE bool residual_init(Residual *residual, const Host *host, ms_error *error);
void residual_free(Residual *residual);

/* Frees everything. */
void residual_reset(Residual *residual);

/* For a free edge, and for one so taken. */
void residual_take_edge(Residual *residual, edge_id edge);
void residual_return_edge(Residual *residual, edge_id edge);

void residual_close_node(Residual *residual, node_id node);
void residual_open_node(Residual *residual, node_id node);

static inline bool residual_is_free(const Residual *residual, place_id place) {
    return bit_test(residual->free_places, place);
}

/* The first free place from `place` on; `end` or more if there is none before `end`. */
static inline place_id residual_next(const Residual *residual, place_id place, place_id end) {
    for (; place < end; place = (place | 63) + 1) {
        const uint64_t ahead = residual->free_places[place / 64] >> place % 64;
        if (ahead) return place + lowest_bit(ahead);
    }
    return end;
}

/* The same among the places that have a bit in `wanted`. */
static inline place_id residual_next_among(const Residual *residual, const uint64_t *wanted,
                                           place_id place, place_id end) {
    for (; place < end; place = (place | 63) + 1) {
        const uint64_t ahead =
            (residual->free_places[place / 64] & wanted[place / 64]) >> place % 64;
        if (ahead) return place + lowest_bit(ahead);
    }
    return end;
}

/* Whether there is a free edge from u to v. */
static inline bool residual_has_edge(const Residual *residual, node_id u, node_id v) {
    const Host *host = residual->host;
    const row_id row = u > v ? host_row(host, u, OUTGOING) : host_row(host, v, INCOMING);
    if (row >= host->first_bit_row && !host_row_has(host, row, SMALLER(u, v))) return false;
    const place_id place = host_find_place(host, u, v);
    return place != NOT_IN_ROW && residual_is_free(residual, place);
}
