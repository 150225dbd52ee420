#include "support/program.h"
#include "support/testing.h"

SUITE(census_command);

/* A feed-forward loop, whose last gene regulates another. */
static void write_loop(void) {
    scratch_file("loop.txt", "crp araC\ncrp araB\naraC araB\naraB 007\n");
}

Test(census_command, prints_names_ids_counts_and_concentrations) {
    write_loop();
    const Run run = shell("motifstream census loop.txt -d -k 3");
    cr_assert_str_eq(run.out, "pattern\tid\tedge_list\tcount\tconcentration\n"
                              "021C\t12\t0>2,1>0\t2\t0.666667\n"
                              "ffl\t38\t0>1,0>2,1>2\t1\t0.333333\n");
    assert_contains(run.err, "3 connected subgraphs of 3 nodes in 2 classes");
    cr_assert_str_eq(shell_output("motifstream census loop.txt -k 4 --format jsonl"),
                     "{\"pattern\":\"paw\",\"id\":4958,\"edge_list\":\"0-1,0-2,0-3,1-2\","
                     "\"count\":1,\"concentration\":1}\n");
}

Test(census_command, every_name_and_edge_list_in_the_table_can_be_listed) {
    shell_output("motifstream generate er --nodes 16 --degree 3 > er.txt");
    const char *flags[] = {"-d -k 4", "-k 5", "-k 6", "-d -k 12"};
    for (size_t i = 0; i < 4; i++) {
        const char *table = shell_output("motifstream census er.txt %s", flags[i]);
        cr_assert_eq(strcmp(tsv_cell(table, 0, "id"), "NA") == 0, i >= 2);
        for (size_t row = 0; row < 2; row++) {
            const char *listed = shell_output("motifstream census er.txt %s --list '%s'", flags[i],
                                              tsv_cell(table, row, row ? "pattern" : "edge_list"));
            cr_assert_eq(tsv_rows(listed), tsv_count(table, row, "count"));
        }
    }
}

Test(census_command, lists_instances_by_name_in_the_order_of_the_pattern) {
    write_loop();
    cr_assert_str_eq(shell_output("motifstream census loop.txt -d --list ffl"),
                     "pattern\tinstance\tnode0\tnode1\tnode2\nffl\t1\tcrp\taraC\taraB\n");
    assert_contains(shell_output("motifstream census loop.txt -d --list '2>1,2>0,1>0'"),
                    "\taraB\taraC\tcrp\n");
    cr_assert_eq(tsv_rows(shell_output("motifstream census loop.txt -d --list loop3")), 0);
}

Test(census_command, writes_counts_by_node) {
    write_loop();
    shell_output("motifstream census loop.txt -d -k 3 --per-node nodes.tsv");
    cr_assert_str_eq(read_file("nodes.tsv"), "node\tpattern\tcount\n"
                                             "crp\t021C\t1\ncrp\tffl\t1\n"
                                             "araC\t021C\t1\naraC\tffl\t1\n"
                                             "araB\t021C\t2\naraB\tffl\t1\n"
                                             "007\t021C\t2\n");
}

Test(census_command, significance_filters_rows_and_writes_the_random_counts) {
    shell_output("motifstream generate ws --nodes 60 --degree 4 > ws.txt");
    const char *all = shell_output("motifstream census ws.txt -k 3 --random 19 --threads 1");
    cr_assert_str_eq(all, shell_output("motifstream census ws.txt -k 3 --random 19 --threads 3"));
    cr_assert_str_neq(all, shell_output("motifstream census ws.txt -k 3 --random 19 --swaps 9"));
    cr_assert_str_eq(tsv_cell(all, 0, "p"), "1");
    const char *filters[] = {"--min-z 2", "--max-p 0.05"};
    for (size_t i = 0; i < 2; i++) {
        const char *kept = shell_output(
            "motifstream census ws.txt -k 3 --random 19 %s --random-counts r.tsv", filters[i]);
        const char *counts = read_file("r.tsv");
        cr_assert(tsv_rows(kept) == 1 && tsv_rows(counts) == 19);
        cr_assert_str_eq(tsv_cell(kept, 0, "pattern"), "triangle");
        double sum = 0;
        for (size_t row = 0; row < 19; row++) sum += (double)tsv_count(counts, row, "count");
        cr_assert_float_eq(strtod(tsv_cell(kept, 0, "mean"), NULL), sum / 19, 1e-6);
    }
}

Test(census_command, a_star_cannot_be_switched) {
    const Run run = shell("seq 1 9 | sed 's/^/hub /' | motifstream census - -k 3 --random 5");
    assert_contains(run.out, "\t36\t1\t36\t0\tNA\t1\n");
    assert_contains(run.err, "cannot be switched");
}

Test(census_command, nothing_to_count_is_an_empty_table) {
    write_loop();
    scratch_file("loops.txt", "a a\nb b\nc c\n");
    scratch_file("empty.txt", "");
    const char *cases[] = {"loop.txt -k 5", "loops.txt -k 3", "empty.txt -k 3"};
    for (size_t i = 0; i < 3; i++) {
        const Run run = shell("motifstream census %s --random 3 --per-node nodes.tsv", cases[i]);
        cr_assert(run.status == 0 && tsv_rows(run.out) == 0, "%s", run.err);
        cr_assert_eq(tsv_rows(read_file("nodes.tsv")), 0);
        assert_contains(run.err, "no connected subgraph");
    }
}

Test(census_command, refuses_bad_flags_and_says_what_to_do) {
    write_loop();
    const struct {
        const char *flags, *message;
        int status;
    } cases[] = {
        {"", "such as -k 4", 2},
        {"-k 2", "from 3 to 15", 2},
        {"-k 16", "from 3 to 15", 2},
        {"-k 3 --min-z 2", "add --random", 2},
        {"-k 3 --random 9 --max-p 5", "up to 1", 2},
        {"-k 3 --per-node -", "name a file", 2},
        {"-k 3 --random 2 --random-counts loop.txt", "overwritten", 2},
        {"-k 4 --list triangle", "has 3 nodes", 2},
        {"--list triangle --random 9", "apart", 2},
        {"--list ffl", "--directed", 2},
        {"-k 3 --list p9", "has 2 rows", 2},
        {"-k 3 --per-node nowhere/nodes.tsv", "nowhere/nodes.tsv", 1},
        {"-k 3 --memory 0.2K", "raise --memory", 1},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refused(formatted("motifstream census loop.txt %s", cases[i].flags), cases[i].status,
                       cases[i].message);
}

Test(census_command, reproduces_published_totals) {
    const Run yeast = shell("motifstream census %s -d -k 6", shared_data("networks/yeast.txt"));
    assert_contains(yeast.err, "32883898 connected subgraphs of 6 nodes in 888 classes");
    const Run social = shell("motifstream census %s -d -k 6", shared_data("networks/social.txt"));
    assert_contains(social.err, "52156 connected subgraphs of 6 nodes in 5062 classes");
}

Test(census_command, writes_the_orbits_of_every_node) {
    scratch_file("paw.txt", "a b\na c\nb c\nc d\ne e\n");
    cr_assert_str_eq(
        shell_output(
            "motifstream census paw.txt -k 4 --orbits o.tsv >/dev/null; tr '\t' ' ' <o.tsv"),
        "node o0 o1 o2 o3 o4 o5 o6 o7 o8 o9 o10 o11 o12 o13 o14\n"
        "a 2 1 0 1 0 0 0 0 0 0 1 0 0 0 0\nb 2 1 0 1 0 0 0 0 0 0 1 0 0 0 0\n"
        "c 3 0 2 1 0 0 0 0 0 0 0 1 0 0 0\nd 1 2 0 0 0 0 0 0 0 1 0 0 0 0 0\n"
        "e 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n");
    const char *five =
        shell_output("motifstream census paw.txt -k 5 --orbits o.tsv >&2; cat o.tsv");
    cr_assert(tsv_count(five, 2, "o11") == 1 && tsv_count(five, 2, "o72") == 0);
    assert_refused("motifstream census paw.txt -d -k 4 --orbits o.tsv", 2, "drop --directed");
    assert_refused("motifstream census paw.txt -k 6 --orbits o.tsv", 2, "-k 5 for 73");
    assert_refused("motifstream census paw.txt --list paw --orbits o.tsv", 2, "run --orbits apart");
    assert_refused("seq 150000 | sed 's/^/hub n/' | motifstream census - -k 5 --orbits o.tsv", 1,
                   "64 bits");
}

#define SIGNED "signed.tsv -d --columns u,v,label"

/* Two feed-forward loops, of which one is incoherent, and an arc without a label. */
static void write_signed(void) {
    scratch_file("signed.tsv",
                 "a\tb\tup\na\tc\tup\nb\tc\tup\nx\ty\tup\nx\tz\tup\ny\tz\t(n1) `do,wn\n"
                 "p\tq\tup\np\tr\t\n");
}

Test(census_command, splits_classes_by_label_whatever_the_order_of_the_file) {
    write_signed();
    const char *table = shell_output("motifstream census " SIGNED " -k 3 --by-label | cut -f1-4");
    cr_assert_str_eq(
        table, "pattern\tid\tedge_list\tcount\n"
               "021D_1\t6\t(n0)-[:!%]->(n1),(n0)-[:up]->(n2)\t1\n"
               "ffl_2\t38\t(n0)-[:up]->(n1),(n0)-[:up]->(n2),(n1)-[:`(n1) ``do,wn`]->(n2)\t1\n"
               "ffl_3\t38\t(n0)-[:up]->(n1),(n0)-[:up]->(n2),(n1)-[:up]->(n2)\t1\n");
    cr_assert_str_eq(table, shell_output("tac signed.tsv | motifstream census - -d --columns "
                                         "u,v,label --header no -k 3 --by-label | cut -f1-4"));
    cr_assert_str_eq(
        shell_output("motifstream census " SIGNED " -k 3 --random 5"),
        shell_output("motifstream census signed.tsv -d --columns u,v -k 3 --random 5"));
    cr_assert_str_eq(shell_output("motifstream census " SIGNED
                                  " -k 3 --by-label --top 1 --per-node n.tsv >&2; cat n.tsv"),
                     "node\tpattern\tcount\np\t021D_1\t1\nq\t021D_1\t1\nr\t021D_1\t1\n");
}

Test(census_command, lists_a_class_by_label_under_its_own_numbering) {
    write_signed();
    const char *listed = "pattern\tinstance\tnode0\tnode1\tnode2\nffl_2\t1\tx\ty\tz\n";
    cr_assert_str_eq(shell_output("motifstream census " SIGNED " -k 3 --by-label --list ffl_2"),
                     listed);
    cr_assert_str_eq(shell_output("motifstream census " SIGNED
                                  " --list 'ffl_2=(n1)-[:`(n1) ``do,wn`]"
                                  "->(n2),(n0)-->(n2),(n0)-->(n1)'"),
                     listed);
    const Run absent = shell("motifstream census " SIGNED " --list '(a)-[:upp]->(b)'");
    assert_contains(absent.err, "the nearest is 'up'");
    assert_refused("motifstream census " SIGNED " -k 3 --by-label --list ffl_1", 2, "is 021D_1");
}

Test(census_command, refuses_what_cannot_be_done_by_label) {
    write_signed();
    assert_refused("motifstream census signed.tsv --columns u,v -k 3 --by-label", 2,
                   "--node-labels");
    assert_refused("motifstream census " SIGNED " -k 3 --by-label --method kavosh", 2,
                   "drop --method");
    assert_refused("motifstream census signed.tsv --columns u,v,label -k 4 --by-label --orbits o",
                   2, "orbits have no labels");
}
