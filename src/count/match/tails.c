/* Counts the ways to place a plan's *tail*, the pattern nodes that are left once its steps are
 * placed, without visiting them. No two of them are adjacent, so they only have to be distinct.
 *
 * Tail nodes with the same neighbours form a class. Intersections of rows give the number of host
 * nodes that suit each set of classes, and inclusion and exclusion turn those into disjoint
 * *regions*. The count is a sum of products of binomials over the regions. With c classes it costs
 * 2^c - 1 intersections. Groups of classes that labels keep apart are counted apart, and
 * multiplied. */
#include "count/match/tails.h"

/* It passes 64 bits only for far more than twice the `taken` nodes, where it grows with each
 * further one, so the loop may stop there. */
wide_count ways_to_choose(uint32_t nodes, unsigned taken) {
    wide_count ways = nodes >= taken;
    for (unsigned i = 0; i < taken && ways && ways < TOO_MANY; i++)
        ways = ways * (nodes - i) / (i + 1);
    return SMALLER(ways, TOO_MANY);
}

static wide_count times(wide_count one, wide_count other) {
    wide_count product;
    return __builtin_mul_overflow(one, other, &product) ? TOO_MANY : SMALLER(product, TOO_MANY);
}

/* The steps whose nodes are in all the rows, and below the limit. */
ALWAYS_INLINE unsigned placed_among(const Host *host, const HostPlan *plan, const node_id *placed,
                                    const Demand *demand, const RowSet *set, node_id limit) {
    unsigned steps = 0;
    for (unsigned rest = ((1U << plan->step_count) - 1) & ~(unsigned)demand->ruled_out; rest;
         rest &= rest - 1) {
        const node_id node = placed[lowest_bit(rest)];
        steps |= (unsigned)(node < limit && row_set_holds(set, 0, host, node)) << lowest_bit(rest);
    }
    return steps;
}

/* The nodes not yet placed that satisfy the demand. */
ALWAYS_INLINE uint32_t count_suited(const Host *host, const HostPlan *plan, const node_id *placed,
                                    const Demand *demand) {
    if (!demand->row_count) return 0;
    RowSet set;
    const node_id limit = demand_rows(demand, plan, host, placed, &set);
    uint32_t count = row_set_count_common(&set, host, limit);
    for (unsigned rest = count ? placed_among(host, plan, placed, demand, &set, limit) : 0; rest;
         rest &= rest - 1)
        count--;
    return count;
}

/* The ways to give class `index` its `wanted` nodes from the regions from `region` on, and then
 * the later classes theirs. left[r] nodes suit exactly the set of classes r. */
static wide_count share_out(const TailGroup *group, uint32_t *left, unsigned index, unsigned region,
                            unsigned wanted) {
    const unsigned regions = 1U << group->class_count;
    if (wanted == 0) return share_out(group, left, index + 1, 1, group->sizes[index + 1]);
    if (index + 1 == group->class_count) {
        uint32_t suited = 0;
        for (region = regions / 2; region < regions; region++) suited += left[region];
        return wanted == 1 ? suited : ways_to_choose(suited, wanted);
    }
    wide_count ways = 0;
    for (; region < regions; region++) {
        const uint32_t size = region >> index & 1 ? left[region] : 0;
        for (unsigned taken = 1; taken <= SMALLER(wanted, size); taken++) {
            left[region] = size - taken;
            const wide_count rest = share_out(group, left, index, region + 1, wanted - taken);
            left[region] = size;
            ways += times(rest, taken == 1 ? size : ways_to_choose(size, taken));
        }
    }
    return SMALLER(ways, TOO_MANY);
}

/* Unless it returns 0, it leaves the size of each region in `left`. */
static inline wide_count count_group(const Host *host, const HostPlan *plan, const node_id *placed,
                                     const TailGroup *group, uint32_t *left) {
    const unsigned regions = 1U << group->class_count;
    for (unsigned classes = 1; classes < regions; classes++) {
        left[classes] = count_suited(host, plan, placed, &group->demands[classes]);
        const bool alone = (classes & (classes - 1)) == 0;
        if (alone && left[classes] < group->sizes[lowest_bit(classes)]) return 0;
    }
    /* From "at least these classes" to "exactly these", by inclusion and exclusion. */
    for (unsigned bit = 1; bit < regions; bit *= 2)
        for (unsigned classes = 1; classes < regions; classes++)
            if (!(classes & bit)) left[classes] -= left[classes | bit];
    return share_out(group, left, 0, 1, group->sizes[0]);
}

wide_count count_tails(const Host *host, const HostPlan *plan, const node_id *placed) {
    wide_count ways = 1;
    for (unsigned i = 0; ways && i < plan->group_count; i++) {
        const wide_count own =
            count_group(host, plan, placed, &plan->tail[i], (uint32_t[TAIL_REGIONS]){0});
        ways = i ? times(ways, own) : own;
    }
    return ways;
}

/* Adds the amount for each node not yet placed that satisfies the demand. */
static void credit_suited(const Host *host, const HostPlan *plan, const node_id *placed,
                          const Demand *demand, wide_count amount, NodeCredits *credits) {
    RowSet set;
    const node_id limit = demand_rows(demand, plan, host, placed, &set);
    if (set.count == 1 && !demand->below)
        credits->of_row[set.rows[0]] += amount;
    else
        row_set_add_to_common(&set, host, limit, amount, credits->of_node);
    for (unsigned rest = placed_among(host, plan, placed, demand, &set, limit); rest;
         rest &= rest - 1)
        credits->of_node[placed[lowest_bit(rest)]] -= amount;
}

/* A node is in as many placings as are lost when its region has one node less. It gets an amount
 * for every set of classes that it suits, so each amount leaves out those of the subsets. */
static void credit_group(const Host *host, const HostPlan *plan, const node_id *placed,
                         const TailGroup *group, uint32_t *left, wide_count ways, uint64_t others,
                         NodeCredits *credits) {
    wide_count amounts[TAIL_REGIONS] = {0};
    for (unsigned region = 1; region < 1U << group->class_count; region++) {
        if (!left[region]) continue;
        left[region]--;
        amounts[region] = (ways - share_out(group, left, 0, 1, group->sizes[0])) * others;
        left[region]++;
        for (unsigned subset = region; (subset = (subset - 1) & region);)
            amounts[region] -= amounts[subset];
        if (amounts[region])
            credit_suited(host, plan, placed, &group->demands[region], amounts[region], credits);
    }
}

bool credit_tails(const Host *host, const HostPlan *plan, const node_id *placed,
                  NodeCredits *credits) {
    uint32_t left[COUNT_OF(plan->tail)][TAIL_REGIONS];
    wide_count ways[COUNT_OF(plan->tail)], total = 1;
    for (unsigned i = 0; i < plan->group_count; i++) {
        ways[i] = count_group(host, plan, placed, &plan->tail[i], left[i]);
        if (!ways[i]) return true;
        total = times(total, ways[i]);
    }
    if (total == TOO_MANY) return false;
    for (unsigned step = 0; step < plan->step_count; step++)
        credits->of_node[placed[step]] += total;
    for (unsigned i = 0; i < plan->group_count; i++)
        credit_group(host, plan, placed, &plan->tail[i], left[i], ways[i],
                     (uint64_t)total / (uint64_t)ways[i], credits);
    return true;
}
