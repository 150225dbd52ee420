/* UTF-16 writes a character past U+FFFF as two surrogates, a high and then a low one. Alone,
 * neither is a character. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

static inline bool is_high_surrogate(uint32_t unit) {
    return unit >= 0xd800 && unit < 0xdc00;
}

static inline bool is_low_surrogate(uint32_t unit) {
    return unit >= 0xdc00 && unit < 0xe000;
}

static inline uint32_t join_surrogates(uint32_t high, uint32_t low) {
    return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

/* Whether UTF-8 can hold it. */
static inline bool is_character(uint32_t point) {
    return point <= 0x10ffff && !is_high_surrogate(point) && !is_low_surrogate(point);
}
