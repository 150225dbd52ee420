#include "null/shuffle.h"

/* Enough to find, all but surely, even a single edge that can be swapped with the others. */
enum { BASE_TRIES = 1000000, TRIES_PER_EDGE = 20 };

bool shuffler_start(Shuffler *shuffler, const Network *network, Random random, ms_error *error) {
    *shuffler = (Shuffler){.random = random, .directed = network->directed};
    Snapshot snapshot;
    if (!snapshot_of_network(&snapshot, network, error)) return false;
    const bool done = swappable_build(&shuffler->state, &snapshot) || fail_memory(error);
    snapshot_free(&snapshot);
    return done;
}

static void queue_swap(Shuffler *shuffler, const Swap *swap, bool reversed) {
    EdgeChange *due = shuffler->due + shuffler->due_count;
    for (size_t i = 0; i < EDITS_PER_SWAP; i++) {
        const Edge edge = i < 2 ? swap->removed[i] : swap->added[i - 2];
        due[i] =
            (EdgeChange){reversed ? (Edge){edge.v, edge.u} : edge, i < 2 ? MS_DELETE : MS_INSERT};
    }
    random_shuffle(&shuffler->random, due, EDITS_PER_SWAP, sizeof *due);
    shuffler->due_count += EDITS_PER_SWAP;
}

/* A swap can always be undone, so once one has been made another is sure to be found. */
static bool find_swap(Shuffler *shuffler, ms_error *error) {
    Swappable *state = &shuffler->state;
    const uint64_t edge_count = state->single.edges.count + state->mutual.edges.count;
    const uint64_t most_tries = edge_count < 2 ? 0 : BASE_TRIES + TRIES_PER_EDGE * edge_count;
    for (uint64_t tries = 0; shuffler->has_swapped || tries < most_tries; tries++) {
        const bool single = random_below(&shuffler->random, edge_count) < state->single.edges.count;
        Swap swap;
        if (!try_swap(single ? &state->single : &state->mutual, &state->pairs, &shuffler->random,
                      &swap))
            continue;
        queue_swap(shuffler, &swap, false);
        if (shuffler->directed && !single) queue_swap(shuffler, &swap, true);
        shuffler->has_swapped = true;
        return true;
    }
    return fail(error, MS_ERROR_INPUT,
                "cannot shuffle: found no two edges a-b and c-d whose pairs a-d and c-b are free, "
                "as in a star or a clique; use a larger or sparser network");
}

bool shuffler_next(Shuffler *shuffler, EdgeChange *change, ms_error *error) {
    if (shuffler->due_count == 0 && !find_swap(shuffler, error)) return false;
    *change = shuffler->due[--shuffler->due_count];
    return true;
}

void shuffler_free(Shuffler *shuffler) {
    swappable_free(&shuffler->state);
}
