#include "base/array.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

bool array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size) {
    size_t grown = *capacity + *capacity / 2 + 4, bytes;
    if (grown < wanted) grown = wanted;
    if (__builtin_mul_overflow(grown, item_size, &bytes)) return false;
    void *before;
    memcpy(&before, items_address, sizeof before);
    void *items = realloc(before, bytes);
    if (!items) return false;
    memcpy(items_address, &items, sizeof items);
    *capacity = grown;
    return true;
}

bool array_set_count(void *items_address, size_t *count, size_t *capacity, size_t wanted,
                     size_t item_size) {
    if (wanted > *capacity && !array_grow(items_address, capacity, wanted, item_size)) return false;
    if (wanted > *count) {
        char *items;
        memcpy(&items, items_address, sizeof items);
        memset(items + *count * item_size, 0, (wanted - *count) * item_size);
    }
    *count = wanted;
    return true;
}

void prefault(void *memory, size_t size) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), skipped = -(uintptr_t)memory % page;
    if (size < 4 * page) return;
    const size_t bytes = (size - skipped) / page * page;
    madvise((char *)memory + skipped, bytes, MADV_HUGEPAGE);
#ifdef MADV_POPULATE_WRITE
    madvise((char *)memory + skipped, bytes, MADV_POPULATE_WRITE);
#endif
}
