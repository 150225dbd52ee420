/* The tree of Khakabimamaghani et al. (2013) takes one digit a step and has four children a node.
 * This one takes all of a node's digits in one step, and keeps its branches in a hash map, so a
 * path costs one probe for each node that has changed since the last. It is pruned when it outgrows
 * its memory, after which matrices are labelled again. */
#include "census/code_tree.h"

void pattern_append(Pattern *pattern, Code code) {
    const unsigned node = pattern->node_count++;
    for (unsigned rest = (NodeMask)code; rest; rest &= rest - 1)
        pattern->out[lowest_bit(rest)] |= (NodeMask)(1U << node);
    pattern->out[node] = (NodeMask)(pattern->directed ? code >> CODE_HALF : code);
}

CodeTree code_tree_of(unsigned depth, bool directed) {
    return (CodeTree){.depth = depth,
                      .directed = directed,
                      .cpu = cpu_detect(),
                      .shapes = {.lock = PTHREAD_MUTEX_INITIALIZER, .most = SIZE_MAX}};
}

static bool add_leaf(CodeTree *tree, ms_error *error) {
    Pattern pattern = {.directed = tree->directed};
    for (unsigned i = 0; i < tree->depth; i++) pattern_append(&pattern, tree->path[i]);
    TreeLeaf leaf = {0};
    const Pattern form = label_pattern(&pattern, tree->cpu, &leaf.place);
    return class_intern(&tree->shapes, &form, &leaf.shape, error) &&
           (array_push(&tree->leaves, leaf) || fail_memory(error));
}

const TreeLeaf *code_tree_follow(CodeTree *tree, ms_error *error) {
    for (; tree->followed < tree->depth; tree->followed++) {
        const unsigned level = tree->followed;
        const uint64_t key = step_key(tree, level);
        uint32_t next = map_get(&tree->branches, key);
        if (next == MAP_ABSENT) {
            const bool last = level + 1 == tree->depth;
            next = (uint32_t)(last ? tree->leaves.count : tree->branches.count + 1);
            if (last && !add_leaf(tree, error)) return NULL;
            if (!map_put(&tree->branches, key, next)) return fail_memory(error), NULL;
        }
        tree->trail[level + 1] = next;
    }
    return &tree->leaves.items[tree->trail[tree->depth]];
}

void code_tree_prune(CodeTree *tree) {
    map_clear(&tree->branches);
    tree->leaves.count = 0;
    tree->followed = 0;
}

void code_tree_clear(CodeTree *tree) {
    map_free(&tree->branches);
    array_free(&tree->leaves);
    class_table_free(&tree->shapes);
    tree->followed = 0;
}
