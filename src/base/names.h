/* Gives each distinct byte string a small id. Ids count up from 0, and those of removed names are
 * handed out again first, so memory follows the live names. A zeroed table is empty. */
#pragma once

#include "base/array.h"
#include "base/map.h"
#include "base/text.h"

typedef uint32_t name_id;
#define NO_NAME UINT32_MAX

/* A name this short takes the place of the pointer, and needs no allocation. */
enum { NAME_INLINE_BYTES = 8 };

typedef struct {
    union {
        char bytes[NAME_INLINE_BYTES];
        char *heap;
        name_id next_free;
    };
    uint32_t length;
    bool live;
} NameEntry;

typedef struct {
    ARRAY(NameEntry) entries;
    Map ids; /* by the name's key */
    /* Most networks number their nodes, so the names "0", "1", ... below `number_limit` are also
     * indexed by value, in a fraction of the cache that their slots take. */
    uint32_t *numbered_id_plus_one;
    size_t number_limit;
    uint32_t count;
    name_id first_free; /* meaningful while count < entries.count */
} Names;

name_id names_find(const Names *names, Text name);

/* The id of the name, which is added if new. NO_NAME when memory ran out. */
MUST_USE name_id names_intern(Names *names, Text name);

void names_remove(Names *names, name_id id);
void names_free(Names *names);

/* Every id in use is below this. */
static inline uint32_t names_id_limit(const Names *names) {
    return (uint32_t)names->entries.count;
}

static inline bool names_is_live(const Names *names, name_id id) {
    return names->entries.items[id].live;
}

/* Valid until the table next changes. */
static inline Text names_text(const Names *names, name_id id) {
    const NameEntry *entry = &names->entries.items[id];
    return (Text){entry->length > NAME_INLINE_BYTES ? entry->heap : entry->bytes, entry->length};
}
