/* The growable array. A zeroed one is empty; a failed growth leaves it as it was.
 * The macros take the array's address and may evaluate it more than once. */
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

#define COUNT_OF(fixed) (sizeof(fixed) / sizeof(fixed)[0])

// NOLINTBEGIN(bugprone-macro-parentheses,bugprone-sizeof-expression): types and pointer items
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define array_item_size(array) sizeof *(array)->items
// NOLINTEND(bugprone-macro-parentheses,bugprone-sizeof-expression)

/* Room for `wanted` items in all. False when memory ran out. */
#define array_reserve(array, wanted)                                                               \
    ((wanted) <= (array)->capacity ||                                                              \
     array_grow(&(array)->items, &(array)->capacity, (wanted), array_item_size(array)))

/* Sets the count; items beyond the old count are zero. */
#define array_resize(array, wanted)                                                                \
    array_set_count(&(array)->items, &(array)->count, &(array)->capacity, (wanted),                \
                    array_item_size(array))

#define array_push(array, ...)                                                                     \
    (array_reserve(array, (array)->count + 1) &&                                                   \
     ((array)->items[(array)->count++] = (__VA_ARGS__), true))

/* Gives the array the items of another of the same type. */
#define array_copy(array, source)                                                                  \
    (array_reserve(array, (source)->count) &&                                                      \
     (((array)->count = (source)->count) == 0 ||                                                   \
      memcpy((array)->items, (source)->items, (source)->count * array_item_size(array))))

#define array_free(array)                                                                          \
    (free((array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)

/* Some consecutive items of an array. */
typedef struct {
    uint32_t start, count;
} Range;

MUST_USE bool array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size);
MUST_USE bool array_set_count(void *items_address, size_t *count, size_t *capacity, size_t wanted,
                              size_t item_size);

/* Zeroed memory for a fixed number of items; NULL only when memory ran out, even for none. */
static inline void *allocate(size_t count, size_t item_size) {
    return calloc(count ? count : 1, item_size);
}

/* For memory of which every page is soon written. Asking for them at once, and for huge ones, is
 * much cheaper than a fault for each; a system that refuses loses only that. */
void prefault(void *memory, size_t size);
