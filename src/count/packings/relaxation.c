/* Give each element a weight, and let a copy cost the weights of its elements. Disjoint copies
 * cannot cost more than the total weight, so there are at most total / least cost of them. That
 * holds for any weights. The best are the dual solution of the linear relaxation, in which a copy
 * may be taken in part and the shares on an element add up to at most 1.
 *
 * They are approached by the method of multipliers (an augmented Lagrangian), with one pass of
 * coordinate ascent in the place of each exact inner solution. A copy's share grows while its
 * elements' prices sum to less than 1, and a price grows while its element is overloaded. Nothing
 * rests on that converging: the prices are rounded, repaired, and then checked as above.
 *
 * A pass costs one look at each element of each copy, and a proof about four. */
#include "count/packings/relaxation.h"

/* A price of 1 as a weight. A copy's cost must fit 32 bits. */
enum { UNIT = 1 << 22 };

/* More passes between proofs save their cost, and notice later that the bound is good enough. */
enum { PASSES_PER_PROOF = 10 };

/* What a unit of overload adds to a price, times the elements of a copy. A higher penalty moves the
 * prices faster, and the shares more slowly. */
static const float PENALTY = 1;

/* A bound this near a fractional packing is left as it is. Nearer takes many more passes. */
static const double TOLERANCE = 0.0005;

bool relaxation_init(Relaxation *relaxation, SetSystem *system) {
    *relaxation = (Relaxation){
        .system = system,
        .share = allocate(system->copy_count, sizeof(float)),
        .load = allocate(system->element_count, sizeof(float)),
        .price = allocate(system->element_count, sizeof(float)),
        .weight = allocate(system->element_count, sizeof(uint32_t)),
        .cost = allocate(system->copy_count, sizeof(uint32_t)),
    };
    return relaxation->share && relaxation->load && relaxation->price && relaxation->weight &&
           relaxation->cost;
}

void relaxation_free(Relaxation *relaxation) {
    free(relaxation->share);
    free(relaxation->load);
    free(relaxation->price);
    free(relaxation->weight);
    free(relaxation->cost);
}

static void sum_loads(Relaxation *relaxation) {
    const SetSystem *system = relaxation->system;
    for (uint32_t at = 0; at < system->active_count; at++) {
        const CopySpan copies = copies_through(system, system->active[at]);
        float load = 0;
        for (uint32_t i = 0; i < copies.count; i++) load += relaxation->share[copies.items[i]];
        relaxation->load[system->active[at]] = load;
    }
}

static void adjust_shares_and_prices(Relaxation *relaxation, CopySpan copies) {
    SetSystem *system = relaxation->system;
    float *price = relaxation->price, *load = relaxation->load;
    const float penalty = PENALTY / (float)system->width;
    for (uint32_t at = 0; at < system->active_count; at++) {
        const host_element element = system->active[at];
        price[element] = LARGER(price[element], 0) + penalty * (load[element] - 1);
    }
    for (uint32_t at = 0; at < copies.count; at++) {
        const copy_id copy = copies.items[at];
        const host_element *elements = elements_of(system, copy);
        const unsigned size = system->size[copy];
        float profit = 1;
        for (unsigned i = 0; i < size; i++) profit -= LARGER(price[elements[i]], 0);
        if (profit <= 0 && relaxation->share[copy] == 0) continue;
        const float change = LARGER(profit / (penalty * (float)size), -relaxation->share[copy]);
        relaxation->share[copy] += change;
        for (unsigned i = 0; i < size; i++) {
            load[elements[i]] += change;
            price[elements[i]] += penalty * change;
        }
    }
    system->steps += (uint64_t)copies.count * system->width;
}

/* The size of a fractional packing, which no bound from weights can go below. */
static double fractional_size(const Relaxation *relaxation, CopySpan copies) {
    const SetSystem *system = relaxation->system;
    double size = 0;
    for (uint32_t at = 0; at < copies.count; at++) {
        const copy_id copy = copies.items[at];
        if (relaxation->share[copy] == 0) continue;
        float most = 1;
        for (unsigned i = 0; i < system->size[copy]; i++)
            most = LARGER(most, relaxation->load[elements_of(system, copy)[i]]);
        size += relaxation->share[copy] / most;
    }
    return size;
}

static uint32_t cost_of(const Relaxation *relaxation, copy_id copy) {
    uint32_t cost = 0;
    for (unsigned i = 0; i < relaxation->system->size[copy]; i++)
        cost += relaxation->weight[elements_of(relaxation->system, copy)[i]];
    return cost;
}

static void sum_costs(Relaxation *relaxation, CopySpan copies) {
    relaxation->least = UINT32_MAX;
    for (uint32_t at = 0; at < copies.count; at++) {
        const uint32_t cost = cost_of(relaxation, copies.items[at]);
        relaxation->cost[copies.items[at]] = cost;
        relaxation->least = SMALLER(relaxation->least, cost);
    }
}

/* Rounds the prices. A copy that costs less than UNIT gets the rest on its busiest element. */
static void weigh_elements(Relaxation *relaxation, CopySpan copies) {
    const SetSystem *system = relaxation->system;
    for (uint32_t at = 0; at < system->active_count; at++) {
        const float price = relaxation->price[system->active[at]];
        relaxation->weight[system->active[at]] =
            price > 0 ? (uint32_t)(SMALLER(price, 1) * UNIT) : 0;
    }
    for (uint32_t at = 0; at < copies.count; at++) {
        const uint32_t cost = cost_of(relaxation, copies.items[at]);
        if (cost >= UNIT) continue;
        const host_element *elements = elements_of(system, copies.items[at]);
        host_element busiest = elements[0];
        for (unsigned i = 1; i < system->size[copies.items[at]]; i++)
            if (system->length[elements[i]] > system->length[busiest]) busiest = elements[i];
        relaxation->weight[busiest] += UNIT - cost;
    }
}

/* Takes from each element the weight that all its copies can spare. */
static void trim_weights(Relaxation *relaxation) {
    const SetSystem *system = relaxation->system;
    for (uint32_t at = 0; at < system->active_count; at++) {
        const CopySpan copies = copies_through(system, system->active[at]);
        uint32_t spare = relaxation->weight[system->active[at]];
        for (uint32_t i = 0; spare && i < copies.count; i++)
            spare = SMALLER(spare, relaxation->cost[copies.items[i]] - UNIT);
        for (uint32_t i = 0; spare && i < copies.count; i++)
            relaxation->cost[copies.items[i]] -= spare;
        relaxation->weight[system->active[at]] -= spare;
    }
}

/* The bound rests only on the last sums here, which are taken afresh from the weights. */
static uint32_t prove_bound(Relaxation *relaxation, CopySpan copies) {
    SetSystem *system = relaxation->system;
    weigh_elements(relaxation, copies);
    sum_costs(relaxation, copies);
    trim_weights(relaxation);
    system->steps += 4 * (uint64_t)copies.count * system->width;

    sum_costs(relaxation, copies);
    relaxation->total = 0;
    for (uint32_t at = 0; at < system->active_count; at++)
        relaxation->total += relaxation->weight[system->active[at]];
    if (relaxation->least == 0) return copies.count;
    return (uint32_t)SMALLER(relaxation->total / relaxation->least, copies.count);
}

uint32_t relaxation_bound(Relaxation *relaxation, CopySpan copies, uint32_t enough,
                          uint64_t limit) {
    SetSystem *system = relaxation->system;
    set_system_focus(system, copies);
    sum_loads(relaxation);
    uint32_t bound = copies.count;
    do {
        for (unsigned pass = 0; pass < PASSES_PER_PROOF && may_work(system, limit); pass++)
            adjust_shares_and_prices(relaxation, copies);
        const uint32_t proven = prove_bound(relaxation, copies);
        bound = SMALLER(bound, proven);
    } while (bound > enough && may_work(system, limit) &&
             bound > fractional_size(relaxation, copies) * (1 + TOLERANCE));
    return bound;
}
