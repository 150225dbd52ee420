/* A priority queue of numbered items with small whole keys: a linked list for each key. */
#pragma once

#include "base/array.h"
#include "base/numbers.h"

#define NO_ITEM UINT32_MAX

typedef struct {
    uint32_t previous, next;
} BucketLink;

/* Lists are rings through `links`, in which key k has the head `item_count + k`. */
typedef struct {
    BucketLink *links;
    uint32_t item_count, key_count;
    uint32_t lowest; /* no item has a lower key */
} Buckets;

/* False when memory ran out. */
MUST_USE static inline bool buckets_init(Buckets *buckets, uint32_t item_count,
                                         uint32_t key_count) {
    *buckets = (Buckets){allocate((size_t)item_count + key_count, sizeof(BucketLink)), item_count,
                         key_count, key_count};
    for (uint32_t head = item_count; buckets->links && head < item_count + key_count; head++)
        buckets->links[head] = (BucketLink){head, head};
    return buckets->links;
}

static inline void buckets_free(Buckets *buckets) {
    free(buckets->links);
}

static inline void buckets_insert(Buckets *buckets, uint32_t item, uint32_t key) {
    const uint32_t head = buckets->item_count + key, next = buckets->links[head].next;
    buckets->links[item] = (BucketLink){head, next};
    buckets->links[head].next = buckets->links[next].previous = item;
    buckets->lowest = SMALLER(buckets->lowest, key);
}

static inline void buckets_remove(Buckets *buckets, uint32_t item) {
    const BucketLink link = buckets->links[item];
    buckets->links[link.previous].next = link.next;
    buckets->links[link.next].previous = link.previous;
}

/* The newest item of the lowest key, which stays in the queue; or NO_ITEM. */
static inline uint32_t buckets_least(Buckets *buckets) {
    for (; buckets->lowest < buckets->key_count; buckets->lowest++) {
        const uint32_t item = buckets->links[buckets->item_count + buckets->lowest].next;
        if (item < buckets->item_count) return item;
    }
    return NO_ITEM;
}
