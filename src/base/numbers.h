/* Small integer helpers. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 wide_count;

#define SMALLER(a, b) ((a) < (b) ? (a) : (b))
#define LARGER(a, b) ((a) > (b) ? (a) : (b))

static inline unsigned count_bits(uint64_t word) {
    return (unsigned)__builtin_popcountll(word);
}

/* The word must not be zero. */
static inline unsigned lowest_bit(uint64_t word) {
    return (unsigned)__builtin_ctzll(word);
}

/* A bijection in which every input bit reaches every output bit (the SplitMix64 finaliser). */
static inline uint64_t mix_bits(uint64_t word) {
    word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9U;
    word = (word ^ word >> 27) * 0x94d049bb133111ebU;
    return word ^ word >> 31;
}

/* Two counts, one for each way that an event can run. They are always written together, since a
 * load of both would wait for an earlier store to one. */
typedef uint64_t ByWay __attribute__((vector_size(2 * sizeof(uint64_t))));

/* 1 for that way, and 0 for the other. Negated, it is a mask. */
static inline ByWay one_way(unsigned way) {
    static const ByWay ONE[2] = {{1, 0}, {0, 1}};
    return ONE[way];
}
