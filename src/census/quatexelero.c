/* The census after QuateXelero (Khakabimamaghani et al. 2013). ESU enumeration grows each connected
 * set once from its lowest node: each candidate in turn is taken, and then stays out. A tree of
 * adjacency codes (code_tree.h) spares labelling any matrix twice.
 *
 * The paper visits every subgraph. This visits only the *prefixes*, the subgraphs that are two
 * nodes short. The last two nodes, the *suffix*, are counted from the bins (bins.h), and twins are
 * taken several at a time by binomials. So the cost is the number of prefixes times their
 * neighbours' degrees and their pairs of bins. */
#include "base/binomial.h"
#include "census/bins.h"
#include "census/enumerator.h"
#include "census/suffix_cache.h"

/* Suffixes reach the cache in batches, which lets it fetch ahead. A larger batch would no longer
 * stay in the processor's first cache. */
enum { SUFFIX_BATCH = 1024 };

/* One for each Arc. */
enum { SUFFIXES_PER_BIN_PAIR = 4 };

/* A bin that holds candidates, with its code as it stands in a key. */
typedef struct {
    Code code;
    uint32_t size;
    bin_id bin;
} Group;

typedef struct {
    Bins bins;
    SuffixCache cache;
    ARRAY(Suffix) pending;
    ARRAY(Group) groups; /* padded, to be read four at a time */
    size_t group_count;
    Slice slice;
    unsigned prefix_size, cut_level;
    const ms_observer *observer;
    ms_error *error;
} Walker;

/* A place in the search tree. */
typedef struct {
    unsigned position;  /* nodes in the subgraph */
    unsigned level;     /* the same, with twins counted once */
    uint32_t next, end; /* the candidates */
    uint64_t weight;    /* the subgraphs that it stands for, by the choice among twins */
} Branch;

/* What the suffixes of one prefix have in common. */
typedef struct {
    SuffixKey shape;
    unsigned code_bits;
    uint64_t weight;
} Prefix;

static bool flush_pending(Walker *walker) {
    const size_t count = walker->pending.count;
    walker->pending.count = 0;
    return suffix_cache_add(&walker->cache, walker->pending.items, count, walker->error);
}

static inline SuffixKey key_of(const Prefix *prefix, uint64_t greater, uint64_t lesser) {
    return prefix->shape | (greater << prefix->code_bits | lesser) << 2;
}

/* Writes without a branch: a suffix that counts nothing is overwritten by the next. */
static inline Suffix *put(Suffix *out, const Prefix *prefix, SuffixKey key, uint64_t count) {
    *out = (Suffix){key, saturating_multiply(count, prefix->weight)};
    return out + (count != 0);
}

/* The suffixes with a node in each of two bins. Of their `pairs`, those with no edge count only
 * where both nodes are candidates. */
ALWAYS_INLINE Suffix *put_between(Suffix *out, const Prefix *prefix, const Bins *bins, Group a,
                                  Group b, bool both_candidates, bool directed) {
    const bool swapped = both_candidates && a.code < b.code;
    const SuffixKey key = key_of(prefix, swapped ? b.code : a.code, swapped ? a.code : b.code);
    const uint64_t *forth = bins_cells(bins, a.bin, b.bin), *back = bins_cells(bins, b.bin, a.bin);
    const uint64_t out_arcs = forth[0] + back[directed];
    const uint64_t in_arcs = directed ? forth[1] + back[0] : 0;
    const uint64_t mutual = directed ? forth[2] + back[2] : 0;
    const uint64_t joined = out_arcs + in_arcs + mutual;
    if (!directed) {
        out = put(out, prefix, key | ARC_OUT, joined);
    } else if (joined || !both_candidates) {
        out = put(out, prefix, key | (swapped ? ARC_IN : ARC_OUT), out_arcs);
        out = put(out, prefix, key | (swapped ? ARC_OUT : ARC_IN), in_arcs);
        out = put(out, prefix, key | ARC_MUTUAL, mutual);
    }
    return both_candidates ? put(out, prefix, key, (uint64_t)a.size * b.size - joined) : out;
}

ALWAYS_INLINE Suffix *put_within(Suffix *out, const Prefix *prefix, const Bins *bins, Group group,
                                 bool directed) {
    const SuffixKey key = key_of(prefix, group.code, group.code);
    const uint64_t *cells = bins_cells(bins, group.bin, group.bin);
    const uint64_t single = cells[0] + (directed ? cells[1] : 0), mutual = directed ? cells[2] : 0;
    out = put(out, prefix, key | ARC_OUT, single);
    if (directed) out = put(out, prefix, key | ARC_MUTUAL, mutual);
    return put(out, prefix, key, (uint64_t)group.size * (group.size - 1) / 2 - single - mutual);
}

ALWAYS_INLINE bool count_pairs(Walker *walker, Prefix prefix, bool directed) {
    const Bins bins = walker->bins;
    const Group *groups = walker->groups.items;
    for (size_t i = 0; i < walker->group_count; i++) {
        Suffix *out = walker->pending.items + walker->pending.count;
        out = put_between(out, &prefix, &bins, groups[i], (Group){.bin = BIN_FAR}, false, directed);
        out = put_within(out, &prefix, &bins, groups[i], directed);
        for (size_t j = 0; j < i; j++)
            out = put_between(out, &prefix, &bins, groups[i], groups[j], true, directed);
        walker->pending.count = (size_t)(out - walker->pending.items);
        if (walker->pending.count >= SUFFIX_BATCH && !flush_pending(walker)) return false;
    }
    return true;
}

/* The prefix's last node has further twins, and the suffix holds one of them or two. A twin's arc
 * to a candidate is that last node's. Two twins of a root are joined to nothing. */
static void count_further_twins(Walker *walker, Prefix prefix, uint64_t twin_code,
                                uint64_t with_one, uint64_t with_two) {
    const bool directed = walker->bins.graph->directed;
    Suffix *out = walker->pending.items + walker->pending.count;
    for (size_t i = 0; i < walker->group_count; i++) {
        const Group group = walker->groups.items[i];
        const Code digit = walker->bins.bins[group.bin].code >> (walker->prefix_size - 1);
        const Arc arc = (Arc)((digit & ARC_OUT) | (digit >> (CODE_HALF - 1) & ARC_IN));
        const SuffixKey key = twin_code >= group.code ? key_of(&prefix, twin_code, group.code) | arc
                                                      : key_of(&prefix, group.code, twin_code) |
                                                            arc_reversed(arc, directed);
        out = put(out, &prefix, key, saturating_multiply(with_one, group.size));
    }
    if (twin_code) out = put(out, &prefix, key_of(&prefix, twin_code, twin_code), with_two);
    walker->pending.count = (size_t)(out - walker->pending.items);
}

static const TreeLeaf *find_prefix(Walker *walker) {
    SuffixCache *cache = &walker->cache;
    if (suffix_cache_is_crowded(cache)) {
        if (!flush_pending(walker) || !suffix_cache_drain(cache, walker->error)) return NULL;
        suffix_cache_clear(cache);
    }
    return suffix_cache_follow(cache, walker->error);
}

static bool gather_groups(Walker *walker, const TreeLeaf *leaf) {
    const Bins *bins = &walker->bins;
    const size_t padded = (size_t)bins->bin_count + 4;
    if ((walker->groups.count < padded && !array_resize(&walker->groups, padded)) ||
        !array_reserve(&walker->pending, SUFFIX_BATCH + SUFFIXES_PER_BIN_PAIR * padded))
        return fail_memory(walker->error);
    Group *groups = walker->groups.items;
    size_t count = 0;
    for (bin_id bin = FIRST_CANDIDATE_BIN; bin < bins->bin_count; bin++) {
        groups[count] = (Group){bins->bins[bin].code, bins->bins[bin].size, bin};
        count += bins->bins[bin].size != 0;
    }
    for (Group *four = groups; four < groups + count; four += 4) {
        const FourCodes codes =
            suffix_codes(&walker->cache, leaf,
                         (FourCodes){four[0].code, four[1].code, four[2].code, four[3].code});
        for (unsigned i = 0; i < 4; i++) four[i].code = codes[i];
    }
    walker->group_count = count;
    return true;
}

static uint64_t ways_to_choose(uint32_t multiplicity, unsigned taken) {
    return taken == 1 ? multiplicity
                      : (uint64_t)SMALLER(binomial(multiplicity, taken), COUNT_OVERFLOW);
}

/* Counts every subgraph that begins with the prefix, which ends in `taken` of the twins that a node
 * stands for. */
static bool count_suffixes(Walker *walker, uint64_t weight, uint32_t multiplicity, unsigned taken) {
    const TreeLeaf *leaf = find_prefix(walker);
    if (!leaf || !gather_groups(walker, leaf)) return false;
    const SuffixCache *cache = &walker->cache;
    Prefix prefix = {(SuffixKey)leaf->shape << (2 * cache->code_bits + 2), cache->code_bits,
                     weight};
    if (multiplicity > taken) {
        const Code code = cache->prefixes.path[walker->prefix_size - 1];
        count_further_twins(walker, prefix, suffix_codes(cache, leaf, (FourCodes){code})[0],
                            ways_to_choose(multiplicity, taken + 1),
                            ways_to_choose(multiplicity, taken + 2));
        if (walker->pending.count >= SUFFIX_BATCH && !flush_pending(walker)) return false;
    }
    prefix.weight = saturating_multiply(weight, ways_to_choose(multiplicity, taken));
    return cache->prefixes.directed ? count_pairs(walker, prefix, true)
                                    : count_pairs(walker, prefix, false);
}

static bool extend(Walker *walker, Branch branch);

/* Adds one of the node's twins, then two, and so on. A prefix that twins have completed above the
 * cut level counts there as a branch of its own. */
static bool take(Walker *walker, node_id node, Code code, Branch branch) {
    Bins *bins = &walker->bins;
    const uint32_t first_new = bins->bin_count, multiplicity = bins->graph->multiplicity[node];
    const uint64_t weight = branch.weight;
    code_tree_set(&walker->cache.prefixes, branch.position, code);
    code_tree_prefetch(&walker->cache.prefixes);
    if (!bins_split(bins, node, branch.position, &branch.end)) return fail_memory(walker->error);
    branch.level++;
    for (unsigned taken = 1;; taken++) {
        if (++branch.position == walker->prefix_size) {
            const bool own = branch.level >= walker->cut_level || slice_takes_next(&walker->slice);
            if (own && (branch.next < branch.end || taken < multiplicity) &&
                !count_suffixes(walker, weight, multiplicity, taken))
                return false;
            break;
        }
        branch.weight = saturating_multiply(weight, ways_to_choose(multiplicity, taken));
        if (!extend(walker, branch)) return false;
        if (taken == multiplicity) break;
        code_tree_set(&walker->cache.prefixes, branch.position, code);
        for (Bin *bin = bins->bins + first_new; bin < bins->bins + bins->bin_count; bin++)
            bin->code |= code_digit(bin->arc, branch.position);
    }
    bins_merge(bins, node, first_new);
    return true;
}

/* Each candidate in turn is taken and then stays out, so that no set is reached twice. */
static bool extend(Walker *walker, Branch branch) {
    Bins *bins = &walker->bins;
    const uint32_t first = branch.next;
    if (!observer_go_on(walker->observer, walker->error)) return false;
    while (branch.next < branch.end) {
        BinnedNode *candidate = &bins->candidates[branch.next++];
        bins_withdraw(bins, candidate);
        if (branch.level + 1 == walker->cut_level && !slice_takes_next(&walker->slice)) continue;
        if (!take(walker, candidate->node, bins->bins[candidate->bin].code, branch)) return false;
    }
    while (branch.next > first) bins_restore(bins, &bins->candidates[--branch.next]);
    return true;
}

static bool walk(void *context, const RankedGraph *graph, Slice slice, ms_error *error) {
    Walker *walker = context;
    if (walker->prefix_size == 1 && slice.skip) return true; /* the root is the only prefix */
    walker->bins.graph = graph;
    walker->bins.root = slice.root;
    walker->slice = slice;
    walker->error = error;
    return take(walker, slice.root, 0, (Branch){.weight = 1});
}

static bool finish(void *context, ms_error *error) {
    Walker *walker = context;
    walker->error = error;
    return flush_pending(walker) && suffix_cache_drain(&walker->cache, error);
}

static void destroy(void *context) {
    Walker *walker = context;
    bins_free(&walker->bins);
    suffix_cache_clear(&walker->cache);
    array_free(&walker->pending);
    array_free(&walker->groups);
    free(walker);
}

static void *create(const WalkerSetup *setup) {
    Walker *walker = allocate(1, sizeof *walker);
    if (!walker) return NULL;
    walker->cache = suffix_cache_of(setup->size, setup->directed, setup->cache_bytes, setup->tally);
    walker->prefix_size = setup->size - 2;
    walker->cut_level = slice_level(setup->size);
    walker->observer = setup->observer;
    if (bins_init(&walker->bins, setup->node_count, setup->directed)) return walker;
    destroy(walker);
    return NULL;
}

const Enumerator QUATEXELERO = {true, create, walk, finish, destroy};
