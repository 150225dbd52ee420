#include <math.h>
#include <stdlib.h>

#include "support/program.h"
#include "support/testing.h"

SUITE(mine_command);

static void write_network(void) {
    shell_output("motifstream generate ws --nodes 50 --degree 4 >net.txt");
}

Test(mine_command, its_table_feeds_count_which_agrees_on_every_frequency) {
    write_network();
    shell_output("motifstream mine net.txt -k 5 --packing copies.tsv >motifs.tsv");
    shell_output("motifstream mine net.txt -k 5 --method join --format jsonl >motifs.jsonl");
    const char *motifs = read_file("motifs.tsv");
    const char *counts =
        shell_output("motifstream count net.txt --method search --effort 1 -p @motifs.tsv");
    cr_assert_str_eq(
        shell_output("motifstream count net.txt --method search --effort 1 -p @motifs.jsonl"),
        counts);
    cr_assert(tsv_rows(motifs) > 5 && tsv_rows(motifs) == tsv_rows(counts));
    size_t packed_edges = 0;
    for (size_t row = 0; row < tsv_rows(motifs); row++) {
        cr_assert_str_eq(tsv_cell(motifs, row, "pattern"), tsv_cell(counts, row, "pattern"));
        cr_assert_eq(tsv_count(motifs, row, "frequency"), tsv_count(counts, row, "f2"));
        packed_edges += tsv_count(motifs, row, "frequency") * tsv_count(motifs, row, "edges");
    }
    cr_assert_eq(tsv_rows(read_file("copies.tsv")), packed_edges);
}

Test(mine_command, a_threshold_is_a_count_or_a_share_of_the_nodes_rounded_up) {
    write_network();
    const char *command = "motifstream mine net.txt -k 3";
    const char *by_default = shell("%s", command).err;
    const char *whole = shell("%s --min-frequency 14%%", command).err;
    const char *above = shell("%s --min-frequency 14.1%%", command).err;
    assert_contains(by_default, "with 3 or more");
    assert_contains(whole, "with 7 or more");
    assert_contains(above, "with 8 or more");
    const Run none = shell("motifstream mine net.txt -k 4 --min-frequency 34");
    cr_assert_eq(none.status, 0);
    cr_assert_str_eq(none.out, "pattern\tnodes\tedges\tedge_list\tfrequency\n");
    assert_contains(none.err, "no pattern of 4 nodes reached 34");
    cr_assert_eq(tsv_rows(shell_output("motifstream mine - -k 15 --random 2")), 0);
}

Test(mine_command, bad_sizes_and_thresholds_are_usage_errors) {
    assert_refused("motifstream mine net.txt", 2, "-k 5");
    assert_refused("motifstream mine net.txt -k 2", 2, "3");
    assert_refused("motifstream mine net.txt -k 16", 2, "15");
    assert_refused("motifstream mine net.txt -k 4 --min-frequency 0", 2, "above 0");
    assert_refused("motifstream mine net.txt -k 4 --min-frequency 0%", 2, "above 0");
    assert_refused("motifstream mine net.txt -k 4 --min-frequency 2.5", 2, "whole number");
    assert_refused("motifstream mine net.txt -k 4 --min-z 2", 2, "--random");
}

Test(mine_command, the_summary_says_whether_the_search_was_cut) {
    write_network();
    const char *whole = shell("motifstream mine net.txt -k 4").err;
    const char *narrow = shell("motifstream mine net.txt -k 6 --beam 2").err;
    assert_contains(whole, "was not cut");
    assert_contains(narrow, "cut by the beam");
}

Test(mine_command, significance_filters_rows_and_their_files_on_any_number_of_threads) {
    write_network();
    const char *command = "motifstream mine net.txt -k 3 --random 9 --max-p 0.1 "
                          "--random-counts counts.tsv --packing copies.tsv";
    const char *rows = shell_output("%s --threads 1", command);
    cr_assert_str_eq(shell_output("%s --threads 3", command), rows);
    cr_assert_eq(tsv_rows(rows), 1);
    cr_assert_str_eq(tsv_cell(rows, 0, "pattern"), "triangle");
    cr_assert_gt(strtod(tsv_cell(rows, 0, "z"), NULL), 3);
    cr_assert_eq(tsv_rows(read_file("counts.tsv")), 9);
    cr_assert_eq(tsv_rows(read_file("copies.tsv")), 3 * tsv_count(rows, 0, "frequency"));
}

Test(mine_command, size_z_compares_each_frequency_with_the_others) {
    scratch_file("bowtie.txt", "a b\nb c\nc a\nc d\nd e\ne c\n");
    const char *rows = shell_output("motifstream mine bowtie.txt -k 4 --size-z");
    cr_assert_eq(tsv_rows(rows), 3); /* path4 twice, claw and paw once */
    cr_assert_float_eq(strtod(tsv_cell(rows, 0, "size_z"), NULL), 2 / sqrt(3), 1e-5);
    cr_assert_float_eq(strtod(tsv_cell(rows, 2, "size_z"), NULL), -1 / sqrt(3), 1e-5);
}

Test(mine_command, a_star_cannot_be_switched_and_ends_with_a_warning) {
    const Run run = shell("seq 30 | sed 's/^/hub /' | motifstream mine - -k 4 --random 5");
    cr_assert_eq(run.status, 0);
    assert_contains(run.err, "warning");
    cr_assert_eq(tsv_count(run.out, 0, "frequency"), 10);
    cr_assert_str_eq(tsv_cell(run.out, 0, "z"), "NA");
}

Test(mine_command, a_narrow_beam_of_joins_keeps_the_most_frequent_motifs) {
    const char *mine = formatted("motifstream mine %s -k 10 --top 5 --min-frequency 2 --beam 30",
                                 project_path("streams/sample.txt"));
    const uint64_t by_tree = tsv_count(shell_output("%s --method tree", mine), 4, "frequency");
    const uint64_t by_join = tsv_count(shell_output("%s --method join", mine), 4, "frequency");
    cr_assert_geq(100 * by_join, 99 * by_tree);
}

Test(mine_command, motifs_by_label_are_read_back_with_the_frequencies_of_count) {
    shell_output(
        "motifstream generate ba --nodes 90 --degree 5 | awk '!/^#/ {print $1 \"\\t\" $2 \"\\t\" "
        "(NR %% 3 ? \"up\" : NR %% 2 ? \"do wn\" : \"\")}' > signed.tsv");
    const char *flags[] = {"--method tree", "-d --method join"};
    for (size_t i = 0; i < 2; i++) {
        const char *table =
            shell_output("motifstream mine signed.tsv --columns u,v,label -k 4 --by-label --top 6 "
                         "--random 2 --packing copies.tsv %s | tee motifs.tsv",
                         flags[i]);
        const char *counted =
            shell_output("motifstream count signed.tsv --columns u,v,label %s -p @motifs.tsv "
                         "--method search --effort 1 --measures f2",
                         i ? "-d" : "");
        cr_assert(tsv_rows(table) == 6 && tsv_rows(counted) == 6);
        uint64_t edges = 0;
        for (size_t row = 0; row < 6; row++) {
            cr_assert_str_eq(tsv_cell(table, row, "pattern"), tsv_cell(counted, row, "pattern"));
            cr_assert_eq(tsv_count(table, row, "frequency"), tsv_count(counted, row, "f2"));
            edges += tsv_count(table, row, "frequency") * tsv_count(table, row, "edges");
        }
        cr_assert_eq(tsv_rows(shell_output("cat copies.tsv")), edges);
        assert_contains(tsv_cell(table, 0, "edge_list"), "-[:up]-");
        cr_assert_gt(tsv_count(table, 0, "id"), 0);
    }
    assert_refused("motifstream mine signed.tsv --columns u,v -k 4 --by-label", 2, "needs labels");
}
