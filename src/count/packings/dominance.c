/* The two usual reductions of set packing, each of which makes way for the other:
 *
 *   - An element is *implied* if all its copies share some other element. It forbids nothing more,
 *     so it is taken out of them.
 *   - A copy is *dominated* if it holds all the elements of another, which can take its place in
 *     any packing. It is dropped.
 *
 * So a copy whose neighbours all meet it in one element ends up alone. A round costs about one pass
 * over the copies, and one list of an element for each copy that has lost some. */
#include "count/packings/dominance.h"

#include "base/map.h"

static bool holds_all_of(SetSystem *system, copy_id copy, copy_id part) {
    system->steps += system->size[copy];
    for (unsigned i = 0; i < system->size[part]; i++)
        if (!copy_holds(system, copy, elements_of(system, part)[i])) return false;
    return true;
}

static void replace_copy(SetSystem *system, copy_id dropped, copy_id kept) {
    system->packed[kept] |= system->packed[dropped];
    system->packed[dropped] = false;
    system->size[dropped] = 0;
}

/* Returns whether there were any. */
static bool forget_dropped(const SetSystem *system, CopySpan *copies) {
    const uint32_t before = copies->count;
    copies->count = 0;
    for (uint32_t at = 0; at < before; at++)
        if (system->size[copies->items[at]]) copies->items[copies->count++] = copies->items[at];
    return copies->count < before;
}

bool drop_repeated_copies(SetSystem *system, CopySpan *copies) {
    Map seen = {0}; /* from a hash of a copy's elements to the copy */
    if (!map_reserve(&seen, copies->count)) return false;
    for (uint32_t at = 0; at < copies->count; at++) {
        const copy_id copy = copies->items[at];
        uint64_t hash = 0;
        for (unsigned i = 0; i < system->size[copy]; i++)
            hash += mix_bits(elements_of(system, copy)[i] + 1);
        const MapSlot *slot = map_probe(&seen, hash);
        while (slot->value != MAP_ABSENT && !holds_all_of(system, copy, slot->value))
            slot = map_probe_on(&seen, slot);
        if (slot->value == MAP_ABSENT)
            map_add(&seen, hash, copy);
        else
            replace_copy(system, copy, slot->value);
    }
    map_free(&seen);
    forget_dropped(system, copies);
    return true;
}

static bool is_implied(SetSystem *system, host_element element) {
    const CopySpan copies = copies_through(system, element);
    for (unsigned i = 0; i < system->size[copies.items[0]]; i++) {
        const host_element other = elements_of(system, copies.items[0])[i];
        if (other == element || system->length[other] < copies.count) continue;
        uint32_t holding = 1;
        while (holding < copies.count && copy_holds(system, copies.items[holding], other))
            holding++;
        system->steps += (uint64_t)holding * system->width;
        if (holding == copies.count) return true;
    }
    return false;
}

static void drop_element(SetSystem *system, host_element element) {
    const CopySpan copies = copies_through(system, element);
    for (uint32_t at = 0; at < copies.count; at++) {
        host_element *elements = elements_of(system, copies.items[at]), *place = elements;
        while (*place != element) place++;
        *place = elements[--system->size[copies.items[at]]];
    }
}

static void drop_copies_that_hold(SetSystem *system, copy_id copy) {
    const host_element *elements = elements_of(system, copy);
    host_element rarest = elements[0];
    for (unsigned i = 1; i < system->size[copy]; i++)
        if (system->length[elements[i]] < system->length[rarest]) rarest = elements[i];
    const CopySpan others = copies_through(system, rarest);
    system->steps += others.count;
    for (uint32_t at = 0; at < others.count; at++) {
        const copy_id other = others.items[at];
        if (other != copy && system->size[other] >= system->size[copy] &&
            holds_all_of(system, other, copy))
            replace_copy(system, other, copy);
    }
}

void drop_dominated_copies(SetSystem *system, CopySpan *copies, uint64_t limit) {
    do {
        set_system_focus(system, *copies);
        for (uint32_t at = 0; at < system->active_count && may_work(system, limit); at++)
            if (is_implied(system, system->active[at])) drop_element(system, system->active[at]);
        for (uint32_t at = 0; at < copies->count && may_work(system, limit); at++) {
            /* No two copies begin equal, so one that has lost no element dominates none. */
            const unsigned size = system->size[copies->items[at]];
            if (size > 0 && size < system->width) drop_copies_that_hold(system, copies->items[at]);
        }
    } while (forget_dropped(system, copies) && may_work(system, limit));
}
