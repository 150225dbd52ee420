/* The *host*, the network as the static side reads it: isolated nodes left out, the others
 * renumbered by rising degree. Rows are sorted, so each runs from its least to its best connected
 * neighbour. Read-only once built. */
#pragma once

#include "base/bits.h"
#include "base/cpu.h"
#include "graph/snapshot.h"
#include "pattern/pattern.h"

/* A node has a row for each Direction; in an undirected network they are the same row. */
typedef uint32_t row_id;

/* An index into all the rows laid end to end. */
typedef uint32_t place_id;
#define NOT_IN_ROW UINT32_MAX

typedef struct {
    node_id ends[2];    /* by Direction: the node that it leaves, and the one that it enters */
    place_id places[2]; /* where it stands in their rows */
} HostEdge;

typedef struct HostFit HostFit;

typedef struct {
    uint32_t node_count, edge_count, row_count, snapshot_node_count;
    bool directed;
    CpuLevel cpu;
    node_id *original;   /* by node: its id in the snapshot */
    node_id *renumbered; /* by the snapshot's node: its id here, or NO_NODE if it is isolated */
    place_id *first;     /* by row, and one more */
    node_id *neighbours; /* by place */
    edge_id *edge_at;    /* by place */
    HostEdge *edges;     /* in order of their ends, the lower end first if undirected */
    /* The rows from `first_bit_row` on are also held as `row_words` words with a bit a node. */
    uint64_t *bits;
    row_id first_bit_row;
    size_t row_words;
    node_id first_of_degree[2 * PATTERN_MAX_NODES]; /* the first node with that many edges */
    const Labels *labels; /* NULL for none; those of nodes go by the snapshot's ids */
    LabelList edge_labels;
    const HostFit *fit; /* only in a host that `count` has narrowed to a labelled pattern */
} Host;

MUST_USE bool host_build(Host *host, const Snapshot *snapshot, ms_error *error);

/* The same through a snapshot, which is freed at once. After either, the host may be freed. */
MUST_USE bool host_of_edges(Host *host, uint32_t node_count, const EdgeList *edges, bool directed,
                            ms_error *error);
void host_free(Host *host);

/* `edges` are those that the host was built from, in the order of the labels' `of_edge`. The labels
 * must outlive the host, and the edges need not. */
MUST_USE bool host_set_labels(Host *host, const Edge *edges, const Labels *labels, ms_error *error);

/* The last step of building, for whoever lays out rows of their own. False when memory ran out. */
MUST_USE bool host_add_bit_rows(Host *host);

static inline row_id host_row(const Host *host, node_id node, Direction direction) {
    return host->directed ? 2 * node + direction : node;
}

static inline uint32_t host_row_length(const Host *host, row_id row) {
    return host->first[row + 1] - host->first[row];
}

/* A node's rows lie side by side: all its edges are at the places from its start to the next's. */
static inline place_id host_node_start(const Host *host, node_id node) {
    return host->first[host_row(host, node, OUTGOING)];
}

static inline uint32_t host_degree(const Host *host, node_id node) {
    return host_node_start(host, node + 1) - host_node_start(host, node);
}

/* The first place of the row whose neighbour is not below `node`, or the row's end. */
static inline place_id host_seek(const Host *host, row_id row, node_id node) {
    place_id place = host->first[row];
    uint32_t span = host_row_length(host, row);
    if (span == 0) return place;
    for (; span > 1; span -= span / 2)
        place += host->neighbours[place + span / 2] < node ? span / 2 : 0;
    return place + (host->neighbours[place] < node);
}

static inline place_id host_place_of(const Host *host, row_id row, node_id node) {
    const place_id place = host_seek(host, row, node);
    return place < host->first[row + 1] && host->neighbours[place] == node ? place : NOT_IN_ROW;
}

/* For a row that is held as bits. */
static inline const uint64_t *host_row_bits(const Host *host, row_id row) {
    return host->bits + (row - host->first_bit_row) * host->row_words;
}

static inline bool host_row_has(const Host *host, row_id row, node_id node) {
    if (row < host->first_bit_row) return host_place_of(host, row, node) != NOT_IN_ROW;
    return bit_test(host_row_bits(host, row), node);
}

/* A place of the edge from u to v, in the shorter of its two rows, or NOT_IN_ROW. */
static inline place_id host_find_place(const Host *host, node_id u, node_id v) {
    return u < v ? host_place_of(host, host_row(host, u, OUTGOING), v)
                 : host_place_of(host, host_row(host, v, INCOMING), u);
}

/* The edge from u to v, which must exist. */
static inline edge_id host_edge(const Host *host, node_id u, node_id v) {
    return host->edge_at[host_find_place(host, u, v)];
}
