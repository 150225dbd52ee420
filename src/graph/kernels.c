#include "graph/kernels.h"

#include "base/bits.h"

static uint32_t find(NodeSpan list, node_id node) {
    for (uint32_t place = list.count; place--;)
        if (list.items[place] == node) return place;
    return NOT_IN_LIST;
}

/* Four at a time, since it is also the choice of processors whose gathers are slow. */
static uint32_t sum(NodeSpan list, const uint32_t *values) {
    uint32_t total = 0;
    const node_id *at = list.items;
    for (uint32_t left = list.count / 4; left; left--, at += 4)
        total += values[at[0]] + values[at[1]] + values[at[2]] + values[at[3]];
    for (uint32_t left = list.count % 4; left; left--) total += values[*at++];
    return total;
}

/* A 512-bit sketch of the shorter list spares most nodes of the longer one the search. */
static uint32_t count_common(NodeSpan shorter, NodeSpan longer) {
    uint64_t sketch[8] = {0};
    uint32_t count = 0;
    for (uint32_t i = 0; i < shorter.count; i++) bit_set(sketch, shorter.items[i] % 512);
    for (uint32_t i = 0; i < longer.count; i++)
        if (bit_test(sketch, longer.items[i] % 512))
            count += find(shorter, longer.items[i]) != NOT_IN_LIST;
    return count;
}

ALWAYS_INLINE uint32_t filter_by_rows(NodeSpan list, const uint64_t *const *rows,
                                      unsigned row_count, node_id least, node_id *kept) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < list.count; i++) {
        const node_id node = list.items[i];
        bool passes = node >= least;
        for (unsigned row = 0; row < row_count; row++) passes &= bit_test(rows[row], node);
        if (kept) kept[count] = node;
        count += passes;
    }
    return count;
}

/* The most common filters get loops of their own. */
static uint32_t filter(NodeSpan list, const RowFilter *test, node_id *kept) {
    if (test->row_count != 1)
        return filter_by_rows(list, test->rows, test->row_count, test->least, kept);
    const uint64_t *const row = test->rows[0];
    return kept || test->least ? filter_by_rows(list, &row, 1, test->least, kept)
                               : filter_by_rows(list, &row, 1, 0, NULL);
}

static uint32_t count_rows(const RowFilter *test, size_t words) {
    return count_rows_by_word(test, test->least / 64, words);
}

static uint32_t count_in_rows(const uint64_t *matrix, size_t words, const uint64_t *chosen,
                              const uint64_t *mask) {
    return count_in_rows_by_word(matrix, words, chosen, mask);
}

const Kernels *kernels_for(CpuLevel level) {
    static const Kernels portable = {find,   sum,        sum,          count_common,
                                     filter, count_rows, count_in_rows};
#if CPU_X86
    if (level == CPU_AVX512) return &KERNELS_AVX512;
    if (level == CPU_AVX2) return &KERNELS_AVX2;
#endif
    (void)level;
    return &portable;
}
