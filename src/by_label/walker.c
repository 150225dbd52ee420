/* ESU enumeration (Wernicke 2006), which reaches each connected set once from its lowest node. As
 * in census/quatexelero.c, the last two nodes are counted in bulk. The candidates are sorted into
 * bins of equal code. Two that are not joined are counted from the bins' sizes, and the others by
 * the links from one bin to another, or to the nodes of one label that are no candidates yet.
 *
 * So each subgraph that is two nodes short costs its candidates' degrees, and the square of its
 * bins. Counts by node need a visit to every subgraph. */
#include "by_label/walker.h"

/* A node's *group* is its label while it touches no member. The group after the labels holds the
 * nodes that cannot come last, and those after it are the bins. */
typedef uint32_t group_id;

typedef struct {
    LinkCode code;
    step_id step;
    uint32_t size;
    node_id first;   /* of a list through `next_in_bin` */
    uint64_t joined; /* its links from the bin in hand */
} CodeBin;

/* The links of one kind from the bin in hand to one group. Two that share a slot take turns, so
 * more slots save lookups in the cache where labels are many. */
typedef struct {
    uint64_t key, count;
} LinkSlot;
enum { LINK_SLOTS = 1024 };

struct LabelWalker {
    CodeCache *cache;
    const ms_observer *observer;
    const LinkedGraph *graph;
    group_id used_up;
    LinkCode *codes; /* by node, as are the next two */
    group_id *groups;
    node_id *next_in_bin;
    node_id *candidates, members[PATTERN_MAX_NODES];
    ARRAY(CodeBin) bins;
    LinkSlot slots[LINK_SLOTS];
    uint16_t busy_slots[LINK_SLOTS];
    unsigned busy_count;
    Slice slice;
    uint64_t *per_node;
    ms_error *error;
};

static bool count_subgraphs(LabelWalker *walker, LinkCode last, uint64_t count) {
    CodeStep *leaf = code_cache_leaf(walker->cache, last, walker->error);
    if (leaf) leaf->count = saturating_add(leaf->count, count);
    return leaf;
}

/* A step's mark is its bin, if that bin agrees. */
static bool fill_bins(LabelWalker *walker, uint32_t next, uint32_t end) {
    CodeCache *cache = walker->cache;
    step_id prefix;
    if (!code_cache_follow(cache, cache->size - 3, &prefix, walker->error)) return false;
    walker->bins.count = 0;
    for (uint32_t bin = 0; next < end; next++) {
        const node_id node = walker->candidates[next];
        const LinkCode code = walker->codes[node];
        if (!walker->bins.count || walker->bins.items[bin].code != code) {
            CodeStep *step = code_cache_step(cache, prefix, code);
            if (!step) return fail_memory(walker->error);
            const step_id id = (step_id)(step - cache->steps.items);
            if (step->mark >= walker->bins.count || walker->bins.items[step->mark].step != id) {
                step->mark = (uint32_t)walker->bins.count;
                if (!array_push(&walker->bins, (CodeBin){code, id, .first = NO_NODE}))
                    return fail_memory(walker->error);
            }
            bin = step->mark;
        }
        walker->groups[node] = walker->used_up + 1 + bin;
        walker->next_in_bin[node] = walker->bins.items[bin].first;
        walker->bins.items[bin].first = node;
        walker->bins.items[bin].size++;
    }
    return true;
}

static bool empty_slot(LabelWalker *walker, LinkSlot *slot) {
    const CodeCache *cache = walker->cache;
    const LinkSlot held = *slot;
    const group_id group = (group_id)(held.key >> cache->kinds->bits);
    const link_id link = (link_id)(held.key - ((uint64_t)group << cache->kinds->bits));
    *slot = (LinkSlot){0};
    if (group == walker->used_up) return true;
    CodeBin *bin =
        group > walker->used_up ? &walker->bins.items[group - walker->used_up - 1] : NULL;
    if (bin) bin->joined += held.count;
    return count_subgraphs(
        walker, (bin ? bin->code : group) | link_digit(cache->kinds, link, cache->size - 2),
        held.count);
}

/* Each node is used up as it is taken, so a link between two candidates is met once. */
static bool count_joined(LabelWalker *walker, const CodeBin *bin) {
    const RankedGraph *ranked = &walker->graph->ranked;
    const unsigned bits = walker->cache->kinds->bits;
    const node_id root = walker->slice.root;
    for (node_id node = bin->first; node != NO_NODE; node = walker->next_in_bin[node]) {
        const link_id *link = walker->graph->links + ranked->first[node];
        walker->groups[node] = walker->used_up;
        FOR_NEIGHBOURS(neighbour, ranked, node, root) {
            const uint64_t key = (uint64_t)walker->groups[neighbour->node] << bits | *link++;
            LinkSlot *slot = &walker->slots[key % LINK_SLOTS];
            if (slot->key != key) {
                if (!slot->key)
                    walker->busy_slots[walker->busy_count++] = key % LINK_SLOTS;
                else if (!empty_slot(walker, slot))
                    return false;
                slot->key = key;
            }
            slot->count++;
        }
    }
    while (walker->busy_count)
        if (!empty_slot(walker, &walker->slots[walker->busy_slots[--walker->busy_count]]))
            return false;
    return true;
}

static bool count_last_two(LabelWalker *walker, uint32_t next, uint32_t end) {
    if (!fill_bins(walker, next, end)) return false;
    CodeBin *bins = walker->bins.items;
    for (size_t a = 0; a < walker->bins.count; a++) {
        code_cache_set(walker->cache, walker->cache->size - 2, bins[a].code);
        if (!observer_go_on(walker->observer, walker->error) || !count_joined(walker, &bins[a]))
            return false;
        for (size_t b = a; b < walker->bins.count; b++) {
            const uint64_t size = bins[a].size;
            const uint64_t apart =
                (a == b ? size * (size - 1) / 2 : size * bins[b].size) - bins[b].joined;
            bins[b].joined = 0;
            if (apart && !count_subgraphs(walker, bins[b].code, apart)) return false;
        }
    }
    return true;
}

static uint64_t *counts_at(const LabelWalker *walker, node_id node) {
    return walker->per_node +
           walker->graph->ranked.original[node] * walker->cache->table->counts.count;
}

/* Neighbouring candidates often share a code, so each run of them is classified once. */
static bool credit_nodes(LabelWalker *walker, uint32_t next, uint32_t end) {
    while (next < end) {
        const uint32_t start = next;
        const LinkCode code = walker->codes[walker->candidates[start]];
        while (next < end && walker->codes[walker->candidates[next]] == code) next++;
        CodeStep *leaf = code_cache_leaf(walker->cache, code, walker->error);
        if (!leaf) return false;
        const class_id id = code_cache_class(walker->cache, leaf);
        if (id == NO_CLASS) continue;
        for (uint32_t i = start; i < next; i++) counts_at(walker, walker->candidates[i])[id]++;
        for (unsigned i = 0; i + 1 < walker->cache->size; i++)
            counts_at(walker, walker->members[i])[id] += next - start;
    }
    return observer_go_on(walker->observer, walker->error);
}

/* Enters the member in its neighbours' codes, or takes it out again. Returns the candidates' end.
 */
static uint32_t toggle_member(LabelWalker *walker, unsigned member, uint32_t end) {
    const RankedGraph *ranked = &walker->graph->ranked;
    const link_id *link = walker->graph->links + ranked->first[walker->members[member]];
    const LinkCode unit = link_digit(walker->cache->kinds, 1, member);
    FOR_NEIGHBOURS(neighbour, ranked, walker->members[member], walker->slice.root) {
        LinkCode *code = &walker->codes[neighbour->node];
        walker->candidates[end] = neighbour->node;
        end += *code >> LABEL_BITS == 0;
        *code ^= unit * *link++;
        walker->groups[neighbour->node] = *code >> LABEL_BITS ? walker->used_up : (label_id)*code;
    }
    return end;
}

/* A subgraph of three nodes has no level at which to be sliced, so one slice takes all. */
static bool visit(LabelWalker *walker, node_id node, unsigned member, uint32_t next, uint32_t end) {
    const unsigned size = walker->cache->size;
    walker->members[member] = node;
    code_cache_set(walker->cache, member, walker->codes[node]);
    end = toggle_member(walker, member, end);
    bool done = true;
    if (walker->per_node && member + 2 == size) {
        done = credit_nodes(walker, next, end);
    } else if (!walker->per_node && member + 3 == size) {
        done = (!member && walker->slice.skip) || count_last_two(walker, next, end);
    } else {
        const bool cut_here = member + 2 == slice_level(size);
        for (; done && next < end; next++)
            done = (cut_here && !slice_takes_next(&walker->slice)) ||
                   visit(walker, walker->candidates[next], member + 1, next + 1, end);
    }
    toggle_member(walker, member, end);
    return done;
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is written through the walker
bool label_walker_walk(LabelWalker *walker, Slice slice, uint64_t *per_node, ms_error *error) {
    walker->slice = slice;
    walker->per_node = per_node;
    walker->error = error;
    return visit(walker, slice.root, 0, 0, 0);
}

void label_walker_start(LabelWalker *walker, const LinkedGraph *graph) {
    walker->graph = graph;
    for (node_id node = 0; node < graph->ranked.node_count; node++)
        walker->codes[node] = walker->groups[node] = graph->labels[node];
}

LabelWalker *label_walker_new(const Snapshot *network, CodeCache *cache,
                              const ms_observer *observer) {
    LabelWalker *walker = allocate(1, sizeof *walker);
    if (!walker) return NULL;
    const size_t nodes = network->node_count;
    *walker = (LabelWalker){cache,
                            observer,
                            .used_up = labels_limit(network->labels),
                            .codes = allocate(nodes, sizeof(LinkCode)),
                            .groups = allocate(nodes, sizeof(group_id)),
                            .next_in_bin = allocate(nodes, sizeof(node_id)),
                            .candidates = allocate(nodes + 1, sizeof(node_id))};
    if (walker->codes && walker->groups && walker->next_in_bin && walker->candidates) return walker;
    label_walker_free(walker);
    return NULL;
}

void label_walker_free(LabelWalker *walker) {
    if (!walker) return;
    free(walker->codes);
    free(walker->groups);
    free(walker->next_in_bin);
    free(walker->candidates);
    array_free(&walker->bins);
    free(walker);
}
