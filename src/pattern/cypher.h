/* Patterns in the notation of Cypher's MATCH clause: (a:TF)-[:activator|dual]->(b),(a)-->(c). As in
 * Neo4j, the label `!%` stands for having none. */
#pragma once

#include "pattern/pattern_labels.h"

/* Nodes are numbered in order of appearance. An error shows the place. */
MUST_USE bool cypher_parse(Text written, Pattern *shape, PatternLabels *labels, EdgeOrder *order,
                           ms_error *error);

/* Appends one edge after another, with the nodes named n0, n1 and so on. */
void cypher_write(const Pattern *shape, const PatternLabels *labels, Buffer *out);
void cypher_write_edges(const PatternEdge *edges, unsigned count, bool directed,
                        const PatternLabels *labels, Buffer *out);
