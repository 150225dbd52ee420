/* Each arc of the pattern in turn is laid on the edge. If the other nodes were allowed to coincide,
 * the ways to place them would be a product, with a factor for each connected part that they form.
 * The ways in which they all differ follow by inclusion and exclusion over the partitions of the
 * nodes: each partition merges the pattern into a smaller one, which is again a product, and has
 * the weight (-1)^(k-1) (k-1)! for each block of k nodes. Equal products are then added up.
 *
 * It asks nauty nothing, so no canonical form enters a count. */
#include "tracker/terms/formula.h"

#include "base/numbers.h"

enum { TAIL, HEAD, FIRST_FREE };

typedef struct {
    const Pattern *pattern;
    Formula *formula;    /* NULL to find out only whether there is one */
    FactorCost *dearest; /* raised to that of each factor */
    NodeMask blocks[FORMULA_NODES_MAX];
    unsigned block_count;
} Partition;

static Pattern merged_pattern(const Partition *partition) {
    Pattern merged = {.node_count = (uint8_t)partition->block_count,
                      .directed = partition->pattern->directed};
    for (unsigned from = 0; from < partition->block_count; from++)
        for (unsigned rest = partition->blocks[from]; rest; rest &= rest - 1)
            for (unsigned to = 0; to < partition->block_count; to++)
                if (partition->pattern->out[lowest_bit(rest)] & partition->blocks[to])
                    pattern_add_edge(&merged, from, to);
    return merged;
}

static NodeSetId set_of(const Pattern *merged, unsigned node) {
    unsigned set = EVERY_NODE;
    for (unsigned end = TAIL; end <= HEAD; end++) {
        if (pattern_has_arc(merged, end, node)) set |= set_beside(end, OUTGOING);
        if (merged->directed && pattern_has_arc(merged, node, end))
            set |= set_beside(end, INCOMING);
    }
    return (NodeSetId)set;
}

static unsigned part_around(const Pattern *merged, unsigned node) {
    unsigned part = 1U << node;
    for (unsigned round = FIRST_FREE; round < merged->node_count; round++)
        for (unsigned rest = part; rest; rest &= rest - 1)
            part |= (unsigned)pattern_neighbours(merged, lowest_bit(rest)) >> FIRST_FREE
                                                                                  << FIRST_FREE;
    return part;
}

static void swap_sets(Factor *factor, unsigned first, unsigned second) {
    const NodeSetId kept = factor->sets[first];
    factor->sets[first] = factor->sets[second];
    factor->sets[second] = kept;
}

static void order_sets(Factor *factor, unsigned first, unsigned second) {
    if (factor->sets[first] < factor->sets[second]) swap_sets(factor, first, second);
}

static void shape_pair(const Pattern *merged, const unsigned *nodes, Factor *factor) {
    const bool forth = pattern_has_arc(merged, nodes[0], nodes[1]),
               back = pattern_has_arc(merged, nodes[1], nodes[0]);
    factor->shape = merged->directed && forth && back ? FACTOR_MUTUAL : FACTOR_ARC;
    if (forth && back) order_sets(factor, 0, 1);
    if (!forth) swap_sets(factor, 0, 1);
}

static void shape_triple(const Pattern *merged, const unsigned *nodes, Factor *factor) {
    factor->shape = FACTOR_TRIANGLE;
    for (unsigned middle = 0; middle < 3; middle++) {
        if (pattern_has_arc(merged, nodes[(middle + 1) % 3], nodes[(middle + 2) % 3])) continue;
        factor->shape = FACTOR_PATH;
        swap_sets(factor, middle, 1);
    }
    order_sets(factor, 0, 2);
    if (factor->shape == FACTOR_PATH) return;
    order_sets(factor, 0, 1);
    order_sets(factor, 1, 2);
}

/* A tree of four nodes, of which only the root is beside an end. Its shape follows from the degrees
 * of the root and of the root's neighbours. */
static bool factor_of_branch(const Pattern *merged, unsigned part, Factor *factor) {
    unsigned root = 0, roots = 0, arcs = 0;
    for (unsigned rest = part; rest; rest &= rest - 1) {
        arcs += count_bits(merged->out[lowest_bit(rest)] & part);
        if (!set_of(merged, lowest_bit(rest))) continue;
        root = lowest_bit(rest);
        roots++;
    }
    if (arcs != 6 || roots != 1) return false;
    const unsigned children = merged->out[root] & part;
    const FactorShape shape = count_bits(children) == 3   ? FACTOR_CLAW_CENTRE
                              : count_bits(children) == 2 ? FACTOR_PATH4_INNER
                              : count_bits(merged->out[lowest_bit(children)]) == 3
                                  ? FACTOR_CLAW_LEAF
                                  : FACTOR_PATH4_END;
    *factor = (Factor){(uint8_t)shape, {set_of(merged, root)}};
    return true;
}

/* False if the part is too large to be one. */
static bool factor_of_part(const Pattern *merged, unsigned part, Factor *factor) {
    const unsigned size = count_bits(part);
    if (size == 4 && !merged->directed) return factor_of_branch(merged, part, factor);
    if (size > (merged->directed ? 2 : 3)) return false;
    unsigned nodes[3] = {0};
    *factor = (Factor){FACTOR_NODE};
    for (unsigned i = 0; part; i++, part &= part - 1) {
        nodes[i] = lowest_bit(part);
        factor->sets[i] = set_of(merged, nodes[i]);
    }
    if (size == 2) shape_pair(merged, nodes, factor);
    if (size == 3) shape_triple(merged, nodes, factor);
    return true;
}

static void insert_factor(Term *term, Factor factor) {
    unsigned at = term->factor_count++;
    for (; at && factor_compare(term->factors[at - 1], factor) > 0; at--)
        term->factors[at] = term->factors[at - 1];
    term->factors[at] = factor;
}

static bool add_term(Formula *formula, const Term *term) {
    for (size_t i = 0; i < formula->terms.count; i++) {
        Term *known = &formula->terms.items[i];
        if (known->factor_count != term->factor_count ||
            memcmp(known->factors, term->factors, sizeof term->factors) != 0)
            continue;
        known->coefficient += term->coefficient;
        if (!known->coefficient) *known = formula->terms.items[--formula->terms.count];
        return true;
    }
    return array_push(&formula->terms, *term);
}

static bool add_product(const Partition *partition, int32_t weight) {
    const Pattern merged = merged_pattern(partition);
    Term term = {weight};
    if (merged.directed && pattern_has_arc(&merged, HEAD, TAIL))
        insert_factor(&term, (Factor){FACTOR_REVERSE});
    for (unsigned left = (1U << merged.node_count) - (1U << FIRST_FREE); left;) {
        const unsigned part = part_around(&merged, lowest_bit(left));
        Factor factor;
        if (!factor_of_part(&merged, part, &factor)) return false;
        insert_factor(&term, factor);
        *partition->dearest = LARGER(*partition->dearest, factor_cost(factor, merged.directed));
        left &= ~part;
    }
    return !partition->formula || add_term(partition->formula, &term);
}

/* Puts each of those nodes in a block. Nodes that are joined share none, as there are no loops. */
static bool place_nodes(Partition *partition, unsigned nodes, int32_t weight) {
    if (!nodes) return add_product(partition, weight);
    const unsigned node = lowest_bit(nodes), count = partition->block_count;
    bool done = true;
    for (unsigned block = 0; done && block <= count; block++) {
        const NodeMask before = block < count ? partition->blocks[block] : 0;
        if (before & pattern_neighbours(partition->pattern, node)) continue;
        partition->blocks[block] = (NodeMask)(before | 1U << node);
        partition->block_count = LARGER(count, block + 1);
        done = place_nodes(partition, nodes & (nodes - 1),
                           before ? -weight * (int32_t)count_bits(before) : weight);
        partition->blocks[block] = before;
    }
    partition->block_count = count;
    return done;
}

/* What the edge costs, laid both ways if it is undirected. COST_UNKNOWN if it has no formula, or if
 * memory ran out. */
static FactorCost lay_edge(const Pattern *pattern, PatternEdge edge, Formula *formula) {
    FactorCost dearest = COST_CONSTANT;
    const NodeMask ends[] = {(NodeMask)(1U << edge.u), (NodeMask)(1U << edge.v)};
    const unsigned others = ((1U << pattern->node_count) - 1) ^ ends[0] ^ ends[1];
    for (unsigned turn = 0; turn < (pattern->directed ? 1U : 2U); turn++) {
        Partition partition = {
            pattern, formula, &dearest, {ends[turn], ends[1 - turn]}, FIRST_FREE};
        if (!place_nodes(&partition, others, 1)) return COST_UNKNOWN;
    }
    return dearest;
}

typedef struct {
    FactorCost least, most;
    PatternEdge cheapest;
} EdgeCosts;

static EdgeCosts lay_every_edge(const Pattern *pattern, Formula *formula) {
    EdgeCosts costs = {COST_UNKNOWN, COST_UNKNOWN};
    if (pattern->node_count > FORMULA_NODES_MAX) return costs;
    PatternEdge edges[PATTERN_MAX_EDGES];
    costs.most = COST_CONSTANT;
    for (unsigned i = 0, count = pattern_edges(pattern, edges); i < count; i++) {
        const FactorCost cost = lay_edge(pattern, edges[i], formula);
        if (cost < costs.least) costs.cheapest = edges[i];
        costs.least = SMALLER(costs.least, cost);
        costs.most = LARGER(costs.most, cost);
    }
    return costs;
}

/* Those that map the nodes below `node` as `image` does. */
static uint32_t count_automorphisms(const Pattern *pattern, NodeMap image, unsigned node) {
    if (node == pattern->node_count) return 1;
    uint32_t count = 0;
    for (uint8_t place = 0; place < pattern->node_count; place++) {
        bool fits = true;
        for (unsigned other = 0; other < node; other++) {
            const unsigned its = image.of[other];
            fits = fits && its != place &&
                   pattern_has_arc(pattern, node, other) == pattern_has_arc(pattern, place, its) &&
                   pattern_has_arc(pattern, other, node) == pattern_has_arc(pattern, its, place);
        }
        image.of[node] = place;
        if (fits) count += count_automorphisms(pattern, image, node + 1);
    }
    return count;
}

static Factor dearest_factor(const Term *term) {
    return term->factor_count ? term->factors[term->factor_count - 1] : (Factor){0};
}

static int compare_terms(const void *first, const void *second) {
    return factor_compare(dearest_factor(second), dearest_factor(first));
}

bool pattern_has_formula(const Pattern *pattern) {
    return pattern->node_count > 2 && lay_every_edge(pattern, NULL).most != COST_UNKNOWN;
}

bool pattern_has_cheap_cut(const Pattern *pattern) {
    if (pattern->node_count == 2) return false;
    const EdgeCosts costs = lay_every_edge(pattern, NULL);
    return costs.least <= COST_ONE_LIST || costs.least < costs.most;
}

/* What a dear factor works out on its way often gives a cheaper one for nothing. */
bool formula_derive(Formula *formula, const Pattern *pattern, FormulaUse use) {
    formula->automorphisms = count_automorphisms(pattern, (NodeMap){0}, 0);
    const FactorCost cost = use == FORMULA_OF_CUT
                                ? lay_edge(pattern, lay_every_edge(pattern, NULL).cheapest, formula)
                                : lay_every_edge(pattern, formula).most;
    if (cost == COST_UNKNOWN) return false;
    qsort(formula->terms.items, formula->terms.count, sizeof(Term), compare_terms);
    return true;
}

void formula_free(Formula *formula) {
    array_free(&formula->terms);
}
