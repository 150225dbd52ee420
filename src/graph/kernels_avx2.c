/* Eight nodes at a time. Node ids are below 2^31, so signed comparisons serve. */
#include "graph/kernels.h"

#if CPU_X86
#include <immintrin.h>

#include "base/numbers.h"

TARGET_AVX2 static inline __m256i first_lanes(uint32_t count) {
    return _mm256_cmpgt_epi32(_mm256_set1_epi32((int)count),
                              _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

TARGET_AVX2 static inline __m256i load(const node_id *nodes, __m256i lanes) {
    return _mm256_maskload_epi32((const int *)nodes, lanes);
}

TARGET_AVX2 static inline __m256i gather(const void *values, __m256i places, __m256i lanes) {
    return _mm256_mask_i32gather_epi32(_mm256_setzero_si256(), values, places, lanes, 4);
}

TARGET_AVX2 static inline unsigned lane_bits(__m256i lanes) {
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(lanes));
}

TARGET_AVX2 static uint32_t find(NodeSpan list, node_id node) {
    const __m256i wanted = _mm256_set1_epi32((int)node);
    for (uint32_t end = list.count;; end -= 8) {
        const uint32_t start = end - SMALLER(end, 8);
        const __m256i lanes = first_lanes(end);
        const unsigned hits =
            lane_bits(lanes) &
            lane_bits(_mm256_cmpeq_epi32(load(list.items + start, lanes), wanted));
        if (hits) return start + lowest_bit(hits);
        if (start == 0) return NOT_IN_LIST;
    }
}

TARGET_AVX2 static uint32_t sum(NodeSpan list, const uint32_t *values) {
    __m256i total = _mm256_setzero_si256();
    for (uint32_t at = 0; at < list.count; at += 8) {
        const __m256i lanes = first_lanes(list.count - at);
        total = _mm256_add_epi32(total, gather(values, load(list.items + at, lanes), lanes));
    }
    __m128i half = _mm_add_epi32(_mm256_castsi256_si128(total), _mm256_extracti128_si256(total, 1));
    half = _mm_hadd_epi32(half, half);
    return (uint32_t)_mm_cvtsi128_si32(_mm_hadd_epi32(half, half));
}

TARGET_AVX2 static uint32_t count_common(NodeSpan shorter, NodeSpan longer) {
    uint32_t count = 0;
    for (uint32_t at = 0; at < longer.count; at += 8) {
        const __m256i lanes = first_lanes(longer.count - at),
                      nodes = load(longer.items + at, lanes);
        __m256i hits = _mm256_setzero_si256();
        for (uint32_t i = 0; i < shorter.count; i++)
            hits = _mm256_or_si256(
                hits, _mm256_cmpeq_epi32(nodes, _mm256_set1_epi32((int)shorter.items[i])));
        count += count_bits(lane_bits(hits) & lane_bits(lanes));
    }
    return count;
}

/* A bit for each of up to 64 nodes. */
TARGET_AVX2 static inline uint64_t passing_bits(NodeSpan list, const RowFilter *test) {
    const __m256i least = _mm256_set1_epi32((int)test->least), low_five = _mm256_set1_epi32(31);
    uint64_t bits = 0;
    for (uint32_t at = 0; at < list.count; at += 8) {
        __m256i lanes = first_lanes(list.count - at);
        const __m256i nodes = load(list.items + at, lanes), word = _mm256_srli_epi32(nodes, 5);
        /* Only a lane's top bit counts in a mask, so each node's bit is shifted up to it. */
        const __m256i to_top = _mm256_andnot_si256(nodes, low_five);
        lanes = _mm256_andnot_si256(_mm256_cmpgt_epi32(least, nodes), lanes);
        for (unsigned row = 0; row < test->row_count; row++)
            lanes = _mm256_sllv_epi32(gather(test->rows[row], word, lanes), to_top);
        bits |= (uint64_t)lane_bits(lanes) << at;
    }
    return bits;
}

/* The nodes are stored only after 64 are tested, since a gather waits for earlier stores. */
TARGET_AVX2 static uint32_t filter(NodeSpan list, const RowFilter *test, node_id *kept) {
    uint32_t count = 0;
    for (uint32_t at = 0; at < list.count; at += 64) {
        const NodeSpan part = {list.items + at, SMALLER(list.count - at, 64)};
        const uint64_t bits = passing_bits(part, test);
        if (!kept) count += count_bits(bits);
        for (uint64_t rest = kept ? bits : 0; rest; rest &= rest - 1)
            kept[count++] = part.items[lowest_bit(rest)];
    }
    return count;
}

TARGET_AVX2 static uint32_t count_rows(const RowFilter *test, size_t words) {
    return count_rows_by_word(test, test->least / 64, words);
}

TARGET_AVX2 static uint32_t count_in_rows(const uint64_t *matrix, size_t words,
                                          const uint64_t *chosen, const uint64_t *mask) {
    return count_in_rows_by_word(matrix, words, chosen, mask);
}

const Kernels KERNELS_AVX2 = {find, sum, sum, count_common, filter, count_rows, count_in_rows};
#endif
