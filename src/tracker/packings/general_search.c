/* A depth-first search over *ejection chains*. A copy through a free element that overlaps a single
 * packed copy takes its place. If the elements that this frees admit a copy, the packing has grown,
 * and otherwise the chain goes on from them. No packed copy is evicted twice in one search.
 *
 * Every state along the way is a maximal packing, so the search may stop anywhere. It costs its
 * budget of steps, and the refills after each exchange. It is not part of Mukherjee et al. */
#include "tracker/packings/general_search.h"

#include "tracker/packings/general_replacements.h"

/* By effort: the steps of one search. Time grows in proportion, and the packing by less each
 * time. */
static const int32_t STEPS_BY_EFFORT[] = {0, 16, 40, 96, 160, 256, 400, 640, 1280, 3072};

/* The branches at each exchange, and the longest chain. More branches keep the budget near the
 * edit, and fewer send it along long chains. Together they size the trail. */
enum { REPLACEMENTS_MAX = 4, DEPTH_MAX = 48 };

/* What is charged to the budget besides candidates. Lower charges allow more exchanges and
 * revisits, which cost more time than a candidate does. */
enum { STEPS_PER_EXCHANGE = 4, STEPS_PER_REVISIT = 4 };

/* How often the first exchange of a failed chain is kept. Keeping more lets later searches start
 * from new states, but leaves the other branches of this one untried. */
enum { KEPT_ONE_IN = 3 };

static owner_id sole_owner(const GeneralPacking *packing, const element_id *elements) {
    owner_id owner = NO_OWNER;
    for (unsigned i = 0; i < packing->width; i++) owner |= packing->owners.items[elements[i]];
    return owner;
}

/* True on a gain. A chain that fails is undone, but so that later searches start from somewhere
 * new, one that runs out of steps is left where it ended, and a first exchange is sometimes
 * kept. */
static bool explore(GeneralPacking *packing, element_id element, unsigned depth, int32_t *steps) {
    const size_t width = packing->width;
    element_id *evicted = packing->trail.items + depth * (REPLACEMENTS_MAX + 1) * width;
    element_id *replacements = evicted + width;
    const unsigned count =
        general_find_replacements(packing, element, replacements,
                                  packing->bitmap ? REPLACEMENTS_MAX : REPLACEMENTS_MAX / 2, steps);
    for (const element_id *replacement = replacements; replacement < replacements + count * width;
         replacement += width) {
        const owner_id owner = sole_owner(packing, replacement);
        if (packing->stamps.items[owner] == packing->stamp) continue;
        packing->stamps.items[owner] = packing->stamp;
        memcpy(evicted, general_elements(packing, owner), width * sizeof *evicted);
        general_replace(packing, owner, replacement);
        *steps -= STEPS_PER_EXCHANGE;
        bool gained = false;
        for (size_t i = 0; i < width; i++) gained |= general_refill(packing, evicted[i]);
        for (size_t i = 0; !gained && *steps > 0 && depth + 1 < DEPTH_MAX && i < width; i++)
            gained = !packing->owners.items[evicted[i]] &&
                     explore(packing, evicted[i], depth + 1, steps);
        if (depth == 0 && random_below(&packing->base.random, KEPT_ONE_IN) == 0) return gained;
        if (gained || *steps <= 0) return gained;
        general_replace(packing, owner, evicted);
    }
    return false;
}

static void search_from(GeneralPacking *packing, element_id element, int32_t *steps) {
    if (!array_reserve(&packing->trail,
                       (size_t)DEPTH_MAX * (REPLACEMENTS_MAX + 1) * packing->width))
        packing->out_of_memory = true;
    if (packing->out_of_memory) return;
    packing->stamp++;
    explore(packing, element, 0, steps);
}

void general_improve(GeneralPacking *packing, element_id element, unsigned effort) {
    int32_t steps = STEPS_BY_EFFORT[effort];
    if (steps && !packing->owners.items[element]) search_from(packing, element, &steps);
}

/* Where searches end soon, as among sparse copies, one budget is enough for many of them. */
void general_revisit(GeneralPacking *packing) {
    for (int32_t steps = STEPS_BY_EFFORT[packing->base.effort]; steps > 0;
         steps -= STEPS_PER_REVISIT) {
        if (++packing->next_revisit >= packing->owners.count) packing->next_revisit = 0;
        if (general_demand(packing, packing->next_revisit))
            search_from(packing, packing->next_revisit, &steps);
    }
}
