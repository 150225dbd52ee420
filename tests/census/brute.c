#include "census/brute.h"

#include "pattern/canonical.h"
#include "support/testing.h"

Pattern induced_by(const Matrix *matrix, const node_id *nodes, unsigned size) {
    Pattern pattern = {.node_count = size, .directed = matrix->directed};
    for (unsigned u = 0; u < size; u++)
        for (unsigned v = 0; v < size; v++)
            if (matrix->arc[nodes[u]][nodes[v]]) pattern_add_edge(&pattern, u, v);
    return pattern;
}

static CensusClass *row_of(const Census *brute, const Pattern *form) {
    for (size_t i = 0; i < brute->count; i++)
        if (pattern_equal(&brute->items[i].shape, form)) return &brute->items[i];
    return NULL;
}

Census brute_census(const Matrix *matrix, unsigned size, node_id holding) {
    Census brute = {0};
    for (uint32_t set = 0; set < 1U << matrix->node_count; set++) {
        if (count_bits(set) != size || (holding != NO_NODE && !(set >> holding & 1))) continue;
        node_id nodes[PATTERN_MAX_NODES] = {0};
        for (uint32_t rest = set, i = 0; rest; rest &= rest - 1) nodes[i++] = lowest_bit(rest);
        const Pattern pattern = induced_by(matrix, nodes, size);
        if (!pattern_is_connected(&pattern)) continue;
        const Pattern form = pattern_canonical(&pattern, NULL);
        CensusClass *row = row_of(&brute, &form);
        if (row)
            row->count++;
        else if (!array_push(&brute, (CensusClass){form, 1}))
            abort();
    }
    return brute;
}

uint64_t brute_count(const Census *brute, const Pattern *pattern) {
    const Pattern form = pattern_canonical(pattern, NULL);
    const CensusClass *row = row_of(brute, &form);
    return row ? row->count : 0;
}

Matrix matrix_with_twins(Random *random, unsigned node_count, double density, bool directed) {
    Matrix matrix = matrix_random(random, node_count, density, directed);
    for (uint64_t twins = random_below(random, node_count); twins > 0; twins--) {
        const node_id model = random_below(random, 4), twin = random_below(random, node_count);
        if (model == twin) continue;
        matrix.arc[model][twin] = matrix.arc[twin][model] = false;
        for (node_id other = 0; other < node_count; other++) {
            matrix.arc[twin][other] = matrix.arc[model][other];
            matrix.arc[other][twin] = matrix.arc[other][model];
        }
    }
    return matrix;
}
