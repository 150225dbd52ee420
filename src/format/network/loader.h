/* What the reader of one network format is given, and how it hands over nodes and edges.
 * A reader that fails only sets the cause: network_reader.c adds the file and `file.line`. */
#pragma once

#include "format/columns/captions.h"
#include "format/columns/header_roles.h"
#include "format/columns/label_key.h"
#include "format/columns/name_watch.h"
#include "format/columns/passed_rows.h"
#include "format/columns/vocabulary.h"
#include "format/files/text_file.h"
#include "format/layout/sample.h"
#include "format/network/labeller.h"

/* As a file's first line, declares that each of its rows is an edge. */
#define EDGES_FOLLOW "# source\ttarget"

/* The same, and that the third column holds labels, which the file then carries as tve does. */
#define LABELLED_EDGES_FOLLOW EDGES_FOLLOW "\tlabel"

typedef struct {
    TextFile file;
    bool declares_edges;
    const ms_read_options *options;
    ColumnSpec spec;
    WeightFilter filter;
    Sample sample; /* taken only if no format knew the file by its first line */
    NameRules rules;
    bool rules_applied; /* as the names came; otherwise the nodes are renamed at the end */
    NameWatch watch;
    PassedRows passed;
    Network *network;
    Labeller labeller;
    LabelKeys keys;
    Text edge_label;         /* a reader sets it for the edges that it adds next */
    bool labels_are_unasked; /* so a fault in them waits in `labels.flaw` for their use */
    const char *format;      /* a reader may refine it */
    Buffer how, remarks;     /* for the note: clauses that start with ", " and with "; " */
    bool declared[3];        /* by StatedDirection */
    uint64_t weighed, too_light;
    size_t swept_count; /* of the edges, when repeats were last dropped */
} Loader;

MUST_USE bool loader_node(Loader *loader, Text name, node_id *node, ms_error *error);

/* For the name in one of a table's two columns, to which the rules apply. */
MUST_USE bool loader_end_node(Loader *loader, Role end, Text name, node_id *node, ms_error *error);

/* An empty label changes nothing. */
MUST_USE bool loader_label_node(Loader *loader, node_id node, Text label, ms_error *error);

/* Whether an edge of this weight, which may be absent, stays under --min-weight. */
MUST_USE bool loader_keeps(Loader *loader, Text weight, bool *keeps, ms_error *error);

/* Under --directed, an undirected edge is added both ways. */
MUST_USE bool loader_add_edge(Loader *loader, Edge edge, StatedDirection stated, ms_error *error);

/* Drops the repeated edges now and then, so that a long log of few edges takes little memory. */
MUST_USE bool loader_sweep(Loader *loader, ms_error *error);

/* After the last edge. */
MUST_USE bool loader_finish(Loader *loader, ms_error *error);

/* loader_keeps, then loader_add_edge. */
MUST_USE bool loader_edge(Loader *loader, Edge edge, StatedDirection stated, Text weight,
                          ms_error *error);

/* The same for a table's row. An edge that is not kept, or has a bad name, creates no node. */
MUST_USE bool loader_named_edge(Loader *loader, Text u, Text v, StatedDirection stated, Text weight,
                                ms_error *error);

/* The node whose name is the prefix and the number. */
MUST_USE bool loader_numbered_node(Loader *loader, const char *prefix, uint64_t number,
                                   node_id *node, ms_error *error);

/* loader_edge, between the nodes whose names are these numbers. */
MUST_USE bool loader_numbered_edge(Loader *loader, uint64_t u, uint64_t v, StatedDirection stated,
                                   Text weight, ms_error *error);

/* Refuses a declared number of nodes that is past the limit, before anything is spent on it. */
MUST_USE bool loader_check_size(uint64_t nodes, ms_error *error);

/* Refuses a declared number of nodes that what has been read falls far short of. */
MUST_USE bool loader_check_unnamed(const Loader *loader, uint64_t nodes, ms_error *error);

/* Creates those of `count` numbered nodes that are still missing. Call it after the edges, so that
 * a size which the file's content does not support is refused. */
MUST_USE bool loader_declare_nodes(Loader *loader, const char *prefix, uint64_t first,
                                   uint64_t count, ms_error *error);

/* captions_apply, for the network. */
MUST_USE bool loader_apply_captions(Loader *loader, const Captions *captions, bool preferred,
                                    ms_error *error);

/* From now on, --on-error skip passes over bad rows. For formats whose rows stand alone. */
static inline void loader_allow_skipping(Loader *loader) {
    loader->file.skips_bad_rows = loader->options->on_error == MS_ON_ERROR_SKIP;
}

/* Whether the line is a comment. One that follows a row is counted; see passed_rows.h. */
bool loader_passes_comment(Loader *loader, Text line, bool follows_row, size_t width);

/* Feeds it the whole file. */
MUST_USE bool loader_read_xml(Loader *loader, XmlReader *xml, ms_error *error);
