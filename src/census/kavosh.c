/* The census by Kavosh (Kashani et al. 2009). A subgraph is its root and some nodes from each level
 * of its own breadth-first tree, which is unique, so each is found once. The levels' sizes run
 * through the compositions of size - 1, and each level's nodes through their combinations in
 * revolving-door order.
 *
 * Every subgraph is labelled as it is found, so the cost is one labelling for each and nothing is
 * cached. The paper labels with nauty; this uses labelling.h. */
#include "census/code_tree.h"
#include "census/enumerator.h"
#include "census/revolving_door.h"

typedef struct {
    const RankedGraph *graph;
    unsigned size;
    node_id members[PATTERN_MAX_NODES];
    Code *codes;    /* by node: its arcs with every member, whichever joined first */
    bool *visited;  /* by node: it is in one of the levels so far */
    node_id *valid; /* those levels, one after another */
    Slice slice;
    CpuLevel cpu;
    Tally *tally;
    const ms_observer *observer;
    ms_error *error;
} KavoshWalker;

/* Members come from valid[start .. end), and are placed from `position` on. */
typedef struct {
    uint32_t start, end;
    unsigned position;
} TreeLevel;

/* Enters the member in its neighbours' codes, or takes it out again. */
static void toggle_member(KavoshWalker *walker, unsigned position) {
    FOR_NEIGHBOURS(neighbour, walker->graph, walker->members[position], walker->slice.root) {
        walker->codes[neighbour->node] ^= code_digit(neighbour->arc, position);
    }
}

static bool classify(KavoshWalker *walker) {
    Pattern pattern = {.node_count = 1, .directed = walker->graph->directed};
    for (unsigned i = 1; i < walker->size; i++)
        pattern_append(&pattern, walker->codes[walker->members[i]] & CODE_DIGIT * ((1U << i) - 1));
    const Pattern form = label_pattern(&pattern, walker->cpu, NULL);
    return tally_add(walker->tally, &form, 1, walker->error);
}

static bool choose(KavoshWalker *walker, TreeLevel level, unsigned count);

/* The level after `above`, whose members end at `position`, holds their unvisited neighbours. */
static bool descend(KavoshWalker *walker, TreeLevel above, unsigned position) {
    TreeLevel level = {above.end, above.end, position};
    for (unsigned i = above.position; i < position; i++) {
        FOR_NEIGHBOURS(neighbour, walker->graph, walker->members[i], walker->slice.root) {
            if (!walker->visited[neighbour->node]) walker->valid[level.end++] = neighbour->node;
            walker->visited[neighbour->node] = true;
        }
    }
    const unsigned most = SMALLER(walker->size - position, level.end - level.start);
    for (unsigned count = 1; count <= most; count++)
        if (!choose(walker, level, count)) return false;
    for (uint32_t i = level.start; i < level.end; i++) walker->visited[walker->valid[i]] = false;
    return true;
}

/* A root is sliced by the combinations of its first level. */
static bool choose(KavoshWalker *walker, TreeLevel level, unsigned count) {
    const node_id *valid = walker->valid + level.start;
    const unsigned end = level.position + count;
    RevolvingDoor door = door_open(count, level.end - level.start);
    for (unsigned i = level.position; i < end; i++) {
        walker->members[i] = valid[i - level.position];
        toggle_member(walker, i);
    }
    for (;;) {
        if (!observer_go_on(walker->observer, walker->error)) return false;
        if ((level.position > 1 || slice_takes_next(&walker->slice)) &&
            !(end == walker->size ? classify(walker) : descend(walker, level, end)))
            return false;
        if (!door_turn(&door)) break;
        unsigned position = level.position;
        while (walker->members[position] != valid[door.left]) position++;
        toggle_member(walker, position);
        walker->members[position] = valid[door.entered];
        toggle_member(walker, position);
    }
    for (unsigned i = level.position; i < end; i++) toggle_member(walker, i);
    return true;
}

static bool walk(void *context, const RankedGraph *graph, Slice slice, ms_error *error) {
    KavoshWalker *walker = context;
    walker->graph = graph;
    walker->slice = slice;
    walker->error = error;
    walker->members[0] = slice.root;
    toggle_member(walker, 0);
    const bool done = descend(walker, (TreeLevel){0}, 1);
    toggle_member(walker, 0);
    return done;
}

static void destroy(void *context) {
    KavoshWalker *walker = context;
    free(walker->codes);
    free(walker->visited);
    free(walker->valid);
    free(walker);
}

static void *create(const WalkerSetup *setup) {
    KavoshWalker *walker = allocate(1, sizeof *walker);
    if (!walker) return NULL;
    *walker = (KavoshWalker){.size = setup->size,
                             .codes = allocate(setup->node_count, sizeof(Code)),
                             .visited = allocate(setup->node_count, sizeof(bool)),
                             .valid = allocate(setup->node_count, sizeof(node_id)),
                             .cpu = cpu_detect(),
                             .tally = setup->tally,
                             .observer = setup->observer};
    if (walker->codes && walker->visited && walker->valid) return walker;
    destroy(walker);
    return NULL;
}

const Enumerator KAVOSH = {false, create, walk, NULL, destroy};
