/* What the readers of networks and of edits share: operations, the first lines of some formats,
 * format names and the weight filter. */
#pragma once

#include "format/columns/read_options.h"
#include "format/text/fields.h"

/* What a file says of an edge's direction. */
typedef enum { UNSTATED, STATED_DIRECTED, STATED_UNDIRECTED } StatedDirection;

/* Gephi's Directed or Undirected in a table. Any other cell gives `otherwise`. */
static inline StatedDirection direction_of_cell(Text cell, StatedDirection otherwise) {
    return !cell.length                           ? otherwise
           : text_is_any_case(cell, "undirected") ? STATED_UNDIRECTED
           : text_is_any_case(cell, "directed")   ? STATED_DIRECTED
                                                  : otherwise;
}

/* An attribute of GEXF or GraphML, in which any word but "directed" means undirected. */
static inline StatedDirection direction_of_attribute(Text value, StatedDirection if_absent) {
    return !value.data                           ? if_absent
           : text_is_any_case(value, "directed") ? STATED_DIRECTED
                                                 : STATED_UNDIRECTED;
}

/* +, -, ~, =, or a word such as add, R or Delete. */
MUST_USE bool op_parse(Text word, ms_op *op);

typedef struct {
    StatedDirection stated;
    bool bipartite; /* the two columns number their nodes apart */
    bool dynamic;   /* the weight is +1 or -1: an edit */
} Konect;

/* Reads a line such as `% asym posweighted`. */
MUST_USE bool konect_parse(Text line, Konect *konect);

/* The first line of GCT, #1.2 or #1.3, and the header that featureCounts writes. */
bool is_gct_version(Text line);
bool is_feature_counts_header(Text line);

bool matrix_market_starts(Text head);

/* The values of --input-format. Each reader detects the format itself if given the other's. */
#define NETWORK_FORMATS                                                                            \
    "edges konect string sif adjlist matrix biogrid mitab pajek gml graphml mtx graph6 sparse6 "   \
    "digraph6 jsonl gexf metis dimacs dl tve lgl"
#define EDIT_FORMATS "edits konect dgs gephi jsonl gexf tve"

typedef struct {
    bool on;
    double least;
} WeightFilter;

/* Checks --input-format and reads --min-weight. Fails with MS_ERROR_USAGE. */
MUST_USE bool read_options_check(const ms_read_options *options, WeightFilter *filter,
                                 ms_error *error);

/* A missing weight does not pass. The filter must be on. */
MUST_USE bool weight_passes(const WeightFilter *filter, Text weight, bool *passes, ms_error *error);
