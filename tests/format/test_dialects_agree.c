/* What holds for a plain table also holds for the same edges in another notation. */
#include "format/reading.h"

SUITE(format_dialects);

Test(format_dialects, a_first_row_with_attributes_is_no_count_line) {
    const char *edges = "4 5 {'k': 'x', 'weight': 9}\n1 2 {'k': 'a', 'weight': 1}\n"
                        "2 3 {'k': 'a', 'weight': 9}\n1 3 {'k': 'b', 'weight': 9}\n";
    const NetworkCase cases[] = {
        {edges, "edges: 4-5:x 1-2:a 2-3:a 1-3:b", {.edge_label = "k"}},
        {edges, "edges: 4-5 2-3 1-3", {.min_weight = "5"}},
        {"3 4 {}\n0 1 {}\n1 2 {}\n0 2 {}\n1 0 {}\n",
         "edges: 3>4 0>1 1>2 0>2 1>0",
         {.directed = true}},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_dialects, the_weight_is_a_key_of_the_outer_dict) {
    const ms_read_options heavy = {.min_weight = "5"};
    const NetworkCase cases[] = {
        {"a b {'old': {'weight': 9, 'n': 1}, 'weight': 1}\nb c {'weight': 9}\n", "edges: b-c",
         heavy},
        {"a b {\"weight\": 9}\nb c {u'weight': 9}\nc d {'weight': None}\nd e {}\n",
         "edges: a-b b-c", heavy},
        {"a b {'weight': np.float64(9.5), 'n': 1}\nb c {'weight': np.int64(1)}\n", "edges: a-b",
         heavy},
        {"a b {'note': 'it\\'s', 'weight': 9}\n", "edges: a-b", heavy},
        {"a b {u'sign': u'up'}\nb c {'sign': 'u'}\n",
         "edges: a-b:up b-c:u",
         {.edge_label = "sign"}},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_dialects, edges_with_ids_obey_the_rules_for_names) {
    const EditReaderOptions folded = {{.ignore_case = true, .numeric_names = true}};
    const EditCase cases[] = {
        {"DGS004\nae e1 A b\nae e2 a b\nde e1\nan c\nde e2\n", "+a,b +a,b +c -a,b", folded},
        {"DGS004\nae e1 a b\ndn A\nae e2 a b\nde e2\n", "+a,b -a +a,b -a,b", folded},
        {"{\"ae\":{\"x\":{\"source\":\"07\",\"target\":\"b\"},\"y\":{\"source\":7,\"target\":\"b\"}"
         "}}\n"
         "{\"de\":{\"x\":{}}}\n",
         "+7,b +7,b", folded},
        {"DGS004\nae e1 a b\nae e2 b a\nde e1\n", "!!", {{.bipartite = true}}},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
    assert_contains(last_complaint(), "--bipartite is for tables");
}

Test(format_dialects, null_in_json_is_an_empty_cell) {
    const EditReaderOptions heavy = {{.min_weight = "5"}};
    const EditCase cases[] = {
        {"u,v,start,end\na,b,,\na,b,1,5\n", "+a,b"},
        {"{\"u\":\"a\",\"v\":\"b\",\"start\":null,\"end\":null}\n"
         "{\"u\":\"a\",\"v\":\"b\",\"start\":1,\"end\":5}\n",
         "+a,b"},
        {"u,v,weight\na,b,\na,c,7\n", "+a,c", heavy},
        {"{\"u\":\"a\",\"v\":\"b\",\"weight\":null}\n{\"u\":\"a\",\"v\":\"c\",\"weight\":7}\n",
         "+a,c", heavy},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
}

Test(format_dialects, a_matrix_obeys_no_comments) {
    const char *matrix = ",#a,b,c\n#a,0,1,1\nb,0,0,1\nc,0,0,0\n";
    const NetworkCase cases[] = {
        {matrix, "matrix: #a-b #a-c b-c", {.no_comments = true}},
        {matrix, "matrix: #a-b #a-c b-c", {.no_comments = true, .format = "matrix"}},
        {matrix, "matrix: b-c (#a)", {.format = "matrix"}},
    };
    assert_networks(cases, COUNT_OF(cases));
    assert_warning("looks like a row");
}
