/* What the readers of networks and of edits share: operations, KONECT's first line, format names,
 * the weight filter and the check on names. */
#pragma once

#include "format/columns/read_options.h"
#include "format/text/fields.h"

/* What a file says of an edge's direction. */
typedef enum { UNSTATED, STATED_DIRECTED, STATED_UNDIRECTED } StatedDirection;

/* +, -, ~, or a word such as add, R or Delete. */
MUST_USE bool op_parse(Text word, ms_op *op);

typedef struct {
    StatedDirection stated;
    bool bipartite; /* the two columns number their nodes apart */
    bool dynamic;   /* the weight is +1 or -1: an edit */
} Konect;

/* Reads a line such as `% asym posweighted`. */
MUST_USE bool konect_parse(Text line, Konect *konect);

/* The two names of a bipartite KONECT edge, as L1 and R1, kept in `room`. */
MUST_USE bool konect_name_sides(Buffer *room, Text *u, Text *v, ms_error *error);

/* The values of --input-format. Each reader detects the format itself if given the other's. */
#define NETWORK_FORMATS                                                                            \
    "edges konect string sif adjlist matrix biogrid mitab pajek gml graphml mtx graph6 sparse6 "   \
    "digraph6 jsonl"
#define EDIT_FORMATS "edits konect dgs gephi jsonl"

typedef struct {
    bool on;
    double least;
} WeightFilter;

/* Checks --input-format and reads --min-weight. Fails with MS_ERROR_USAGE. */
MUST_USE bool read_options_check(const ms_read_options *options, WeightFilter *filter,
                                 ms_error *error);

/* A missing weight does not pass. The filter must be on. */
MUST_USE bool weight_passes(const WeightFilter *filter, Text weight, bool *passes, ms_error *error);

/* Refuses a name that is empty or too long. */
MUST_USE bool name_check(Text name, ms_error *error);
