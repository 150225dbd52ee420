/* A backtracking search along the plans of pattern/plan.h. The edge's ends are steps 0 and 1, and
 * each later step places one more node. The steps placed so far always form a partial copy on
 * distinct nodes. A step's candidates are one neighbour list, filtered through bit rows of the
 * other linked nodes: a hub's own row, or one that is marked here when first needed and cleared
 * when the search leaves that node.
 *
 * Counting stops short of the last steps. Interchangeable last nodes are counted by a binomial, and
 * a long cycle is counted from both ends of the edge, meeting in the middle. Under labels a step's
 * candidates must have the right ones, and the counts of last nodes that cannot collide multiply.
 *
 * The cost is about the number of partial copies, which can be the largest degree to the power of
 * the steps that are placed. */
#include <string.h>

#include "base/binomial.h"
#include "tracker/match/partial_copy.h"

/* Candidates are filtered this many at a time. More would save calls, but a search that ends at its
 * first copy would filter more of a hub's list for nothing. */
enum { CHUNK = 128 };

/* What filtering a list is charged, in steps of a few nanoseconds. */
enum { STEPS_PER_LIST = 8, NODES_PER_STEP = 4 };

/* Clearing this many bridges outright costs about as much as walking one middle's list again. */
enum { CLEARED_PER_MIDDLE = 512 };

/* A step's candidates: the nodes of one list that pass the filter. */
typedef struct {
    PlanLink driver;
    list_id list;
    RowFilter filter;
    const uint64_t *rows[PLAN_MAX_LINKS + 1];
} Sieve;

static inline list_id list_of(const Match *match, PlanLink link) {
    return list_of_link(match->adjacency, match->at, link);
}

static inline uint64_t *scratch_row(const Match *match, PlanLink link) {
    return match->matcher->rows + link * match->matcher->row_words;
}

static inline const uint64_t *row_of(Match *match, PlanLink link) {
    const list_id list = list_of(match, link);
    const uint64_t *own = adjacency_row(match->adjacency, list);
    if (own) return own;
    if (!(match->marked >> link & 1))
        row_mark(scratch_row(match, link), adjacency_nodes(match->adjacency, list));
    match->marked |= 1U << link;
    return scratch_row(match, link);
}

/* Clears the rows of this step and the later ones. */
static inline void leave_step(Match *match, unsigned step) {
    for (uint32_t rest = match->marked >> 2 * step << 2 * step; rest; rest &= rest - 1) {
        const PlanLink link = (PlanLink)lowest_bit(rest);
        row_clear(scratch_row(match, link),
                  adjacency_nodes(match->adjacency, list_of(match, link)));
    }
    match->marked &= (1U << 2 * step) - 1;
}

/* The candidates come from the list of the newest link, since a row of it would be marked for one
 * use. If that is a hub's, which has a row already, they come from the shortest list. */
static inline void prepare_sieve(Match *match, const PlanStep *step, Sieve *sieve) {
    const Adjacency *adjacency = match->adjacency;
    sieve->driver = step->links[step->link_count - 1];
    sieve->list = list_of(match, sieve->driver);
    const bool may_choose = adjacency_row(adjacency, sieve->list);
    for (unsigned i = 0; may_choose && i + 1 < step->link_count; i++) {
        const list_id list = list_of(match, step->links[i]);
        if (adjacency->degrees.items[list] >= adjacency->degrees.items[sieve->list]) continue;
        sieve->driver = step->links[i];
        sieve->list = list;
    }
    sieve->filter = (RowFilter){.rows = sieve->rows};
    for (unsigned i = 0; i < step->link_count; i++)
        if (step->links[i] != sieve->driver)
            sieve->rows[sieve->filter.row_count++] = row_of(match, step->links[i]);
    if (match->allowed) sieve->rows[sieve->filter.row_count++] = match->allowed;
    for (unsigned rest = step->above; rest; rest &= rest - 1)
        sieve->filter.least = LARGER(sieve->filter.least, match->at[lowest_bit(rest)] + 1);
}

static inline bool passes_all(const RowFilter *filter) {
    return filter->row_count == 0 && filter->least == 0;
}

static inline bool passes_filter(const Sieve *sieve, node_id node) {
    bool passes = node >= sieve->filter.least;
    for (unsigned i = 0; i < sieve->filter.row_count; i++) passes &= bit_test(sieve->rows[i], node);
    return passes;
}

static inline bool is_candidate(const Match *match, const Sieve *sieve, unsigned step) {
    const node_id node = match->at[step];
    return passes_filter(sieve, node) &&
           (match->plan->steps[step].lists_holding >> sieve->driver & 1 ||
            adjacency_list_has(match->adjacency, sieve->list, node));
}

/* The candidates in a part of the sieve's list, for a step that tests labels. The nodes' own labels
 * go first and without a branch, since they rule out the most. */
static uint32_t filter_by_labels(const Match *match, const PlanStep *step, const Sieve *sieve,
                                 Range part, node_id *kept) {
    const node_id *nodes = adjacency_nodes(match->adjacency, sieve->list).items;
    const edge_id *edges = adjacency_edges(match->adjacency, sieve->list);
    const uint8_t *bits = match->matcher->label_bits->of_node.items;
    const LabelSet wanted = match->plan->labels->of_node[step->node];
    uint32_t places[CHUNK], fitting = 0, count = 0;
    for (uint32_t at = part.start; at < part.start + part.count; at++) {
        places[fitting] = at;
        fitting += (uint32_t)(wanted >> bits[nodes[at]] & 1);
    }
    for (uint32_t i = 0; i < fitting; i++) {
        const node_id node = kept[count] = nodes[places[i]];
        count += passes_filter(sieve, node) &&
                 (!step->tests_edge_labels ||
                  edges_fit(match, step, node, sieve->driver, edges[places[i]]));
    }
    return count;
}

static uint32_t count_by_labels(const Match *match, const PlanStep *step, const Sieve *sieve) {
    const uint32_t length = match->adjacency->degrees.items[sieve->list];
    node_id kept[CHUNK];
    uint32_t count = 0;
    for (uint32_t start = 0; start < length; start += CHUNK)
        count += filter_by_labels(match, step, sieve,
                                  (Range){start, SMALLER(length - start, CHUNK)}, kept);
    for (unsigned rest = step->distinct; rest; rest &= rest - 1) {
        const node_id placed = match->at[lowest_bit(rest)];
        count -= node_fits(match, step, placed) && is_candidate(match, sieve, lowest_bit(rest)) &&
                 edges_fit(match, step, placed, PLAN_MAX_LINKS, NO_EDGE);
    }
    return count;
}

/* A step and its twins are any choice among one set of candidates. */
static inline wide_count count_twins(Match *match, const PlanStep *step) {
    Sieve sieve;
    prepare_sieve(match, step, &sieve);
    if (step->tests_labels) return binomial(count_by_labels(match, step, &sieve), step->twins);
    uint32_t choices = passes_all(&sieve.filter)
                           ? match->adjacency->degrees.items[sieve.list]
                           : adjacency_count_passing(match->adjacency, sieve.list, &sieve.filter);
    for (unsigned rest = step->distinct; rest; rest &= rest - 1)
        choices -= is_candidate(match, &sieve, lowest_bit(rest));
    return step->twins == 1 ? choices : binomial(choices, step->twins);
}

NEVER_INLINE wide_count multiply_twins(Match *match) {
    const wide_count too_many = (wide_count)UINT64_MAX + 1;
    const Plan *plan = match->plan;
    wide_count product = 1;
    for (unsigned at = plan->first_twin; product && at < plan->step_count;
         at += plan->steps[at].twins) {
        const wide_count choices = count_twins(match, &plan->steps[at]);
        product = choices && LARGER(product, choices) == too_many
                      ? too_many
                      : SMALLER(product * choices, too_many);
    }
    return product;
}

static inline void shift_bridges(const Match *match, node_id middle, uint32_t change) {
    const NodeSpan list = adjacency_nodes(match->adjacency, middle);
    uint32_t *bridges = match->matcher->bridges;
    for (uint32_t i = 0; i < list.count; i++) bridges[list.items[i]] += change;
}

/* The last two steps at once: each candidate of the first completes one copy for each of its
 * bridges, but for those that run through a node already placed. */
static void count_bridged(Match *match) {
    const PlanStep *step = &match->plan->steps[match->first_counted], *last = step + 1;
    const uint64_t *beside_end = row_of(match, last->links[0]);
    unsigned in_the_way = 0;
    for (unsigned rest = last->distinct & ~3U; rest; rest &= rest - 1)
        in_the_way |= (unsigned)bit_test(beside_end, match->at[lowest_bit(rest)])
                      << lowest_bit(rest);
    for (unsigned rest = in_the_way; rest; rest &= rest - 1)
        shift_bridges(match, match->at[lowest_bit(rest)], UINT32_MAX);

    const uint32_t *bridges = match->matcher->bridges;
    const Sieve sieve = {.driver = step->links[0], .list = list_of(match, step->links[0])};
    uint32_t count = kernel_sum(match->adjacency->kernels,
                                adjacency_nodes(match->adjacency, sieve.list), bridges);
    for (unsigned rest = step->distinct; rest; rest &= rest - 1) {
        const uint32_t own = bridges[match->at[lowest_bit(rest)]];
        if (own && is_candidate(match, &sieve, lowest_bit(rest))) count -= own;
    }
    match->count += count;
    for (unsigned rest = in_the_way; rest; rest &= rest - 1)
        shift_bridges(match, match->at[lowest_bit(rest)], 1);
}

static bool report(const Match *match) {
    node_id image[PATTERN_MAX_NODES];
    write_image(match, image);
    return match->visit(match->context, image);
}

static inline bool has_room(const Adjacency *adjacency, const PlanStep *step, node_id node) {
    const uint32_t *degrees = adjacency->degrees.items;
    return degrees[adjacency_list(adjacency, node, OUTGOING)] >= step->least_degree[OUTGOING] &&
           degrees[adjacency_list(adjacency, node, INCOMING)] >= step->least_degree[INCOMING];
}

static bool place(Match *match, unsigned at);

/* Goes on with the steps from `at`, all earlier ones being placed. */
static inline bool descend(Match *match, unsigned at) {
    if (match->visit) return at == match->plan->step_count ? report(match) : place(match, at);
    if (at < match->first_counted) return place(match, at);
    if (at < match->plan->first_twin)
        count_bridged(match);
    else if (match->plan->labels || at == match->plan->step_count)
        match->count += multiply_twins(match);
    else
        match->count += count_twins(match, &match->plan->steps[at]);
    return match->count <= UINT64_MAX;
}

static inline bool try_each(Match *match, unsigned at, NodeSpan candidates) {
    const PlanStep *step = &match->plan->steps[at];
    for (uint32_t i = 0; i < candidates.count; i++) {
        const node_id node = candidates.items[i];
        bool usable = has_room(match->adjacency, step, node);
        for (unsigned rest = step->distinct; rest; rest &= rest - 1)
            usable &= match->at[lowest_bit(rest)] != node;
        if (!usable) continue;
        match->at[at] = node;
        const bool go_on = descend(match, at + 1);
        leave_step(match, at);
        if (!go_on) return false;
    }
    return true;
}

static bool place(Match *match, unsigned at) {
    const PlanStep *step = &match->plan->steps[at];
    Sieve sieve;
    prepare_sieve(match, step, &sieve);
    const NodeSpan list = adjacency_nodes(match->adjacency, sieve.list);
    node_id kept[CHUNK + FILTER_SLACK];
    for (uint32_t start = 0; start < list.count; start += CHUNK) {
        NodeSpan chunk = {list.items + start, SMALLER(list.count - start, CHUNK)};
        if (!heartbeat_spend(&match->matcher->heartbeat, chunk.count)) {
            match->cancelled = true;
            return false;
        }
        match->matcher->work += STEPS_PER_LIST + chunk.count / NODES_PER_STEP;
        if (step->tests_labels)
            chunk = (NodeSpan){
                kept, filter_by_labels(match, step, &sieve, (Range){start, chunk.count}, kept)};
        else if (!passes_all(&sieve.filter))
            chunk = (NodeSpan){kept, match->adjacency->kernels->filter(chunk, &sieve.filter, kept)};
        if (list.count <= CHUNK && chunk.count < step->least_candidates) break;
        if (!try_each(match, at, chunk)) return false;
    }
    return true;
}

/* Meets in the middle: counts at each node its bridges, the walks of two steps from one end of the
 * edge, and then adds those up over the paths from the other end. */
static bool count_over_bridges(Match *match, unsigned end) {
    const NodeSpan middles = adjacency_nodes(match->adjacency, match->at[end]);
    const node_id other_end = match->at[1 - end];
    for (uint32_t i = 0; i < middles.count; i++)
        if (middles.items[i] != other_end) shift_bridges(match, middles.items[i], 1);
    match->first_counted--;
    const bool go_on = descend(match, 2);
    const size_t nodes = adjacency_node_limit(match->adjacency);
    if (nodes <= CLEARED_PER_MIDDLE * (size_t)middles.count) {
        memset(match->matcher->bridges, 0, nodes * sizeof *match->matcher->bridges);
    } else {
        for (uint32_t i = 0; i < middles.count; i++)
            if (middles.items[i] != other_end) shift_bridges(match, middles.items[i], UINT32_MAX);
    }
    return go_on;
}

/* Bridges are not used from a hub, where counting them would cost more than the paths do. */
static bool follow_plan(Match *match) {
    const Plan *plan = match->plan;
    const Adjacency *adjacency = match->adjacency;
    match->first_counted = plan->first_twin;
    if (!plan->bridged || match->visit) return descend(match, 2);
    const unsigned end = plan->steps[plan->first_twin].links[0] / 2U;
    const NodeSpan start = adjacency_nodes(adjacency, list_of(match, plan->steps[2].links[0]));
    const bool cheaper = plan->steps[2].link_count == 1 &&
                         adjacency->degrees.items[match->at[end]] <=
                             kernel_sum(adjacency->kernels, start, adjacency->degrees.items);
    return cheaper ? count_over_bridges(match, end) : descend(match, 2);
}

/* Whether the edge can be the rooting's, by all that is known without a search. */
static inline bool may_root(const MatchQuery *query, const Rooting *rooting) {
    const Adjacency *adjacency = query->adjacency;
    const PlanStep *roots = rooting->from[0].steps;
    const Edge edge = query->edge;
    return !(query->covering & ~rooting->covers) &&
           !(rooting->in_triangle && query->in_no_triangle) &&
           has_room(adjacency, &roots[0], edge.u) && has_room(adjacency, &roots[1], edge.v) &&
           !(rooting->mutual && adjacency_find(adjacency, edge.v, edge.u) == NO_EDGE);
}

static inline bool follow_rooting(Match *match, const Rooting *rooting, const MatchQuery *query) {
    match->matcher->work++;
    if (!may_root(query, rooting)) return true;
    match->plan = plan_for_edge(match->adjacency, rooting, query->edge);
    return (match->plan->labels && !roots_fit(match)) || follow_plan(match);
}

static bool run(Match *match, const MatchQuery *query) {
    const PlanSet *plans = &match->matcher->plans;
    bool go_on = true;
    for (size_t i = 0; go_on && i < plans->rootings.count; i++)
        go_on = follow_rooting(match, &plans->rootings.items[i], query);
    leave_step(match, 0);
    return go_on;
}

wide_count matcher_count(Matcher *matcher, const MatchQuery *query) {
    Match match = match_at(matcher, query);
    run(&match, query);
    return match.count;
}

/* A copy is met once for each of its edges at the node, and a rooting tells how many those are. */
wide_count matcher_count_at_node(Matcher *matcher, const Adjacency *adjacency, node_id node) {
    const PlanSet *plans = &matcher->plans;
    wide_count met[PLAN_MAX_LINKS + 1] = {0}, count = 0;
    for (uint32_t place = 0; place < adjacency_degree(adjacency, node); place++) {
        const MatchQuery query = {adjacency, adjacency_edge_at(adjacency, node, place, NULL)};
        for (size_t i = 0; i < plans->rootings.count; i++) {
            const Rooting *rooting = &plans->rootings.items[i];
            Match match = match_at(matcher, &query);
            const bool went_on = follow_rooting(&match, rooting, &query);
            leave_step(&match, 0);
            if (!went_on) return match.count;
            met[count_bits(rooting->from[0].steps[query.edge.u != node].lists_holding)] +=
                match.count;
        }
    }
    for (unsigned edges = 1; edges <= PLAN_MAX_LINKS; edges++) count += met[edges] / edges;
    return count;
}

bool matcher_visit(Matcher *matcher, const MatchQuery *query, CopyVisitor visit, void *context) {
    Match match = match_at(matcher, query);
    match.visit = visit;
    match.context = context;
    return run(&match, query) || match.cancelled;
}
