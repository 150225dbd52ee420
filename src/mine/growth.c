/* A candidate starts from copies of its parents. Under MINE_TREE, as in Patra and Mohapatra (2019),
 * one parent's copies are carried over through a stored map and extended by the added edge. Under
 * MINE_JOIN, after Elhesha and Kahveci (2016), the copies of several parents are extended and
 * pooled, and their overlap graph picks among them. That paper joins whole copies of basic
 * patterns; this adds one edge.
 *
 * Both papers stop there, which loses most motifs. Here the packing is then filled from the whole
 * host, which costs a short search at every node. */
#include "mine/growth.h"

#include "count/packings/overlap.h"

/* The extensions kept of one parent's copy, and the pairs of them that the overlap graph may look
 * at. More give the greedy more choice, and cost about their square. */
enum { NEW_NODES_PER_COPY = 2, PAIRS_PER_EDGE = 500 };

/* The steps of one search. Every candidate takes these, so they are few: a first packing only has
 * to rank it. */
enum { STEPS_PER_SEARCH = 1 << 7 };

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

/* The expansion tree: one parent, whose copies are kept where they still fit once extended. */
static void expand_parent(Packer *packer, const ParentMap *parent_map, const CopyList *copies) {
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        const NodeMask given = map_copy(parent_map, copies, copy, packer->matcher.image);
        if (host_matcher_complete(&packer->matcher, given, STEPS_PER_SEARCH))
            packer_take(packer, packer->matcher.image);
    }
}

static bool copy_has(const node_id *copy, unsigned width, node_id node) {
    for (unsigned i = 0; i < width; i++)
        if (copy[i] == node) return true;
    return false;
}

/* Extends a copy by the added edge. Where that brings a new node, the least connected few are
 * kept. */
static bool join_copy(const Host *host, const ParentMap *parent_map, const CopyList *copies,
                      size_t copy, CopyList *joined) {
    const node_id *own = copy_list_at(copies, copy);
    const PatternEdge added = parent_map->added;
    node_id image[PATTERN_MAX_NODES] = {0};
    map_copy(parent_map, copies, copy, image);
    if (joined->width == copies->width)
        return !host_row_has(host, host_row(host, own[added.u], OUTGOING), own[added.v]) ||
               copy_list_add(joined, image);

    const row_id row = added.u < added.v ? host_row(host, own[added.u], OUTGOING)
                                         : host_row(host, own[added.v], INCOMING);
    unsigned wanted = NEW_NODES_PER_COPY;
    for (place_id place = host->first[row]; wanted && place < host->first[row + 1]; place++) {
        if (copy_has(own, copies->width, host->neighbours[place])) continue;
        image[parent_map->place.of[copies->width]] = host->neighbours[place];
        if (!copy_list_add(joined, image)) return false;
        wanted--;
    }
    return true;
}

/* The join: the copies from several parents are pooled, and their overlap graph picks among them.
 */
static bool join_parents(Packer *packer, const Candidate *candidate, const Level *parents,
                         ms_error *error) {
    CopyList joined = {.width = packer->copies.width};
    bool done = true;
    for (unsigned i = 0; i < candidate->parent_count; i++) {
        const ParentMap *parent_map = &candidate->parent_maps[i];
        const CopyList *copies = &parents->candidates.items[parent_map->parent].copies;
        for (size_t copy = 0; done && copy < copy_list_count(copies); copy++)
            done = join_copy(packer->host, parent_map, copies, copy, &joined) || fail_memory(error);
    }
    OverlapResult result;
    const uint64_t most_pairs = (uint64_t)packer->host->edge_count * PAIRS_PER_EDGE;
    done = done && pack_by_overlaps(packer, &joined, most_pairs, &result, error);
    copy_list_free(&joined);
    return done;
}

bool grow_packing(Packer *packer, const Level *level, uint32_t number, const Level *parents,
                  MineMethod method, ms_error *error) {
    const Candidate *candidate = &level->candidates.items[number];
    const ParentMap *parent_map = &candidate->parent_maps[0];
    if (!packer_start(packer, level_pattern(level, number), error)) return false;
    if (method == MINE_TREE)
        expand_parent(packer, parent_map, &parents->candidates.items[parent_map->parent].copies);
    else if (!join_parents(packer, candidate, parents, error))
        return false;
    return packer_fill(packer, STEPS_PER_SEARCH, error);
}
