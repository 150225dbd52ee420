/* Labels in the files of networks, and in the table of --node-labels. */
#include "base/random.h"
#include "format/network/node_labels.h"
#include "format/reading.h"

SUITE(format_labels);

static const ms_read_options THIRD = {.columns = "u,v,label"}, SIGN = {.edge_label = "sign"},
                             BOTH = {.edge_label = "sign", .node_label = "kind"};

static ms_read_options third_under(ms_label_conflict conflict) {
    return (ms_read_options){.columns = "u,v,label", .label_conflict = conflict};
}

Test(format_labels, tables) {
    const char *headed = "from,to,score,sign\na,b,1,up\nb,c,3,\nc,d,4,\"far, down\"\n";
    const char *labelled = "edges: a-b:up b-c c-d:far, down";
    const NetworkCase cases[] = {
        {headed, "edges: a-b b-c c-d"},
        {"source,target,label\na,b,x\n", "edges: a-b"},
        {"source,target,label\na,b,x\n", "edges: a-b:x", {.columns = "source,target,label"}},
        {headed, labelled, SIGN},
        {headed, labelled, {.columns = "u,v,_,label"}},
        {headed, labelled, {.columns = "label=sign"}},
        {headed, labelled, {.columns = "u,v,label=sign"}},
        {headed, labelled, {.columns = "u=from,v=to,label=sign"}},
        {headed, "edges: b-c c-d:far, down", {.edge_label = "sign", .min_weight = "2"}},
        {headed, "! choose from 'from', 'to', 'score', 'sign'", {.edge_label = "kind"}},
        {headed, "! both choose", {.edge_label = "sign", .columns = "u,v,label"}},
        {headed, "! give --node-labels FILE", {.node_label = "sign"}},
        {"a b\nb c\n", "! --edge-label names 'sign'", SIGN},
        {"Jäger\tsign\tBeute\nfox\teats\then\n", "edges: fox-hen:eats", SIGN},
        {"a b {}\nb c {'at': (1, 2), 'sign': \"it's, up\"}\nc d {'sign': -1}\n",
         "edges: a-b b-c:it's, up c-d:-1", SIGN},
        {"a b {'weight': 1}\n", "! choose from 'weight'", SIGN},
        {"# source\ttarget\tlabel\na\tb\tx\n", "edges: a-b:x"},
        {"# source\ttarget\tlabel\na\tb\tx\nb\ta\ty\n", "edges: a-b"},
        {"# source\ttarget\tlabel\na\tb\tx\n", "edges: a-b", {.columns = "u,v"}},
        {"wer wen type\na b x\nb c y\n", "edges: a-b:x b-c:y", THIRD},
        {"\"from\" \"to\" \"sign\"\n\"a\" \"b\" NA\n\"b\" \"c\" \"NA\"\n", "edges: a-b b-c:NA",
         SIGN},
        {"a b ?\nb c x\n", "edges: a-b b-c:x", {.columns = "u,v,label", .missing = "?"}},
        {"{\"u\":1,\"v\":2}\n{\"u\":2,\"v\":3,\"sign\":-1}\n", "jsonl: 1-2 2-3:-1", SIGN},
        {"{\"u\":1,\"v\":2,\"kind\":3}\n", "! choose from 'u', 'v', 'kind'", SIGN},
        {"%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", "! has no labels", SIGN},
    };
    assert_networks(cases, COUNT_OF(cases));
    assert_network(text_of("1 2\n2 3\n"), THIRD, "edges: 1-2 2-3");
    assert_warning("no edge has a label");
    assert_network(text_of("a b up\nb c CD4+\nc d CD4-\nd e Up.\n"), THIRD,
                   "edges: a-b:up b-c:CD4+ c-d:CD4- d-e:Up.");
    assert_warning("'up' and 'Up.' are two labels");
    assert_network(repeated("a b x\nb c ", "y", LABEL_BYTES_MAX + 1, "\n"), THIRD,
                   "! in:2: the label 'yyy");
}

Test(format_labels, conflicts) {
    const char *rows = "a b -\n# remark\nc c x\na b\nb c x\nb a +\na b -\nb c x\n";
    const NetworkCase cases[] = {
        {rows, "! in:6: the edge 'b' 'a' has two labels, '-' and '+'; add --directed", THIRD},
        {rows, "edges: a>b:- b>c:x b>a:+", {.directed = true, .columns = "u,v,label"}},
        {rows, "edges: a-b:- b-c:x", third_under(MS_LABEL_CONFLICT_FIRST)},
        {"a b x\na b y\na b\n", "edges: a-b:y", third_under(MS_LABEL_CONFLICT_LAST)},
        {rows, "edges: a-b:++- b-c:x", third_under(MS_LABEL_CONFLICT_JOINED)},
        {"a b\na b x\n", "edges: a-b:x", THIRD},
        {"a a x\na a y\n", "edges: (a)", THIRD},
        {"a b x 1\na b y 3\n", "edges: a-b:y", {.columns = "u,v,label,weight", .min_weight = "2"}},
        {"% sym\n1 2 x\n", "konect: 1>2:x 2>1:x", {.directed = true, .columns = "u,v,label"}},
    };
    assert_networks(cases, COUNT_OF(cases));
}

/* The slow twin keeps each edge's first and last label, and the set of all. */
Test(format_labels, every_choice_agrees_with_a_table_of_all_pairs) {
    enum { NODES = 5, KINDS = 4 };
    Random random = random_seeded(1, 0);
    for (unsigned round = 0; round < 120; round++) {
        const bool directed = round % 2;
        ms_read_options options = third_under(1 + round / 2 % 3);
        options.directed = directed;
        options.header = MS_HEADER_NO;
        unsigned kept[NODES][NODES] = {0};
        const char *rows = "";
        for (uint64_t count = 1 + random_below(&random, 40); count--;) {
            const uint64_t u = random_below(&random, NODES), v = random_below(&random, NODES);
            const uint64_t kind = random_below(&random, KINDS + 1);
            rows = formatted("%s%c,%c,%.*s\n", rows, (int)('a' + u), (int)('a' + v), kind < KINDS,
                             &"pqrs"[kind]);
            unsigned *set = directed || u < v ? &kept[u][v] : &kept[v][u];
            if (kind == KINDS || (*set && options.label_conflict == MS_LABEL_CONFLICT_FIRST))
                continue;
            *set = (options.label_conflict == MS_LABEL_CONFLICT_JOINED ? *set : 0) | 1U << kind;
        }
        Network network;
        ms_error error;
        assert_ok(network_read_bytes("in", text_of(rows), &options, NULL, &network, NULL, &error));
        unsigned used = 0;
        for (size_t i = 0; i < network.edges.count; i++) {
            const int u = names_text(&network.names, network.edges.items[i].u).data[0] - 'a';
            const int v = names_text(&network.names, network.edges.items[i].v).data[0] - 'a';
            const unsigned set = directed || u < v ? kept[u][v] : kept[v][u];
            const char *wanted = "";
            for (unsigned kind = 0; kind < KINDS; kind++)
                if (set >> kind & 1)
                    wanted = formatted("%s%s%c", wanted, *wanted ? "+" : "", "pqrs"[kind]);
            const Labels *labels = &network.labels;
            cr_assert(text_is(label_text(labels, label_at(&labels->of_edge, i)), wanted), "%s",
                      rows);
            used |= 1U << set;
        }
        cr_assert_eq(network.labels.texts.count, (unsigned)__builtin_popcount(used >> 1));
        network_free(&network);
    }
}

Test(format_labels, a_fault_in_unasked_labels_waits_for_their_use) {
    assert_network(text_of("v 0 A\nv 1 B\ne 0 1 x\ne 1 0 y\n"), (ms_read_options){0}, "tve: 0-1");
    assert_contains(last_complaint(), "in:4: the edge '1' '0' has two labels, 'x' and 'y'");
    assert_network(text_of("v 0 A\nv 0 B\ne 0 1 x\n"), (ms_read_options){0}, "tve: 0-1");
    assert_contains(last_complaint(), "in:2: the node '0' has two labels");
    assert_network(text_of("v 0 A\nv 0 B\ne 0 1 x\n"),
                   (ms_read_options){.label_conflict = MS_LABEL_CONFLICT_LAST}, "tve: 0-1:x (0:B)");
    assert_network(text_of("v 0 A\ne 0 1 x\n"), SIGN, "! always carries its own");
    Buffer many = {0};
    for (unsigned i = 0; i <= LABELS_MAX; i++) buffer_printf(&many, "e 0 1 %u\n", i);
    assert_network(buffer_text(&many), (ms_read_options){0}, "tve: 0-1");
    assert_contains(last_complaint(), "in:65536: '65535' is past the limit of 65535");
    assert_network(buffer_text(&many),
                   (ms_read_options){.columns = "_,u,v,label", .on_error = MS_ON_ERROR_SKIP},
                   "! past the limit of 65535");
    buffer_free(&many);
}

Test(format_labels, attributes) {
    const char *graphml =
        "<graphml><key id='k' for='node' attr.name='kind'><default>plain</default></key>"
        "<key id='s' for='edge' attr.name='sign'><default>up</default></key>"
        "<key id='n' for='node' attr.name='name'/><graph edgedefault='undirected'>"
        "<node id='a'><data key='k'> hub </data></node><node id='b'/><node id='A'><data "
        "key='k'/></node>"
        "<edge source='a' target='A'/><edge source='a' target='b'><data "
        "key='s'>down</data></edge>\n"
        "<edge source='b' target='A'/></graph></graphml>";
    const char *gml =
        "graph [ node [ id 1 label \"a\" graphics [ kind 9 ] kind \"hub\" ] node [ id 2 "
        "label \"b\" ] edge [ source 1 target 2 sign -1 ]\nedge [ source 2 target 1 "
        "value 3 ] edge [ source 2 target 1 value 4 ] ]";
    const char *gexf =
        "<gexf><graph><attributes class='node'><attribute id='0' title='age'><default>1</default>"
        "</attribute><attribute id='1' "
        "title='kind'><default>plain</default></attribute></attributes>"
        "<attributes class='edge'><attribute id='1' title='sign'/></attributes><nodes><node id='a'>"
        "<attvalues><attvalue for='0' value='7'/><attvalue for='1' value='hub'/></attvalues></node>"
        "<node id='b'/></nodes><edges><edge source='a' target='b' label='own'/><edge source='b' "
        "target='c'><attvalues><attvalue for='1' "
        "value='up'/></attvalues></edge></edges></graph></gexf>";
    const char *pajek =
        "*Vertices 3\n1 \"a\" 0.1 0.2 box kind \"big hub\" ic Red\n2 \"b\"\n3 \"c\"\n"
        "*Arcs :1 \"likes\"\n1 2 -1 l \"one\"\n*Arcs :2\n2 3 sign up\n"
        "*Partition sex\n*Vertices 3\n1\n2\n1\n";
    const NetworkCase cases[] = {
        {graphml, "graphml: a-A:up a-b:down b-A:up (a:hub) (b:plain)", BOTH},
        {graphml,
         "! nodes have no such attribute; choose from 'kind', 'name'",
         {.node_label = "sign"}},
        {graphml, "! two labels, 'down' and 'up'", {.edge_label = "sign", .ignore_case = true}},
        {graphml,
         "graphml: a-b:down+up (a:hub) (b:plain)",
         {.edge_label = "sign",
          .node_label = "kind",
          .ignore_case = true,
          .label_conflict = MS_LABEL_CONFLICT_JOINED}},
        {graphml, "! name an attribute with --edge-label", THIRD},
        {gml, "gml: a-b:-1 (a:hub)", BOTH},
        {gml, "! in:2: the edge 'b' 'a' has two labels, '3' and '4'", {.edge_label = "value"}},
        {gml, "! choose from 'source', 'target', 'sign', 'value'", {.edge_label = "kind"}},
        {gexf, "gexf: a-b b-c:up (a:hub) (b:plain)", BOTH},
        {gexf, "gexf: a-b:own b-c", {.edge_label = "label"}},
        {gexf, "! choose from 'age', 'kind'", {.node_label = "sign"}},
        {pajek, "pajek: a-b b-c:up (a:big hub)", BOTH},
        {pajek, "pajek: a-b:one b-c (a:Red)", {.edge_label = "label", .node_label = "color"}},
        {pajek,
         "pajek: a-b:likes b-c:2 (a:box)",
         {.edge_label = "relation", .node_label = "shape"}},
        {pajek,
         "pajek: a-b:-1 b-c:1 (a:1) (b:2) (c:1)",
         {.edge_label = "weight", .node_label = "sex"}},
        {"a pp b c\nb pd c\nd\n", "sif: a-b:pp a-c:pp b-c:pd (d)", {.edge_label = "interaction"}},
        {"a pp b\n", "! choose from 'interaction'", SIGN},
        {"a pp b\n", "! the nodes have no attributes", {.node_label = "kind"}},
    };
    assert_networks(cases, COUNT_OF(cases));
}

Test(format_labels, tables_of_nodes) {
    const char *both = "edges: a-b (a:S) (b:I)";
    const NetworkCase cases[] = {
        {"a S\nb I\n", both},
        {"node,state\na,S\nb,I\nc,I\n", both},
        {"Our nodes\n\nwer;cell_type\na;S\nb;I\nwer;cell_type\na;S\na;\n", both},
        {"type,node\nS,a\nI,b\n", both},
        {",0\na,S\nb,I\n", both},
        {",node,state\n0,a,S\n1,b,I\n", both},
        {"\"node\" \"state\"\n\"1\" \"a\" \"S\"\n\"2\" \"b\" \"I\"\n", both},
        {"\"x\"\n\"a\" \"S\"\n\"b\" \"I\"\n", both},
        {"Id,Label,state\na,Ann,S\nb,Bob,I\n", both, {.node_label = "state"}},
        {"Id,Label\na,Ann\n", "! choose from 'Id', 'Label'", {.node_label = "state"}},
        {"a type\nb I\n", "edges: a-b (a:type) (b:I)"},
        {"A S\nB I\n", both, {.ignore_case = true}},
        {"La S\nRb I\n", "edges: La-Rb (La:S) (Rb:I)", {.bipartite = true}},
        {"a S\nb I\na I\n", "! nodes:3: the node 'a' has two labels, 'S' and 'I'"},
        {"a S\na I\n", "edges: a-b (a:I+S)", {.label_conflict = MS_LABEL_CONFLICT_JOINED}},
        {"a,S\n,R\nb,I\n", "! nodes:2: a node's name is missing"},
        {"a,S\n,R\nb,I\n", both, {.on_error = MS_ON_ERROR_SKIP}},
        {"a\nb\n", "! no row has a label"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ms_read_options options = cases[i].options;
        options.node_labels = scratch_file("nodes", cases[i].input);
        const char *got = network_outcome(text_of("a b\n"), options), *wanted = cases[i].outcome;
        cr_expect(wanted[0] == '!' ? strstr(got, wanted + 2) != NULL : !strcmp(got, wanted),
                  "%s gave %s", cases[i].input, got);
    }
    ms_read_options options = {
        .node_labels = scratch_bytes("nodes", gzipped(encoded("\ufeffa\tS\nz\tI\n", "UTF-16LE")))};
    assert_network(text_of("a b\n"), options, "edges: a-b (a:S)");
    assert_contains(last_notes(), "1 node label ('S'), 1 node with none; passed over 1 node");
    assert_network(text_of("1 2\n"), options, "edges: 1-2");
    assert_warning("names such as 'a' and the network such as '1'");

    Network nodes;
    ms_error error;
    assert_ok(node_labels_read(options.node_labels, &options, NULL, &nodes, &error));
    cr_assert(text_is(label_text(&nodes.labels, label_at(&nodes.labels.of_node, 1)), "I"));
    cr_assert(text_is(names_text(&nodes.names, 1), "z"));
    network_free(&nodes);
}

Test(format_labels, arrays) {
    ms_edges edges = MS_EDGES_DEFAULT;
    ms_error error;
    edges.u = (const uint32_t[]){0, 1, 1, 0};
    edges.v = (const uint32_t[]){1, 1, 0, 1};
    edges.labels = (const char *const[]){"x", "loop", NULL, "y"};
    edges.count = 4;
    assert_fails(ms_network_new(&edges, false, &error), MS_ERROR_INPUT,
                 "item 3: the edge '0' '1' has two labels, 'x' and 'y'; give it one");
    edges.count = 3;
    ms_network *network = ms_network_new(&edges, false, &error);
    assert_ok(network);
    cr_assert_eq(ms_network_edge_count(network), 1);
    ms_network_free(network);
}
