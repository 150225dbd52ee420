/* Counts the ways to place a plan's *tail*, the pattern nodes that are left once its steps are
 * placed, without visiting them. No two of them are adjacent, so they only have to be distinct.
 *
 * Tail nodes with the same neighbours form a class. Intersections of rows give the number of host
 * nodes that suit each set of classes, and inclusion and exclusion turn those into disjoint
 * *regions*. The count is a sum of products of binomials over the regions. With c classes it costs
 * 2^c - 1 intersections. */
#include "count/match/tails.h"

enum { REGIONS = 1 << TAIL_CLASSES_MAX };

/* It passes 64 bits only for far more than twice the `taken` nodes, where it grows with each
 * further one, so the loop may stop there. */
wide_count ways_to_choose(uint32_t nodes, unsigned taken) {
    wide_count ways = nodes >= taken;
    for (unsigned i = 0; i < taken && ways && ways < TOO_MANY; i++)
        ways = ways * (nodes - i) / (i + 1);
    return SMALLER(ways, TOO_MANY);
}

/* The nodes not yet placed that would suit every one of a set of tail classes. */
static uint32_t count_suited(const Host *host, const HostPlan *plan, const node_id *placed,
                             unsigned classes) {
    Demand demand = {0};
    for (unsigned rest = classes; rest; rest &= rest - 1) {
        const Demand *own = &plan->tail[lowest_bit(rest)].demand;
        demand.in_row[OUTGOING] |= own->in_row[OUTGOING];
        demand.in_row[INCOMING] |= own->in_row[INCOMING];
        demand.below |= own->below;
    }
    RowSet set;
    const node_id limit = demand_rows(demand, host, placed, &set);
    uint32_t count = row_set_count_common(&set, host, limit);
    const unsigned ruled_out = demand.in_row[OUTGOING] | demand.in_row[INCOMING] | demand.below;
    for (unsigned step = 0; count && step < plan->step_count; step++)
        count -= !(ruled_out >> step & 1) && placed[step] < limit &&
                 row_set_holds(&set, 0, host, placed[step]);
    return count;
}

/* The ways to give class `index` its `wanted` nodes from the regions from `region` on, and then
 * the later classes theirs. left[r] nodes suit exactly the set of classes r. */
static wide_count share_out(const HostPlan *plan, uint32_t *left, unsigned index, unsigned region,
                            unsigned wanted) {
    const unsigned regions = 1U << plan->tail_count;
    if (wanted == 0) return share_out(plan, left, index + 1, 1, plan->tail[index + 1].size);
    if (index + 1 == plan->tail_count) {
        uint32_t suited = 0;
        for (region = regions / 2; region < regions; region++) suited += left[region];
        return wanted == 1 ? suited : ways_to_choose(suited, wanted);
    }
    wide_count ways = 0;
    for (; region < regions; region++) {
        const uint32_t size = region >> index & 1 ? left[region] : 0;
        for (unsigned taken = 1; taken <= SMALLER(wanted, size); taken++) {
            left[region] = size - taken;
            wide_count product = share_out(plan, left, index, region + 1, wanted - taken);
            left[region] = size;
            if (__builtin_mul_overflow(product, taken == 1 ? size : ways_to_choose(size, taken),
                                       &product))
                product = TOO_MANY;
            ways += SMALLER(product, TOO_MANY);
        }
    }
    return SMALLER(ways, TOO_MANY);
}

wide_count count_tails(const Host *host, const HostPlan *plan, const node_id *placed) {
    const unsigned regions = 1U << plan->tail_count;
    uint32_t left[REGIONS] = {0};
    for (unsigned classes = 1; classes < regions; classes++) {
        left[classes] = count_suited(host, plan, placed, classes);
        const bool alone = (classes & (classes - 1)) == 0;
        if (alone && left[classes] < plan->tail[lowest_bit(classes)].size) return 0;
    }
    /* From "at least these classes" to "exactly these", by inclusion and exclusion. */
    for (unsigned bit = 1; bit < regions; bit *= 2)
        for (unsigned classes = 1; classes < regions; classes++)
            if (!(classes & bit)) left[classes] -= left[classes | bit];
    return share_out(plan, left, 0, 1, plan->tail[0].size);
}
