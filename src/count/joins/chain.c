/* The chain starts from the copies of one piece of the pattern, and joins further pieces until it
 * has every edge. It always holds exactly the copies of the part built so far.
 *
 * Elhesha and Kahveci (2016) thin the copies to a disjoint set after each join, which loses some.
 * Here all are kept, so that F1 is exact, and they are packed once, at the end. Time and memory
 * follow the copies of the most frequent part, which is why cycles are closed first.
 *
 * With labels, it holds the copies of the part that fit in some way. The basic copies are those of
 * the narrowed host, whatever their labels. A pattern of two nodes has no piece, and is listed. */
#include "count/joins/chain.h"

#include "count/joins/join.h"
#include "count/match/copies.h"
#include "count/match/fitting.h"
#include "count/match/symmetries.h"
#include "graphlets/graphlets.h"

typedef struct {
    const Host *host;
    const ms_observer *observer;
    PatternTraits whole, part;
    CopyList copies; /* of the part */
    BasicCopies basic[PIECE_KINDS];
    JoinBudget budget;
    size_t bytes; /* that the indexes of basic copies have left */

    Piece next;
    unsigned next_score;
} Chain;

/* The best piece adds no node, the next best closes a cycle, and otherwise a wedge adds the best
 * connected node. The first piece should have three edges, which spares a join. */
static void offer_piece(void *context, const Piece *piece) {
    Chain *chain = context;
    const Pattern grown = with_piece(&chain->part.pattern, piece);
    const unsigned new_edges = pattern_edge_count(&grown) - chain->part.edge_count;
    if (new_edges == 0) return;
    unsigned new_nodes = 0, degrees = 0;
    for (const uint8_t *node = piece->nodes; node < piece->nodes + piece->node_count; node++) {
        if (chain->part.degree[*node]) continue;
        new_nodes++;
        degrees += chain->whole.degree[*node];
    }
    const PieceShape shape = piece_shape(piece->kind);
    const bool starts = chain->part.edge_count == 0, closes = !starts && new_edges > new_nodes;
    const unsigned by_shape = shape == PIECE_TRIANGLE            ? 3
                              : (shape == PIECE_WEDGE) == starts ? 1
                                                                 : 2;
    const unsigned score = (new_nodes == 0 ? 2U : closes) << 16 | by_shape << 8 | degrees;
    if (score <= chain->next_score) return;
    chain->next = *piece;
    chain->next_score = score;
}

static const Piece *choose_piece(Chain *chain) {
    const Pattern *whole = &chain->whole.pattern;
    chain->next_score = 0;
    visit_pieces(whole, chain->part.edge_count ? &chain->part.pattern : whole, offer_piece, chain);
    return &chain->next;
}

/* The ways to place the other edges of a basic tree around its central one, from degrees alone. */
static double placings_around(const Host *host, const PatternTraits *tree, PatternEdge centre,
                              node_id tail, node_id head) {
    double ways = 1;
    for (Direction end = OUTGOING; end <= INCOMING; end++) {
        const unsigned role = end == OUTGOING ? centre.u : centre.v;
        for (Direction direction = OUTGOING; direction <= INCOMING; direction++) {
            const double length =
                host_row_length(host, host_row(host, end == OUTGOING ? tail : head, direction));
            for (unsigned used = direction == (host->directed ? end : OUTGOING);
                 used < tree->row_length[direction][role]; used++)
                ways *= LARGER(length - used, 0);
        }
    }
    return ways;
}

/* Exact for stars, and a little high for paths, whose ends may meet. */
static double estimate_tree_copies(const Host *host, const PatternTraits *tree) {
    const PatternEdge *centre = tree->edges;
    while (tree->degree[centre->u] + tree->degree[centre->v] <= tree->edge_count) centre++;
    double matches = 0;
    for (const HostEdge *edge = host->edges; edge < host->edges + host->edge_count; edge++)
        for (unsigned turned = 0; turned < (host->directed ? 1U : 2U); turned++)
            matches +=
                placings_around(host, tree, *centre, edge->ends[turned], edge->ends[!turned]);
    return matches / (double)symmetry_count(tree);
}

/* How many copies fit beside those of the part. */
static size_t room_for_copies(const Chain *chain) {
    const size_t held = chain->copies.nodes.capacity * sizeof(node_id);
    const size_t bytes = chain->bytes - SMALLER(chain->bytes, held);
    return SMALLER(bytes / copy_set_bytes_per_copy(chain->whole.node_count),
                   UINT32_MAX / BASIC_SYMMETRIES_MAX / 2);
}

static bool list_basic_copies(Chain *chain, piece_kind kind, CopyList *copies, ms_error *error) {
    const Pattern basic = piece_pattern(kind, chain->host->directed);
    const PatternTraits traits = traits_of(&basic);
    JoinBudget *budget = &chain->budget;
    ListLimits limits = {SMALLER(room_for_copies(chain), budget->steps / STEPS_PER_STORED_COPY),
                         budget->steps};
    /* Counting triangles takes far less time than listing them until the budget is gone. */
    GraphletCounts counts = {0};
    const GraphletOptions triangles = {GRAPHLET_BIT(G_TRIANGLE), .observer = chain->observer};
    if (traits.basic == BASIC_TRIANGLE && !count_graphlets(chain->host, &triangles, &counts, error))
        return false;
    budget->passed = piece_shape(kind) == PIECE_TRIANGLE
                         ? counts.of[G_TRIANGLE] > limits.copies
                         : estimate_tree_copies(chain->host, &traits) > (double)limits.copies;
    if (budget->passed) return true;
    ListOutcome listed;
    if (!list_copies(chain->host, &traits, limits, chain->observer, copies, &listed, error))
        return false;
    const uint64_t steps = listed.steps + copy_list_count(copies) * STEPS_PER_STORED_COPY;
    budget->passed = !listed.complete || steps > budget->steps;
    budget->steps -= SMALLER(steps, budget->steps);
    return true;
}

static bool start_chain(Chain *chain, const Piece *piece, const Pattern *first, ms_error *error) {
    const PatternTraits part = traits_in(chain->host, first);
    CopyList basic = {0};
    bool done = list_basic_copies(chain, piece->kind, &basic, error);
    node_id image[PATTERN_MAX_NODES];
    memset(image, 0xff, sizeof image);
    for (size_t copy = 0; done && !chain->budget.passed && copy < copy_list_count(&basic); copy++) {
        for (unsigned node = 0; node < piece->node_count; node++)
            image[piece->nodes[node]] = copy_list_at(&basic, copy)[node];
        if (part.labels && !image_make_fit(chain->host, &part, image)) continue;
        done = copy_list_add(&chain->copies, image) || fail_memory(error);
    }
    copy_list_free(&basic);
    return done;
}

static bool index_basic_copies(Chain *chain, piece_kind kind, ms_error *error) {
    BasicCopies *index = &chain->basic[kind];
    if (index->first) return true;
    CopyList copies = {0};
    const bool done =
        list_basic_copies(chain, kind, &copies, error) &&
        (chain->budget.passed || basic_copies_index(index, chain->host, kind, &copies, error));
    copy_list_free(&copies);
    const size_t bytes = index->entry_count * sizeof *index->entries +
                         2 * sizeof *index->first * chain->host->edge_count;
    chain->bytes -= SMALLER(chain->bytes, bytes);
    return done;
}

static bool extend_chain(Chain *chain, const Piece *piece, const Pattern *larger, ms_error *error) {
    if (!index_basic_copies(chain, piece->kind, error)) return false;
    if (chain->budget.passed) return true;
    const Join join = {
        chain->host, chain->basic, chain->observer, &chain->part.pattern, &chain->copies, piece, 1};
    CopySet grown = copy_set_of(larger);
    grown.traits = traits_in(chain->host, larger);
    chain->budget.copies = room_for_copies(chain);
    const bool done = join_copies(&join, &chain->budget, &grown, error);
    const CopyList smaller = chain->copies;
    chain->copies = grown.copies;
    grown.copies = smaller;
    copy_set_free(&grown);
    return done;
}

static bool list_pairs(Chain *chain, ms_error *error) {
    const PatternTraits pair = traits_in(chain->host, &chain->whole.pattern);
    const ListLimits limits = {room_for_copies(chain), chain->budget.steps};
    ListOutcome listed;
    const bool done =
        list_copies(chain->host, &pair, limits, chain->observer, &chain->copies, &listed, error);
    chain->budget.passed = !listed.complete;
    return done;
}

static bool run_chain(Chain *chain, ms_error *error) {
    do {
        const Piece *piece = choose_piece(chain);
        const Pattern larger = with_piece(&chain->part.pattern, piece);
        if (!(chain->part.edge_count ? extend_chain(chain, piece, &larger, error)
                                     : start_chain(chain, piece, &larger, error)))
            return false;
        chain->part = traits_of(&larger);
    } while (!chain->budget.passed && chain->copies.nodes.count &&
             chain->part.edge_count < chain->whole.edge_count);
    return observer_go_on(chain->observer, error);
}

bool join_all_copies(const Host *host, const Pattern *pattern, ChainLimits limits,
                     const ms_observer *observer, CopyList *copies, bool *complete,
                     ms_error *error) {
    const Pattern nothing = {.node_count = pattern->node_count, .directed = pattern->directed};
    Chain chain = {host,
                   observer,
                   traits_of(pattern),
                   traits_of(&nothing),
                   .copies.width = pattern->node_count,
                   .budget.steps = limits.steps,
                   .bytes = limits.bytes};
    const bool done = (pattern->node_count == 2 ? list_pairs : run_chain)(&chain, error);
    for (size_t kind = 0; kind < PIECE_KINDS; kind++) basic_copies_free(&chain.basic[kind]);
    *complete = done && !chain.budget.passed;
    if (!*complete) copy_list_free(&chain.copies);
    *copies = chain.copies;
    return done;
}
