/* Patterns in the notation of Cypher's MATCH clause: (a:TF)-[:activator|dual]->(b),(a)-->(c). As in
 * Neo4j, the label `!%` stands for having none. */
#pragma once

#include "pattern/pattern_labels.h"

/* For any notation. */
static inline bool fail_too_many_nodes(ms_error *error) {
    return fail(error, MS_ERROR_USAGE,
                "it has more than %d nodes, the most that a pattern may have", PATTERN_MAX_NODES);
}

/* Nodes are numbered in order of appearance. An error shows the place. */
MUST_USE bool cypher_parse(Text written, Pattern *shape, PatternLabels *labels, EdgeOrder *order,
                           ms_error *error);

/* Appends one edge after another, with the nodes named n0, n1 and so on. */
void cypher_write(const Pattern *shape, const PatternLabels *labels, Buffer *out);
void cypher_write_edges(const PatternEdge *edges, unsigned count, bool directed,
                        const PatternLabels *labels, Buffer *out);
