#include "count/packings/set_system.h"

bool set_system_init(SetSystem *system, const Packer *packer, const CopyList *copies) {
    const uint32_t count = (uint32_t)copy_list_count(copies);
    const uint32_t element_count = host_element_count(packer->host, packer->measure);
    const unsigned width = elements_per_copy(&packer->matcher.traits, packer->measure);
    *system = (SetSystem){
        .copy_count = count,
        .element_count = element_count,
        .width = width,
        .elements = allocate((size_t)count * width, sizeof(host_element)),
        .size = allocate(count, sizeof(uint8_t)),
        .packed = allocate(count, sizeof(bool)),
        .order = allocate(count, sizeof(copy_id)),
        .active = allocate(element_count, sizeof(host_element)),
        .start = allocate(element_count, sizeof(uint32_t)),
        .length = allocate(element_count, sizeof(uint32_t)),
        .through = allocate((size_t)count * width, sizeof(copy_id)),
        .observer = packer->observer,
    };
    if (!(system->elements && system->size && system->packed && system->order && system->active &&
          system->start && system->length && system->through))
        return false;
    for (copy_id copy = 0; copy < count; copy++) {
        system->order[copy] = copy;
        system->size[copy] = (uint8_t)width;
        for (unsigned i = 0; i < width; i++)
            elements_of(system, copy)[i] = packer_element(packer, copy_list_at(copies, copy), i);
    }
    set_system_focus(system, (CopySpan){system->order, count});
    return true;
}

void set_system_free(SetSystem *system) {
    free(system->elements);
    free(system->size);
    free(system->packed);
    free(system->order);
    free(system->active);
    free(system->start);
    free(system->length);
    free(system->through);
}

void set_system_focus(SetSystem *system, CopySpan copies) {
    while (system->active_count) system->length[system->active[--system->active_count]] = 0;
    for (uint32_t at = 0; at < copies.count; at++) {
        const host_element *elements = elements_of(system, copies.items[at]);
        for (unsigned i = 0; i < system->size[copies.items[at]]; i++)
            if (system->length[elements[i]]++ == 0)
                system->active[system->active_count++] = elements[i];
    }
    uint32_t end = 0;
    for (uint32_t at = 0; at < system->active_count; at++)
        system->start[system->active[at]] = end += system->length[system->active[at]];
    for (uint32_t at = copies.count; at-- > 0;) {
        const copy_id copy = copies.items[at];
        for (unsigned i = 0; i < system->size[copy]; i++)
            system->through[--system->start[elements_of(system, copy)[i]]] = copy;
    }
    system->steps += 2 * (uint64_t)end;
}

uint32_t set_system_count_packed(const SetSystem *system, CopySpan copies) {
    uint32_t count = 0;
    for (uint32_t at = 0; at < copies.count; at++) count += system->packed[copies.items[at]];
    return count;
}
