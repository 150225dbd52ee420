#include "null/shuffle.h"

/* Enough to find, all but surely, even a single edge that can be swapped with the others. */
enum { BASE_TRIES = 1000000, TRIES_PER_EDGE = 20 };

bool shuffler_start(Shuffler *shuffler, const Network *network, Random random, ms_error *error) {
    *shuffler = (Shuffler){.random = random, .directed = network->directed};
    Snapshot snapshot;
    if (!snapshot_of_network(&snapshot, network, error)) return false;
    const bool done = (!label_list_is_used(&network->labels.of_edge) ||
                       snapshot_use_labels(&snapshot, &network->labels, error)) &&
                      (swappable_build(&shuffler->state, &snapshot) || fail_memory(error));
    snapshot_free(&snapshot);
    return done;
}

static void queue_swap(Shuffler *shuffler, const Swap *swap, bool reversed, label_id label) {
    shuffler->due_labels[shuffler->due_count / EDITS_PER_SWAP] = label;
    EdgeChange *due = shuffler->due + shuffler->due_count;
    for (size_t i = 0; i < EDITS_PER_SWAP; i++) {
        const Edge edge = i < 2 ? swap->removed[i] : swap->added[i - 2];
        due[i] =
            (EdgeChange){reversed ? (Edge){edge.v, edge.u} : edge, i < 2 ? MS_DELETE : MS_INSERT};
    }
    random_shuffle(&shuffler->random, due, EDITS_PER_SWAP, sizeof *due);
    shuffler->due_count += EDITS_PER_SWAP;
}

static Pool *pool_holding(const Swappable *state, uint64_t edge) {
    Pool *pool = state->pools.items;
    for (size_t span = state->pools.count; span > 1; span -= span / 2)
        if (pool[span / 2].edges_before <= edge) pool += span / 2;
    return pool;
}

/* A swap can always be undone, so once one has been made another is sure to be found. */
static bool find_swap(Shuffler *shuffler, ms_error *error) {
    Swappable *state = &shuffler->state;
    const uint64_t edge_count = state->edge_count;
    const uint64_t most_tries = edge_count < 2 ? 0 : BASE_TRIES + TRIES_PER_EDGE * edge_count;
    for (uint64_t tries = 0; shuffler->has_swapped || tries < most_tries; tries++) {
        Pool *pool = pool_holding(state, random_below(&shuffler->random, edge_count));
        Swap swap;
        if (!try_swap(pool, &state->pairs, &shuffler->random, &swap)) continue;
        queue_swap(shuffler, &swap, false, pool->label);
        if (shuffler->directed && pool->mutual)
            queue_swap(shuffler, &swap, true, pool->reverse_label);
        shuffler->has_swapped = true;
        return true;
    }
    return fail(
        error, MS_ERROR_INPUT,
        "cannot shuffle: found no two edges a-b and c-d%s whose pairs a-d and c-b are free, "
        "as in a star or a clique; use a larger or sparser network",
        state->pools.count > UNLABELLED_POOLS ? " of one label" : "");
}

bool shuffler_next(Shuffler *shuffler, EdgeChange *change, ms_error *error) {
    if (shuffler->due_count == 0 && !find_swap(shuffler, error)) return false;
    *change = shuffler->due[--shuffler->due_count];
    return true;
}

void shuffler_free(Shuffler *shuffler) {
    swappable_free(&shuffler->state);
}
