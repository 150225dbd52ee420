#include "count/match/symmetries.h"
#include "pattern/canonical.h"
#include "support/oracle.h"
#include "support/testing.h"

SUITE(symmetries);

static void check_orbits(Random *random, const Pattern *pattern) {
    const PatternTraits traits = traits_of(pattern);
    for (unsigned round = 0; round < 4; round++) {
        const uint64_t some = random_next(random), fewer = random_next(random);
        const NodeMask fixed = round ? some & fewer & traits.all : 0;
        const NodeMap ours = symmetry_orbits(&traits, fixed),
                      nautys = pattern_orbits(pattern, fixed);
        cr_assert_arr_eq(ours.of, nautys.of, sizeof ours.of);
    }
}

Test(symmetries, orbits_are_those_of_nauty) {
    for (uint64_t seed = 0; seed < 1500; seed++) {
        Random random = random_seeded(seed, 0);
        const Pattern pattern =
            pattern_random(&random, 3 + random_below(&random, 13),
                           seed % 3 ? random_below(&random, 4) : seed % 200, seed % 2);
        check_orbits(&random, &pattern);
    }
}

/* Colours tell none of a regular pattern's nodes apart, so the search decides. */
Test(symmetries, regular_patterns_whose_nodes_differ_get_the_orbits_of_nauty) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        Random random = random_seeded(seed, 1);
        Pattern pattern = pattern_of("clique15", false);
        for (unsigned start = 0, length; start < 15; start += length) {
            length = 3 + random_below(&random, 4);
            if (start + length + 3 > 15) length = 15 - start;
            for (unsigned i = 0; i < length; i++) {
                const unsigned u = start + i, v = start + (i + 1) % length;
                pattern.out[u] &= ~(1U << v);
                pattern.out[v] &= ~(1U << u);
            }
        }
        check_orbits(&random, &pattern);
    }
}

Test(symmetries, are_counted_exactly) {
    static const struct {
        const char *spec;
        bool directed;
        uint64_t count;
    } CASES[] = {{"clique15", false, 1307674368000},
                 {"cycle7", false, 14},
                 {"g6:IheA@GUAo", false, 120},
                 {"bifan", true, 4},
                 {"ffl", true, 1},
                 {"loop3", true, 3}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Pattern pattern = pattern_of(CASES[i].spec, CASES[i].directed);
        const PatternTraits traits = traits_of(&pattern);
        cr_assert_eq(symmetry_count(&traits), CASES[i].count, "%s", CASES[i].spec);
    }
}
