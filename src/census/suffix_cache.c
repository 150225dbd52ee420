/* Adding a count costs one probe, and draining costs one labelling for each key. A cache that
 * reaches its memory limit is drained and emptied, so the limit costs only time.
 *
 * This is the one hash table besides base/map.h, whose values have 32 bits where a count needs 64.
 * With a Map into an array of counts, each addition takes a second cache miss, and six censuses
 * measured 4% to 26% slower. */
#include "census/suffix_cache.h"

/* The table starts small for the many small censuses of --random. A larger growth rehashes less
 * often, and may leave more of it empty. */
enum { FIRST_CAPACITY = 64, GROWTH = 4 };

/* Far enough ahead for a cache miss to end, and not so far that the line is evicted again. */
enum { PREFETCH_AHEAD = 16 };

/* Added to a class id in `known`, so that neither it nor NO_CLASS becomes 0. */
enum { FIRST_KNOWN = 2 };

SuffixCache suffix_cache_of(unsigned size, bool directed, size_t memory_limit, Tally *tally) {
    return (SuffixCache){.prefixes = code_tree_of(size - 2, directed),
                         .code_bits = (size - 2) * (directed ? 2 : 1),
                         .memory_limit = memory_limit,
                         .tally = tally};
}

static inline size_t home_of(SuffixKey key, size_t capacity) {
    return (key ^ key >> 29) * 0x9e3779b97f4a7c15U >> (64 - lowest_bit(capacity));
}

static inline Suffix *slot_for(Suffix *slots, size_t capacity, SuffixKey key) {
    size_t at = home_of(key, capacity);
    while (slots[at].key != key && slots[at].key) at = (at + 1) & (capacity - 1);
    return &slots[at];
}

static Code unpacked(uint64_t packed, unsigned depth) {
    return (Code)((packed & ((1U << depth) - 1)) | packed >> depth << CODE_HALF);
}

static Pattern form_of(const SuffixCache *cache, SuffixKey key) {
    const unsigned bits = cache->code_bits, depth = cache->prefixes.depth;
    const uint64_t mask = ((uint64_t)1 << bits) - 1;
    Pattern pattern = cache->prefixes.shapes.rows.items[key >> (2 * bits + 2)].shape;
    pattern_append(&pattern, unpacked(key >> (bits + 2) & mask, depth));
    pattern_append(&pattern, unpacked(key >> 2 & mask, depth) | code_digit(key & 3, depth));
    return label_pattern(&pattern, cache->prefixes.cpu, NULL);
}

static bool drain_slot(SuffixCache *cache, size_t at, ms_error *error) {
    const Suffix suffix = cache->slots[at];
    cache->slots[at].count = 0;
    if (!cache->known) {
        const Pattern form = form_of(cache, suffix.key);
        return tally_add(cache->tally, &form, suffix.count, error);
    }
    if (!cache->known[at]) {
        const Pattern form = form_of(cache, suffix.key);
        cache->known[at] = class_find(cache->tally->table, &form) + FIRST_KNOWN;
    }
    tally_add_known(cache->tally, cache->known[at] - FIRST_KNOWN, suffix.count);
    return true;
}

bool suffix_cache_drain(SuffixCache *cache, ms_error *error) {
    for (size_t start = 0; start < cache->capacity; start += 64) {
        uint64_t counted = 0;
        for (unsigned i = 0; i < 64; i++)
            counted |= (uint64_t)(cache->slots[start + i].count != 0) << i;
        for (; counted; counted &= counted - 1)
            if (!drain_slot(cache, start + lowest_bit(counted), error)) return false;
    }
    return true;
}

static Suffix *allocate_slots(size_t capacity) {
    Suffix *slots = allocate(capacity, sizeof *slots);
    if (slots) prefault(slots, capacity * sizeof *slots);
    return slots;
}

static bool grow(SuffixCache *cache, size_t capacity) {
    Suffix *slots = allocate_slots(capacity);
    class_id *known = cache->tally->counts ? allocate(capacity, sizeof *known) : NULL;
    const bool done = slots && (known || !cache->tally->counts);
    for (size_t at = 0; done && at < cache->capacity; at++) {
        if (!cache->slots[at].key) continue;
        Suffix *slot = slot_for(slots, capacity, cache->slots[at].key);
        *slot = cache->slots[at];
        if (known) known[slot - slots] = cache->known[at];
    }
    free(done ? cache->slots : slots);
    free(done ? cache->known : known);
    if (!done) return false;
    cache->slots = slots;
    cache->known = known;
    cache->capacity = capacity;
    return true;
}

static bool make_room(SuffixCache *cache, ms_error *error) {
    if (!cache->capacity) return grow(cache, FIRST_CAPACITY) || fail_memory(error);
    const size_t most = cache->memory_limit / 4 * 3 / (sizeof(Suffix) + sizeof(class_id));
    for (size_t factor = GROWTH; factor > 1; factor /= 2)
        if ((factor + 1) * cache->capacity <= most)
            return grow(cache, factor * cache->capacity) || fail_memory(error);
    if (!suffix_cache_drain(cache, error)) return false;
    memset(cache->slots, 0, cache->capacity * sizeof *cache->slots);
    if (cache->known) memset(cache->known, 0, cache->capacity * sizeof *cache->known);
    cache->count = 0;
    return true;
}

/* There must be room for all of them. */
static void add_all(SuffixCache *cache, const Suffix *suffixes, size_t count) {
    Suffix *slots = cache->slots;
    const size_t capacity = cache->capacity;
    size_t fresh = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + PREFETCH_AHEAD < count)
            __builtin_prefetch(&slots[home_of(suffixes[i + PREFETCH_AHEAD].key, capacity)]);
        Suffix *slot = slot_for(slots, capacity, suffixes[i].key);
        fresh += !slot->key;
        *slot = (Suffix){suffixes[i].key, saturating_add(slot->count, suffixes[i].count)};
    }
    cache->count += fresh;
}

bool suffix_cache_add(SuffixCache *cache, const Suffix *suffixes, size_t count, ms_error *error) {
    while (count) {
        if (2 * cache->count >= cache->capacity && !make_room(cache, error)) return false;
        const size_t some = SMALLER(count, cache->capacity / 8);
        add_all(cache, suffixes, some);
        suffixes += some;
        count -= some;
    }
    return true;
}

void suffix_cache_clear(SuffixCache *cache) {
    code_tree_clear(&cache->prefixes);
    free(cache->slots);
    free(cache->known);
    cache->slots = NULL;
    cache->known = NULL;
    cache->count = cache->capacity = 0;
}
