/* The census by trying every set of nodes, with nauty alone to tell the classes apart. */
#pragma once

#include "census/census.h"
#include "support/snapshots.h"

/* The subgraph that those nodes induce, numbered in their order. */
Pattern induced_by(const Matrix *matrix, const node_id *nodes, unsigned size);

/* In nauty's canonical forms. With `holding`, only the subgraphs that hold that node. */
Census brute_census(const Matrix *matrix, unsigned size, node_id holding);

/* The count of the pattern's class in a brute_census. */
uint64_t brute_count(const Census *brute, const Pattern *pattern);

/* A random network in which some nodes are then made twins of others. */
Matrix matrix_with_twins(Random *random, unsigned node_count, double density, bool directed);
