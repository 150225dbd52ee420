#include "tracker/terms/factor.h"

static bool is_common(NodeSetId set) {
    return !set_is_one_list(set);
}

/* An undirected end's triangles are tallied. */
static FactorCost cost_of_links(NodeSetId from, NodeSetId to, bool directed) {
    if (!from || !to || (from == to && set_is_one_list(from) && !directed)) return COST_ONE_LIST;
    return is_common(from) || is_common(to) ? COST_LISTS_OF_COMMON : COST_ONE_END_BY_ROWS;
}

static FactorCost cost_of_path(const NodeSetId *of) {
    if (!of[1]) return !of[2] ? COST_ONE_LIST : of[0] == of[2] ? COST_ONE_END : COST_BOTH_ENDS;
    if (cost_of_links(of[1], of[0], false) == COST_ONE_LIST &&
        cost_of_links(of[1], of[2], false) == COST_ONE_LIST)
        return COST_ONE_LIST;
    return is_common(of[1]) ? COST_LISTS_OF_COMMON : COST_ONE_END;
}

static FactorCost cost_of_triangle(const NodeSetId *of) {
    if (!of[1]) return COST_ONE_LIST;
    if (!of[2]) return is_common(of[0]) ? COST_LISTS_OF_COMMON : COST_BOTH_ENDS;
    return is_common(of[1]) ? COST_COMMON_TRIANGLES : COST_TRIANGLES;
}

FactorCost factor_cost(Factor factor, bool directed) {
    const NodeSetId *of = factor.sets;
    switch (factor.shape) {
    case FACTOR_REVERSE:
    case FACTOR_NODE:
        return is_common(of[0]) ? COST_ONE_LIST : COST_CONSTANT;
    case FACTOR_ARC:
        return cost_of_links(of[0], of[1], directed);
    case FACTOR_MUTUAL:
        return is_common(of[0]) || is_common(of[1]) ? COST_LISTS_OF_COMMON : COST_ONE_END;
    case FACTOR_PATH:
        return cost_of_path(of);
    case FACTOR_TRIANGLE:
        return cost_of_triangle(of);
    default:
        return factor.shape <= FACTOR_PATH4_INNER ? COST_ONE_LIST : COST_ONE_END;
    }
}
