#include "base/random.h"
#include "support/testing.h"
#include "tracker/match/bitmap.h"

SUITE(bitmap);

enum { EDGES = 200, COPIES_MAX = 12000 };

/* Each round loads a few edges heavily, so that lists move often. Then the copies dwindle, and the
 * gaps must be closed. */
Test(bitmap, lists_hold_the_copies_of_a_plain_table_while_they_move) {
    static edge_id table[COPIES_MAX][3];
    size_t count = 0, shrinkings = 0;
    Random random = random_seeded(1, 0);
    Bitmap bitmap = {.width = 3};
    for (edge_id hot = 0; hot < EDGES; hot++) {
        const size_t wanted = hot < EDGES / 2 ? COPIES_MAX : count + 1;
        for (; count < wanted; count++) {
            const edge_id gap = 1 + (edge_id)random_below(&random, 40);
            const edge_id first = count % 64 ? hot : (edge_id)random_below(&random, EDGES);
            const size_t words = bitmap.listed.count;
            for (unsigned i = 0; i < 3; i++)
                table[count][(i + gap) % 3] = (first + i * gap) % EDGES;
            if (!bitmap_add(&bitmap, table[count])) cr_assert_fail("no memory");
            shrinkings += bitmap.listed.count < words;
        }
        uint64_t sums[EDGES] = {0};
        for (size_t i = count; i--;) {
            edge_id *copy = table[i];
            if (copy[0] == hot || copy[1] == hot || copy[2] == hot)
                memmove(copy, table[--count], sizeof table[0]);
            else
                for (unsigned j = 0; j < 3; j++)
                    sums[copy[j]] += mix_bits(copy[0] + 999U * copy[1]);
        }
        cr_assert_eq(bitmap_remove_through(&bitmap, hot), wanted - count);
        for (edge_id edge = 0; edge < EDGES; edge++) {
            const Range list = bitmap_list(&bitmap, edge);
            for (uint32_t place = 0; place < list.count; place++) {
                const edge_id *copy = bitmap_copy(&bitmap, list, place);
                sums[edge] -= mix_bits(copy[0] + 999U * copy[1]);
            }
            if (sums[edge]) cr_assert_fail("edge %u lists other copies", edge);
        }
    }
    cr_assert_gt(shrinkings, 0);
    bitmap_free(&bitmap);
}
