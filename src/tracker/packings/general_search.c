/* A *walk* along an ejection chain. The cheapest replacement through some free elements takes the
 * place of its packed copy. If the elements that this frees admit a copy, the packing has grown,
 * and otherwise the walk goes on from them. Nothing is undone, since each exchange leaves a maximal
 * packing of the same size.
 *
 * Each edit grants steps as *credit*. A walk is never cut short for want of them, which would waste
 * its last search; it runs into debt, and later edits search less. It is not part of Mukherjee et
 * al. */
#include "tracker/packings/general_search.h"

#include "tracker/packings/general_prices.h"
#include "tracker/packings/general_replacements.h"

/* By effort: the share of its steps that an edit grants, in sixteenths. Time grows in proportion,
 * and the packing by less each time. */
static const int64_t SHARE_BY_EFFORT[] = {0, 4, 8, 16, 28, 48, 80, 128, 256, 512};

/* The steps that an edit grants at the default effort. Without a bitmap they go by the pairs of a
 * copy's elements, since the exchanges of a larger pattern are both dearer and rarer. Twice as many
 * close about a third of the gap to the optimum, and take nearly twice the time. */
enum { STORED_STEPS = 900, BRIEF_STEPS_LEAST = 24, BRIEF_STEPS_IF_FULL = 200 };
enum { SAMPLED_STEPS_PER_PAIR = 48, PROBED_STEPS_PER_PAIR = 176, PAIRS_LEAST = 4, PAIRS_MAX = 15 };

/* A stored copy of this many elements or more gets further steps, for the same reason. */
enum { WIDE_COPY = 6, WIDE_COPY_STEPS = 1800 };

/* An exchange reads whole lists, so an edit also grants the steps for a few of the mean length, up
 * to a limit. */
enum { LISTS_PER_EDIT = 2, LIST_STEPS_MAX = 2048 };

/* With hints, each gain of a revisit earns further steps, which are paid out over about this many
 * edits. So the search goes on where it still finds much, which can take several times as long. */
enum { STEPS_PER_GAIN = 14000, BRIEF_STEPS_PER_GAIN = 7000, REWARD_EDITS = 64 };

/* The last percent is dear, so past this many edges the steps for it shrink in proportion. */
enum { SMALL_NETWORK = 8192 };

/* Prices get one step for this many of the search. With fewer they lag behind the edits. */
enum { STEPS_PER_PRICING_STEP = 5 };

/* One copy is a larger share of a small packing, which gets up to twice the steps, and half as many
 * more at this size. */
enum { SMALL_PACKING = 64 };

/* With the debt of this many edits, a repair starts no walk. More lets a burst of damage be mended
 * where it happens, and leaves less for the revisits. */
enum { DEBT_EDITS_MAX = 64 };

/* The longest walk, and the steps for the replacements at one element. More of either goes further
 * from one place, and leaves fewer places tried. */
enum { EXCHANGES_MAX = 6, HINTED_EXCHANGES_MAX = 40 };
enum { STEPS_PER_PROBING = 256, STEPS_PER_SAMPLING = 80 };

/* What is charged besides candidates. */
enum { STEPS_PER_EXCHANGE = 8, STEPS_PER_ELEMENT_TRIED = 4 };

/* A free element without any replacement is passed over for twice as many rounds each time, up to
 * two to this power. More saves the steps for the others, and notices a new chance later. */
enum { FAILURES_MAX = 5 };

/* The elements that a revisit may pass for each step granted, which bounds it where all fail. */
enum { STEPS_PER_PASS = 2 };

/* Where two edges in three are packed, a probe has few free edges to find a copy among. */
static bool samples(const GeneralPacking *packing) {
    const Packing *base = &packing->base;
    return base->plans->edge_count < base->plans->pattern.node_count ||
           (!packing->by_nodes &&
            3 * base->size * packing->width > 2 * (uint64_t)base->graph->edge_count);
}

/* Where few edges are packed the copies seldom overlap, and there is little to gain. */
static int64_t brief_steps(const GeneralPacking *packing) {
    const uint64_t packed = packing->base.size * packing->width;
    return BRIEF_STEPS_LEAST + (int64_t)((BRIEF_STEPS_IF_FULL - BRIEF_STEPS_LEAST) * packed /
                                         (packing->base.graph->edge_count + 1U));
}

/* What a network of this size gets of the steps that a small one does. */
static int64_t share_if_large(const GeneralPacking *packing, int64_t steps) {
    return steps * SMALL_NETWORK / (int64_t)LARGER(packing->base.graph->edge_count, SMALL_NETWORK);
}

static int64_t stored_steps(const GeneralPacking *packing) {
    const size_t mean = packing->bitmap->copy_count * packing->width / (packing->owners.count + 1);
    return STORED_STEPS + (int64_t)SMALLER(LISTS_PER_EDIT * mean, LIST_STEPS_MAX) +
           (packing->width >= WIDE_COPY ? share_if_large(packing, WIDE_COPY_STEPS) : 0);
}

/* A small network gets twice the steps, but not for sampling nodes, which does well without. */
static int64_t unstored_steps(const GeneralPacking *packing) {
    const int64_t pairs = SMALLER(packing->width * (packing->width - 1) / 2, PAIRS_MAX);
    const bool is_sampled = samples(packing);
    const int64_t steps = is_sampled ? LARGER(pairs, PAIRS_LEAST) * SAMPLED_STEPS_PER_PAIR
                                     : pairs * PROBED_STEPS_PER_PAIR;
    return is_sampled && packing->by_nodes ? steps : steps + share_if_large(packing, steps);
}

static int64_t steps_per_gain(const GeneralPacking *packing) {
    return share_if_large(packing,
                          general_is_brief(packing) ? BRIEF_STEPS_PER_GAIN : STEPS_PER_GAIN);
}

static int64_t at_effort(int64_t steps, unsigned effort) {
    return steps * SHARE_BY_EFFORT[effort] / 16;
}

static int64_t steps_per_edit(const GeneralPacking *packing, unsigned effort) {
    if (general_is_brief(packing)) return at_effort(brief_steps(packing), effort);
    const int64_t steps = packing->bitmap ? stored_steps(packing) : unstored_steps(packing);
    const int64_t extra = steps * SMALL_PACKING / ((int64_t)packing->base.size + SMALL_PACKING);
    return at_effort(steps + extra, effort);
}

static bool refill_all(GeneralPacking *packing, const element_id *elements, unsigned count) {
    const uint64_t work = packing->base.matcher->work;
    bool gained = false;
    for (unsigned i = 0; i < count; i++) gained |= general_refill(packing, elements[i]);
    packing->credit -= (int64_t)(packing->base.matcher->work - work);
    return gained;
}

/* Returns the steps that it has given. */
static int64_t begin_look(Replacements *search) {
    search->found = 0;
    return search->steps = samples(search->packing) ? STEPS_PER_SAMPLING : STEPS_PER_PROBING;
}

/* Finds the replacements at the free ones of the elements. A bitmap refills them in the same pass,
 * and then the result is true on a gain. */
static bool look_at(Replacements *search, const element_id *elements, unsigned count) {
    GeneralPacking *packing = search->packing;
    if (packing->has_hints) return find_with_escapes(search, elements, count);
    bool gained = false;
    for (unsigned i = 0; i < count && !packing->out_of_memory; i++) {
        if (packing->owners.items[elements[i]]) continue;
        const int64_t given = begin_look(search);
        if (packing->bitmap)
            gained |= find_in_bitmap(search, elements[i]);
        else
            (samples(packing) ? find_by_sampling : find_by_probing)(search, elements[i]);
        packing->credit -= given - search->steps + STEPS_PER_ELEMENT_TRIED;
    }
    return gained;
}

static void begin_walk(Replacements *search, GeneralPacking *packing) {
    search->packing = packing;
    packing->stamp++;
    replacements_restart(search);
}

/* From the replacement that has been found, if any. */
static void walk(Replacements *search) {
    GeneralPacking *packing = search->packing;
    element_id freed[PATTERN_MAX_EDGES];
    for (unsigned left = packing->has_hints ? HINTED_EXCHANGES_MAX : EXCHANGES_MAX;
         left-- && search->owner && !packing->out_of_memory;) {
        memcpy(freed, general_elements(packing, search->owner), packing->width * sizeof *freed);
        general_replace(packing, search->owner, search->elements);
        packing->stamps.items[search->owner] = packing->stamp;
        packing->credit -= STEPS_PER_EXCHANGE;
        replacements_restart(search);
        if (!packing->bitmap && (refill_all(packing, freed, packing->width) || !left)) return;
        if (look_at(search, freed, packing->width)) return;
    }
}

static bool may_walk(const GeneralPacking *packing) {
    return packing->credit > -DEBT_EDITS_MAX * steps_per_edit(packing, packing->base.effort);
}

/* What the paper's rule would do anyway is not charged. */
void general_repair(GeneralPacking *packing, const element_id *elements, unsigned count) {
    const int64_t credit = packing->credit;
    const bool walks = packing->base.effort && may_walk(packing);
    Replacements search;
    begin_walk(&search, packing);
    const bool gained = packing->bitmap && walks ? look_at(&search, elements, count)
                                                 : refill_all(packing, elements, count);
    packing->credit = credit;
    if (gained || !walks) return;
    if (!packing->bitmap) look_at(&search, elements, count);
    walk(&search);
}

void general_repair_at_edge(GeneralPacking *packing, Edge edge) {
    const owner_id u = packing->owners.items[edge.u], v = packing->owners.items[edge.v];
    if (packing->bitmap) {
        /* Every new copy has both ends, so it can be free only if they are. */
        if (!u || !v) general_repair(packing, u ? &edge.v : &edge.u, 1);
        return;
    }
    if ((u && v && u != v) || (!u && !v && general_refill_at_edge(packing, edge, 0))) return;
    packing->failures.items[edge.u] = packing->failures.items[edge.v] = 0;
    if (!packing->base.effort || !may_walk(packing)) return;
    Replacements search;
    begin_walk(&search, packing);
    const int64_t given = begin_look(&search);
    if (samples(packing))
        sample_edge(&search, edge, NO_EDGE, u | v);
    else if (u | v)
        probe_edge(&search, edge, u | v);
    packing->credit -= given - search.steps;
    walk(&search);
}

static void revisit(GeneralPacking *packing, int64_t steps) {
    packing->credit = SMALLER(packing->credit, 0) + steps;
    for (int64_t passes = steps / STEPS_PER_PASS; passes && packing->credit > 0; passes--) {
        if (++packing->next_revisit >= packing->owners.count) {
            packing->next_revisit = 0;
            packing->round++;
        }
        const element_id element = packing->next_revisit;
        const unsigned failures = packing->failures.items[element];
        if (((packing->round + element) & ((1U << failures) - 1)) | packing->owners.items[element])
            continue;
        Replacements search;
        begin_walk(&search, packing);
        search.found = 0;
        if (general_demand(packing, element)) look_at(&search, &element, 1);
        packing->failures.items[element] =
            (uint8_t)(search.found ? 0 : SMALLER(failures + 1, FAILURES_MAX));
        walk(&search);
    }
}

void general_revisit(GeneralPacking *packing, unsigned effort) {
    if (!effort) return;
    Hints *hints = &packing->hints;
    const int64_t paid = hints->reward / REWARD_EDITS;
    const int64_t steps = steps_per_edit(packing, effort) + paid;
    const uint64_t before = packing->base.size;
    if (packing->has_hints) price_in_turn(packing, steps / STEPS_PER_PRICING_STEP);
    revisit(packing, steps);
    if (!packing->has_hints) return;
    const int64_t gains = (int64_t)(packing->base.size - before);
    hints->reward += gains * at_effort(steps_per_gain(packing), effort) - paid;
}
