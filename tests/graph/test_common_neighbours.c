#include "base/random.h"
#include "graph/common_neighbours.h"
#include "support/testing.h"

SUITE(common_neighbours);

/* The nodes 0 and 1 each get a random share of the next 3,000. Among few nodes long lists have bit
 * rows and among many they have none, so every method is used. */
Test(common_neighbours, every_length_of_list_gives_the_plain_count) {
    static const double SHARES[] = {0, 0.003, 0.012, 0.1, 0.7};
    for (uint64_t seed = 0; seed < 50; seed++) {
        Random random = random_seeded(seed, 0);
        Adjacency adjacency =
            adjacency_empty(false, kernels_for((CpuLevel)(seed % (cpu_detect() + 1))));
        ScratchRow scratch = {0};
        bool done = adjacency_reserve_nodes(&adjacency, seed < 25 ? 3002 : 100000) &&
                    scratch_row_fit(&scratch, &adjacency);
        uint32_t common = 0;
        for (node_id node = 2, edge = 0; node < 3002; node++) {
            const bool joined[] = {random_fraction(&random) < SHARES[seed % 5],
                                   random_fraction(&random) < SHARES[seed / 5 % 5]};
            for (node_id end = 0; end < 2; end++)
                if (joined[end]) done &= adjacency_link(&adjacency, (Edge){end, node}, edge++);
            common += joined[0] && joined[1];
        }
        cr_assert(done);
        for (node_id end = 0; end < 2; end++)
            cr_assert_eq(count_common_neighbours(&adjacency, (Edge){end, 1 - end}, &scratch),
                         common);
        for (size_t word = 0; word < scratch.count; word++)
            if (scratch.items[word]) cr_assert_fail("the scratch row is left marked");
        array_free(&scratch);
        adjacency_free(&adjacency);
    }
}
