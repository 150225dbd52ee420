#include "pattern/canonical.h"
#include "pattern/least_numbering.h"
#include "support/colours.h"
#include "support/testing.h"

SUITE(coloured);

static ColouredPattern painted(Random *random, Pattern shape, unsigned node_kinds,
                               unsigned edge_kinds) {
    ColouredPattern pattern = {shape};
    for (unsigned node = 0; node < shape.node_count; node++)
        pattern.of_node[node] = (label_id)random_below(random, node_kinds);
    FOR_ARCS(u, v, &shape) coloured_add_edge(&pattern, u, v, random_below(random, edge_kinds));
    return pattern;
}

static NodeMap random_numbering(Random *random, unsigned size) {
    NodeMap place = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}};
    random_shuffle(random, place.of, size, 1);
    return place;
}

/* Up to 210 edge labels on 15 nodes, so every pair of layers is used. */
Test(coloured, the_canonical_form_is_a_renumbering_and_the_same_for_all_of_them) {
    for (unsigned seed = 0; seed < 600; seed++) {
        Random random = random_seeded(seed, 0);
        const unsigned size = 2 + seed % 14, kinds[] = {1, 2, 3, 9, 40, 60000};
        const Pattern shape =
            pattern_random(&random, size, 1U << random_below(&random, 11), seed / 14 % 2);
        const ColouredPattern pattern =
            painted(&random, shape, 1 + seed % 3, kinds[random_below(&random, 6)]);
        NodeMap place = random_numbering(&random, size);
        const ColouredPattern moved = coloured_renumbered(&pattern, &place);
        const ColouredPattern form = coloured_canonical(&pattern, NULL);
        const ColouredPattern other = coloured_canonical(&moved, &place);
        const ColouredPattern placed = coloured_renumbered(&moved, &place);
        const ColouredPattern unpacked = coloured_unpack(coloured_pack(&form, &(PackedPattern){0}));
        cr_assert(coloured_equal(&form, &other) && coloured_equal(&form, &placed), "%u", seed);
        cr_assert(coloured_equal(&form, &unpacked));
    }
}

static int order_of(const Labels *labels, const ColouredPattern *a, const ColouredPattern *b) {
    int order = 0;
    for (unsigned at = 0; !order && at < a->shape.node_count; at++) {
        order = label_order(labels, a->of_node[at], b->of_node[at]);
        for (unsigned i = 0; !order && i < at; i++)
            if (!(order = label_order(labels, a->of_edge[i][at], b->of_edge[i][at])))
                order = label_order(labels, a->of_edge[at][i], b->of_edge[at][i]);
    }
    return order;
}

Test(coloured, the_least_numbering_is_the_least_that_keeps_the_shape) {
    Labels labels = {0};
    add_numbered_labels(&labels, 3);
    for (unsigned seed = 0; seed < 400; seed++) {
        Random random = random_seeded(seed, 0);
        const unsigned size = 3 + seed % 4;
        const Pattern shape = pattern_random(&random, size, seed % 5 * (seed % 23), seed / 4 % 2);
        const ColouredPattern pattern = painted(&random, shape, 1 + seed % 3, 1 + seed / 3 % 3);
        ColouredPattern least = pattern;
        for (NodeMap place = {{0, 1, 2, 3, 4, 5}}; next_numbering(&place, size);) {
            const ColouredPattern moved = coloured_renumbered(&pattern, &place);
            if (pattern_equal(&moved.shape, &shape) && order_of(&labels, &moved, &least) < 0)
                least = moved;
        }
        const NodeMap place = coloured_least_numbering(&pattern, &labels);
        const ColouredPattern found = coloured_renumbered(&pattern, &place);
        cr_assert(coloured_equal(&found, &least), "seed %u", seed);
    }
    labels_free(&labels);
}

/* A search through all their symmetries would not end. */
Test(coloured, large_stars_and_cliques_are_numbered) {
    Labels labels = {0};
    add_numbered_labels(&labels, 30);
    for (unsigned seed = 0; seed < 60; seed++) {
        Random random = random_seeded(seed, 0);
        Pattern shape = {.node_count = 15, .directed = seed % 2};
        for (unsigned u = 0; u < (seed & 2 ? 15 : 1); u++)
            for (unsigned v = 0; v < 15; v++)
                if (u != v) pattern_add_edge(&shape, u, v);
        const ColouredPattern pattern = painted(&random, shape, 1 + seed % 3, 1 + seed / 4 * 2);
        NodeMap place = random_numbering(&random, 14);
        memmove(place.of + 1, place.of, 14);
        place.of[0] = UINT8_MAX;
        for (unsigned node = 0; node < 15; node++) place.of[node]++;
        const ColouredPattern moved = coloured_renumbered(&pattern, &place);
        const NodeMap first = coloured_least_numbering(&pattern, &labels);
        const NodeMap second = coloured_least_numbering(&moved, &labels);
        const ColouredPattern a = coloured_renumbered(&pattern, &first);
        const ColouredPattern b = coloured_renumbered(&moved, &second);
        cr_assert(coloured_equal(&a, &b), "seed %u", seed);
    }
    labels_free(&labels);
}
