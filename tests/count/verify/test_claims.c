#include "count/verify/claimed_bitmap.h"
#include "count/verify/claimed_packing.h"
#include "support/snapshots.h"
#include "support/testing.h"
#include "tracker/tracker.h"

SUITE(claims);

static ms_error error;

typedef struct {
    Pattern pattern;
    Host host;
    Tracker *tracker;
} Case;

/* A tracker with a bitmap and both packings, on a random network. */
static Case random_case(uint64_t seed) {
    Random random = random_seeded(seed, 0);
    const bool directed = seed % 2;
    NamedPattern named = {
        pattern_random(&random, 3 + seed % 3, random_below(&random, 3), directed)};
    const Matrix matrix = matrix_random(&random, 14, 0.35, directed);
    Network network = matrix_network(&matrix);
    TrackerOptions options = tracker_defaults();
    options.directed = directed;
    options.measures = MS_F1 | MS_F2 | MS_F3;
    options.bitmap = BITMAP_ON;
    Tracker *tracker = tracker_new(&options, &(PatternList){&named, 1}, &network, &error);
    assert_ok(tracker);
    return (Case){named.shape, host_of_matrix(&matrix), tracker};
}

static void free_case(Case *made) {
    tracker_free(made->tracker);
    host_free(&made->host);
}

Test(claims, a_packing_passes_only_if_real_disjoint_and_maximal) {
    for (uint64_t seed = 0; seed < 120; seed++) {
        Case made = random_case(seed / 2);
        CopyList copies = {0};
        const ClaimedPacking claim = {&made.pattern, seed % 2 ? MS_F2 : MS_F3, &copies};
        bool maximal;
#define verify() verify_packing(&made.host, claim, UINT64_MAX, NULL, &maximal, &error)
        assert_ok(tracker_list_packing(made.tracker, 0, claim.measure, &copies, &error) &&
                  verify());
        cr_assert(maximal && copies.nodes.count);
        node_id first[PATTERN_MAX_NODES];
        memcpy(first, copies.nodes.items, copies.width * sizeof *first);
        cr_assert(copy_list_add(&copies, first));
        assert_fails(verify(), MS_ERROR_MISMATCH, "two copies that share");
        copies.nodes.count -= 2 * copies.width;
        assert_fails(verify(), MS_ERROR_MISMATCH, "not maximal");
        first[0] = seed % 3 ? first[1] : 14;
        cr_assert(copy_list_add(&copies, first));
        assert_fails(verify(), MS_ERROR_MISMATCH, "not in the network");
#undef verify
        copy_list_free(&copies);
        free_case(&made);
    }
}

Test(claims, a_search_that_runs_out_of_steps_proves_nothing) {
    Matrix matrix = {.node_count = 40};
    for (node_id node = 0; node < 400; node++) matrix_set(&matrix, node % 20, 20 + node / 20, true);
    Host host = host_of_matrix(&matrix);
    const Pattern odd = pattern_of("cycle11", false);
    bool maximal;
    assert_ok(verify_packing(&host, (ClaimedPacking){&odd, MS_F2, &(CopyList){.width = 0}}, 10000,
                             NULL, &maximal, &error));
    cr_assert_not(maximal);
    host_free(&host);
}

static bool verify_lists(const Case *made, const ClaimedBitmap *claim) {
    return verify_bitmap(&made->host, &made->pattern, claim, &tracker_graph(made->tracker)->ends,
                         tracker_values(made->tracker)[0], NULL, &error);
}

/* The same for the same copies in any order. */
static uint64_t digest_of(const ClaimedBitmap *claim, Range list) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < list.count; i++)
        sum += mix_bits(claim->listed.items[list.start + i] + 1U);
    return sum;
}

Test(claims, a_bitmap_with_any_one_word_changed_is_refused) {
    for (uint64_t seed = 0; seed < 30; seed++) {
        Random random = random_seeded(seed, 1);
        Case made = random_case(seed);
        const Bitmap *bitmap = tracker_bitmap(made.tracker, 0);
        ClaimedBitmap claim = {0};
        cr_assert(array_copy(&claim.lists, &bitmap->lists) &&
                  array_copy(&claim.edges, &bitmap->edges) &&
                  array_copy(&claim.listed, &bitmap->listed) && claim.edges.count);
        assert_ok(verify_lists(&made, &claim));
        for (unsigned round = 0; round < 20; round++) {
            Range *list;
            do list = &claim.lists.items[random_below(&random, claim.lists.count)];
            while (!list->count);
            uint32_t *copy = &claim.listed.items[list->start + random_below(&random, list->count)];
            uint32_t *const words[] = {&claim.edges.items[*copy + round % 2], copy, &list->start,
                                       &list->count};
            const uint32_t flipped = 1U << random_below(&random, round < 16 ? 6 : 32);
            *words[round % 4] ^= flipped;
            /* A list that has moved leaves its copies behind, so another start may serve too. */
            const bool is_alike =
                round % 4 == 2 && (size_t)list->start + list->count <= claim.listed.count &&
                digest_of(&claim, *list) ==
                    digest_of(&claim, (Range){list->start ^ flipped, list->count});
            cr_assert(is_alike ||
                          (!verify_lists(&made, &claim) && error.status == MS_ERROR_MISMATCH),
                      "seed %u, round %u", (unsigned)seed, round);
            *words[round % 4] ^= flipped;
        }
        array_free(&claim.lists);
        array_free(&claim.edges);
        array_free(&claim.listed);
        free_case(&made);
    }
}

Test(claims, a_bitmap_of_sound_lists_must_hold_each_real_copy_once) {
    Matrix matrix = {.node_count = 4};
    Edge ends[] = {{0, 1}, {1, 2}, {2, 3}};
    for (size_t i = 0; i < COUNT_OF(ends); i++) matrix_set(&matrix, ends[i].u, ends[i].v, true);
    Host host = host_of_matrix(&matrix);
    const Pattern wedge = pattern_of("0-1,1-2", false);
    static const struct {
        edge_id second[2];
        const char *complaint;
    } CASES[] = {
        {{1, 0}, "a copy twice"}, {{0, 2}, "not in the network"}, {{1, 2}, "but there are 3"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Bitmap bitmap = {.width = 2};
        cr_assert(bitmap_add(&bitmap, (edge_id[]){0, 1}) && bitmap_add(&bitmap, CASES[i].second));
        const ClaimedBitmap claim = {{bitmap.lists.items, bitmap.lists.count},
                                     {bitmap.edges.items, 4},
                                     {bitmap.listed.items, bitmap.listed.count}};
        assert_fails(verify_bitmap(&host, &wedge, &claim, &(EdgeList){ends, 3}, 3, NULL, &error),
                     MS_ERROR_MISMATCH, CASES[i].complaint);
        bitmap_free(&bitmap);
    }
    host_free(&host);
}
