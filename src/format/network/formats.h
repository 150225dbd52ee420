/* The network formats: how each is recognised and read. */
#pragma once

#include "format/network/loader.h"

/* Where a format has its labels. */
typedef enum { LABELS_NOWHERE, LABELS_IN_COLUMN, LABELS_IN_ATTRIBUTES, LABELS_ALWAYS } LabelSource;

typedef struct {
    const char *name;
    const char *dialects; /* further values of --input-format that lead to it */
    bool sampled;         /* whether its functions need `loader->sample` */
    /* May look at the file's head but not read. Fails only for a file that must be refused. */
    bool (*detect)(const Loader *loader, bool *found, ms_error *error);
    bool (*read)(Loader *loader, ms_error *error);
    bool has_sides; /* it obeys --bipartite */
    LabelSource labels;
} NetworkFormat;

extern const NetworkFormat EDGE_LIST_FORMAT, SIF_FORMAT, ADJACENCY_LIST_FORMAT,
    ADJACENCY_MATRIX_FORMAT, BIOGRID_FORMAT, MITAB_FORMAT, PAJEK_FORMAT, GML_FORMAT, GRAPHML_FORMAT,
    MATRIX_MARKET_FORMAT, GRAPH6_FORMAT, JSON_LINES_FORMAT, GEXF_FORMAT, METIS_FORMAT,
    DIMACS_FORMAT, UCINET_FORMAT, TVE_FORMAT, LGL_FORMAT;
