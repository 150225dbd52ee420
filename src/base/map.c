#include "base/map.h"

#include <stdlib.h>
#include <string.h>

/* A table is at most half full, which keeps probes short. From CROWDED_FROM keys on memory matters
 * more, and it fills to four fifths. */
enum { LEAST_ROOM = 8, CROWDED_FROM = 3 << 20 };

void map_add(Map *map, uint64_t key, uint32_t value) {
    size_t at = map_home(map, key);
    while (map->slots[at].value != MAP_ABSENT) at = map_after(map, at);
    map->slots[at] = (MapSlot){key, value};
    map->count++;
}

bool map_reserve(Map *map, size_t count) {
    if (count <= map->room) return true;
    Map grown = {.room = LARGER(LARGER(count, 2 * map->room), LEAST_ROOM)};
    grown.capacity = grown.room + (grown.room < CROWDED_FROM ? grown.room : grown.room / 4);
    grown.slots = malloc(grown.capacity * sizeof *grown.slots);
    if (!grown.slots) return false;
    map_clear(&grown);
    for (const MapSlot *slot = map->slots; grown.count < map->count; slot++)
        if (slot->value != MAP_ABSENT) map_add(&grown, slot->key, slot->value);
    free(map->slots);
    *map = grown;
    return true;
}

bool map_put(Map *map, uint64_t key, uint32_t value) {
    if (map->count == map->room && map_get(map, key) == MAP_ABSENT &&
        !map_reserve(map, map->count + 1))
        return false;
    MapSlot *slot = map_probe(map, key);
    map->count += slot->value == MAP_ABSENT;
    *slot = (MapSlot){key, value};
    return true;
}

/* Later entries move back into the hole unless that would put them before their home slot. The two
 * differences wrap around together, whatever the table's size. */
void map_remove_slot(Map *map, const MapSlot *slot) {
    size_t hole = (size_t)(slot - map->slots);
    for (size_t at = map_after(map, hole); map->slots[at].value != MAP_ABSENT;
         at = map_after(map, at)) {
        if (at - map_home(map, map->slots[at].key) < at - hole) continue;
        map->slots[hole] = map->slots[at];
        hole = at;
    }
    map->slots[hole].value = MAP_ABSENT;
    map->count--;
}

void map_remove(Map *map, uint64_t key) {
    if (!map->count) return;
    const MapSlot *slot = map_probe(map, key);
    if (slot->value != MAP_ABSENT) map_remove_slot(map, slot);
}

void map_clear(Map *map) {
    if (map->slots) memset(map->slots, 0xff, map->capacity * sizeof *map->slots);
    map->count = 0;
}

void map_free(Map *map) {
    free(map->slots);
    *map = (Map){0};
}
