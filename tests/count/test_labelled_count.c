#include "support/labelled.h"
#include "support/testing.h"

SUITE(labelled_count);

Test(labelled_count, the_brute_force_counts_a_set_of_edges_once) {
    Random random = random_seeded(1, 0);
    LabelledMatrix clique = labelled_random(&random, 6, 1, false, 0, 0);
    memcpy(clique.of_node, "IIS", 3);
    const NamedPattern some = named_pattern_of("(a:I)--(b)--(c)--(a)", false);
    const NamedPattern bare = named_pattern_of("(a:I|S)--(b:!%)", false);
    cr_assert_eq(labelled_count(&clique, &some), 20 - 4);
    cr_assert_eq(labelled_count(&clique, &bare), 3 * 3);
}
