/* Plain ESU enumeration, which reaches each connected set once from its lowest node, with the code
 * tree of QuateXelero (Khakabimamaghani et al. 2013) grown to the full size. Every subgraph is
 * visited, so the cost is their number, far more than that of the census itself. */
#include "census/instances.h"

#include "census/code_tree.h"
#include "census/decomposed.h"
#include "census/pieces.h"

typedef struct Visitor Visitor;

/* Gets the members but the last, and the candidates for it, from `next` to `end`. */
typedef bool (*LastLevel)(Visitor *visitor, uint32_t next, uint32_t end);

/* What is asked, for all threads. */
typedef struct {
    RankedGraph graph;
    CensusOptions options;
    ClassTable wanted;
    LastLevel last_level;
    Visitor *visitors;
    NodeMap wanted_place; /* for a list: each pattern node's number in its form */
    InstanceTaker take;
    void *context;
} InstanceQuery;

/* One thread's ESU enumeration, with the code tree grown to the full size. */
struct Visitor {
    const InstanceQuery *query;
    CodeTree tree;
    ARRAY(class_id) rows; /* by the tree's shape: its id among the wanted */
    node_id members[PATTERN_MAX_NODES];
    Code *codes; /* by node; not 0 for a node that has been a candidate */
    node_id *candidates;
    uint64_t *counts; /* as in census_per_node */
    Slice slice;
    ms_error *error;
};

static void toggle_member(Visitor *visitor, unsigned position, uint32_t *end) {
    FOR_NEIGHBOURS(neighbour, &visitor->query->graph, visitor->members[position],
                   visitor->slice.root) {
        visitor->candidates[*end] = neighbour->node;
        *end += visitor->codes[neighbour->node] == 0;
        visitor->codes[neighbour->node] ^= code_digit(neighbour->arc, position);
    }
}

static bool visit(Visitor *visitor, node_id node, unsigned position, uint32_t next, uint32_t end) {
    const InstanceQuery *query = visitor->query;
    visitor->members[position] = node;
    code_tree_set(&visitor->tree, position, position ? visitor->codes[node] : 0);
    toggle_member(visitor, position, &end);
    if (position + 2 == query->options.size) {
        if (!observer_go_on(query->options.observer, visitor->error) ||
            !query->last_level(visitor, next, end))
            return false;
    } else {
        const bool cut_here = position + 2 == slice_level(query->options.size);
        for (; next < end; next++)
            if ((!cut_here || slice_takes_next(&visitor->slice)) &&
                !visit(visitor, visitor->candidates[next], position + 1, next + 1, end))
                return false;
    }
    toggle_member(visitor, position, &end);
    return true;
}

/* The leaf for a last node with this code, and its id among the wanted classes, or NO_CLASS. */
static const TreeLeaf *classify(Visitor *visitor, Code code, class_id *row) {
    CodeTree *tree = &visitor->tree;
    if (code_tree_branch_bytes(tree) + code_tree_shape_bytes(tree) >
        cache_memory(&visitor->query->options)) {
        code_tree_clear(tree);
        visitor->rows.count = 0;
    }
    code_tree_set(tree, tree->depth - 1, code);
    const TreeLeaf *leaf = code_tree_follow(tree, visitor->error);
    if (!leaf) return NULL;
    if (leaf->shape == visitor->rows.count &&
        !array_push(&visitor->rows, class_find(&visitor->query->wanted,
                                               &tree->shapes.rows.items[leaf->shape].shape)))
        return fail_memory(visitor->error), NULL;
    *row = visitor->rows.items[leaf->shape];
    return leaf;
}

static uint64_t *counts_of(const Visitor *visitor, node_id node) {
    const InstanceQuery *query = visitor->query;
    return visitor->counts + query->graph.original[node] * query->wanted.rows.count;
}

/* Neighbouring candidates mostly share a code, so each run of them is classified once. */
static bool count_last_level(Visitor *visitor, uint32_t next, uint32_t end) {
    while (next < end) {
        const Code code = visitor->codes[visitor->candidates[next]];
        class_id row;
        if (!classify(visitor, code, &row)) return false;
        uint64_t run = 0;
        for (; next < end && visitor->codes[visitor->candidates[next]] == code; next++, run++)
            counts_of(visitor, visitor->candidates[next])[row]++;
        for (unsigned i = 0; i + 1 < visitor->tree.depth; i++)
            counts_of(visitor, visitor->members[i])[row] += run;
    }
    return true;
}

static bool list_last_level(Visitor *visitor, uint32_t next, uint32_t end) {
    const InstanceQuery *query = visitor->query;
    const unsigned size = query->options.size;
    const TreeLeaf *leaf = NULL;
    for (class_id row = NO_CLASS; next < end; next++) {
        const node_id last = visitor->members[size - 1] = visitor->candidates[next];
        if ((!leaf || visitor->codes[last] != visitor->tree.path[size - 1]) &&
            !(leaf = classify(visitor, visitor->codes[last], &row)))
            return false;
        if (row == NO_CLASS) continue;
        node_id in_form[PATTERN_MAX_NODES] = {0}, nodes[PATTERN_MAX_NODES];
        for (unsigned i = 0; i < size; i++)
            in_form[leaf->place.of[i]] = query->graph.original[visitor->members[i]];
        for (unsigned i = 0; i < size; i++) nodes[i] = in_form[query->wanted_place.of[i]];
        if (!query->take(query->context, nodes, visitor->error)) return false;
    }
    return true;
}

static bool visit_slice(void *context, Slice slice, unsigned worker, ms_error *error) {
    Visitor *visitor = &((InstanceQuery *)context)->visitors[worker];
    visitor->slice = slice;
    visitor->error = error;
    return visit(visitor, slice.root, 0, 0, 0);
}

static bool query_start(InstanceQuery *query, const Snapshot *network, const Census *wanted,
                        ms_error *error) {
    query->visitors = allocate(query->options.threads, sizeof(Visitor));
    if (!query->visitors) return fail_memory(error);
    for (unsigned i = 0; i < query->options.threads; i++) {
        query->visitors[i] = (Visitor){
            .query = query,
            .tree = code_tree_of(query->options.size, network->directed),
            .codes = allocate(network->node_count, sizeof(Code)),
            .candidates = allocate((size_t)network->node_count + 1, sizeof(node_id)),
        };
        if (!query->visitors[i].codes || !query->visitors[i].candidates) return fail_memory(error);
    }
    return class_table_of_census(&query->wanted, wanted, error) &&
           ranked_build(&query->graph, network, false, error);
}

static void query_free(InstanceQuery *query) {
    for (unsigned i = 0; query->visitors && i < query->options.threads; i++) {
        Visitor *visitor = &query->visitors[i];
        code_tree_clear(&visitor->tree);
        array_free(&visitor->rows);
        free(visitor->codes);
        free(visitor->candidates);
        free(visitor->counts);
    }
    free(query->visitors);
    class_table_free(&query->wanted);
    ranked_free(&query->graph);
}

bool add_node_counts(void *sums, Text part, ms_error *error) {
    (void)error;
    const uint64_t *counts = (const void *)part.data;
    for (size_t i = 0; i < part.length / sizeof *counts; i++)
        if (counts[i]) ((uint64_t *)sums)[i] += counts[i];
    return true;
}

static bool count_per_node(InstanceQuery *query, size_t bytes, ms_error *error) {
    Visitor *visitors = query->visitors;
    for (unsigned i = 0; i < query->options.threads; i++)
        if (!(visitors[i].counts = allocate(bytes, 1))) return fail_memory(error);
    bool done = !bytes || walk_pieces(&query->graph, &query->options, "counts by node", visit_slice,
                                      query, error);
    for (unsigned i = 1; done && i < query->options.threads; i++)
        done = add_node_counts(visitors->counts, (Text){(char *)visitors[i].counts, bytes}, error);
    return done && cluster_collect(query->options.cluster, (Text){(char *)visitors->counts, bytes},
                                   add_node_counts, visitors->counts, error);
}

/* Each thread has counts of its own, so there are only as many threads as the limit has room for.
 */
bool census_per_node(const Snapshot *network, const CensusOptions *options, const Census *census,
                     uint64_t **counts, ms_error *error) {
    *counts = NULL;
    const size_t bytes = network->node_count * census->count * sizeof **counts;
    if (bytes + census->count * CLASS_BYTES > class_memory(options))
        return fail(error, MS_ERROR_LIMIT,
                    "the counts of %zu classes at %u nodes pass the memory limit; raise --memory "
                    "to %zuM, or lower -k",
                    census->count, network->node_count,
                    ((bytes + census->count * CLASS_BYTES) / 3 * 4 >> 20) + 2);
    if (census_decomposes(network, options))
        return ((*counts = allocate(bytes, 1)) || fail_memory(error)) &&
               (!cluster_leads(options->cluster) ||
                count_graphlets_per_node(network, options, census, *counts, error));
    InstanceQuery query = {.options = *options, .last_level = count_last_level};
    query.options.threads =
        (unsigned)SMALLER(LARGER(options->threads, 1), class_memory(options) / LARGER(bytes, 1));
    const bool done =
        query_start(&query, network, census, error) && count_per_node(&query, bytes, error);
    if (done) {
        *counts = query.visitors->counts;
        query.visitors->counts = NULL;
    }
    query_free(&query);
    return done;
}

bool census_list(const Snapshot *network, const CensusOptions *options, const Pattern *pattern,
                 InstanceTaker take, void *context, ms_error *error) {
    if (pattern->node_count > network->node_count) return true;
    InstanceQuery query = {.options = {.size = pattern->node_count,
                                       .threads = 1,
                                       .memory_limit = options->memory_limit,
                                       .observer = options->observer},
                           .last_level = list_last_level,
                           .take = take,
                           .context = context};
    CensusClass wanted = {*pattern};
    label_pattern(pattern, cpu_detect(), &query.wanted_place);
    bool done = query_start(&query, network, &(Census){&wanted, 1}, error);
    for (node_id root = 0; done && root < query.graph.node_count; root++)
        done = visit_slice(&query, (Slice){root, 1}, 0, error);
    query_free(&query);
    return done;
}
