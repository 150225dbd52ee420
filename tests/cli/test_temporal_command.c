/* The `temporal` command. */
#include "support/program.h"
#include "support/testing.h"

SUITE(temporal_command);

/* The column `count`, parted by spaces. */
static const char *counts_of(const char *log, const char *flags) {
    scratch_file("log", log);
    return shell_output("motifstream temporal log %s >rows && tail -n +2 rows | cut -f4 | xargs",
                        flags);
}

#define REPLY "-d -t 'a>b,b>a' "

Test(temporal_command, the_counts_of_a_public_log_are_the_published_ones) {
    const char *expected = read_file(shared_data("expected/temporal-CollegeMsg.tsv"));
    const char *rows = shell_output("motifstream temporal %s -d --delta 1h --ties strict",
                                    shared_data("temporal/CollegeMsg.txt"));
    cr_assert_eq(tsv_rows(rows), 36);
    for (size_t i = 0; i < 36; i++) {
        cr_assert_str_eq(tsv_cell(rows, i, "motif"), tsv_cell(expected, i, "motif"));
        cr_assert_str_eq(tsv_cell(rows, i, "arcs"), tsv_cell(expected, i, "arcs"));
        cr_assert_eq(tsv_count(rows, i, "count"), tsv_count(expected, i, "strict_3600"));
    }
}

Test(temporal_command, delta_is_inclusive_and_ties_follow_the_file_or_form_nothing) {
    const char *log = "y x 20\nx y 10\ny x 10\nx x 15\n- x y 16\n";
    cr_assert_str_eq(counts_of(log, REPLY "--delta 9.999999999,10,1m"), "1 2 2\n");
    assert_contains(read_file("rows"), "delta\tmotif\tarcs\tcount\n9.999999999\tt1\ta>b,b>a\t1\n");
    cr_assert_str_eq(counts_of(log, REPLY "--delta 9,10 --ties strict"), "0 1\n");
    assert_contains(shell("motifstream temporal - --delta 1 <log").err,
                    "3 undirected events among 2 nodes, put in the order of time; dropped 1 "
                    "self-loop; passed over 1 deletion");
}

Test(temporal_command, times_are_exact_in_every_notation) {
    cr_assert_str_eq(counts_of("x y 1700000000000000001\ny x 1700000000000000003\n",
                               REPLY "--delta 1,2 --time-unit ns"),
                     "0 1\n");
    cr_assert_str_eq(counts_of("to,from,date\nx,y,31/12/2023\ny,x,01/01/2024\n",
                               REPLY "--delta 23h,1d --time-format %d/%m/%Y"),
                     "0 1\n");
    scratch_file("log", "x y 1700000000000\ny x 1700000009000\n");
    assert_contains(shell("motifstream temporal log --delta 1h").err, "but --delta takes it as");
}

Test(temporal_command, an_instance_has_the_labels_of_its_last_event_in_the_order_of_time) {
    scratch_file("people", "x S\ny S\n");
    cr_assert_str_eq(counts_of("y x 5\n- y\ny x 7\nx y 1\ny x 2\n= y I\ny x 2\n",
                               "-d --delta 9 --node-labels people -t '(a:S)-->(b:I)-->(a)' "
                               "-t '(a:S)-->(b:S)-->(a)' -t '(a)-->(b:!%)-->(a)'"),
                     "2 1 1\n");
}

Test(temporal_command, shuffled_times_break_up_replies_whatever_the_threads) {
    shell_output("seq 300 | awk '{ print $1, \"x\", 10 * $1; print \"x\", $1, 10 * $1 + 1 }' >log");
#define SHUFFLED "motifstream temporal log " REPLY "--delta 1,9999 --random 20 "
    const char *rows = shell_output(SHUFFLED "--threads 1 --random-counts each");
    cr_assert_eq(tsv_count(rows, 0, "count"), 300);
    cr_assert_lt(strtod(tsv_cell(rows, 0, "mean"), NULL), 3);
    cr_assert_float_eq(strtod(tsv_cell(rows, 0, "p"), NULL), 1.0 / 21, 1e-9);
    cr_assert_str_eq(tsv_cell(rows, 1, "mean"), "300");
    cr_assert_str_eq(tsv_cell(read_file("each"), 39, "pattern"), "t1_9999");
    cr_assert_str_eq(shell_output(SHUFFLED "--threads 3"), rows);
}

Test(temporal_command, bad_input_names_its_cause) {
    scratch_file("log", "+ x y 1\n+ y x\n~ x y 3\n+ y x 4\n");
    assert_refused("motifstream temporal log", 2, "need --delta");
    assert_refused("motifstream temporal log --delta 1,1", 2, "given twice");
    assert_refused("motifstream temporal log --delta 1,", 2, "--delta");
    assert_refused("motifstream temporal log --delta 1 -t a-b,c-d", 2, "disconnected");
    assert_refused("motifstream temporal log --delta 9", 1, "log:2: this event has no time");
    assert_refused("printf 'x y\\ny z\\n' | motifstream temporal - --delta 9", 1, "time");
    const Run run = shell("motifstream temporal log " REPLY "--delta 9 --on-error skip");
    assert_contains(run.err, "log:3: whether a toggle");
    assert_contains(run.err, "skipped 2 bad lines");
    cr_assert_eq(tsv_count(run.out, 0, "count"), 1);
}
