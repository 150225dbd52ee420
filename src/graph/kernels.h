/* The inner loops over neighbour lists and bit rows, in one version for each CPU level.
 * Lists are unsorted and hold no node twice. Every version gives the same result. */
#pragma once

#include "base/cpu.h"
#include "graph/ids.h"

#define NOT_IN_LIST UINT32_MAX

enum {
    ROW_WORDS_STEP = 8, /* a bit row's length in words is a multiple of this */
    LONG_LIST = 64,     /* from here on the end of a loop matters less than its body */
    FILTER_SLACK = 16,  /* `kept` needs room for this many more nodes than the list holds */
};

typedef struct {
    const node_id *items;
    uint32_t count;
} NodeSpan;

/* The nodes from `least` up that are in every row. The rows cover every node that is tested. */
typedef struct {
    const uint64_t **rows;
    unsigned row_count;
    node_id least;
} RowFilter;

typedef struct {
    /* The node's place or NOT_IN_LIST. Looks from the end, where the newest edges are. */
    uint32_t (*find)(NodeSpan list, node_id node);

    /* The sum of values[node] over the list, which must fit 32 bits. */
    uint32_t (*sum)(NodeSpan list, const uint32_t *values);
    uint32_t (*long_sum)(NodeSpan list, const uint32_t *values); /* the same, from LONG_LIST on */

    /* Compares all pairs, so it suits short lists; give the shorter one first. */
    uint32_t (*count_common)(NodeSpan shorter, NodeSpan longer);

    /* Counts the nodes of the list that pass, and stores them in order unless `kept` is NULL. */
    uint32_t (*filter)(NodeSpan list, const RowFilter *filter, node_id *kept);

    /* Counts all the nodes that pass a filter of at least one row. */
    uint32_t (*count_rows)(const RowFilter *filter, size_t words);

    /* In a square matrix with rows of that many words: the bits of `mask` in each chosen row. */
    uint32_t (*count_in_rows)(const uint64_t *matrix, size_t words, const uint64_t *chosen,
                              const uint64_t *mask);
} Kernels;

const Kernels *kernels_for(CpuLevel level);

static inline uint32_t kernel_sum(const Kernels *kernels, NodeSpan list, const uint32_t *values) {
    return (list.count < LONG_LIST ? kernels->sum : kernels->long_sum)(list, values);
}

extern const Kernels KERNELS_AVX2, KERNELS_AVX512;

/* The scalar form of count_rows, for a level to compile with its own popcount. */
ALWAYS_INLINE uint32_t count_rows_by_word(const RowFilter *filter, size_t from, size_t to) {
    uint32_t count = 0;
    uint64_t mask = ~(uint64_t)0 << filter->least % 64;
    for (size_t word = from; word < to; word++, mask = ~(uint64_t)0) {
        for (unsigned i = 0; i < filter->row_count; i++) mask &= filter->rows[i][word];
        count += (uint32_t)__builtin_popcountll(mask);
    }
    return count;
}

/* The same for count_in_rows. */
ALWAYS_INLINE uint32_t count_in_rows_by_word(const uint64_t *matrix, size_t words,
                                             const uint64_t *chosen, const uint64_t *mask) {
    uint32_t count = 0;
    for (size_t column = 0; column < words; column++)
        for (size_t word = 0; mask[column] && word < words; word++)
            for (uint64_t rest = chosen[word]; rest; rest &= rest - 1) {
                const size_t row = 64 * word + (size_t)__builtin_ctzll(rest);
                count +=
                    (uint32_t)__builtin_popcountll(matrix[row * words + column] & mask[column]);
            }
    return count;
}
