#include "by_label/code_cache.h"

#include "pattern/canonical.h"

CodeStep *code_cache_step(CodeCache *cache, step_id before, LinkCode code) {
    const uint64_t key =
        (uint64_t)code + mix_bits((uint64_t)(code >> 64)) + before * UINT64_C(0x9e3779b97f4a7c15);
    if (cache->ids.count == cache->ids.room && !map_reserve(&cache->ids, cache->ids.count + 1))
        return NULL;
    for (const MapSlot *slot = map_probe(&cache->ids, key); slot->value != MAP_ABSENT;
         slot = map_probe_on(&cache->ids, slot)) {
        CodeStep *step = &cache->steps.items[slot->value];
        if (step->code == code && step->before == before) return step;
    }
    if (!array_push(&cache->steps, (CodeStep){code, .before = before})) return NULL;
    map_add(&cache->ids, key, (step_id)cache->steps.count - 1);
    return &cache->steps.items[cache->steps.count - 1];
}

bool code_cache_follow(CodeCache *cache, unsigned member, step_id *step, ms_error *error) {
    if (cache->steps.count >= cache->most_steps) {
        if (!code_cache_drain(cache, error)) return false;
        map_clear(&cache->ids);
        cache->steps.count = cache->followed = 0;
    }
    for (unsigned at = cache->followed; at <= member; cache->followed = ++at) {
        const CodeStep *next =
            code_cache_step(cache, at ? cache->trail[at - 1] : NO_STEP, cache->path[at]);
        if (!next) return fail_memory(error);
        cache->trail[at] = (step_id)(next - cache->steps.items);
    }
    *step = cache->trail[member];
    return true;
}

static Text form_of(const CodeCache *cache, const CodeStep *step, PackedPattern *room) {
    LinkCode codes[PATTERN_MAX_NODES];
    for (unsigned member = cache->size; member-- > 0;) {
        codes[member] = step->code;
        if (member) step = &cache->steps.items[step->before];
    }
    const ColouredPattern pattern = pattern_of_codes(cache->kinds, codes, cache->size);
    const ColouredPattern form = coloured_canonical(&pattern, NULL);
    return coloured_pack(&form, room);
}

class_id code_cache_class(const CodeCache *cache, CodeStep *leaf) {
    _Static_assert(NO_NAME == NO_CLASS, "a form that is absent has no class");
    PackedPattern room;
    if (!leaf->mark) leaf->mark = names_find(&cache->table->forms, form_of(cache, leaf, &room)) + 2;
    return leaf->mark - 2;
}

bool code_cache_drain(CodeCache *cache, ms_error *error) {
    for (size_t i = 0; i < cache->steps.count; i++) {
        CodeStep *leaf = &cache->steps.items[i];
        if (!leaf->count) continue;
        PackedPattern room;
        if (cache->counts) {
            const class_id id = code_cache_class(cache, leaf);
            if (id != NO_CLASS) cache->counts[id] = saturating_add(cache->counts[id], leaf->count);
        } else if (!class_counts_add(cache->table, form_of(cache, leaf, &room), leaf->count,
                                     error)) {
            return false;
        }
        leaf->count = 0;
    }
    return true;
}

void code_cache_free(CodeCache *cache) {
    array_free(&cache->steps);
    map_free(&cache->ids);
    cache->followed = 0;
}
