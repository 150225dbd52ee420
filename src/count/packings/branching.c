/* Branch and bound, depth first. A subproblem is the copies that overlap none taken so far. It is
 * given up if its linear bound cannot beat the best packing, and loses the copies that the bound's
 * weights rule out. Then one copy is first taken and afterwards left out.
 *
 * A subproblem costs a few passes of the relaxation, which goes on from where it last stood. Their
 * number can be exponential in the copies. */
#include "count/packings/branching.h"

/* The steps of the relaxation for one subproblem, in passes. More rule out more subproblems, and
 * make each dearer. */
enum { PASSES_PER_SUBPROBLEM = 24 };

/* A copy that is taken, in a list up the call stack. */
typedef struct TakenCopy {
    copy_id copy;
    const struct TakenCopy *earlier;
} TakenCopy;

typedef struct {
    Relaxation *relaxation;
    CopySpan all;
    uint32_t best_size;
    uint64_t limit;
} Branching;

static void keep_packing(Branching *search, const TakenCopy *taken, uint32_t size) {
    bool *packed = search->relaxation->system->packed;
    for (uint32_t at = 0; at < search->all.count; at++) packed[search->all.items[at]] = false;
    for (; taken; taken = taken->earlier) packed[taken->copy] = true;
    search->best_size = size;
}

/* The copy to branch on. Both branches lower the bound most if the relaxation takes about half of
 * it and it overlaps many others. */
static uint32_t choose_place(const Relaxation *relaxation, CopySpan copies) {
    const SetSystem *system = relaxation->system;
    uint32_t chosen = 0;
    float most = -1;
    for (uint32_t at = 0; at < copies.count; at++) {
        const copy_id copy = copies.items[at];
        float overlaps = 0;
        for (unsigned i = 0; i < system->size[copy]; i++)
            overlaps += (float)system->length[elements_of(system, copy)[i]];
        const float score = relaxation->share[copy] * (1 - relaxation->share[copy]) * overlaps;
        if (score > most) most = score, chosen = at;
    }
    return chosen;
}

static CopySpan disjoint_from(const SetSystem *system, CopySpan copies, copy_id copy) {
    for (unsigned i = 0; i < system->size[copy]; i++)
        for (uint32_t at = copies.count; at-- > 0;)
            if (copy_holds(system, copies.items[at], elements_of(system, copy)[i]))
                span_drop(&copies, at);
    return copies;
}

/* Tries the copies beside the `size` that are taken. False if the steps ran out. */
static bool explore(Branching *search, CopySpan copies, const TakenCopy *taken, uint32_t size) {
    Relaxation *relaxation = search->relaxation;
    SetSystem *system = relaxation->system;
    if (size > search->best_size) keep_packing(search, taken, size);
    while (size + copies.count > search->best_size) {
        if (!may_work(system, search->limit)) return false;
        const uint32_t to_beat = search->best_size - size;
        const uint64_t steps = (uint64_t)copies.count * system->width * PASSES_PER_SUBPROBLEM;
        if (relaxation_bound(relaxation, copies, to_beat, system->steps + steps) <= to_beat) break;
        /* The bound is above `to_beat`, so the cheapest copy stays. */
        for (uint32_t at = copies.count; at-- > 0;)
            if (relaxation_rules_out(relaxation, copies.items[at], to_beat)) span_drop(&copies, at);
        span_drop(&copies, choose_place(relaxation, copies));
        const TakenCopy next = {copies.items[copies.count], taken};
        if (!explore(search, disjoint_from(system, copies, next.copy), &next, size + 1))
            return false;
    }
    return true;
}

bool branch_and_bound(Relaxation *relaxation, CopySpan copies, uint64_t limit) {
    Branching search = {relaxation, copies, set_system_count_packed(relaxation->system, copies),
                        limit};
    return explore(&search, copies, NULL, 0);
}
