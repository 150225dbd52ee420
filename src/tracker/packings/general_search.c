/* Augmentation for general packings: a depth-first search over ejection chains. A copy that
 * overlaps a single owner takes its place; if the parts that this frees admit a copy, the packing
 * has grown, and otherwise the chain goes on from them. Every state along the way is a maximal
 * packing. */
#include "tracker/packings/general_packing.h"

/* By effort: the candidates that one improvement may look at. */
static const int32_t LOOKS[] = {0, 16, 40, 96, 160, 256, 400, 640, 1280, 3072};

enum {
    RIVALS_MOST = 4,
    DEPTH_MOST = 48,
    LOOKS_PER_EXCHANGE = 4,
    LOOKS_PER_REVISIT = 4,
    KEPT_ONE_IN = 3
};

static owner_id sole_owner(const GeneralPacking *packing, const part_id *parts) {
    owner_id owner = NO_OWNER;
    for (unsigned i = 0; i < packing->width; i++) owner |= packing->owners.items[parts[i]];
    return owner;
}

/* True on a gain. A chain that fails is undone, but so that later searches start from somewhere
 * new, one that runs out of looks is left where it ended, and a first exchange is sometimes kept.
 */
static bool explore(GeneralPacking *packing, part_id part, unsigned depth, int32_t *looks) {
    const size_t width = packing->width;
    part_id *evicted = packing->trail.items + depth * (RIVALS_MOST + 1) * width;
    part_id *rivals = evicted + width;
    const unsigned count = general_find_rivals(
        packing, part, rivals, packing->bitmap ? RIVALS_MOST : RIVALS_MOST / 2, looks);
    for (const part_id *rival = rivals; rival < rivals + count * width; rival += width) {
        const owner_id owner = sole_owner(packing, rival);
        if (packing->stamps.items[owner] == packing->stamp) continue;
        packing->stamps.items[owner] = packing->stamp;
        memcpy(evicted, general_parts(packing, owner), width * sizeof *evicted);
        general_replace(packing, owner, rival);
        *looks -= LOOKS_PER_EXCHANGE;
        bool gained = false;
        for (size_t i = 0; i < width; i++) gained |= general_refill(packing, evicted[i]);
        for (size_t i = 0; !gained && *looks > 0 && depth + 1 < DEPTH_MOST && i < width; i++)
            gained = !packing->owners.items[evicted[i]] &&
                     explore(packing, evicted[i], depth + 1, looks);
        if (depth == 0 && random_below(&packing->base.random, KEPT_ONE_IN) == 0) return gained;
        if (gained || *looks <= 0) return gained;
        general_replace(packing, owner, evicted);
    }
    return false;
}

static void search_from(GeneralPacking *packing, part_id part, int32_t *looks) {
    if (!array_reserve(&packing->trail, (size_t)DEPTH_MOST * (RIVALS_MOST + 1) * packing->width))
        packing->out_of_memory = true;
    if (packing->out_of_memory) return;
    packing->stamp++;
    explore(packing, part, 0, looks);
}

void general_improve(GeneralPacking *packing, part_id part, unsigned effort) {
    int32_t looks = LOOKS[effort];
    if (looks && !packing->owners.items[part]) search_from(packing, part, &looks);
}

/* Where searches end soon, as among sparse copies, one budget pays for many of them. */
void general_revisit(GeneralPacking *packing) {
    for (int32_t looks = LOOKS[packing->base.effort]; looks > 0; looks -= LOOKS_PER_REVISIT) {
        if (++packing->next_revisit >= packing->owners.count) packing->next_revisit = 0;
        if (general_demand(packing, packing->next_revisit))
            search_from(packing, packing->next_revisit, &looks);
    }
}
