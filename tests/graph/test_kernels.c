#include "base/bits.h"
#include "base/random.h"
#include "graph/kernel_choice.h"
#include "support/testing.h"

SUITE(kernels);

enum { WORDS = 3 * ROW_WORDS_STEP, NODES = 64 * WORDS, ROWS = 3 };

typedef struct {
    node_id order[NODES];
    uint32_t values[NODES];
    uint64_t bits[ROWS][WORDS];
    const uint64_t *rows[ROWS];
    RowFilter filter;
    NodeSpan list, other;
} Case;

static void draw_case(Case *drawn, uint64_t seed) {
    Random random = random_seeded(seed, 0);
    for (node_id node = 0; node < NODES; node++) {
        drawn->order[node] = node;
        drawn->values[node] = (uint32_t)random_below(&random, 100000);
    }
    random_shuffle(&random, drawn->order, NODES, sizeof(node_id));
    for (unsigned row = 0; row < ROWS; row++) {
        for (unsigned word = 0; word < WORDS; word++) drawn->bits[row][word] = random_next(&random);
        drawn->rows[row] = drawn->bits[row];
    }
    const node_id least = seed % 3 ? (node_id)random_below(&random, NODES + 1) : 0;
    drawn->filter = (RowFilter){drawn->rows, (unsigned)random_below(&random, ROWS + 1), least};
    drawn->list = (NodeSpan){drawn->order, (uint32_t)(seed % 100)};
    drawn->other =
        (NodeSpan){drawn->order + random_below(&random, 60), (uint32_t)random_below(&random, 70)};
}

static bool passes(const RowFilter *filter, node_id node) {
    for (unsigned row = 0; row < filter->row_count; row++)
        if (!bit_test(filter->rows[row], node)) return false;
    return node >= filter->least;
}

static bool agrees_with_loops(const Kernels *kernels, const Case *drawn) {
    const NodeSpan list = drawn->list;
    node_id kept[100 + FILTER_SLACK];
    const uint32_t kept_count = kernels->filter(list, &drawn->filter, kept);
    uint32_t sum = 0, common = 0, passing = 0, in_rows = 0;
    bool same = kernels->find(list, drawn->order[list.count]) == NOT_IN_LIST;
    for (uint32_t i = 0; i < list.count; i++) {
        same &= kernels->find(list, list.items[i]) == i;
        sum += drawn->values[list.items[i]];
        for (uint32_t j = 0; j < drawn->other.count; j++)
            common += list.items[i] == drawn->other.items[j];
        if (passes(&drawn->filter, list.items[i]))
            same &= passing < kept_count && kept[passing++] == list.items[i];
    }
    for (node_id node = 0; node < NODES; node++) in_rows += passes(&drawn->filter, node);
    return same && passing == kept_count &&
           passing == kernels->filter(list, &drawn->filter, NULL) &&
           sum == kernel_sum(kernels, list, drawn->values) &&
           common == kernels->count_common(drawn->other, list) &&
           (!drawn->filter.row_count || in_rows == kernels->count_rows(&drawn->filter, WORDS));
}

Test(kernels, every_level_agrees_with_plain_loops) {
    static Case drawn;
    for (uint64_t seed = 0; seed < 500; seed++) {
        draw_case(&drawn, seed);
        for (CpuLevel level = CPU_PORTABLE; level <= cpu_detect(); level++)
            cr_assert(agrees_with_loops(kernels_for(level), &drawn), "seed %u, level %u",
                      (unsigned)seed, level);
        const Kernels quickest = kernels_quickest(cpu_detect());
        cr_assert(agrees_with_loops(&quickest, &drawn), "seed %u", (unsigned)seed);
    }
}

Test(kernels, every_level_counts_the_masked_bits_of_chosen_rows) {
    enum { MOST_WORDS = 10 };
    static uint64_t matrix[64 * MOST_WORDS * MOST_WORDS];
    Random random = random_seeded(1, 1);
    for (size_t words = 1; words <= MOST_WORDS; words++) {
        uint64_t chosen[MOST_WORDS], mask[MOST_WORDS];
        for (size_t i = 0; i < COUNT_OF(matrix); i++) matrix[i] = random_next(&random);
        for (size_t i = 0; i < words; i++) {
            chosen[i] = random_next(&random);
            mask[i] = i == 2 ? 0 : random_next(&random);
        }
        uint32_t count = 0;
        for (size_t row = 0; row < 64 * words; row++)
            for (size_t column = 0; bit_test(chosen, row) && column < 64 * words; column++)
                count += bit_test(matrix + row * words, column) && bit_test(mask, column);
        for (CpuLevel level = CPU_PORTABLE; level <= cpu_detect(); level++)
            cr_assert_eq(kernels_for(level)->count_in_rows(matrix, words, chosen, mask), count);
    }
}

Test(kernels, the_environment_can_lower_the_level) {
    CpuLevel limit;
    setenv(CPU_LIMIT_VARIABLE, "portable", 1);
    cr_assert_eq(cpu_detect(), CPU_PORTABLE);
    setenv(CPU_LIMIT_VARIABLE, "avx2", 1);
    cr_assert(cpu_limit(&limit) && limit == CPU_AVX2 && cpu_detect() <= CPU_AVX2);
    setenv(CPU_LIMIT_VARIABLE, "sse", 1);
    cr_assert(!cpu_limit(&limit) && limit == CPU_AVX512);
}
