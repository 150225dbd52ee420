/* Simulated annealing. A move draws a free element and looks among its copies for one that the
 * fewest packed copies block. With no blocker the copy is added, and with one it takes that one's
 * place. With two it replaces both, by a chance that falls to zero as the steps run out.
 *
 * It starts from the packing in hand or, if that gives more, from the copies that a fractional
 * packing takes most of. Only the owner of each element is kept, so a move costs the copies that it
 * looks at, however many neighbours they have in the overlap graph. */
#include "count/packings/annealing.h"

/* The copies that one move looks at. More find a better one, and leave steps for fewer moves. */
enum { COPIES_PER_MOVE = 32 };

/* What a move is charged for its random numbers, so that a step takes about the same time here as
 * in the relaxation. */
enum { STEPS_PER_DRAW = 12 };

/* The chance, at the start, that a move may shrink the packing. A higher one leaves deeper local
 * optima, and needs more steps to regain what it lost. */
static const double FIRST_SHRINK_CHANCE = 0.01;

/* Rounding takes the copies of a share above this, then above its square, and so on for some
 * passes. A ratio nearer 1 follows the shares more closely, and needs more passes. */
static const float ROUNDING_RATIO = 0.7F;
enum { ROUNDING_PASSES = 12 };

bool annealer_init(Annealer *annealer, SetSystem *system, Random random) {
    *annealer = (Annealer){
        .system = system,
        .random = random,
        .owner = allocate(system->element_count, sizeof(copy_id)),
        .best_owner = allocate(system->element_count, sizeof(copy_id)),
        .free = allocate(system->element_count, sizeof(host_element)),
        .free_place = allocate(system->element_count, sizeof(uint32_t)),
    };
    return annealer->owner && annealer->best_owner && annealer->free && annealer->free_place;
}

void annealer_free(Annealer *annealer) {
    free(annealer->owner);
    free(annealer->best_owner);
    free(annealer->free);
    free(annealer->free_place);
}

static void set_free(Annealer *annealer, host_element element) {
    annealer->owner[element] = NO_COPY;
    annealer->free_place[element] = annealer->free_count;
    annealer->free[annealer->free_count++] = element;
}

static void evict(Annealer *annealer, copy_id copy) {
    for (unsigned i = 0; i < annealer->system->size[copy]; i++)
        set_free(annealer, elements_of(annealer->system, copy)[i]);
    annealer->size--;
}

/* Packs the copy, and evicts those that block it. */
static void insert(Annealer *annealer, copy_id copy) {
    SetSystem *system = annealer->system;
    for (unsigned i = 0; i < system->size[copy]; i++) {
        const host_element element = elements_of(system, copy)[i];
        if (annealer->owner[element] != NO_COPY) evict(annealer, annealer->owner[element]);
        const host_element last = annealer->free[--annealer->free_count];
        annealer->free[annealer->free_place[element]] = last;
        annealer->free_place[last] = annealer->free_place[element];
        annealer->owner[element] = copy;
    }
    annealer->size++;
    system->steps += 4 * (uint64_t)system->size[copy];
}

/* The packed copies that overlap this one. A count past 2 may be too high. */
static inline unsigned count_blockers(const Annealer *annealer, copy_id copy) {
    const host_element *elements = elements_of(annealer->system, copy);
    copy_id previous = NO_COPY, last = NO_COPY;
    unsigned count = 0;
    for (unsigned i = 0, size = annealer->system->size[copy]; i < size; i++) {
        const copy_id owner = annealer->owner[elements[i]];
        const bool further = (owner != NO_COPY) & (owner != previous) & (owner != last);
        previous = further ? last : previous;
        last = further ? owner : last;
        count += further;
    }
    return count;
}

static void remember_if_best(Annealer *annealer) {
    SetSystem *system = annealer->system;
    if (annealer->size <= annealer->best_size) return;
    annealer->best_size = annealer->size;
    for (uint32_t at = 0; at < system->active_count; at++)
        annealer->best_owner[system->active[at]] = annealer->owner[system->active[at]];
    system->steps += system->active_count / 4;
}

/* Packs the least blocked of some copies through a free element, if it has fewer than `refused`
 * blockers. */
static void move_at(Annealer *annealer, host_element element, unsigned refused) {
    SetSystem *system = annealer->system;
    const CopySpan copies = copies_through(system, element);
    uint32_t at = (uint32_t)random_below(&annealer->random, copies.count);
    copy_id chosen = NO_COPY;
    for (uint32_t left = SMALLER(copies.count, COPIES_PER_MOVE); left && refused; left--) {
        const unsigned blockers = count_blockers(annealer, copies.items[at]);
        if (blockers < refused) chosen = copies.items[at], refused = blockers;
        at = at + 1 < copies.count ? at + 1 : 0;
        system->steps += system->width;
    }
    system->steps += STEPS_PER_DRAW;
    if (chosen == NO_COPY) return;
    if (refused > 1) remember_if_best(annealer);
    insert(annealer, chosen);
}

static void start_empty(Annealer *annealer) {
    const SetSystem *system = annealer->system;
    annealer->free_count = annealer->size = annealer->best_size = 0;
    for (uint32_t at = 0; at < system->active_count; at++) set_free(annealer, system->active[at]);
}

static void choose_start(Annealer *annealer, CopySpan copies, const float *share) {
    SetSystem *system = annealer->system;
    start_empty(annealer);
    float least = 1;
    for (unsigned left = ROUNDING_PASSES; left-- > 0;) {
        least = left ? least * ROUNDING_RATIO : 0;
        for (const copy_id *copy = copies.items; copy < copies.items + copies.count; copy++)
            if (share[*copy] >= least && !count_blockers(annealer, *copy)) insert(annealer, *copy);
    }
    if (annealer->size > set_system_count_packed(system, copies)) return;
    start_empty(annealer);
    for (uint32_t at = 0; at < copies.count; at++)
        if (system->packed[copies.items[at]]) insert(annealer, copies.items[at]);
}

uint32_t anneal(Annealer *annealer, CopySpan copies, const float *share, uint32_t enough,
                uint64_t limit) {
    SetSystem *system = annealer->system;
    set_system_focus(system, copies);
    choose_start(annealer, copies, share);
    const double cooling =
        FIRST_SHRINK_CHANCE / (double)(LARGER(limit, system->steps + 1) - system->steps);
    while (annealer->size < enough && annealer->free_count && may_work(system, limit)) {
        const bool may_shrink =
            random_fraction(&annealer->random) < cooling * (double)(limit - system->steps);
        const uint64_t drawn = random_below(&annealer->random, annealer->free_count);
        move_at(annealer, annealer->free[drawn], may_shrink ? 3 : 2);
    }
    remember_if_best(annealer);
    for (uint32_t at = 0; annealer->best_size && at < copies.count; at++) {
        const copy_id copy = copies.items[at];
        system->packed[copy] = annealer->best_owner[elements_of(system, copy)[0]] == copy;
    }
    return annealer->best_size;
}
