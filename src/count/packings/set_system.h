/* Listed copies as sets of elements, with the copies through each element. These lists imply the
 * overlap graph, which is never built. They cover the copies *in focus*, so that one allocation
 * serves every component and every subproblem. */
#pragma once

#include "count/packings/packer.h"

typedef uint32_t copy_id;      /* a place in the list of copies */
typedef uint32_t host_element; /* an edge under F2, a node under F3 */
#define NO_COPY UINT32_MAX

/* Some of the copies: a stretch of the system's `order`. */
typedef struct {
    copy_id *items;
    uint32_t count;
} CopySpan;

typedef struct {
    uint32_t copy_count, element_count;
    unsigned width;         /* elements a copy, before any is dropped */
    host_element *elements; /* room for `width` for each copy, */
    uint8_t *size;          /* of which this many are in use */
    bool *packed;           /* by copy: it is in the best packing so far */
    copy_id *order;         /* the copies, arranged so that each span in use lies together */

    host_element *active; /* the elements of the copies in focus */
    uint32_t active_count;
    uint32_t *start, *length; /* by element: its list in `through` */
    copy_id *through;

    uint64_t steps; /* a running count of the elements looked at */
    const ms_observer *observer;
} SetSystem;

static inline uint32_t set_system_most_copies(const Packer *packer) {
    return INT32_MAX / elements_per_copy(&packer->matcher.traits, packer->measure);
}

/* All the copies are in focus and none is packed. False when memory ran out. Free it either way. */
MUST_USE bool set_system_init(SetSystem *system, const Packer *packer, const CopyList *copies);
void set_system_free(SetSystem *system);

void set_system_focus(SetSystem *system, CopySpan copies);
uint32_t set_system_count_packed(const SetSystem *system, CopySpan copies);

static inline host_element *elements_of(const SetSystem *system, copy_id copy) {
    return system->elements + (size_t)copy * system->width;
}

static inline CopySpan copies_through(const SetSystem *system, host_element element) {
    return (CopySpan){system->through + system->start[element], system->length[element]};
}

static inline bool copy_holds(const SetSystem *system, copy_id copy, host_element element) {
    for (unsigned i = 0; i < system->size[copy]; i++)
        if (elements_of(system, copy)[i] == element) return true;
    return false;
}

/* Moves the copy at `place` to just past the span's new end, so a larger span keeps its copies. */
static inline void span_drop(CopySpan *copies, uint32_t place) {
    const copy_id dropped = copies->items[place];
    copies->items[place] = copies->items[--copies->count];
    copies->items[copies->count] = dropped;
}

/* False once the steps have reached `limit`, or the work is cancelled. Whoever began the work
 * reports the cancellation. */
static inline bool may_work(const SetSystem *system, uint64_t limit) {
    return system->steps < limit && !observer_is_cancelled(system->observer);
}
