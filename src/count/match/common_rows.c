/* The shortest row is read and each of its nodes is looked up in the others. Where all are held as
 * bits, and their span has fewer words than that row has nodes, the words are intersected and their
 * bits counted instead. The cost is the smaller of the two. */
#include "count/match/common_rows.h"

#if CPU_X86
#include <immintrin.h>
#endif

typedef struct {
    const uint64_t *rows[ROW_SET_MAX];
    unsigned count;
    size_t from, to;    /* the whole words to look at */
    uint64_t last_mask; /* and the part of the word at `to` */
} BitRows;

ALWAYS_INLINE uint64_t common_word(const BitRows *bits, size_t at) {
    uint64_t word = bits->rows[0][at] & bits->rows[1][at];
    for (unsigned i = 2; i < bits->count; i++) word &= bits->rows[i][at];
    return word;
}

ALWAYS_INLINE uint32_t count_words_from(const BitRows *bits, size_t at) {
    int count = __builtin_popcountll(common_word(bits, bits->to) & bits->last_mask);
    for (; at < bits->to; at++) count += __builtin_popcountll(common_word(bits, at));
    return (uint32_t)count;
}

#if CPU_X86
TARGET_AVX2 static uint32_t count_words_avx2(const BitRows *bits) {
    return count_words_from(bits, bits->from);
}

TARGET_AVX512 static uint32_t count_words_avx512(const BitRows *bits) {
    __m512i sums = _mm512_setzero_si512();
    for (size_t at = bits->from; at < bits->to; at += 8) {
        const __mmask8 live = (__mmask8)((1U << SMALLER(8, bits->to - at)) - 1);
        __m512i words = _mm512_maskz_loadu_epi64(live, bits->rows[0] + at);
        for (unsigned i = 1; i < bits->count; i++)
            words &= _mm512_maskz_loadu_epi64(live, bits->rows[i] + at);
        sums = _mm512_add_epi64(sums, _mm512_popcnt_epi64(words));
    }
    return (uint32_t)_mm512_reduce_add_epi64(sums) + count_words_from(bits, bits->to);
}
#endif

static uint32_t count_words(const BitRows *bits, CpuLevel cpu) {
#if CPU_X86
    if (cpu == CPU_AVX512) return count_words_avx512(bits);
    if (cpu == CPU_AVX2) return count_words_avx2(bits);
#endif
    (void)cpu;
    return count_words_from(bits, bits->from);
}

static bool find_bit_rows(const RowSet *set, const Host *host, BitRows *bits) {
    for (bits->count = 0; bits->count < set->count; bits->count++) {
        if (set->rows[bits->count] < host->first_bit_row) return false;
        bits->rows[bits->count] = host_row_bits(host, set->rows[bits->count]);
    }
    return true;
}

static inline place_id end_below(const Host *host, row_id row, node_id limit) {
    return limit < host->node_count ? host_seek(host, row, limit) : host->first[row + 1];
}

/* Whether some places of the shortest of several rows are better read as words. */
static inline bool suits_words(const RowSet *set, const Host *host, place_id start, place_id end,
                               size_t words_per_probe, BitRows *bits) {
    const node_id last = host->neighbours[end - 1];
    bits->from = host->neighbours[start] / 64;
    bits->to = last / 64;
    bits->last_mask = UINT64_MAX >> (63 - last % 64);
    return bits->to - bits->from < (end - start) * words_per_probe &&
           find_bit_rows(set, host, bits);
}

uint32_t row_set_count_common(const RowSet *set, const Host *host, node_id limit) {
    const place_id start = host->first[set->rows[0]], end = end_below(host, set->rows[0], limit);
    if (set->count < 2 || start == end) return end - start;
    BitRows bits;
    if (suits_words(set, host, start, end, host->cpu == CPU_AVX512 ? 8 : 1, &bits))
        return count_words(&bits, host->cpu);
    uint32_t count = 0;
    for (place_id place = start; place < end; place++)
        count += row_set_holds(set, 1, host, host->neighbours[place]);
    return count;
}

void row_set_add_to_common(const RowSet *set, const Host *host, node_id limit, wide_count amount,
                           wide_count *sums) {
    const place_id start = host->first[set->rows[0]], end = end_below(host, set->rows[0], limit);
    BitRows bits;
    if (set->count > 1 && start < end && suits_words(set, host, start, end, 1, &bits)) {
        for (size_t at = bits.from; at <= bits.to; at++)
            for (uint64_t word =
                     common_word(&bits, at) & (at < bits.to ? UINT64_MAX : bits.last_mask);
                 word; word &= word - 1)
                sums[64 * at + lowest_bit(word)] += amount;
        return;
    }
    for (place_id place = start; place < end; place++)
        if (row_set_holds(set, 1, host, host->neighbours[place]))
            sums[host->neighbours[place]] += amount;
}
