#include "base/names.h"

#include <endian.h>
#include <xxhash.h>

#include "base/cpu.h"

/* A table of fewer names than this is kept a quarter full, since a second probe is a mispredicted
 * branch. A larger one is half full, which saves memory. */
enum { SPARSE_NAMES_MAX = 1 << 14 };

#define HASHED ((uint64_t)1 << 63)

/* Most names are their own key, so that finding one touches a single cache line. The top byte tells
 * the three kinds of key apart: it is the length of a name of up to seven bytes, or the last byte
 * of one of eight if that is printable ASCII, or has the bit HASHED. */
static inline uint64_t key_of(Text name) {
    const unsigned char *bytes = (const unsigned char *)name.data;
    const size_t length = name.length;
    if (length > 8 || (length == 8 && (bytes[7] < ' ' || bytes[7] > '~')))
        return XXH3_64bits(bytes, length) | HASHED;
    const uint64_t top = (uint64_t)(length % 8) << 56;
    if (length >= 4) {
        uint32_t head, tail;
        memcpy(&head, bytes, 4);
        memcpy(&tail, bytes + length - 4, 4);
        return top | le32toh(head) | (uint64_t)le32toh(tail) << 8 * (length - 4);
    }
    if (length == 0) return 0;
    return top | bytes[0] | (uint64_t)bytes[length / 2] << 8 | (uint64_t)bytes[length - 1] << 16;
}

/* The name's slot, or else an empty one. */
static inline const MapSlot *probe(const Names *names, Text name) {
    const uint64_t key = key_of(name);
    const MapSlot *slot = map_probe(&names->ids, key);
    while (key & HASHED && slot->value != MAP_ABSENT &&
           !text_equal(names_text(names, slot->value), name))
        slot = map_probe_on(&names->ids, slot);
    return slot;
}

/* The value of up to eight digits with no leading zero, or else SIZE_MAX. */
static inline size_t number_of(Text name) {
    if (name.length - 1 >= NAME_INLINE_BYTES || (name.data[0] == '0' && name.length > 1))
        return SIZE_MAX;
    size_t number = 0;
    for (size_t i = 0; i < name.length; i++) {
        const size_t digit = (size_t)(unsigned char)name.data[i] - '0';
        if (digit > 9) return SIZE_MAX;
        number = 10 * number + digit;
    }
    return number;
}

/* Out of line, so that a numbered name need not save the registers that hashing takes. */
NEVER_INLINE name_id find_hashed(const Names *names, Text name) {
    return names->count ? probe(names, name)->value : NO_NAME;
}

name_id names_find(const Names *names, Text name) {
    const size_t number = number_of(name);
    if (number < names->number_limit) return names->numbered_id_plus_one[number] - 1;
    return find_hashed(names, name);
}

static void index_number(Names *names, Text name, uint32_t id_plus_one) {
    const size_t number = number_of(name);
    if (number < names->number_limit) names->numbered_id_plus_one[number] = id_plus_one;
}

static bool make_room(Names *names) {
    const size_t room = (names->count + (size_t)1) * (names->count < SPARSE_NAMES_MAX ? 2 : 1);
    if (room <= names->ids.room) return true;
    if (!map_reserve(&names->ids, room)) return false;
    free(names->numbered_id_plus_one);
    names->numbered_id_plus_one = allocate(names->ids.capacity, sizeof(uint32_t));
    names->number_limit = names->numbered_id_plus_one ? names->ids.capacity : 0;
    for (name_id id = 0; id < names->entries.count; id++)
        if (names_is_live(names, id)) index_number(names, names_text(names, id), id + 1);
    return names->numbered_id_plus_one;
}

static name_id add(Names *names, Text name) {
    if (name.length >= UINT32_MAX || names->count == NO_NAME - 1 || !make_room(names) ||
        !array_reserve(&names->entries, names->count + (size_t)1))
        return NO_NAME;
    NameEntry entry = {.length = (uint32_t)name.length, .live = true};
    char *bytes = entry.bytes;
    if (name.length > NAME_INLINE_BYTES) bytes = entry.heap = malloc(name.length);
    if (!bytes) return NO_NAME;
    if (name.length) memcpy(bytes, name.data, name.length);

    const bool reused = names->count < names->entries.count;
    const name_id id = reused ? names->first_free : (name_id)names->entries.count++;
    if (reused) names->first_free = names->entries.items[id].next_free;
    names->entries.items[id] = entry;
    names->count++;
    map_add(&names->ids, key_of(name), id);
    index_number(names, name, id + 1);
    return id;
}

name_id names_intern(Names *names, Text name) {
    const name_id id = names_find(names, name);
    return id != NO_NAME ? id : add(names, name);
}

void names_remove(Names *names, name_id id) {
    const Text name = names_text(names, id);
    map_remove_slot(&names->ids, probe(names, name));
    index_number(names, name, 0);

    NameEntry *entry = &names->entries.items[id];
    if (entry->length > NAME_INLINE_BYTES) free(entry->heap);
    *entry = (NameEntry){.next_free = names->first_free};
    names->first_free = id;
    names->count--;
}

void names_free(Names *names) {
    for (size_t id = 0; id < names->entries.count; id++)
        if (names->entries.items[id].length > NAME_INLINE_BYTES)
            free(names->entries.items[id].heap);
    array_free(&names->entries);
    map_free(&names->ids);
    free(names->numbered_id_plus_one);
    *names = (Names){0};
}
