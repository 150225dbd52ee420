/* Some consecutive items of an array. */
#pragma once

#include <stdint.h>

typedef struct {
    uint32_t start, count;
} Range;
