/* Two counts, one for each way that an event can run. They are always written together, since a
 * load of both would wait for an earlier store to one. */
#pragma once

#include <stdint.h>

typedef uint64_t ByWay __attribute__((vector_size(2 * sizeof(uint64_t))));

/* 1 for that way, and 0 for the other. Negated, it is a mask. */
static inline ByWay one_way(unsigned way) {
    static const ByWay ONE[2] = {{1, 0}, {0, 1}};
    return ONE[way];
}
