/* Labels in every notation of edits. */
#include "format/reading.h"

SUITE(format_labelled_edits);

static const EditReaderOptions WINDOWED = {.contact_flag = "--window"}, SORTED = {.sorts = true},
                               KEYED = {{.edge_label = "sign", .node_label = "state"}};

Test(format_labelled_edits, native_lines) {
    const EditCase cases[] = {
        {"+ a b\n+ a b label=x\n~ a b 5 label=y # why\n- a b label=z\n",
         "+a,b +a,b:x ~a,b@5:y -a,b"},
        {"+ a b label=\"x \"\"y\"\", z\"\n+ a b label=\"\"\n", "+a,b:x \"y\", z +a,b:"},
        {"+,a,b,,label=x y\n+,a,b,\"label=x,y\",,\n+\ta b\tc\tlabel=x y\n",
         "+a,b:x y +a,b:x,y +a b,c:x y"},
        {"+ a b 2020-01-02 10:00:00 label=x\n", "+a,b@2020-01-02 10:00:00:x"},
        {"+ a label=x\n+ \"a label=\" b\n+ a b # label=x\n", "+a,label=x +a label=,b +a,b"},
        {"+ a b label=x 5\n+ a b label=\n+ a b label=x y\n+ a b label=\"x\n", "!1 !2 !3 !4"},
        {"= a S\n= a \"\"\n= a \"very ill\" 5\n=,a,7\n", "=a:S =a: =a@5:very ill =a:7"},
        {"= a\n= a very ill\n= a label=S\n= a S 5 6\n= a \"label=S\"\n", "!1 !2 !3 !4 =a:label=S"},
        {"= A S\n", "=a:S", {{.ignore_case = true}}},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
    assert_edits(repeated("= a ", "x", 1001, "\n+ a b\n"), (EditReaderOptions){0}, "!1 +a,b");
    assert_contains(last_complaint(), "longer than 1000 bytes");
}

Test(format_labelled_edits, contacts_and_tables) {
    const char *headed = "op,u,v,sign\n+,a,b,up\n+,a,b,\n=,a,,S\n+,c,,I\n-,a,b,up\n";
    const EditCase cases[] = {
        {"a b 1 label=x\n= a S\nb c 2\nc d 3 label=\"y,z\"\n= a I 4\n",
         "+a,b@1:x =a:S +b,c@2 +c,d@3:y,z =a@4:I", WINDOWED},
        {"= a S\n1 2 1\n2 3 2\n3 4 3 label=x\n", "=a:S +1,2@1 +2,3@2 +3,4@3:x", WINDOWED},
        {"u,v,time\na,b,1,label=x\n=,a,S\n", "+a,b@1:x =a:S", WINDOWED},
        {"1 a b label=x\n", "+a,b@1:x", {{.columns = "time,u,v"}}},
        {"1 2 3\n1 2 4\n= 1 S\n", "+1,2:3 +1,2:4 =1:S", {{.columns = "u,v,label"}}},
        {"1 2 3\n- 1 2\n+ 1 3 label=x\n", "+1,2:3 -1,2 +1,3:x", {{.columns = "u,v,label"}}},
        {"+ a b label=x\n- a b\n", "+a,b:x -a,b", {{.columns = "u,v,label"}}},
        {headed, "+a,b:up +a,b =a:S +c:I -a,b", KEYED},
        {headed, "+a,b:up +a,b =a:S +c:I -a,b", {{.columns = "op,u,v,label"}}},
        {headed, "+a,b:up +a,b =a:S +c:I -a,b", {{.columns = "label=sign"}}},
        {headed, "+a,b +a,b =a +c -a,b"},
        {"op,u,v,time\n=,a,S,1\n", "=a@1:S"},
        {"a b x\n", "!!", {{.columns = "u,v,label=sign"}}},
        {"{\"u\":1,\"v\":2,\"sign\":\"up\"}\n{\"u\":1,\"v\":2}\n{\"op\":\"=\",\"u\":1,\"v\":null,"
         "\"sign\":\"\"}\n",
         "+1,2:up +1,2 =1:", KEYED},
        {"v 0 A\ne 0 1 x\n-e 0 1 x\n", "+0 +0,1 -0,1"},
        {"v 0 A\ne 0 1 x\n-e 0 1 x\n", "+0:A +0,1:x -0,1", {.uses_labels = true}},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
    assert_edits(text_of("+ a b\n"), KEYED, "+a,b");
    assert_contains(last_notes(), "--edge-label does not apply");
}

Test(format_labelled_edits, timelines) {
    const char *gexf =
        "<gexf><graph mode='dynamic' defaultedgetype='directed'><attributes "
        "class='node'><attribute id='0' title='state'/>"
        "</attributes><attributes class='edge'><attribute id='0' title='sign'/></attributes><nodes>"
        "<node id='a'><attvalues><attvalue for='0' value='I' start='3'/><attvalue for='0' "
        "value='S'/>"
        "</attvalues></node></nodes><edges><edge source='a' target='b' start='2' "
        "end='6'><attvalues>"
        "<attvalue for='0' value='up' start='1'/><attvalue for='0' value='down' start='4'/>"
        "<attvalue for='0' value='late' start='6'/></attvalues></edge></edges></graph></gexf>";
    const EditCase cases[] = {
        {"+ a b 3 label=x\n= a \"\" 2\n+ b c 1\n", "+b,c@1 =a@2: +a,b@3:x", SORTED},
        {"a b 1 5 x\nb a 2 4 x\na b 5 7 y\na b 8 9 y\n",
         "+a,b@1:x +a,b@5:y -a,b@7 +a,b@8:y -a,b@9",
         {{.columns = "u,v,start,end,label"}}},
        {gexf, "=a:S +a,b@2:up =a@3:I +a,b@4:down -a,b@6", KEYED},
        {gexf, "!!", {{.edge_label = "kind"}}},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
    assert_contains(last_complaint(), "choose from 'sign'");
}

Test(format_labelled_edits, attributes_of_events) {
    const char *dgs =
        "DGS004\nnull 0 0\nan a xy=1,2 state:S\nae e a b w={1, 2} sign=\"far up\"\n"
        "st 1\ncn a other=\"state=R\" state=I\nce e sign = down\ncn a -state\ncn a x=1\nde e\n";
    assert_edits(text_of(dgs), KEYED, "+a:S +a,b:far up =a@1:I +a,b@1:down =a@1: -a,b@1");
    assert_edits(text_of(dgs), (EditReaderOptions){{.edge_label = "kind"}}, "+a +a,b -a,b@1");
    assert_warning("choose from 'w', 'sign'");
    assert_edits(text_of("{\"an\":{\"a\":{\"state\":\"S\"},\"b\":{}}}\n"
                         "{\"ae\":{\"e\":{\"source\":\"a\",\"target\":\"b\",\"sign\":1}}}\n"
                         "{\"cn\":{\"a\":{\"state\":null}},\"ce\":{\"e\":{\"sign\":-1}}}\n"),
                 KEYED, "+a:S +b +a,b:1 =a: +a,b:-1");
}
