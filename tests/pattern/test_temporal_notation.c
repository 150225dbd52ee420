#include "pattern/temporal_notation.h"
#include "support/scratch.h"
#include "support/testing.h"

SUITE(temporal_notation);

/* Each pattern as NAME=EVENTS, from specs that are parted by spaces. */
static const char *read_back(const char *specs, bool directed) {
    TemporalPatternList list = {0};
    Buffer out = {0};
    ms_error error;
    for (Text rest = text_of(specs), spec; text_next_field(&rest, ' ', &spec);)
        assert_ok(temporal_list_add(&list, spec, directed, &error));
    for (size_t i = 0; i < list.count; i++) {
        buffer_printf(&out, "%s%s=", i ? " " : "", list.items[i].named.name.string);
        temporal_pattern_write(&list.items[i], &out);
    }
    array_free(&list);
    const char *text = formatted("%s", buffer_string(&out));
    buffer_free(&out);
    return text;
}

Test(temporal_notation, patterns_keep_their_order_and_get_their_published_names) {
    cr_assert_str_eq(read_back("m24 x>y,y>z,z>x 1>2,3>2,1>2 reply=p->q,q->p (a)<--(b)-->(c)", true),
                     "M24=a>b,b>c,c>a t2=a>b,b>c,c>a M11=a>b,c>b,a>b reply=a>b,b>a t5=b>a,b>c");
    cr_assert_str_eq(read_back("b-a,c-b,a-c y-x,x-z,z-x a-b,b-a,b-a a-b,c-d,b-c", false),
                     "triad=a-b,c-a,b-c star_post=a-b,b-c,c-b pair=a-b,b-a,b-a t4=a-b,c-d,b-c");
    cr_assert_str_eq(read_back("(a:S)-->(b),(b)-->(a)", true), "t1=(n0:S)-->(n1),(n1)-->(n0:S)");
}

Test(temporal_notation, each_fault_is_named) {
    static const char *const CASES[][2] = {
        {"a>b", "it has 1 event"},
        {"a>b,a>b,a>b,a>b,a>b,a>b,a>b", "it has 7 events"},
        {"a>b,c>d", "disconnected"},
        {"a>b,b>b", "is a loop"},
        {"a-b,b-c", "it is undirected"},
        {"M17", "M11 to M66"},
        {"ffl", "unknown name"},
        {"(a)-[:x]->(b)-->(c)", "only the nodes"},
        {"a:S>b,b>c", "write labels as in"},
        {"M12=a>b,b>a", "used twice"},
    };
    TemporalPatternList list = {0};
    ms_error error;
    assert_ok(temporal_list_add(&list, text_of("all"), true, &error));
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_fails(temporal_list_add(&list, text_of(CASES[i][0]), true, &error), MS_ERROR_USAGE,
                     CASES[i][1]);
    assert_fails(temporal_list_add(&list, text_of("M11"), false, &error), MS_ERROR_USAGE,
                 "add --directed");
    cr_assert_eq(list.count, 36);
    array_free(&list);
}
