#include "pattern/canonical.h"
#include "pattern/cypher.h"
#include "support/oracle.h"
#include "support/testing.h"

SUITE(cypher);

static void assert_rewritten_as(const char *written, const char *expected) {
    Pattern shape;
    PatternLabels labels;
    ms_error error;
    Buffer out = {0};
    assert_ok(cypher_parse(text_of(written), &shape, &labels, &(EdgeOrder){0}, &error));
    cypher_write(&shape, &labels, &out);
    cr_assert_str_eq(buffer_string(&out), expected);
    buffer_free(&out);
}

Test(cypher, every_spelling_reads_and_reads_back) {
    static const char *const cases[][2] = {
        {"(a:S)--(b:I)", "(n0:S)--(n1:I)"},
        {" ( a : S ) - [ e : x ] - ( ) ", "(n0:S)-[:x]-(n1)"},
        {"(a)<-[:+|:-]-(b)", "(n1)-[:`+`|`-`]->(n0)"},
        {"(a:A|B)-->(b)-->(a)", "(n0:A|B)-->(n1),(n1)-->(n0:A|B)"},
        {"(:`T cell`)-[:`a``b`]-(:!%)", "(n0:`T cell`)-[:`a``b`]-(n1:!%)"},
        {"(a)--(b),(b:β)--(),()--(a)", "(n0)--(n1:`β`),(n0)--(n3),(n1:`β`)--(n2)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) assert_rewritten_as(cases[i][0], cases[i][1]);
    assert_rewritten_as(cases[4][1], cases[4][1]);
}

Test(cypher, a_pattern_without_labels_is_its_shape) {
    const Pattern written = pattern_of("(a)-->(b)-->(c)<--(a)", true),
                  named = pattern_of("ffl", true);
    cr_assert(pattern_isomorphic(&written, &named));
}

Test(cypher, a_malformed_pattern_shows_the_place_and_the_remedy) {
    static const char *const cases[][2] = {
        {"(a:S--(b)", "at character 7, before '(b)': expected ')'"},
        {"(β)--(b", "at its end: expected ')'"},
        {"(β)=(b)", "at character 4, before '=(b)': expected a comma"},
        {"(a)-(b)", "at character 5, before '(b)': expected '-'"},
        {"(a)--b", "at character 6, before 'b': expected a node"},
        {"(a:)--(b)", "give a label"},
        {"(a:`S)--(b)", "never closed"},
        {"(a:S:I)--(b)", "write :A|B"},
        {"(a {x:1})--(b)", "properties are not read"},
        {"(a)-[*2]-(b)", "write its edges"},
        {"(a)<-->(b)", "at character 4, before '<-->(b)': an edge has one direction"},
        {"(a)-->(b)--(c)", "every edge a direction"},
        {"(a)--(a)", "loop"},
        {"(a:S)--(b)--(c)--(a:I)", "at character 19, before 'a:I)': this node has another label"},
        {"(a)-[:x]-(b)-[:y]-(a)", "this edge has another label"},
        {"()--()--()--()--()--()--()--()--()--()--()--()--()--()--()--()", "more than 15"},
    };
    Pattern shape;
    PatternLabels labels;
    ms_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_fails(cypher_parse(text_of(cases[i][0]), &shape, &labels, &(EdgeOrder){0}, &error),
                     MS_ERROR_USAGE, cases[i][1]);
}

Test(cypher, one_label_past_the_limit_is_refused) {
    Pattern shape;
    PatternLabels labels;
    ms_error error;
    Buffer written = {0};
    buffer_add_string(&written, "(a)--(b:L0");
    for (unsigned i = 1; i < PATTERN_LABELS_MAX; i++) buffer_printf(&written, "|L%u", i);
    buffer_add_byte(&written, ')');
    assert_ok(cypher_parse(buffer_text(&written), &shape, &labels, &(EdgeOrder){0}, &error));
    buffer_add_string(&written, "--(c:further)");
    assert_fails(cypher_parse(buffer_text(&written), &shape, &labels, &(EdgeOrder){0}, &error),
                 MS_ERROR_LIMIT, "63 labels");
    buffer_free(&written);
}
