/* GEXF, METIS, DIMACS, DL, tve and LGL, and the finer points of the other specifications. */
#include "base/array.h"
#include "format/reading.h"

SUITE(format_challenges);

static const ms_read_options DIRECTED = {.directed = true}, HEAVY = {.min_weight = "2"};

Test(format_challenges, gexf) {
    const char *document =
        "<?xml version='1.0'?><!-- <graphml> --><g:gexf xmlns:g='x'><graph "
        "defaultedgetype='directed'><nodes>"
        "<node id='0' label='elk'><nodes><node id='1' label='fox'/></nodes></node><node id='2' "
        "label='gnu'/><node id='3'/></nodes><edges>"
        "<edge source='0' target='1' weight='3' start='1' end='2'/><edge source='1' target='2' "
        "type='mutual'/>"
        "<edge source='2' target='0'><attvalues><attvalue for='weight' "
        "value='2'/></attvalues></edge></edges></graph></g:gexf>";
    const NetworkCase cases[] = {
        {document, "gexf: elk>fox fox>gnu gnu>fox gnu>elk (3)", DIRECTED},
        {document, "gexf: elk-fox gnu-elk (3)", HEAVY},
        {document, "gexf: 0-1 1-2 2-0 (3)", {.node_names = MS_NODE_NAMES_ID}},
        {document, "! --bipartite is for tables", {.bipartite = true}},
        {"<gexf><graph><edges><edge source='a'/></edges></graph></gexf>",
         "! needs the attribute 'target'"},
        {"<gexf>\n<graph><edges><edge source='a' target='b'/>", "! in:2: broken XML"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_challenges, metis) {
    const ms_read_options named = {.format = "metis"};
    const NetworkCase cases[] = {
        {"% a star\n5 3\n2 3 4\n1\n1\n1\n\n", "metis: 1-2 1-3 1-4 (5)"},
        {"4 2\n\n3\n% between\n2 4\n3\n", "metis: 2-3 3-4 (1)"},
        {"3 2 011 2\n9 9 2 1\n9 9 1 1 3 5\n9 9 2 5\n", "metis: 2-3 (1)", HEAVY},
        {"5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", "! under --input-format metis"},
        {"5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", "metis: 1-2 1-5 2-3 3-4 4-5", named},
        {"4 3\n2 3 4\n1\n", "! truncated", named},
        {"3 1\n2\n3\n\n", "! only one of its ends", named},
        {"2 1\n3\n1\n", "! in:2: '3' should list nodes from 1 to 2", named},
        {"2 1\n2\n1\n1\n", "! in:4: more lines", named},
    };
    assert_networks(cases, COUNT_OF(cases));
    assert_network(text_of("4 3\n0 1\n1 2\n2 3\n"), (ms_read_options){0}, "edges: 0-1 1-2 2-3");
}

Test(format_challenges, dimacs) {
    const NetworkCase cases[] = {
        {"c a graph\nc\np edge 4 2\ne 1 2\ne 2 3\n", "dimacs: 1>2 2>1 2>3 3>2 (4)", DIRECTED},
        {"p min 3 2\nn 1 s\na 1 2 0 9 1\na 2 3 0 9 4\n", "dimacs: 2-3 (1)", HEAVY},
        {"p tw 3 2\n1 2\n2 3\n", "dimacs: 1-2 2-3"},
        {"p edge 3 3\ne 1 2\n", "! 1 of its 3 edges"},
        {"p edge 3 1\ne 0 2\n", "! in:2: 'e 0 2' needs two nodes from 1 to 3"},
        {"p q\nq r\n", "edges: p-q q-r"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_challenges, ucinet) {
    const NetworkCase cases[] = {
        {"DL N = 3\nData:\n0 1\n0 0 0 2\n0 0 0\n", "dl: 1>2 2>3", DIRECTED},
        {"dl n=3, format=lowerhalf, diagonal absent\nlabels:\nelk,\"red fox\"\ndata\ndata:\n1\n0 "
         "3\n",
         "dl: data>red fox red fox>data (elk)",
         {.directed = true, .min_weight = "2"}},
        {"dl n=3 format=upperhalf labels embedded data:\na b c\nA 0 1 0\nb 0 1\nc 0\n",
         "dl: a-b b-c"},
        {"dl n=4 format=edgelist1\nlabels embedded:\ndata:\nelk fox 2\nFOX gnu\nelk gnu 0\n",
         "dl: elk-fox fox-gnu (4)"},
        {"dl n=3 nm=2 format=nodelist1 data:\n1 2 3\n!\n2 3\n", "dl: 1-2 1-3"},
        {"dl n=3 format=nodelist1b data:\n2 2 3\n0\n1 2\n", "dl: 1>2 1>3 3>2", DIRECTED},
        {"dl nr=2 nc=3\nrow labels:\nann bo\ncolumn labels:\nx y z\ndata:\n1 0 1\n0 0 1\n",
         "dl: ann-x ann-z bo-z (y)"},
        {"dl nr=2 nc=2 format=edgelist2 data:\n1 1\n", "dl: L1-R1 (L2) (R2)"},
        {"dl n=2 nm=2\nmatrix labels:\nlikes knows\ndata:\n0 1 0 0\n0 0 1 0\n", "dl: 1>2",
         DIRECTED},
        {"dl n=3 data:\n0 1 0\n1 0\n", "! ends in row 2 of 3"},
        {"dl n=2 data:\n0 1 1 0 1\n", "! past the end"},
        {"dl n=2 format=edgelist1 data:\nelk fox\n", "! add 'labels embedded'"},
        {"dl n=2 format=blockmatrix data:\n", "! is not read"},
        {"dl twi\ntwi sna\n", "edges: dl-twi twi-sna"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

/* dl is also a gene of the fruit fly. */
Test(format_challenges, a_long_file_is_dl_only_if_a_size_follows_that_word) {
    Buffer text = {0};
    buffer_add_string(&text, "dl twi kind=1\n");
    for (unsigned row = 0; row < 30000; row++) buffer_add_string(&text, "twi sna kind=1\n");
    assert_network(buffer_text(&text), (ms_read_options){0}, "edges: dl-twi twi-sna");
    buffer_replace(&text, text_of("DL\nN=2 format=edgelist1\n"));
    for (unsigned row = 0; row < 300000; row++) buffer_add_byte(&text, '\n');
    buffer_add_string(&text, "data:\n1 2\n");
    assert_network(buffer_text(&text), (ms_read_options){0}, "dl: 1-2");
    buffer_free(&text);
}

Test(format_challenges, tve_and_lgl) {
    const NetworkCase cases[] = {
        {"t 3 1\nv 0 7 1\nv 1 7 1\nv 2 8 0\ne 0 1\n", "tve: 0-1 (0:7) (1:7) (2:8)"},
        {"t # 0\nv 0 C\nv 1 N\ne 0 1 2\nt # 1\nv 0 C\nv 5 C\n", "tve: 0-1:2 (0:C) (1:N)"},
        {"t 3 3\nv 0 7\nv 1 7\nv 2 8\ne 0 1\n", "! 1 of its 3 edges"},
        {"e 0 1 0\n-e 0 1 0\n", "! a log of edits"},
        {"# elk\nfox\ngnu\n# hen\n", "lgl: elk-fox elk-gnu (hen)"},
        {"# elk\nfox 1\ngnu 3\n# fox\ngnu 2\n", "lgl: elk-gnu fox-gnu", HEAVY},
        {"# first\n1 2\n# second\n2 3\n", "edges: 1-2 2-3"},
    };
    assert_networks(cases, COUNT_OF(cases));
    assert_network(text_of("# 1\n2 9\n# 2\n3 9\n# 3\n1 9\n"), (ms_read_options){0},
                   "edges: 2-9 3-9 1-9");
    assert_warning("--input-format lgl");
    assert_edits(text_of("t 2 1\nv 0 1\ne 0 1 5\n-e 0 1 5\n-v 0 1\nx 1\n"), (EditReaderOptions){0},
                 "+0 +0,1 -0,1 -0 !6");
}

Test(format_challenges, specifications_are_obeyed) {
#define SKEW "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n2 1 -4\n3 1 0.3D+01\n"
#define DIP(u, v) u "\t" v "\t-\t-\t-\t-\tMI:0018(x)\t-\t-\ttaxid:1\ttaxid:1\tMI:0915(y)\t-\t-\t-\n"
    const NetworkCase cases[] = {
        {SKEW, "mtx: 1>2 3>1", {.directed = true, .min_weight = "2"}},
        {SKEW, "mtx: 2>1 1>2 3>1 1>3", DIRECTED},
        {"%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 Infinity\n2 3 -Inf\n3 1 "
         "0.0d0\n",
         "mtx: 1-2 (3)", HEAVY},
        {"graph [ node [ id 1 label \"&Aring;s&eacute;&yuml; &amp; &#X41;&foo;\" ] ]",
         "gml: (Åséÿ & A&foo;)"},
        {"<graphml><key id='s' for='edge' attr.name='score'><default>9</default></key><key id='w' "
         "attr.name='weight'/><key id='x' for='edge' attr.name='weight'/>"
         "<graph><edge source='a' target='b'><data key='w'>1</data><data "
         "key='s'>9</data></edge><edge source='b' target='c'><data key='x'>3</data></edge>"
         "<edge source='c' target='d'/></graph></graphml>",
         "graphml: b-c (a) (d)", HEAVY},
        {"*Vertices 2\n1 elk\n1 fox\n", "! in:3: vertex 1 is declared twice"},
        {DIP("DIP-7N", "uniprotkb:B0B") DIP("DIP-8N", "uniprotkb:B0B"),
         "mitab: DIP-7N-uniprotkb:B0B DIP-8N-uniprotkb:B0B"},
        {"#1.3\n1\t2\t0\t0\nid\ta\tb\ng\t1\t2\n", "! 'coexpr'"},
    };
    assert_networks(cases, COUNT_OF(cases));
}
