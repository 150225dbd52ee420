/* A hash map from 64-bit keys to 32-bit values, by linear probing. Removal leaves no tombstone, so
 * churn never slows it. A zeroed map is empty. MAP_ABSENT cannot be stored. */
#pragma once

#include "base/error.h"
#include "base/numbers.h"

#define MAP_ABSENT UINT32_MAX

typedef struct __attribute__((packed, aligned(4))) {
    uint64_t key;
    uint32_t value; /* MAP_ABSENT in an empty slot */
} MapSlot;

typedef struct {
    MapSlot *slots;
    size_t count, capacity;
    size_t room; /* the most keys that this capacity takes */
} Map;

static inline size_t map_home(const Map *map, uint64_t key) {
    return (size_t)((wide_count)mix_bits(key) * map->capacity >> 64);
}

static inline size_t map_after(const Map *map, size_t at) {
    return at + 1 == map->capacity ? 0 : at + 1;
}

static inline MapSlot *map_probe_from(const Map *map, uint64_t key, size_t at) {
    while (map->slots[at].value != MAP_ABSENT && map->slots[at].key != key) at = map_after(map, at);
    return &map->slots[at];
}

/* The key's slot, or else an empty one. The map must have had room reserved. */
static inline MapSlot *map_probe(const Map *map, uint64_t key) {
    return map_probe_from(map, key, map_home(map, key));
}

/* For a key that is a hash, under which map_add may have put several values: the next slot of that
 * key, or else an empty one. */
static inline MapSlot *map_probe_on(const Map *map, const MapSlot *slot) {
    return map_probe_from(map, slot->key, map_after(map, (size_t)(slot - map->slots)));
}

static inline uint32_t map_get(const Map *map, uint64_t key) {
    return map->count ? map_probe(map, key)->value : MAP_ABSENT;
}

static inline void map_prefetch(const Map *map, uint64_t key) {
    if (map->count) __builtin_prefetch(&map->slots[map_home(map, key)]);
}

/* Room for `count` keys in all, after which that many puts cannot fail. */
MUST_USE bool map_reserve(Map *map, size_t count);

/* Inserts or replaces. False when memory ran out. */
MUST_USE bool map_put(Map *map, uint64_t key, uint32_t value);
void map_remove(Map *map, uint64_t key);

/* Inserts beside any other values of the key. There must be room. */
void map_add(Map *map, uint64_t key, uint32_t value);

/* Removes the entry in a slot that is not empty. */
void map_remove_slot(Map *map, const MapSlot *slot);

void map_clear(Map *map);
void map_free(Map *map);
