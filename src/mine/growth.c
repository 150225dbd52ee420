/* The expansion tree of Patra and Mohapatra (2019) carries one parent's copies through the maps
 * stored with the candidate, and extends each by the added edge. The paper lists every extension
 * and thins them by their overlap graph, which costs the square of a hub's degree. Here each copy
 * takes the first edge that no other copy of the parent needs, and a copy that finds none gives up
 * its edges to the others.
 *
 * The join of Elhesha and Kahveci (2016) unites the parents' copies with disjoint copies of the
 * basic patterns, and thins the unions by their overlap graph. A level grows by one edge, so the
 * paper's unions that add two are left out.
 *
 * Either costs about the edges of the parents' copies. */
#include "mine/growth.h"

#include "count/joins/join.h"
#include "count/packings/overlap.h"
#include "count/verify/real_copy.h"

/* The pairs of joined copies that the overlap graph may look at. Past them nothing is inherited. */
enum { PAIRS_PER_EDGE = 500 };

/* The edges tried for one copy. More would reach further along the rows of hubs. */
enum { STEPS_PER_EXTENSION = 1 << 7 };

/* Writes a parent's copy in the candidate's numbering, and returns the nodes that it fills. */
static NodeMask map_copy(const ParentMap *parent_map, const CopyList *copies, size_t copy,
                         node_id *image) {
    NodeMask given = 0;
    for (unsigned node = 0; node < copies->width; node++) {
        image[parent_map->place.of[node]] = copy_list_at(copies, copy)[node];
        given |= node_bit(parent_map->place.of[node]);
    }
    return given;
}

/* A parent's copies in the host. A narrowed one has only some, which are put in the empty `room`.
 * NULL when memory ran out. */
static const CopyList *copies_in(const Host *host, const Level *parents, uint32_t parent,
                                 CopyList *room) {
    const CopyList *copies = &parents->candidates.items[parent].copies;
    if (!parents->index.by_label) return copies;
    const PatternTraits shape = traits_of(level_pattern(parents, parent));
    room->width = copies->width;
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        node_id image[PATTERN_MAX_NODES] = {0};
        if (is_real_copy(host, &shape, copy_list_at(copies, copy), image) &&
            !copy_list_add(room, image))
            return NULL;
    }
    return room;
}

/* The expansion tree */

static void extend_copy(Packer *packer, const Candidate *candidate, const CopyList *copies,
                        size_t copy) {
    HostMatcher *matcher = &packer->matcher;
    for (unsigned i = 0; i < candidate->map_count; i++) {
        const NodeMask given = map_copy(&candidate->parent_maps[i], copies, copy, matcher->image);
        if (!host_matcher_complete(matcher, given, STEPS_PER_EXTENSION)) continue;
        packer_take(packer, matcher->image);
        return;
    }
}

bool inherit_by_tree(Packer *packer, const Candidate *candidate, const Level *parents,
                     ms_error *error) {
    const uint32_t parent = candidate->parent_maps[0].parent;
    const PatternTraits traits = traits_of(level_pattern(parents, parent));
    CopyList room = {0};
    const CopyList *copies = copies_in(packer->host, parents, parent, &room);
    const size_t count = copies ? copy_list_count(copies) : 0;
    for (size_t copy = 0; copy < count; copy++)
        packer_occupy(packer, &traits, copy_list_at(copies, copy), true);
    for (size_t copy = 0; copy < count; copy++) {
        packer_occupy(packer, &traits, copy_list_at(copies, copy), false);
        extend_copy(packer, candidate, copies, copy);
    }
    copy_list_free(&room);
    return copies || fail_memory(error);
}

/* The join */

bool basic_packings_build(BasicPackings *basic, Packer *packer, ms_error *error) {
    const Host *host = packer->host;
    for (piece_kind kind = 0; kind < PIECE_KINDS; kind++) {
        if (!piece_kind_occurs(kind, host->directed)) continue;
        const Pattern pattern = piece_pattern(kind, host->directed);
        if (!packer_start(packer, &pattern, error) || !packer_fill(packer, UINT64_MAX, error) ||
            !basic_copies_index(&basic->by_kind[kind], host, kind, &packer->copies, error))
            return false;
    }
    return true;
}

void basic_packings_free(BasicPackings *basic) {
    for (size_t kind = 0; kind < PIECE_KINDS; kind++) basic_copies_free(&basic->by_kind[kind]);
}

typedef struct {
    const Pattern *whole;
    Pattern part;
    ARRAY(Piece) pieces;
    bool out_of_memory;
} PieceChoice;

static void keep_if_completing(void *context, const Piece *piece) {
    PieceChoice *choice = context;
    const Pattern grown = with_piece(&choice->part, piece);
    if (pattern_equal(&grown, choice->whole) && !array_push(&choice->pieces, *piece))
        choice->out_of_memory = true;
}

static bool join_parent(const Packer *packer, const ParentMap *parent_map, const Level *parents,
                        const BasicPackings *basic, CopySet *joined, ms_error *error) {
    CopyList room = {0};
    const CopyList *own = copies_in(packer->host, parents, parent_map->parent, &room);
    Pattern parent = *level_pattern(parents, parent_map->parent);
    parent.node_count = joined->traits.pattern.node_count;
    PieceChoice choice = {&joined->traits.pattern, pattern_renumbered(&parent, &parent_map->place)};
    visit_pieces(choice.whole, &choice.part, keep_if_completing, &choice);

    CopyList copies = {.width = parent.node_count};
    bool done = own && !choice.out_of_memory && array_reserve(&copies.nodes, PATTERN_MAX_NODES);
    node_id image[PATTERN_MAX_NODES];
    memset(image, 0xff, sizeof image);
    for (size_t copy = 0; done && copy < copy_list_count(own); copy++) {
        map_copy(parent_map, own, copy, image);
        done = copy_list_add(&copies, image);
    }
    const Join join = {packer->host, basic->by_kind,      packer->observer,   &choice.part,
                       &copies,      choice.pieces.items, choice.pieces.count};
    JoinBudget budget = {UINT64_MAX, MAP_ABSENT / 2};
    done = done ? join_copies(&join, &budget, joined, error) : fail_memory(error);
    copy_list_free(&copies);
    copy_list_free(&room);
    array_free(&choice.pieces);
    return done;
}

/* The basic patterns take any of a narrowed host's edges, whatever their labels. */
static bool pack_basic_in_narrowed(BasicPackings *basic, const Packer *packer, ms_error *error) {
    Host plain = *packer->host;
    plain.fit = NULL;
    Packer *own = packer_new(&plain, packer->measure, packer->observer, error);
    const bool done = own && basic_packings_build(basic, own, error);
    packer_free(own);
    return done;
}

bool inherit_by_join(Packer *packer, const Candidate *candidate, const Level *parents,
                     const BasicPackings *basic, ms_error *error) {
    CopySet joined = copy_set_of(&packer->matcher.traits.pattern);
    joined.traits = packer->matcher.traits;
    BasicPackings narrowed = {0};
    if (parents->index.by_label) basic = &narrowed;
    bool done = !parents->index.by_label || pack_basic_in_narrowed(&narrowed, packer, error);
    for (unsigned i = 0; done && i < candidate->map_count; i++)
        done = join_parent(packer, &candidate->parent_maps[i], parents, basic, &joined, error);
    OverlapResult result;
    const uint64_t most_pairs = (uint64_t)packer->host->edge_count * PAIRS_PER_EDGE;
    done = done && pack_by_overlaps(packer, &joined.copies, most_pairs, &result, error);
    copy_set_free(&joined);
    basic_packings_free(&narrowed);
    return done;
}
