#include "tracker/match/matcher.h"

#include <string.h>

/* Candidates are sieved this many at a time, so a search that ends early never pays for a hub. */
enum { CHUNK = 128 };

/* Up to this many pairs, comparing all of them beats marking a row. */
enum { ALL_PAIRS_MOST = 2048 };

/* Clearing this many bridges outright costs about as much as walking one middle's list again. */
enum { CLEARED_PER_MIDDLE = 512 };

typedef struct {
    Matcher *matcher;
    const Adjacency *adjacency;
    const Plan *plan;
    const uint64_t *allowed;
    CopyVisitor visit; /* NULL when counting */
    void *context;
    wide_count count;
    unsigned first_counted;        /* the first step that is counted and not placed */
    uint32_t marked;               /* the links whose scratch row is filled */
    node_id at[PATTERN_MAX_NODES]; /* by step */
} Search;

/* A step's candidates: the nodes of one list that pass the filter. */
typedef struct {
    PlanLink driver;
    list_id list;
    RowFilter filter;
    const uint64_t *rows[PLAN_MAX_LINKS + 1];
} Sieve;

bool matcher_fit(Matcher *matcher, const Adjacency *adjacency) {
    if (adjacency->row_words <= matcher->row_words) return true;
    /* A fresh block, so that the pages of rows that no plan uses are never touched. */
    matcher_free(matcher);
    matcher->rows = allocate(adjacency->row_words * PLAN_MAX_LINKS, sizeof *matcher->rows);
    matcher->bridges = allocate(adjacency->row_words * 64, sizeof *matcher->bridges);
    if (!matcher->rows || !matcher->bridges) return false;
    matcher->row_words = adjacency->row_words;
    return true;
}

void matcher_free(Matcher *matcher) {
    free(matcher->rows);
    free(matcher->bridges);
    *matcher = (Matcher){0};
}

static inline void mark(uint64_t *row, NodeSpan list) {
    for (uint32_t i = 0; i < list.count; i++) bit_set(row, list.items[i]);
}

static inline void wipe(uint64_t *row, NodeSpan list) {
    for (uint32_t i = 0; i < list.count; i++) row[list.items[i] / 64] = 0;
}

static inline list_id list_of(const Search *search, PlanLink link) {
    return adjacency_list(search->adjacency, search->at[link / 2], (Side)(link % 2));
}

static inline uint64_t *scratch_row(const Search *search, PlanLink link) {
    return search->matcher->rows + link * search->matcher->row_words;
}

static inline const uint64_t *row_of(Search *search, PlanLink link) {
    const list_id list = list_of(search, link);
    const uint64_t *own = adjacency_row(search->adjacency, list);
    if (own) return own;
    if (!(search->marked >> link & 1))
        mark(scratch_row(search, link), adjacency_nodes(search->adjacency, list));
    search->marked |= 1U << link;
    return scratch_row(search, link);
}

/* Wipes the rows of this step and the later ones. */
static inline void leave_step(Search *search, unsigned step) {
    for (uint32_t rest = search->marked >> 2 * step << 2 * step; rest; rest &= rest - 1) {
        const PlanLink link = (PlanLink)lowest_bit(rest);
        wipe(scratch_row(search, link), adjacency_nodes(search->adjacency, list_of(search, link)));
    }
    search->marked &= (1U << 2 * step) - 1;
}

/* The newest link drives, since a row of it would be marked for one use. A hub has its row already,
 * and then the shortest list drives. */
static inline void prepare_sieve(Search *search, const PlanStep *step, Sieve *sieve) {
    const Adjacency *adjacency = search->adjacency;
    sieve->driver = step->links[step->link_count - 1];
    sieve->list = list_of(search, sieve->driver);
    const bool may_choose = adjacency_row(adjacency, sieve->list);
    for (unsigned i = 0; may_choose && i + 1 < step->link_count; i++) {
        const list_id list = list_of(search, step->links[i]);
        if (adjacency->degrees.items[list] >= adjacency->degrees.items[sieve->list]) continue;
        sieve->driver = step->links[i];
        sieve->list = list;
    }
    sieve->filter = (RowFilter){.rows = sieve->rows};
    for (unsigned i = 0; i < step->link_count; i++)
        if (step->links[i] != sieve->driver)
            sieve->rows[sieve->filter.row_count++] = row_of(search, step->links[i]);
    if (search->allowed) sieve->rows[sieve->filter.row_count++] = search->allowed;
    for (unsigned rest = step->above; rest; rest &= rest - 1)
        sieve->filter.least = LARGER(sieve->filter.least, search->at[lowest_bit(rest)] + 1);
}

static inline bool passes_all(const RowFilter *filter) {
    return filter->row_count == 0 && filter->least == 0;
}

/* Where both have rows, a word of them costs about half of what a listed node does. */
static inline uint32_t count_passing(const Adjacency *adjacency, Sieve *sieve) {
    const NodeSpan list = adjacency_nodes(adjacency, sieve->list);
    if (passes_all(&sieve->filter)) return list.count;
    const uint64_t *own = adjacency_row(adjacency, sieve->list);
    if (!own || 2 * (size_t)list.count < adjacency->row_words)
        return adjacency->kernels->filter(list, &sieve->filter, NULL);
    RowFilter all = sieve->filter;
    sieve->rows[all.row_count++] = own;
    return adjacency->kernels->count_rows(&all, adjacency->row_words);
}

static inline bool is_candidate(const Search *search, const Sieve *sieve, unsigned step) {
    const node_id node = search->at[step];
    bool passes = node >= sieve->filter.least;
    for (unsigned i = 0; i < sieve->filter.row_count; i++) passes &= bit_test(sieve->rows[i], node);
    return passes && (search->plan->steps[step].lists_holding >> sieve->driver & 1 ||
                      adjacency_list_has(search->adjacency, sieve->list, node));
}

/* The twins at the end of a plan are any choice among one set of candidates. */
static inline void count_twins(Search *search) {
    const Plan *plan = search->plan;
    const PlanStep *step = &plan->steps[plan->first_twin];
    Sieve sieve;
    prepare_sieve(search, step, &sieve);
    uint32_t choices = count_passing(search->adjacency, &sieve);
    for (unsigned rest = step->distinct; rest; rest &= rest - 1)
        choices -= is_candidate(search, &sieve, lowest_bit(rest));
    const unsigned twins = (unsigned)(plan->step_count - plan->first_twin);
    search->count += twins == 1 ? choices : binomial(choices, twins);
}

static inline void shift_bridges(const Search *search, node_id middle, uint32_t change) {
    const NodeSpan list = adjacency_nodes(search->adjacency, middle);
    uint32_t *bridges = search->matcher->bridges;
    for (uint32_t i = 0; i < list.count; i++) bridges[list.items[i]] += change;
}

/* The last two steps at once: each candidate of the first completes one copy for each of its
 * bridges, but for those that run through a node already placed. */
static void count_bridged(Search *search) {
    const PlanStep *step = &search->plan->steps[search->first_counted], *last = step + 1;
    const uint64_t *beside_end = row_of(search, last->links[0]);
    unsigned in_the_way = 0;
    for (unsigned rest = last->distinct & ~3U; rest; rest &= rest - 1)
        in_the_way |= (unsigned)bit_test(beside_end, search->at[lowest_bit(rest)])
                      << lowest_bit(rest);
    for (unsigned rest = in_the_way; rest; rest &= rest - 1)
        shift_bridges(search, search->at[lowest_bit(rest)], UINT32_MAX);

    const uint32_t *bridges = search->matcher->bridges;
    const Sieve sieve = {.driver = step->links[0], .list = list_of(search, step->links[0])};
    uint32_t count =
        search->adjacency->kernels->sum(adjacency_nodes(search->adjacency, sieve.list), bridges);
    for (unsigned rest = step->distinct; rest; rest &= rest - 1) {
        const uint32_t own = bridges[search->at[lowest_bit(rest)]];
        if (own && is_candidate(search, &sieve, lowest_bit(rest))) count -= own;
    }
    search->count += count;
    for (unsigned rest = in_the_way; rest; rest &= rest - 1)
        shift_bridges(search, search->at[lowest_bit(rest)], 1);
}

static bool report(const Search *search) {
    node_id image[PATTERN_MAX_NODES];
    for (unsigned step = 0; step < search->plan->step_count; step++)
        image[search->plan->steps[step].node] = search->at[step];
    return search->visit(search->context, image);
}

static inline bool has_room(const Adjacency *adjacency, const PlanStep *step, node_id node) {
    const uint32_t *degrees = adjacency->degrees.items;
    return degrees[adjacency_list(adjacency, node, SIDE_OUT)] >= step->least_degree[SIDE_OUT] &&
           degrees[adjacency_list(adjacency, node, SIDE_IN)] >= step->least_degree[SIDE_IN];
}

static bool place(Search *search, unsigned at);

/* Goes on with the steps from `at`, all earlier ones being placed. */
static inline bool descend(Search *search, unsigned at) {
    if (search->visit) return at == search->plan->step_count ? report(search) : place(search, at);
    if (at < search->first_counted) return place(search, at);
    if (at == search->plan->first_twin)
        count_twins(search);
    else
        count_bridged(search);
    return search->count <= UINT64_MAX;
}

static inline bool try_each(Search *search, unsigned at, NodeSpan candidates) {
    const PlanStep *step = &search->plan->steps[at];
    for (uint32_t i = 0; i < candidates.count; i++) {
        const node_id node = candidates.items[i];
        bool usable = has_room(search->adjacency, step, node);
        for (unsigned rest = step->distinct; rest; rest &= rest - 1)
            usable &= search->at[lowest_bit(rest)] != node;
        if (!usable) continue;
        search->at[at] = node;
        const bool go_on = descend(search, at + 1);
        leave_step(search, at);
        if (!go_on) return false;
    }
    return true;
}

static bool place(Search *search, unsigned at) {
    const PlanStep *step = &search->plan->steps[at];
    Sieve sieve;
    prepare_sieve(search, step, &sieve);
    const NodeSpan list = adjacency_nodes(search->adjacency, sieve.list);
    node_id kept[CHUNK + FILTER_SLACK];
    for (uint32_t start = 0; start < list.count; start += CHUNK) {
        NodeSpan chunk = {list.items + start, SMALLER(list.count - start, CHUNK)};
        if (!passes_all(&sieve.filter))
            chunk =
                (NodeSpan){kept, search->adjacency->kernels->filter(chunk, &sieve.filter, kept)};
        if (list.count <= CHUNK && chunk.count < step->least_candidates) break;
        if (!try_each(search, at, chunk)) return false;
    }
    return true;
}

static uint32_t first_spread(const Search *search, const Plan *plan) {
    return search->adjacency->degrees.items[list_of(search, plan->steps[2].links[0])];
}

/* Meets in the middle: lays the walks of two steps from one end of the edge, then counts the paths
 * from the other end that reach them. */
static bool count_over_bridges(Search *search, unsigned end) {
    const NodeSpan middles = adjacency_nodes(search->adjacency, search->at[end]);
    const node_id other_end = search->at[1 - end];
    for (uint32_t i = 0; i < middles.count; i++)
        if (middles.items[i] != other_end) shift_bridges(search, middles.items[i], 1);
    search->first_counted--;
    const bool go_on = descend(search, 2);
    const size_t nodes = adjacency_node_limit(search->adjacency);
    if (nodes <= CLEARED_PER_MIDDLE * (size_t)middles.count) {
        memset(search->matcher->bridges, 0, nodes * sizeof *search->matcher->bridges);
    } else {
        for (uint32_t i = 0; i < middles.count; i++)
            if (middles.items[i] != other_end) shift_bridges(search, middles.items[i], UINT32_MAX);
    }
    return go_on;
}

/* Bridges from a hub would cost more than the few paths that could use them. */
static bool follow_plan(Search *search) {
    const Plan *plan = search->plan;
    const Adjacency *adjacency = search->adjacency;
    search->first_counted = plan->first_twin;
    if (!plan->bridged || search->visit) return descend(search, 2);
    const unsigned end = plan->steps[plan->first_twin].links[0] / 2U;
    const NodeSpan start = adjacency_nodes(adjacency, list_of(search, plan->steps[2].links[0]));
    const bool pays = plan->steps[2].link_count == 1 &&
                      adjacency->degrees.items[search->at[end]] <=
                          adjacency->kernels->sum(start, adjacency->degrees.items);
    return pays ? count_over_bridges(search, end) : descend(search, 2);
}

static bool run(Search *search, const MatchQuery *query) {
    const Adjacency *adjacency = query->adjacency;
    const Edge edge = query->edge;
    search->adjacency = adjacency;
    search->at[0] = edge.u;
    search->at[1] = edge.v;
    bool go_on = true;
    for (size_t i = 0; go_on && i < query->plans->rootings.count; i++) {
        const Rooting *rooting = &query->plans->rootings.items[i];
        const PlanStep *roots = rooting->from[0].steps;
        if ((query->covering & ~rooting->covers) ||
            (rooting->in_triangle && query->in_no_triangle) ||
            !has_room(adjacency, &roots[0], edge.u) || !has_room(adjacency, &roots[1], edge.v) ||
            (rooting->mutual && adjacency_find(adjacency, edge.v, edge.u) == NO_EDGE))
            continue;
        search->plan = &rooting->from[first_spread(search, &rooting->from[1]) <
                                      first_spread(search, &rooting->from[0])];
        go_on = follow_plan(search);
    }
    leave_step(search, 0);
    return go_on;
}

wide_count matcher_count(Matcher *matcher, const MatchQuery *query) {
    Search search = {.matcher = matcher};
    run(&search, query);
    return search.count;
}

bool matcher_visit(Matcher *matcher, const MatchQuery *query, CopyVisitor visit, void *context) {
    Search search = {
        .matcher = matcher, .allowed = query->allowed, .visit = visit, .context = context};
    return run(&search, query);
}

uint32_t matcher_count_common(Matcher *matcher, const Adjacency *adjacency, Edge pair) {
    const bool u_shorter = adjacency->degrees.items[pair.u] <= adjacency->degrees.items[pair.v];
    const node_id low = u_shorter ? pair.u : pair.v, high = u_shorter ? pair.v : pair.u;
    const NodeSpan shorter = adjacency_nodes(adjacency, low),
                   longer = adjacency_nodes(adjacency, high);
    Sieve sieve;
    sieve.filter = (RowFilter){.rows = sieve.rows, .row_count = 1};
    sieve.rows[0] = adjacency_row(adjacency, high);
    sieve.list = low;
    if (sieve.rows[0]) return count_passing(adjacency, &sieve);
    if (shorter.count <= 16 || (size_t)shorter.count * longer.count <= ALL_PAIRS_MOST)
        return adjacency->kernels->count_common(shorter, longer);
    sieve.rows[0] = matcher->rows;
    mark(matcher->rows, shorter);
    const uint32_t count = adjacency->kernels->filter(longer, &sieve.filter, NULL);
    wipe(matcher->rows, shorter);
    return count;
}
