/* Sixteen nodes at a time. Masked loads take the place of tail loops, whose exits mispredict. */
#include "graph/kernels.h"

#if CPU_X86
#include <immintrin.h>

#include "base/numbers.h"

TARGET_AVX512 static inline __mmask16 first_lanes(uint32_t count) {
    return (__mmask16)_bzhi_u32(0xffff, SMALLER(count, 16));
}

/* Unoptimised, GCC's own macro for the gather casts the mask to a signed type. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
TARGET_AVX512 static inline __m512i gather(const void *values, __m512i places, __mmask16 lanes) {
    return _mm512_mask_i32gather_epi32(_mm512_setzero_si512(), lanes, places, values, 4);
}
#pragma GCC diagnostic pop

TARGET_AVX512 static uint32_t find(NodeSpan list, node_id node) {
    const __m512i wanted = _mm512_set1_epi32((int)node);
    for (uint32_t end = list.count;; end -= 16) {
        const uint32_t start = end - SMALLER(end, 16);
        const __mmask16 lanes = first_lanes(end);
        const unsigned hits = _mm512_mask_cmpeq_epi32_mask(
            lanes, _mm512_maskz_loadu_epi32(lanes, list.items + start), wanted);
        if (hits) return start + lowest_bit(hits);
        if (start == 0) return NOT_IN_LIST;
    }
}

TARGET_AVX512 static uint32_t sum(NodeSpan list, const uint32_t *values) {
    __m512i total = _mm512_setzero_si512();
    for (uint32_t at = 0; at < list.count; at += 16) {
        const __mmask16 lanes = first_lanes(list.count - at);
        const __m512i nodes = _mm512_maskz_loadu_epi32(lanes, list.items + at);
        total = _mm512_add_epi32(total, gather(values, nodes, lanes));
    }
    return (uint32_t)_mm512_reduce_add_epi32(total);
}

/* A lane's running minimum of node XOR other reaches zero exactly when the node is common. */
TARGET_AVX512 static uint32_t count_common(NodeSpan shorter, NodeSpan longer) {
    uint32_t count = 0;
    for (uint32_t at = 0; at < longer.count; at += 32) {
        const uint32_t lanes = _bzhi_u32(~0U, SMALLER(longer.count - at, 32));
        const __mmask16 low_lanes = (__mmask16)lanes, high_lanes = (__mmask16)(lanes >> 16);
        const __m512i low = _mm512_maskz_loadu_epi32(low_lanes, longer.items + at);
        const __m512i high = _mm512_maskz_loadu_epi32(high_lanes, longer.items + at + 16);
        __m512i low_gap = _mm512_set1_epi32(-1), high_gap = low_gap;
        for (uint32_t i = 0; i < shorter.count; i++) {
            const __m512i other = _mm512_set1_epi32((int)shorter.items[i]);
            low_gap = _mm512_min_epu32(low_gap, _mm512_xor_si512(low, other));
            high_gap = _mm512_min_epu32(high_gap, _mm512_xor_si512(high, other));
        }
        count += count_bits(_mm512_mask_testn_epi32_mask(low_lanes, low_gap, low_gap)) +
                 count_bits(_mm512_mask_testn_epi32_mask(high_lanes, high_gap, high_gap));
    }
    return count;
}

TARGET_AVX512 static uint32_t filter(NodeSpan list, const RowFilter *test, node_id *kept) {
    const __m512i least = _mm512_set1_epi32((int)test->least), one = _mm512_set1_epi32(1);
    uint32_t count = 0;
    for (uint32_t at = 0; at < list.count; at += 16) {
        __mmask16 lanes = first_lanes(list.count - at);
        const __m512i nodes = _mm512_maskz_loadu_epi32(lanes, list.items + at);
        const __m512i word = _mm512_srli_epi32(nodes, 5), bit = _mm512_rolv_epi32(one, nodes);
        lanes = _mm512_mask_cmpge_epu32_mask(lanes, nodes, least);
        for (unsigned row = 0; row < test->row_count; row++)
            lanes = _mm512_test_epi32_mask(gather(test->rows[row], word, lanes), bit);
        if (kept) _mm512_storeu_si512(kept + count, _mm512_maskz_compress_epi32(lanes, nodes));
        count += count_bits(lanes);
    }
    return count;
}

TARGET_AVX512 static uint32_t count_rows(const RowFilter *test, size_t words) {
    const size_t first = test->least / 64;
    const size_t aligned = test->least ? SMALLER((first | (ROW_WORDS_STEP - 1)) + 1, words) : 0;
    __m512i total = _mm512_setzero_si512();
    for (size_t word = aligned; word < words; word += ROW_WORDS_STEP) {
        __m512i common = _mm512_loadu_si512(test->rows[0] + word);
        for (unsigned row = 1; row < test->row_count; row++)
            common = _mm512_and_si512(common, _mm512_loadu_si512(test->rows[row] + word));
        total = _mm512_add_epi64(total, _mm512_popcnt_epi64(common));
    }
    return count_rows_by_word(test, first, aligned) + (uint32_t)_mm512_reduce_add_epi64(total);
}

TARGET_AVX512 static uint32_t count_in_rows(const uint64_t *matrix, size_t words,
                                            const uint64_t *chosen, const uint64_t *mask) {
    __m512i total = _mm512_setzero_si512();
    for (size_t column = 0; column < words; column += 8) {
        const __mmask8 lanes = (__mmask8)first_lanes((uint32_t)(words - column));
        const __m512i wanted = _mm512_maskz_loadu_epi64(lanes, mask + column);
        for (size_t word = 0; word < words; word++) {
            for (uint64_t rest = chosen[word]; rest; rest &= rest - 1) {
                const uint64_t *row = matrix + (64 * word + lowest_bit(rest)) * words;
                const __m512i bits = _mm512_maskz_loadu_epi64(lanes, row + column);
                total =
                    _mm512_add_epi64(total, _mm512_popcnt_epi64(_mm512_and_si512(bits, wanted)));
            }
        }
    }
    return (uint32_t)_mm512_reduce_add_epi64(total);
}

const Kernels KERNELS_AVX512 = {find, sum, sum, count_common, filter, count_rows, count_in_rows};
#endif
