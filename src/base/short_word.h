/* A short text as one number, for code that handles a name in every edit. */
#pragma once

#include <endian.h>

#include "base/cpu.h"
#include "base/text.h"

ALWAYS_INLINE uint64_t load_four(const char *at) {
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return le32toh(word);
}

/* A text of 1 to 8 bytes as one word, first byte lowest. Names vary in length from row to row, so
 * it takes overlapping loads that suit any length instead of branching on it. */
ALWAYS_INLINE uint64_t short_word(Text text) {
    static const char ZEROS[4];
    const unsigned char *bytes = (const unsigned char *)text.data;
    const size_t last = text.length - 1, is_long = text.length >= 4, rest = (last - 3) * is_long;
    const char *const choices[] = {ZEROS, text.data}, *fours = choices[is_long];
    return load_four(fours) | load_four(fours + rest) << 8 * rest | bytes[0] |
           (uint64_t)bytes[last / 2] << 8 * (last / 2) | (uint64_t)bytes[last] << 8 * last;
}
