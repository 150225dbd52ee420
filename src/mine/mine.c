/* A level-wise search. Level e holds candidate patterns of e edges, each one edge larger than a
 * frequent pattern of the level before. A pattern has no more disjoint copies than any subgraph of
 * it, so a candidate with an infrequent subgraph is skipped. The order of growth follows the
 * expansion tree of Patra and Mohapatra (2019), or the joins of Elhesha and Kahveci (2016);
 * growth.c says how far.
 *
 * Those papers keep only the copies that a candidate inherits, which loses most motifs. Here one
 * that inherits too few is completed against the whole network before it is pruned, and one near
 * the threshold gets the standard packing of `count`, at effort 1. Only a beam of each level's
 * candidates is packed. Pruning on packings, which are lower bounds, can miss a motif but never
 * reports a false one. A level costs up to a beam of packings. */
#include "mine/mine.h"

#include <stdio.h>

#include "base/parallel.h"
#include "mine/growth.h"
#include "mine/packers.h"

/* An estimate of what a proposed candidate takes, with its share of the index. */
enum { BYTES_PER_PROPOSAL = 400 };

/* With labels a parent has more children, and a level has room for this many times as many. More
 * leave the beam more to choose from after pruning, and each costs a canonical form. */
enum { LABELLED_PROPOSALS_FACTOR = 4 };

/* Under --top N, the best 2N first packings of a level and this many more get the standard packing.
 * More would find a motif whose first packing was unusually small, at a packing's time each. */
enum { EXTRA_REPACKED = 50 };

/* The steps of one search when a packing is completed. Many candidates take these, so they are few.
 */
enum { STEPS_PER_COMPLETION = 1 << 7 };

/* Under --top, candidates this near the full size are completed in any case, since their ranking
 * decides the rows. Starting sooner finds slightly more frequent motifs, and takes longer. */
enum { RANKED_NODES_TO_GO = 2 };

typedef struct {
    MineOptions options; /* with the defaults filled in */
    MineHost mined;
    PackerSlot *slots;   /* by worker */
    EdgeKinds kinds;     /* the frequent ones */
    BasicPackings basic; /* under MINE_JOIN, without labels */
    Level parents, level;
    unsigned edge_count;     /* of the patterns in `level` */
    uint64_t threshold;      /* rises once `top` motifs are known */
    uint64_t most_proposals; /* in one level */
    uint64_t beam;           /* what the memory allows of the one asked for */
    CandidateNumbers repacked;
    ARRAY(Motif) found; /* one for each of those */
    MineResult *result;
} Miner;

static uint64_t proposals_per_parent(const MineOptions *options, const Host *host) {
    const uint64_t pairs =
        (uint64_t)options->node_count * options->node_count / (host->directed ? 1 : 2);
    return host->labels ? LABELLED_PROPOSALS_FACTOR * pairs : pairs;
}

/* Half the memory is for the levels, two at a time, and a quarter for the motifs. */
static uint64_t beam_within_memory(const MineOptions *options, const Host *host) {
    const uint64_t proposals = proposals_per_parent(options, host);
    const uint64_t packing = 3 * (uint64_t)host_element_count(host, options->measure) / 2;
    const uint64_t bytes = 2 * proposals * BYTES_PER_PROPOSAL + 3 * packing * sizeof(node_id);
    return SMALLER(options->memory_limit / 2 / bytes, UINT32_MAX / 2 / proposals);
}

static void show_progress(const Miner *miner, const char *doing, size_t done, size_t total) {
    char task[48];
    snprintf(task, sizeof task, "%s patterns of %u edges", doing, miner->edge_count);
    observer_progress(miner->options.observer, task,
                      done < total ? (double)done / (double)total : 1);
}

static bool keep_if_better(Level *level, uint32_t number, const Packer *packer, ms_error *error) {
    Candidate *candidate = &level->candidates.items[number];
    if (packer_size(packer) <= candidate->size) return true;
    const NodeList *nodes = &packer->copies.nodes;
    node_id *kept = allocate(nodes->count, sizeof *kept);
    if (!kept) return fail_memory(error);
    memcpy(kept, nodes->items, nodes->count * sizeof *kept);
    for (size_t i = 0; level->index.by_label && i < nodes->count; i++)
        kept[i] = packer->host->original[kept[i]];
    copy_list_free(&candidate->copies);
    candidate->copies = (CopyList){{kept, nodes->count, nodes->count}, packer->copies.width};
    candidate->size = (uint32_t)packer_size(packer);
    return true;
}

/* Inherited copies that reach the threshold prove a candidate frequent, and are all that its
 * children get. Fewer prove nothing, so the network is searched for more before it is pruned. */
static bool needs_completion(const Miner *miner, const Packer *packer) {
    const unsigned nodes_to_go = miner->options.node_count - packer->copies.width;
    return packer_size(packer) < miner->threshold ||
           (miner->options.top && nodes_to_go <= RANKED_NODES_TO_GO);
}

static bool grow_one(void *context, size_t index, unsigned worker, ms_error *error) {
    Miner *miner = context;
    Level *level = &miner->level;
    const uint32_t number = level->tried.items[index];
    if (worker == 0) show_progress(miner, "growing", index, level->tried.count);
    const ColouredPattern pattern = pattern_index_at(&level->index, number);
    if (!packer_slot_fill(&miner->slots[worker], &miner->mined, &miner->options, &pattern, error))
        return false;
    Packer *packer = miner->slots[worker].packer;
    Candidate *candidate = &level->candidates.items[number];
    if (!packer_start(packer, &pattern.shape, error) ||
        !(miner->options.method == MINE_TREE
              ? inherit_by_tree(packer, candidate, &miner->parents, error)
              : inherit_by_join(packer, candidate, &miner->parents, &miner->basic, error)))
        return false;
    candidate->inherited = (uint32_t)packer_size(packer);
    candidate->completed = needs_completion(miner, packer);
    return (!candidate->completed || packer_fill(packer, STEPS_PER_COMPLETION, error)) &&
           keep_if_better(level, number, packer, error);
}

static bool repack_one(void *context, size_t index, unsigned worker, ms_error *error) {
    Miner *miner = context;
    const uint32_t number = miner->repacked.items[index];
    const ColouredPattern pattern = pattern_index_at(&miner->level.index, number);
    if (worker == 0) show_progress(miner, "packing", index, miner->repacked.count);
    if (!pack_as_counted(&miner->slots[worker], &miner->mined, &miner->options, &pattern,
                         miner->threshold, error))
        return false;
    const Packer *packer = miner->slots[worker].packer;
    if (!keep_if_better(&miner->level, number, packer, error)) return false;
    if (pattern.shape.node_count < miner->options.node_count ||
        packer_size(packer) < miner->threshold)
        return true;

    Motif *motif = &miner->found.items[index];
    *motif = (Motif){.frequency = packer_size(packer), .maximal = packer->maximal};
    return (!miner->options.keep_packings ||
            export_copies(packer->host, &packer->copies, &motif->copies, error)) &&
           (motif_set_pattern(motif, &pattern, miner->mined.host.labels) || fail_memory(error));
}

/* A first packing may be well short of the standard one. That is made for the full-sized patterns
 * that may be reported, and for smaller ones that would otherwise be pruned by a narrow margin,
 * unless --top is given and the beam is already full of better ones. */
static bool choose_for_repacking(Miner *miner, ms_error *error) {
    const Level *level = &miner->level;
    const uint64_t top = SMALLER(miner->options.top, UINT32_MAX);
    uint64_t repacks_left = top ? 2 * top + EXTRA_REPACKED : UINT64_MAX;
    miner->repacked.count = miner->found.count = 0;
    for (size_t i = 0; i < level->tried.count; i++) {
        const uint32_t number = level->tried.items[i];
        const uint64_t size = level->candidates.items[number].size;
        if ((size + 1) * 3 / 2 < miner->threshold) break;
        if (level_pattern(level, number)->node_count < miner->options.node_count) {
            if (size >= miner->threshold || (top && level->cut)) continue;
        } else if (repacks_left == 0) {
            miner->result->cut_by_top = true;
            continue;
        } else {
            repacks_left--;
        }
        if (!array_push(&miner->repacked, number)) return fail_memory(error);
    }
    return array_resize(&miner->found, miner->repacked.count) || fail_memory(error);
}

static bool check_motif_memory(const Miner *miner, ms_error *error) {
    const MineResult *result = miner->result;
    size_t bytes = result->motifs.count * sizeof(Motif);
    for (size_t i = 0; i < result->motifs.count; i++)
        bytes += result->motifs.items[i].copies.nodes.count * sizeof(node_id) +
                 result->motifs.items[i].labelled.length;
    return bytes <= miner->options.memory_limit / 4 ||
           fail(error, MS_ERROR_LIMIT,
                "the %zu motifs found so far do not fit the memory limit; raise --memory or "
                "--min-frequency, or use --top",
                result->motifs.count);
}

/* A later motif has more edges, so it must beat the last of the top ones, not just equal it. */
static bool collect_motifs(Miner *miner, ms_error *error) {
    MineResult *result = miner->result;
    if (!array_reserve(&result->motifs, result->motifs.count + miner->found.count))
        return fail_memory(error);
    for (size_t i = 0; i < miner->found.count; i++)
        if (miner->found.items[i].frequency)
            result->motifs.items[result->motifs.count++] = miner->found.items[i];
    miner->found.count = 0;
    motifs_rank(result, miner->options.top, miner->mined.host.labels);
    if (miner->options.top && result->motifs.count == miner->options.top)
        miner->threshold = result->motifs.items[result->motifs.count - 1].frequency + 1;
    return check_motif_memory(miner, error);
}

static void classify_candidates(Miner *miner) {
    Level *level = &miner->level;
    level_rank(level);
    for (size_t i = 0; i < level->tried.count; i++) {
        Candidate *candidate = &level->candidates.items[level->tried.items[i]];
        miner->result->inherited_copies += candidate->inherited;
        miner->result->packed_copies += candidate->size;
        miner->result->completed += candidate->completed;
        const uint64_t size = candidate->size, margin = size ? size / 32 + 1 : 0;
        candidate->status = size >= miner->threshold            ? FREQUENT
                            : size + margin >= miner->threshold ? NARROW_MISS
                                                                : INFREQUENT;
        if (candidate->status != FREQUENT) copy_list_free(&candidate->copies);
    }
    miner->result->candidates += level->tried.count;
    if (level->cut && miner->beam < miner->options.beam) miner->result->cut_by_memory = true;
    if (level->cut && miner->beam == miner->options.beam) miner->result->cut_by_beam = true;
}

static bool search_next_level(Miner *miner, ms_error *error) {
    const MineOptions *options = &miner->options;
    Level *level = &miner->level;
    level_free(&miner->parents);
    miner->parents = *level;
    *level = (Level){0};
    miner->edge_count++;
    if (miner->options.measure == MS_F2 &&
        miner->mined.host.edge_count / miner->edge_count < miner->threshold)
        return true;
    if (!level_propose(level, &miner->parents, options, &miner->kinds, miner->most_proposals,
                       error) ||
        !level_choose(level, &miner->parents, options, miner->beam, error) ||
        !parallel_for(options->threads, level->tried.count, grow_one, miner, error))
        return false;
    level_rank(level);
    if (!choose_for_repacking(miner, error) ||
        !parallel_for(options->threads, miner->repacked.count, repack_one, miner, error) ||
        !collect_motifs(miner, error))
        return false;
    classify_candidates(miner);
    return true;
}

static bool search_levels(Miner *miner, const Snapshot *snapshot, ms_error *error) {
    const MineOptions *options = &miner->options;
    miner->threshold = miner->result->min_frequency = options->min_frequency;
    miner->beam = miner->result->beam =
        SMALLER(options->beam, beam_within_memory(options, &miner->mined.host));
    const uint64_t least_elements = options->node_count - (options->measure == MS_F2);
    if (miner->mined.host.node_count < options->node_count ||
        host_element_count(&miner->mined.host, options->measure) / least_elements <
            miner->threshold)
        return true;
    if (miner->beam == 0)
        return fail(error, MS_ERROR_LIMIT,
                    "the memory limit is too small for one pattern's copies; raise --memory");

    miner->edge_count = 1;
    miner->most_proposals = snapshot->labels
                                ? miner->beam * proposals_per_parent(options, &miner->mined.host)
                                : UINT64_MAX;
    bool done =
        (edge_kinds_list(&miner->kinds, snapshot, miner->threshold) || fail_memory(error)) &&
        level_start(&miner->level, snapshot, &miner->kinds, error) &&
        (options->method == MINE_TREE || snapshot->labels ||
         (packer_slot_fill(miner->slots, &miner->mined, options, NULL, error) &&
          basic_packings_build(&miner->basic, miner->slots->packer, error)));
    while (done && miner->level.tried.count) done = search_next_level(miner, error);
    show_progress(miner, "packing", 1, 1);
    return done;
}

static void miner_free(Miner *miner) {
    for (unsigned i = 0; miner->slots && i < miner->options.threads; i++)
        packer_slot_free(&miner->slots[i]);
    for (size_t i = 0; i < miner->found.count; i++) motif_free(&miner->found.items[i]);
    free(miner->slots);
    array_free(&miner->kinds);
    array_free(&miner->found);
    array_free(&miner->repacked);
    basic_packings_free(&miner->basic);
    level_free(&miner->level);
    level_free(&miner->parents);
    host_free(&miner->mined.host);
}

bool mine_motifs(const Snapshot *snapshot, const MineOptions *options, MineResult *result,
                 ms_error *error) {
    *result = (MineResult){0};
    if (options->node_count < MOTIF_MIN_NODES || options->node_count > PATTERN_MAX_NODES)
        return fail(error, MS_ERROR_USAGE, "a motif has %d to %d nodes, not %u", MOTIF_MIN_NODES,
                    PATTERN_MAX_NODES, options->node_count);
    Miner miner = {.options = mine_options_filled(options, snapshot), .result = result};
    miner.slots = allocate(miner.options.threads, sizeof *miner.slots);
    const bool done = (miner.slots || fail_memory(error)) &&
                      mine_host_build(&miner.mined, snapshot, error) &&
                      search_levels(&miner, snapshot, error);
    miner_free(&miner);
    if (done)
        motifs_describe(result);
    else
        mine_result_free(result);
    return done;
}

void mine_result_free(MineResult *result) {
    for (size_t i = 0; i < result->motifs.count; i++) motif_free(&result->motifs.items[i]);
    array_free(&result->motifs);
}
