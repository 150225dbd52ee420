/* A bucket queue: a priority queue of numbered items with small whole keys, as a list for each key.
 * Inserting and removing take constant time, and finding the least costs the keys passed over. */
#pragma once

#include "base/array.h"
#include "base/list.h"
#include "base/numbers.h"

typedef struct {
    List *lists;      /* by key */
    ListLinks *links; /* by item */
    uint32_t key_count;
    uint32_t lowest; /* no item has a lower key */
} Buckets;

/* False when memory ran out. Free it either way. */
MUST_USE static inline bool buckets_init(Buckets *buckets, uint32_t item_count,
                                         uint32_t key_count) {
    *buckets = (Buckets){allocate(key_count, sizeof(List)), allocate(item_count, sizeof(ListLinks)),
                         key_count, key_count};
    return buckets->lists && buckets->links;
}

static inline void buckets_free(Buckets *buckets) {
    free(buckets->lists);
    free(buckets->links);
}

static inline void buckets_insert(Buckets *buckets, uint32_t item, uint32_t key) {
    list_push(&buckets->lists[key], buckets->links, item);
    buckets->lowest = SMALLER(buckets->lowest, key);
}

/* The key must be the one under which the item was inserted. */
static inline void buckets_remove(Buckets *buckets, uint32_t item, uint32_t key) {
    list_remove(&buckets->lists[key], buckets->links, item);
}

/* The newest item of the lowest key, which stays in the queue; or LIST_END. */
static inline uint32_t buckets_least(Buckets *buckets) {
    for (; buckets->lowest < buckets->key_count; buckets->lowest++) {
        const uint32_t item = list_first(buckets->lists[buckets->lowest]);
        if (item != LIST_END) return item;
    }
    return LIST_END;
}
