#include "base/binomial.h"
#include "census/labelling.h"
#include "census/revolving_door.h"
#include "support/oracle.h"
#include "support/testing.h"

SUITE(census_parts);

/* A form that is a renumbering of its pattern, and the same under every numbering, is canonical. */
static void assert_canonical(const Pattern *pattern, Random *random) {
    const Pattern first = label_pattern(pattern, CPU_PORTABLE, NULL);
    bool canonical = true;
    for (unsigned round = 0; round < 6; round++) {
        NodeMap order = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}}, place;
        random_shuffle(random, order.of, pattern->node_count, 1);
        const Pattern shuffled = pattern_renumbered(pattern, &order);
        const Pattern form = label_pattern(&shuffled, round % (cpu_detect() + 1), &place);
        const Pattern moved = pattern_renumbered(&shuffled, &place);
        canonical &= pattern_equal(&form, &first) && pattern_equal(&form, &moved);
    }
    if (!canonical) cr_assert_fail("a pattern of %u nodes has two forms", pattern->node_count);
}

Test(census_parts, random_patterns_have_one_form) {
    Random random = random_seeded(1, 0);
    for (unsigned i = 0; i < 3000; i++) {
        const Pattern pattern = pattern_random(&random, 2 + i % 14, i % 5 * (i % 11), i / 14 % 2);
        assert_canonical(&pattern, &random);
    }
}

/* Circulants are regular, so refinement alone tells no nodes apart; spiders outgrow the search. */
Test(census_parts, symmetric_patterns_have_one_form) {
    Random random = random_seeded(2, 0);
    for (unsigned i = 0; i < 400; i++) {
        const unsigned nodes = 3 + i % 13, steps = random_next(&random), legs = 1 + i / 26 % 7;
        Pattern circulant = {.node_count = nodes, .directed = i % 2}, spider = circulant;
        for (unsigned u = 0; u < nodes; u++)
            for (unsigned step = 1; step < nodes; step++)
                if ((steps & steps >> 16) >> step & 1)
                    pattern_add_edge(&circulant, u, (u + step) % nodes);
        for (unsigned v = 1; v < nodes; v++) pattern_add_edge(&spider, v > legs ? v - legs : 0, v);
        assert_canonical(&circulant, &random);
        assert_canonical(&spider, &random);
    }
}

static unsigned set_of(const RevolvingDoor *door) {
    unsigned set = 0;
    for (unsigned i = 0; i < door->size; i++) set |= 1U << door->chosen[i];
    return set;
}

Test(census_parts, the_door_reaches_every_choice_once_by_single_trades) {
    for (unsigned total = 1; total <= 10; total++) {
        for (unsigned size = 1; size <= total; size++) {
            bool seen[1 << 10] = {false}, sound = true;
            RevolvingDoor door = door_open(size, total);
            unsigned set = set_of(&door), choices = 1;
            for (seen[set] = true; sound && door_turn(&door); seen[set] = true, choices++) {
                sound = (set >> door.left & 1) && !(set >> door.entered & 1);
                set ^= 1U << door.left | 1U << door.entered;
                sound &= set == set_of(&door) && door.entered < total && !seen[set];
            }
            cr_assert(sound && choices == binomial(total, size), "%u of %u", size, total);
        }
    }
}
