#include "format/reading.h"
#include "support/program.h"

SUITE(format_networks);

static const ms_read_options DIRECTED = {.directed = true}, HEAVY = {.min_weight = "0.5"};

Test(format_networks, sif_and_adjacency_lists) {
    const NetworkCase cases[] = {
        {"a pp b c\nd\n", "sif: a-b a-c (d)"},
        {"heat shock\tpp\tb\tc\nd e\nf\n", "sif: heat shock-b heat shock-c (d e) (f)"},
        {"a pp b\nc pp d\ne\tpp\tf\n", "sif: e-f (a pp b) (c pp d)", {.format = "sif"}},
        {"a likes b\nb hates c\n", "sif: a-b b-c"},
        {"1 likes 2\n2 likes 3\n", "sif: 1-2 2-3"},
        {"a\t1\tb\nb\t-1\tc\n", "sif: a-b b-c"},
        {"a b pp\nb c pp\n", "edges: a-b b-c"},
        {"a hub 1\nb hub 2\nc hub 3\n", "edges: a-hub b-hub c-hub"},
        {"source\tinteraction\ttarget\na\tpp\tb\nb\tpp\tc\n", "edges: a-b b-c"},
        {"a pp b\nb pp c\nc pp d\nd pp\n", "! in:4: 'd' has the type 'pp' but no target"},
        {"a b c\nb c\nd\n", "adjlist: a-b a-c b-c (d)", {.format = "adjlist"}},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_networks, adjacency_matrices) {
    const NetworkCase cases[] = {
        {",a,b,c\na,0,1,0\nb,0,0,2\nc,0,0,0\n", "matrix: a>b b>c", DIRECTED},
        {"gene\ta\tb\nb\t1\t0\na\t0\t0\n", "matrix: b>a", DIRECTED},
        {"\"a\" \"b\"\n\"a\" FALSE TRUE\n\"b\" TRUE FALSE\n", "matrix: a-b"},
        {"Title\n;a;b;c\na;;0,9;0,1\nb;;;NA\nc;;;\n", "matrix: a-b (c)", HEAVY},
        {",0,1,2\n0,0,1,0\n1,1,0,0\n2,0,0,0\n", "matrix: 0-1 (2)"},
        {"\"\",\"X1.a\",\"b\"\n\"1-a\",0,1\n\"b\",1,0\n", "matrix: 1-a-b"},
        {"a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "matrix: a-b b-c"},
        {"0 1 1\n1 0 0\n1 0 0\n", "matrix: 1-2 1-3"},
        {"0 1 1\n0 2 1\n1 2 1\n", "edges: 0-1 0-2 1-2"},
        {",x,y,z\na,1,0,0\nb,0,1,1\n", "! rows and columns have different labels"},
        {",x,y,z\na,1,0,0\nb,0,1,1\n", "matrix: a-x b-y b-z", {.format = "matrix"}},
        {",a,b,c\na,0,#DIV/0!,0\nb,0,0,2\nc,0,0,0\n", "! in:2: '#DIV/0!' in column 3"},
        {",a,b,c,d\na,0,1,0,0\nb,0,0,2,0\n", "! 4 columns but 2 rows"},
        {",a,b,c\na,0,1,0\nb,0,0,2\nc,0\n", "! in:4: the row has 1 values"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

static const char *mitab_row(const char *ends, const char *scores, const char *negative) {
    return formatted("%s%s\ttaxid:9606\t-\t-\t-\t-\t%s%s\t%s\n", ends,
                     repeated("", "\t\"x", 7, "").data, scores, repeated("", "\t-", 20, "").data,
                     negative);
}

Test(format_networks, interaction_databases) {
    const char *biogrid = "#BioGRID Interaction ID\tBioGRID ID Interactor A\tBioGRID ID Interactor "
                          "B\tSymbol A\tSymbol B\tScore\tNote\n"
                          "1\t10\t11\t-\tb\t-\t\"open\n2\t11\t12\tb\tc\t0.9\t-\n";
    const char *mitab = formatted(
        "%s%s%s%s", mitab_row("u:P1|i:1\tc:\"C:1\"(x)", "author:9|intact-miscore:0.2", "false"),
        mitab_row("u:P1\tu:P2", "score:0.7(text)", "-"), mitab_row("u:P3\t-", "-", "-"),
        mitab_row("u:P2\tu:P4", "-", "true"));
    const NetworkCase cases[] = {
        {biogrid, "biogrid: 10-11 11-12"},
        {biogrid, "biogrid: 11-12", HEAVY},
        {biogrid, "biogrid: b-c", {.columns = "Symbol A,Symbol B"}},
        {formatted("%s3\t12\t1", biogrid), "! in:4: '3\\t12\\t1' has 3 of at least 4 columns"},
        {"1\t2\t3\t10\t11\t-\t-\t-\t-\t-\t-\tPCA\tphysical\t-\t-\t-\t-\t-\t-\n", "biogrid: 10-11"},
        {mitab, "mitab: u:P1-c:C:1 u:P1-u:P2 (u:P3)"},
        {mitab, "mitab: u:P1-u:P2 (u:P3)", HEAVY},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_networks, pajek) {
    const NetworkCase cases[] = {
        {"% c\n*Network n\n*vertices 4\n1 \"a b\" 0.1 0.2\n2 c\n*Arcs :1 \"r\"\n1 2 3 c Red\n"
         "*Edgeslist\n3 1 -2\n",
         "pajek: a b>c 3>a b a b>3 3>c c>3 (4)", DIRECTED},
        {"*Vertices 2\n*Matrix\n0 0.7\n0.2 0\n",
         "pajek: 1>2",
         {.directed = true, .min_weight = "0.5"}},
        {"*Vertices 3 1\n*Matrix\n0 1\n", "pajek: 1-3 (2)"},
        {"*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n", "pajek: a-b"},
        {"*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", "pajek: 1-2"},
        {"*Vertices 2\n1 a\n2 a\n", "! the label 'a' repeats", {.node_names = MS_NODE_NAMES_LABEL}},
        {"*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n*Network m\n*Vertices 9\n",
         "pajek: 1-2"},
        {"*Vertices 2\n*Edges\n1 3\n", "! in:3: '3' is not the number of one of the 2 vertices"},
        {"*Vertices 2\n*Matrix\n0 1\n", "! ends after 2 of its 2 by 2"},
        {"*Vertices 2\n*Egdes\n1 2\n", "! in:2: '*Egdes'"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_networks, gml) {
    const char *graph = "Creator \"x [\" # graph\ngraph[edge [source 1 target 2 value 0.2]\n"
                        "node [id 2 label \"1\" graphics [id 9]]\n"
                        "node [id 1 label \"&quot;&#233;&x;\"] node [id 3]\n"
                        "edge [source 2 target 3 weight 1 directed 0] directed 1]";
    const NetworkCase cases[] = {
        {graph, "gml: 1>3 3>1 \"é&x;>1", DIRECTED},
        {graph, "gml: 2-3 (1)", {.min_weight = "0.5", .node_names = MS_NODE_NAMES_ID}},
        {"graph [ node [id 1 label \"a\"] node [id 2 label \"a\"] edge [source 1 target 2] ]",
         "gml: 1>2 2>1", DIRECTED},
        {"graph [ node [id 1] ] graph [ node [id 2] ]", "gml: (1)"},
        {"graph [\nnode [id 1]\nnode [id 1] ]", "! in:3: two nodes have the id '1'"},
        {"graph [ node [id 1] edge [source 1 target 2] ]", "! '2', which is the id of no node"},
        {"graph [ node [id 1] ", "! truncated"},
        {"graph [ node [id 1 label \"a", "! truncated"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_networks, graphml) {
    const char *graph =
        "\n<?xml version='1.0' encoding='ISO-8859-1'?><g:graphml xmlns:g='x'>"
        "<key id='k' for='node' attr.name='name'/>"
        "<key id='w' for='edge' attr.name='weight'><default>1</default></key>"
        "<graph edgedefault='directed'><node id='n0'><data key='k'>\xe9&amp;</data>"
        "<graph edgedefault='undirected'><node id='n1'><data key='y'><y:S><node id='no'/>"
        "<y:NodeLabel>b</y:NodeLabel></y:S></data></node><edge source='n1' target='n2'/></graph>"
        "</node><edge source='n0' target='n1'><data key='w'>0.2</data></edge></graph>"
        "<graph><node id='other'/></graph></g:graphml>";
    const NetworkCase cases[] = {
        {graph, "graphml: b>n2 n2>b é&>b", DIRECTED},
        {graph, "graphml: n1-n2 (n0)", {.min_weight = "0.5", .node_names = MS_NODE_NAMES_ID}},
        {"<graphml><key id='label'/><graph><node id='TP53'><data "
         "key='label'>p</data></node></graph>"
         "</graphml>",
         "graphml: (TP53)"},
        {"<graphml><graph>\n<edge source='a' target='b'/>", "! in:2: broken XML"},
        {"<graphml><graph><edge source='a'/></graph></graphml>", "! the attribute 'target'"},
        {"<graphml><graph><hyperedge/></graph></graphml>", "! hyperedges"},
        {"<!DOCTYPE html><html></html>", "! <html>, not <graphml>"},
        {"<a> <b>\n", "edges: <a>-<b>"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_networks, matrix_market) {
#define BANNER "%%MatrixMarket matrix "
    const NetworkCase cases[] = {
        {BANNER "coordinate pattern symmetric\n% c\n3 3 1\n2 1\n", "mtx: 2>1 1>2 (3)", DIRECTED},
        {BANNER "coordinate real general\n2 2 2\n1 2 0\n2 1 1e-3\n", "mtx: 2>1", DIRECTED},
        {BANNER "coordinate complex general\n2 2 1\n1 2 0 1\n", "mtx: 1-2"},
        {BANNER "coordinate integer general\n1 2 1\n1 1 5\n", "mtx: L1-R1 (R2)"},
        {BANNER "array real general\n2 2\n0\n1\n0\n0\n", "mtx: 2>1", DIRECTED},
        {BANNER "array real symmetric\n3 3\n0\n0\n1\n0\n1\n0\n", "mtx: 3-1 3-2"},
        {BANNER "array real skew-symmetric\n3 3\n1\n0\n2\n", "mtx: 2-1 3-2"},
        {BANNER "coordinate pattern general\n3 3 2\n2 1\n", "! after 1 of its 2 entries"},
        {BANNER "coordinate pattern general\n3 3 1\n2 1\n3 1\n", "! in:4: more entries"},
        {BANNER "coordinate pattern general\n3 3 1\n0 1\n",
         "! in:3: '0 1' needs a row from 1 to 3"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

/* The first three are the worked examples of McKay's description. */
Test(format_networks, graph6_and_its_kin) {
    const NetworkCase cases[] = {
        {"DQc\n", "graph6: 0-2 1-3 0-4 3-4"},
        {":Fa@x^\n", "sparse6: 0-1 0-2 1-2 5-6 (3) (4)"},
        {"&DI?AO?\n", "digraph6: 0>2 0>4 3>1 3>4", DIRECTED},
        {">>graph6<<A_\nBw\n", "graph6: 0>1 1>0", DIRECTED},
        {">>graph6<<DQ\n", "! wrong length for 5 nodes"},
        {"Dog\na b\n", "edges: a-b"},
    };
    assert_networks(cases, COUNT_OF(cases));
    assert_contains(network_outcome(repeated("~??~_", "?", 325, "\n"), (ms_read_options){0}),
                    "graph6: 0-1 (2)");
    assert_contains(last_notes(), "63 nodes, 1 edge");
}

Test(format_networks, json_lines) {
    const NetworkCase cases[] = {
        {"{\"u\":\"a\\ud83d\\ude00\",\"v\":12345678901234567891}\n{\"to\":\"c\",\"from\":\"b\"}",
         "jsonl: a😀-12345678901234567891 b-c"},
        {"{\"p\":1,\"q\":2,\"s\":0.1}\n{\"p\":2,\"q\":3,\"s\":1}\n",
         "jsonl: 2-3",
         {.columns = "p,q,s", .min_weight = "0.5"}},
        {"{\"u\":\"a\",\"v\":\"b\"}\n{\"u\":\"a\",\"v\":\"c", "! in:2: broken JSON"},
        {"{\"op\":\"-\",\"u\":\"a\",\"v\":\"b\"}\n", "! a log of edits"},
        {"{\n \"nodes\": []\n}\n", "! one object a line"},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_networks, public_files_give_the_published_sizes) {
    const char *cases = read_file(shared_data("expected/formats.tsv"));
    for (size_t i = 0; i < tsv_rows(cases); i++) {
        const char *file = tsv_cell(cases, i, "file");
        const ms_read_options options = {.directed = tsv_cell(cases, i, "direction")[0] == 'd'};
        Network network;
        ms_error error;
        assert_ok(network_read(shared_data(file), &options, NULL, &network, NULL, &error));
        cr_expect(network_node_count(&network) == tsv_count(cases, i, "nodes") &&
                      network.edges.count == tsv_count(cases, i, "edges"),
                  "%s", file);
        network_free(&network);
    }
}
