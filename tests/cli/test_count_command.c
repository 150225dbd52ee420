#include "support/program.h"
#include "support/testing.h"

SUITE(count_command);

/* Two triangles that share the node c. */
static void write_bowtie(void) {
    scratch_file("bowtie.txt", "a b\nb c\nc a\nc d\nd e\ne c\n");
}

Test(count_command, prints_the_basic_patterns_by_default) {
    write_bowtie();
    cr_assert_str_eq(shell_output("motifstream count bowtie.txt"),
                     "pattern\tnodes\tedges\tf1\tf2\tf2_bound\n"
                     "wedge\t3\t2\t10\t3\t3\n"
                     "triangle\t3\t3\t2\t2\t2\n"
                     "claw\t4\t3\t4\t1\t1\n"
                     "path4\t4\t3\t8\t2\t2\n");
}

Test(count_command, prints_the_chosen_measures_and_their_copies) {
    write_bowtie();
    cr_assert_str_eq(shell_output("motifstream count bowtie.txt -p triangle --measures f1,f3 "
                                  "--format jsonl"),
                     "{\"pattern\":\"triangle\",\"nodes\":3,\"edges\":3,\"f1\":2,\"f3\":1,"
                     "\"f3_bound\":1}\n");
    shell_output("motifstream count bowtie.txt -p triangle --measures f2,f3 --packing copies.tsv");
    const char *copies = read_file("copies.tsv");
    cr_assert_eq(tsv_rows(copies), 9);
    cr_assert_str_eq(tsv_cell(copies, 5, "measure"), "f2");
    cr_assert_eq(tsv_count(copies, 5, "copy"), 2);
    cr_assert_str_eq(tsv_cell(copies, 6, "measure"), "f3");
}

Test(count_command, prove_adds_a_column_for_each_packing_at_the_end) {
    /* Half of each of the four triangles fits, so the linear bound is 2. */
    scratch_file("clique.txt", "a b\na c\na d\nb c\nb d\nc d\n");
    cr_assert_str_eq(
        shell_output("motifstream count clique.txt -p triangle --measures f1,f2,f3 --prove"),
        "pattern\tnodes\tedges\tf1\tf2\tf2_bound\tf3\tf3_bound\tf2_optimal\tf3_optimal\n"
        "triangle\t3\t3\t4\t1\t1\t1\t1\tyes\tyes\n");
    assert_refused("motifstream count clique.txt --effort 10", 2, "--effort");
}

Test(count_command, effort_narrows_the_gap_alike_on_any_threads) {
    shell_output("motifstream generate ba --nodes 100 --degree 8 > ba.txt");
    const char *count = "motifstream count ba.txt -p diamond";
    const char *plain = shell_output("%s --effort 0", count);
    const char *harder = shell_output("%s --effort 1 --threads 1", count);
    cr_assert_gt(tsv_count(harder, 0, "f2"), tsv_count(plain, 0, "f2"));
    cr_assert_lt(tsv_count(harder, 0, "f2_bound"), tsv_count(plain, 0, "f2_bound"));
    cr_assert_str_eq(harder, shell_output("%s --effort 1 --threads 2", count));
    cr_assert_str_eq(tsv_cell(shell_output("%s --prove --memory 1K", count), 0, "f2_optimal"),
                     "unknown");
}

Test(count_command, a_packing_never_overwrites_the_network_or_mixes_with_the_rows) {
    write_bowtie();
    assert_refused("motifstream count bowtie.txt --packing ./bowtie.txt", 2, "overwritten");
    assert_refused("motifstream count bowtie.txt --packing -", 2, "standard output");
    assert_refused("motifstream mine bowtie.txt -k 3 --random 1 --random-counts a --packing a", 2,
                   "overwritten");
}

Test(count_command, an_empty_network_has_no_copies) {
    const char *rows = shell_output("motifstream count - --directed --measures f1,f2,f3");
    cr_assert_eq(tsv_rows(rows), 3);
    cr_assert_eq(tsv_count(rows, 2, "f1") + tsv_count(rows, 2, "f3_bound"), 0);
}

Test(count_command, an_overflow_keeps_the_earlier_rows_and_leaves_no_packing_file) {
    const Run run = shell("seq 300 | sed 's/^/hub /' | motifstream count - -p wedge -p star15 "
                          "--packing copies.tsv");
    cr_assert_eq(run.status, 1);
    assert_contains(run.err, "star15: F1 does not fit in 64 bits");
    cr_assert_eq(tsv_count(run.out, 0, "f1"), 300 * 299 / 2);
    cr_assert_neq(shell("ls copies.tsv*").status, 0);
}

Test(count_command, finds_the_bifans_of_e_coli) {
    const char *rows = shell_output("motifstream count --directed '%s'",
                                    shared_data("networks/coli-transcription.txt"));
    cr_assert_str_eq(tsv_cell(rows, 2, "pattern"), "bifan");
    cr_assert_eq(tsv_count(rows, 2, "f1"), 247);
}

Test(count_command, takes_patterns_from_a_table_however_it_was_saved) {
    write_bowtie();
    scratch_file("plain.tsv", "pattern\tid\tedge_list\nbent\t1\t0-1,1-2\ntri\t2\t0-1,1-2,0-2\n");
    scratch_file("excel.csv", "\xef\xbb\xbf\"\",\"edge_list\",\"pattern\"\r\n"
                              "1,\"0-1,1-2\",bent\r\n\r\n2,\"0-1,1-2,0-2\",tri\r\n");
    scratch_file("rows.jsonl", "{\"pattern\":\"bent\",\"id\":null,\"edge_list\":\"0-1,1-2\"}\n\n"
                               "{\"edge_list\": \"0-1,1-2,0-2\", \"pattern\": \"tri\"}");
    const char *expected =
        shell_output("motifstream count bowtie.txt -p bent=wedge -p tri=triangle");
    cr_assert_str_eq(shell_output("motifstream count bowtie.txt -p @plain.tsv"), expected);
    cr_assert_str_eq(shell_output("motifstream count bowtie.txt -p @excel.csv"), expected);
    cr_assert_str_eq(shell_output("gzip <rows.jsonl | motifstream count bowtie.txt -p @-"),
                     expected);
    const char *renamed = shell_output("motifstream count bowtie.txt -p tri=paw -p @plain.tsv");
    cr_assert_str_eq(tsv_cell(renamed, 2, "pattern"), "triangle");
}

Test(count_command, a_bad_pattern_table_is_refused_with_its_place) {
    write_bowtie();
    scratch_file("header.tsv", "pattern\tedge_list\n");
    scratch_file("split.tsv", "pattern\tedge_list\na\t0-1,1-2\nb\t0-1,2-3\n");
    scratch_file("torn.jsonl", "{\"edge_list\":\"0-1,1-2\"}\n{\"edge_list\":\"0-");
    assert_refused("motifstream count bowtie.txt -p @absent.tsv", 1, "absent.tsv");
    assert_refused("motifstream count bowtie.txt -p @bowtie.txt", 1, "bowtie.txt:1: no edge_list");
    assert_refused("motifstream count bowtie.txt -p @header.tsv", 1, "lists no pattern");
    assert_refused("motifstream count bowtie.txt -p @split.tsv", 2, "split.tsv:3");
    assert_refused("motifstream count bowtie.txt -p @torn.jsonl", 1, "torn.jsonl:2");
    assert_refused("motifstream count bowtie.txt -p @", 2, "file's name");
}

Test(count_command, a_forced_method_gives_the_same_f1_or_says_why_it_cannot) {
    shell_output("motifstream generate ba --nodes 200 --degree 6 >g");
    const char *command = "motifstream count g -p cycle4 -p star5 --measures f1";
    const Run joined = shell("%s --method join", command);
    assert_contains(joined.err, "by join: cycle4, star5");
    cr_assert_str_eq(shell_output("%s --method formula", command), joined.out);
    cr_assert_str_eq(shell_output("%s --method search", command), joined.out);
    assert_contains(shell("%s -p house --memory 1K", command).err,
                    "by formula: cycle4, star5, house");
    assert_contains(shell("%s -p cycle6 --memory 1K", command).err, "by search: cycle6");
    assert_refused("motifstream count g -p cycle6 --method formula", 2, "cycle6: only 4-cycles");
    assert_refused("motifstream count g -p house --method join --memory 1K", 1, "raise --memory");
    assert_refused("seq 150 | sed 's/^/hub /' | motifstream count - -p claw --method join", 1,
                   "overlap graph");
}

Test(count_command, labels_choose_the_copies_that_are_counted_packed_and_given_by_node) {
    scratch_file("g.tsv", "a\tb\tup\nb\tc\tup\na\tc\tdown\nc\td\tup\n");
    scratch_file("roles.tsv", "a\tI\nb\tI\nc\tS\n");
    const char *count = "motifstream count g.tsv --columns u,v,label --node-labels roles.tsv";
    const char *rows = shell_output("%s -p 't=(x)--(y:I)--(z)--(x)' -p 'e=(x:!%%)-[:up]-(y:S)' -p "
                                    "edge --per-node n --packing p",
                                    count);
    cr_assert(tsv_count(rows, 0, "f1") == 1 && tsv_count(rows, 1, "f1") == 1);
    cr_assert(tsv_count(rows, 2, "f1") == 4 && tsv_count(rows, 2, "f2") == 4);
    cr_assert_str_eq(read_file("n"),
                     "node\tpattern\tf1\na\tt\t1\nb\tt\t1\nc\tt\t1\nc\te\t1\nd\te\t1\n"
                     "a\tedge\t2\nb\tedge\t2\nc\tedge\t3\nd\tedge\t1\n");
    assert_contains(read_file("p"), "e\tf2\t1\td\tc\n");
    assert_contains(shell("%s -p '(x)-[:upp]-(y)'", count).err, "the nearest is 'up'");
    assert_refused(formatted("%s -p '(x:I)--(y)' --method formula", count), 2, "no formula takes");
    cr_assert_eq(tsv_count(shell_output("%s -p edge --method formula", count), 0, "f1"), 4);
}
