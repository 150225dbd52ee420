/* Once dominated copies are dropped (dominance.h), a real overlap graph falls into many components,
 * whose optima add up. Each gets the bound of its linear relaxation (relaxation.h). While its
 * packing is smaller than that, it is annealed (annealing.h) and, if it is small, searched
 * exhaustively (branching.h).
 *
 * The cost is the steps that are given, which the components share by size, and a few passes over
 * the copies. */
#include "count/packings/components.h"

#include "count/packings/annealing.h"
#include "count/packings/branching.h"
#include "count/packings/dominance.h"

/* Annealing keeps to the copies that cost at most this much more than the cheapest, by the weights
 * of the bound. With less it moves faster, and may lack a copy that it needs. */
static const double COST_MARGIN = 0.125;

/* The reductions get this fraction of the steps at most. So does a first attempt at a small
 * component, which settles most of them before a long annealing is begun. */
enum { REDUCTION_DIVISOR = 8, FIRST_ATTEMPT_DIVISOR = 32 };

typedef struct {
    SetSystem system;
    Relaxation relaxation;
    Annealer annealer;
    ComponentLimits limits;
    uint32_t *label; /* by element, for one task after another */
    bool *reached;   /* by copy: it has been put in a component */
} Solver;

/* A listed copy is the packer's if all its elements belong to one packed copy. */
static void adopt_packing(Solver *solver, const Packer *packer, CopySpan copies) {
    SetSystem *system = &solver->system;
    for (uint32_t packed = 0; packed < packer_size(packer); packed++)
        for (unsigned i = 0; i < system->width; i++)
            solver->label[packer_element(packer, copy_list_at(&packer->copies, packed), i)] =
                packed + 1;
    for (uint32_t at = 0; at < copies.count; at++) {
        const host_element *elements = elements_of(system, copies.items[at]);
        const uint32_t owner = solver->label[elements[0]];
        unsigned same = 1;
        while (same < system->width && solver->label[elements[same]] == owner) same++;
        system->packed[copies.items[at]] = owner && same == system->width;
    }
}

/* Gives the packer the packed copies, and then any others that still fit. */
static void hand_back(Solver *solver, Packer *packer, const CopyList *listed, CopySpan copies) {
    const SetSystem *system = &solver->system;
    uint32_t *used = memset(solver->label, 0, system->element_count * sizeof *used);
    packer_clear(packer);
    for (unsigned pass = 0; pass < 2; pass++) {
        for (uint32_t at = 0; at < copies.count; at++) {
            const copy_id copy = copies.items[at];
            const host_element *elements = elements_of(system, copy);
            bool fits = pass || system->packed[copy];
            for (unsigned i = 0; fits && i < system->size[copy]; i++) fits = !used[elements[i]];
            for (unsigned i = 0; fits && i < system->size[copy]; i++) used[elements[i]] = 1;
            if (fits) packer_take(packer, copy_list_at(listed, copy));
        }
    }
    packer->maximal = true;
}

/* Rearranges the copies so that each component lies together, breadth first. `label` then gives
 * each element's component. */
static void group_by_component(Solver *solver, CopySpan copies) {
    SetSystem *system = &solver->system;
    set_system_focus(system, copies);
    memset(solver->label, 0, system->element_count * sizeof *solver->label);
    for (uint32_t root = 0, head = 0, tail = 0; root < system->active_count; root++) {
        const copy_id first = copies_through(system, system->active[root]).items[0];
        if (solver->reached[first]) continue;
        solver->reached[copies.items[tail++] = first] = true;
        for (; head < tail; head++) {
            for (unsigned i = 0; i < system->size[copies.items[head]]; i++) {
                const host_element element = elements_of(system, copies.items[head])[i];
                if (solver->label[element]) continue;
                solver->label[element] = root + 1;
                const CopySpan near = copies_through(system, element);
                for (const copy_id *copy = near.items; copy < near.items + near.count; copy++)
                    if (!solver->reached[*copy])
                        solver->reached[copies.items[tail++] = *copy] = true;
            }
        }
    }
}

/* Splits the first component off grouped copies. */
static CopySpan next_component(const Solver *solver, CopySpan *rest) {
    const uint32_t label = solver->label[elements_of(&solver->system, rest->items[0])[0]];
    CopySpan component = {rest->items, 1};
    while (component.count < rest->count &&
           solver->label[elements_of(&solver->system, rest->items[component.count])[0]] == label)
        component.count++;
    *rest = (CopySpan){rest->items + component.count, rest->count - component.count};
    return component;
}

static bool is_small(const Solver *solver, CopySpan component) {
    return component.count <= solver->limits.exact_copies;
}

/* The packed copies, and those that are likely to be in a packing larger than `size`. */
static CopySpan promising_copies(const Solver *solver, CopySpan copies, uint32_t size) {
    const Relaxation *relaxation = &solver->relaxation;
    for (uint32_t at = copies.count; at-- > 0;) {
        const copy_id copy = copies.items[at];
        if (!solver->system.packed[copy] &&
            (relaxation_rules_out(relaxation, copy, size) ||
             relaxation->cost[copy] > (1 + COST_MARGIN) * relaxation->least))
            span_drop(&copies, at);
    }
    return copies;
}

/* Where the steps stand once a part of those before `limit` is spent. */
static uint64_t partway(const SetSystem *system, uint64_t limit, unsigned divisor) {
    return system->steps + (limit - SMALLER(system->steps, limit)) / divisor;
}

/* Lowers the component's bound and enlarges its packing. True if they have met. */
static bool narrow_gap(Solver *solver, CopySpan copies, uint64_t limit, uint32_t *bound) {
    SetSystem *system = &solver->system;
    const bool small = is_small(solver, copies);
    uint32_t size = set_system_count_packed(system, copies);
    const uint32_t linear =
        relaxation_bound(&solver->relaxation, copies, size, partway(system, limit, 2));
    *bound = SMALLER(*bound, linear);
    if (size < *bound)
        size = anneal(&solver->annealer, promising_copies(solver, copies, size),
                      solver->relaxation.share, *bound, partway(system, limit, small ? 3 : 1));
    if (size < *bound && small && branch_and_bound(&solver->relaxation, copies, limit))
        *bound = set_system_count_packed(system, copies);
    return set_system_count_packed(system, copies) == *bound;
}

static uint32_t bound_of_component(Solver *solver, CopySpan copies, uint64_t limit) {
    uint32_t bound = copies.count;
    const uint64_t first_limit = partway(&solver->system, limit, FIRST_ATTEMPT_DIVISOR);
    if (bound > 1 && !(is_small(solver, copies) && narrow_gap(solver, copies, first_limit, &bound)))
        narrow_gap(solver, copies, limit, &bound);
    return bound;
}

/* Returns the sum of the components' bounds. The small ones go first, with half the steps if there
 * are others, and each leaves to the later ones what it does not need. */
static uint64_t solve_each(Solver *solver, CopySpan copies) {
    const SetSystem *system = &solver->system;
    uint32_t waiting[2] = {0}; /* the copies in large components, and in small ones */
    for (CopySpan rest = copies; rest.count;) {
        const CopySpan component = next_component(solver, &rest);
        waiting[is_small(solver, component)] += component.count;
    }
    uint64_t bound = 0;
    for (unsigned small = 2; small-- > 0;) {
        const uint64_t limit = partway(system, solver->limits.steps, small && waiting[0] ? 2 : 1);
        for (CopySpan rest = copies; waiting[small] && !observer_is_cancelled(system->observer);) {
            const CopySpan component = next_component(solver, &rest);
            if (is_small(solver, component) != small) continue;
            const uint64_t per_copy = partway(system, limit, waiting[small]) - system->steps;
            bound +=
                bound_of_component(solver, component, system->steps + per_copy * component.count);
            waiting[small] -= component.count;
        }
    }
    return bound;
}

bool solve_components(Packer *packer, const CopyList *copies, ComponentLimits limits,
                      uint64_t *bound, ms_error *error) {
    Solver solver = {.limits = limits};
    SetSystem *system = &solver.system;
    bool done = set_system_init(system, packer, copies);
    CopySpan kept = {system->order, system->copy_count};
    solver.label = allocate(system->element_count, sizeof *solver.label);
    solver.reached = allocate(system->copy_count, sizeof *solver.reached);
    done = done && solver.label && solver.reached &&
           (packer->measure == MS_F2 || drop_repeated_copies(system, &kept)) &&
           relaxation_init(&solver.relaxation, system) &&
           annealer_init(&solver.annealer, system, random_seeded(limits.seed, packer->measure));
    if (done) {
        adopt_packing(&solver, packer, kept);
        drop_dominated_copies(system, &kept, system->steps + limits.steps / REDUCTION_DIVISOR);
        group_by_component(&solver, kept);
        const uint64_t proven = solve_each(&solver, kept);
        *bound = SMALLER(*bound, proven);
        hand_back(&solver, packer, copies, kept);
    }
    free(solver.label);
    free(solver.reached);
    annealer_free(&solver.annealer);
    relaxation_free(&solver.relaxation);
    set_system_free(system);
    return done ? observer_go_on(packer->observer, error) : fail_memory(error);
}
