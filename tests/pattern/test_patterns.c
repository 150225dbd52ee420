#include "pattern/canonical.h"
#include "pattern/parse.h"
#include "support/oracle.h"
#include "support/program.h"
#include "support/testing.h"

SUITE(patterns);

static bool same(const char *a, const char *b, bool directed) {
    const Pattern first = pattern_of(a, directed), second = pattern_of(b, directed);
    return pattern_isomorphic(&first, &second);
}

Test(patterns, every_form_gives_the_shape_that_it_names) {
    cr_assert(same("wedge", "path3", false) && same("wedge", "star3", false));
    cr_assert(same("claw", "hub - x, hub-y,z-hub", false) && same("claw", "G4", false));
    cr_assert(same("Triangle", "g6:Bw", false) && same("cycle3", "id238", false));
    cr_assert(same("paw", "0-1,1-2,2-0,2-3", false) &&
              same("diamond", "0-1,1-2,2-3,3-0,0-2", false));
    cr_assert(same("house", "0-1,1-2,2-3,0-3,0-4,1-4", false) && same("clique5", "G29", false));
    cr_assert(same("0-1", "G0", false) && same("edge", "(a)--(b)", false));
    cr_assert(same("g6:DQc", "0-2,0-4,1-3,3-4", false));
    cr_assert(same("ffl", "a>b,b>c,a>c", true) && same("ffl", "030T", true) &&
              same("ffl", "id38", true));
    cr_assert(same("loop3", "a->b,b->c,c->a", true) && same("bifan", "id204:4", true));
    cr_assert(same("bifan", "a>x,a>y,b>x,b>y", true) && same("021D", "a>b,a>c", true));
    cr_assert(!same("021D", "021U", true) && !same("path4", "claw", false));
}

Test(patterns, a_name_is_the_given_one_then_the_known_one_then_the_position) {
    static const char *const cases[][2] = {
        {"roof=0-1,1-2,2-0", "roof"},
        {"x-y,y-z,z-x", "triangle"},
        {"a-b,b-c,c-a", "p3"},
        {"G7", "G7"},
        {"0-1,1-2,2-3,3-4,4-5", "path6"},
        {"0-1,1-2,2-3,2-4", "G10"},
        {"0-1,1-2,2-3,3-4,2-5", "p7"},
    };
    PatternList list = {0};
    ms_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(pattern_list_add(&list, text_of(cases[i][0]), false, NULL, &error));
        cr_assert_str_eq(list.items[i].name.string, cases[i][1]);
    }
    assert_fails(pattern_list_add(&list, text_of("G7"), false, NULL, &error), MS_ERROR_USAGE,
                 "twice");
    array_free(&list);
}

Test(patterns, a_bad_pattern_names_its_cause) {
    static const char *const cases[][2] = {
        {"0-1,2-3", "disconnected"},
        {"(a)", "has 1 node"},
        {"path16", "more than 15"},
        {"ffl", "add --directed"},
        {"id38", "add --directed"},
        {"0-1,1>2", "not an edge"},
        {"0-1,1-2,", "not an edge"},
        {"0-0,0-1,1-2", "loop"},
        {"traingle", "triangle?"},
        {"g6:B", "not graph6"},
        {"id1", "no connected pattern"},
        {"id14", "add :3 or :4"},
        {"a\tb=wedge", "a name is"},
        {"", "unknown name"},
        {"a-b,b-c,c-d,d-e,e-f,f-g,g-h,h-i,i-j,j-k,k-l,l-m,m-n,n-o,o-p", "more than 15"},
    };
    PatternList list = {0};
    ms_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_fails(pattern_list_add(&list, text_of(cases[i][0]), false, NULL, &error),
                     MS_ERROR_USAGE, cases[i][1]);
    assert_fails(pattern_list_add(&list, text_of("claw"), true, NULL, &error), MS_ERROR_USAGE,
                 "drop --directed");
}

Test(patterns, a_canonical_form_ignores_the_numbering) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = random_seeded(seed, 0);
        const unsigned nodes = 3 + (unsigned)(seed % 13);
        const Pattern pattern = pattern_random(&random, nodes, (unsigned)(seed % 7), seed % 2);
        NodeMap shuffled = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}}, place;
        random_shuffle(&random, shuffled.of, nodes, 1);
        const Pattern other = pattern_renumbered(&pattern, &shuffled);
        const Pattern form = pattern_canonical(&pattern, NULL),
                      again = pattern_canonical(&other, &place);
        const Pattern mapped = pattern_renumbered(&other, &place);
        cr_assert(pattern_equal(&form, &again) && pattern_equal(&form, &mapped));
    }
}

Test(patterns, graphlets_have_their_published_shapes_and_ids) {
    const char *table = read_file(shared_data("expected/ids-graphlets.tsv"));
    for (size_t row = 1; row < 30; row++) {
        char *edges = formatted("%s", tsv_cell(table, row, "edge_list"));
        for (char *space; (space = strchr(edges, ' '));) *space = ',';
        const Pattern shape = pattern_of(edges, false);
        cr_assert(same(tsv_cell(table, row, "graphlet"), edges, false));
        cr_assert_eq(catalog_mfinder_id(&shape), tsv_count(table, row, "mfinder_id"));
    }
}

Test(patterns, the_longest_edge_list_is_spelled_as_printf_would) {
    Pattern complete = {.node_count = PATTERN_MAX_NODES, .directed = true};
    Buffer plain = {0};
    for (unsigned u = 0; u < PATTERN_MAX_NODES; u++) {
        for (unsigned v = 0; v < PATTERN_MAX_NODES; v++) {
            if (u == v) continue;
            pattern_add_edge(&complete, u, v);
            buffer_printf(&plain, "%s%u>%u", plain.length ? "," : "", u, v);
        }
    }
    EdgeListText room;
    cr_assert(text_is(pattern_edge_list(&complete, &room), buffer_string(&plain)));
    cr_assert_str_eq(room.bytes, buffer_string(&plain));
    buffer_free(&plain);
}
