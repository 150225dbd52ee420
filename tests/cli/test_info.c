#include "support/program.h"
#include "support/testing.h"

SUITE(format_info);

Test(format_info, a_gzipped_pipe_gives_one_row_and_one_note) {
    const Run run = shell("printf 'a b\\nb a\\nb c\\nd d\\n' | gzip | motifstream info -");
    cr_assert_str_eq(run.out, "format\tnodes\tedges\tself_loops\tduplicates\tmax_degree\n"
                              "edges\t4\t2\t1\t1\t2\n");
    cr_assert_str_eq(run.err,
                     "motifstream: standard input: read as edges, spaces, columns u=1 v=2, "
                     "gzip; undirected, 4 nodes, 2 edges; dropped 1 self-loop, 1 duplicate\n");
}

Test(format_info, the_flags_reach_the_reader) {
    scratch_file("t", "p;q;r s\na;b;1\nb;a;7\nb;c;9\n");
    const char *row =
        shell_output("motifstream info t --directed --input-format edges --header yes "
                     "--separator semicolon --columns 'p,q,r s' --min-weight 5");
    cr_assert(tsv_count(row, 0, "edges") == 2 && tsv_count(row, 0, "max_degree") == 2);
}

Test(format_info, bad_input_and_bad_usage_differ) {
    scratch_file("t", "a b\nc\n");
    assert_refused("motifstream info t", 1, "t:2: 'c' lacks a node");
    assert_refused("motifstream info absent", 1, "cannot open absent");
    assert_refused("motifstream info .", 1, "Is a directory");
    assert_refused("motifstream info t --columns u,w", 2, "unknown role 'w'");
}

Test(format_info, an_endless_line_is_refused) {
    assert_refused("tr '\\0' x < /dev/zero | motifstream info -", 1, "longer than 64 MiB");
    assert_refused("(echo '<graphml><!--'; yes) | motifstream info -", 1, "longer than 8 MiB");
}

Test(format_info, repeats_dropped_along_the_way_are_all_counted) {
    const char *row = shell_output("(yes '1 2' | head -n 8400000; echo 2 3) | motifstream info -");
    cr_assert(tsv_count(row, 0, "edges") == 2 && tsv_count(row, 0, "duplicates") == 8399999);
}

Test(info, labels_are_listed_with_their_counts) {
    scratch_file("g", "a,b,up\nb,c,far down\nc,d,up\nd,e,\n");
    const char *row = shell_output("motifstream info g --columns u,v,label --format jsonl");
    assert_contains(row, "\"node_labels\":null,\"edge_labels\":\"up=2 \\\"far down\\\"=1\"");
    scratch_file("nodes", "a S\nb I\nc I\nz R\n");
    cr_assert_str_eq(
        tsv_cell(shell_output("motifstream info g --node-labels nodes"), 0, "node_labels"),
        "I=2 S=1");
    cr_assert_not(strstr(shell_output("motifstream info g"), "labels"));
}
