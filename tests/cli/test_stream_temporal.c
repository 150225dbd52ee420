/* Temporal patterns through `stream`: its rows, clock, state, sockets and checkpoints. */
#include <signal.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream_temporal);

#define REPLY "-d --delta 10 -t 'reply=a>b,b>a' "

/* What each row adds to the last count. */
static const char *gains_of(const char *lines, const char *flags) {
    scratch_file("log", lines);
    return shell_output("motifstream stream %s --check-every 1 log >rows 2>err && "
                        "awk 'NR > 2 { printf \"%%s\", $NF }' rows",
                        flags);
}

Test(stream_temporal, every_insertion_is_an_event_with_or_without_a_network) {
    const char *lines = "x y 1\n+ x y 2\n- x y\ny y 3\ny x 11\n@ 12\ny x 5\ny x 13\n";
    cr_assert_str_eq(gains_of(lines, REPLY), "0000210");
    assert_contains(read_file("rows"), "v\treply_temporal\treply_dtemporal\n");
    assert_contains(read_file("err"), "1 self-loop, 1 late time (see --sort)");
    cr_assert_str_eq(gains_of(lines, REPLY "-p edge --census 3"), "0000210");
    cr_assert_eq(tsv_count(read_file("rows"), 7, "edge_f1"), 1);
    cr_assert_str_eq(gains_of("~ x y 1\n~ x y 2\n~ y x 3\n+ y x 4\n", REPLY "--strict"), "0011");
    cr_assert_str_eq(gains_of("x y 1\ny x 6\n", REPLY "--window 2 -p edge"), "001");
    cr_assert_str_eq(tsv_cell(read_file("rows"), 2, "op"), "-");
    cr_assert_str_eq(gains_of("y x 6\nx y 1\ny x 1\n", REPLY "--sort --ties strict"), "001");
}

Test(stream_temporal, a_clock_that_is_set_back_forgets_the_events_of_the_wrong_time) {
    cr_assert_str_eq(gains_of("x y 9000\nx y 1\nx y 2\ny x 3\nx y 4\n", REPLY "--max-jump 50"),
                     "00001");
}

Test(stream_temporal, labels_are_those_at_the_last_event_and_outlast_a_window) {
    scratch_file("people", "x S\n");
    cr_assert_str_eq(gains_of("x y 1\ny x 2\n= y I\n@ 8\ny x 9\n- x\ny x 10\n",
                              "-d --delta 10 --window 2 --node-labels people "
                              "-t '(a:S)-->(b:I)-->(a)'"),
                     "00000100");
}

Test(stream_temporal, the_last_row_and_the_counts_by_node_agree_with_the_batch) {
    const char *log = project_path("streams/contacts.txt");
    const char *batch = shell_output("motifstream temporal %s --delta 20,1h", log);
    const char *rows = shell_output("motifstream stream %s --delta 20,1h --emit final --per-node "
                                    "nodes --check-every 1000 --check-log checks --report page",
                                    log);
    const uint64_t triads = tsv_count(batch, 9, "count");
    cr_assert_gt(triads, 0);
    cr_assert_eq(tsv_count(rows, 1, "triad_1h_temporal"), triads);
    cr_assert_eq(tsv_count(rows, 1, "pair_20_temporal"), tsv_count(batch, 0, "count"));
    cr_assert_eq(
        strtoull(shell_output("awk '$2 == \"triad_1h\" { n += $3 } END { print n }' nodes"), NULL,
                 10),
        3 * triads);
    const char *checks = read_file("checks");
    cr_assert_eq(tsv_rows(checks), 30);
    cr_assert_eq(tsv_count(checks, 29, "static_f1"), triads);
    assert_contains(shell_output("motifstream report checks -o again && cat page"), "triad_1h");
}

Test(stream_temporal, counts_events_and_labels_outlast_an_orderly_end_and_a_kill) {
#define KEPT "stream " REPLY "-t 'sick=(a)-->(b:I)-->(a)' --state db --per-node nodes "
    shell_output("printf 'x y 1\\ny x 2\\n= y I\\n' | motifstream " KEPT);
    const pid_t process = start_program(KEPT "--listen unix:s");
    const Peer peer = connect_to("s");
    cr_assert_str_eq(ask(peer, "x y 3\ny x 4\nsync\n"), "ok 5");
    assert_contains(ask(peer, "counts\n"), "\"reply_temporal\":4,\"sick_temporal\":2");
    assert_contains(ask(peer, "node y\n"), "\"I\",\"degree\":null,\"reply_temporal\":4");
    assert_contains(ask(peer, "+ x y\n"), "has no time");
    stop_program(process, SIGKILL);
    const char *rows = shell_output("echo 'y x 13' | motifstream " KEPT);
    cr_assert_eq(tsv_count(rows, 0, "reply_temporal"), 4);
    cr_assert_eq(tsv_count(rows, 1, "sick_temporal"), 3);
    cr_assert_str_eq(shell_output("grep reply nodes | sort"), "x\treply\t5\ny\treply\t5\n");
    assert_refused("motifstream " KEPT "--ties strict", 1, "temporal patterns");
    assert_refused("motifstream " KEPT "--retrack -p edge", 1, "no network");
    assert_refused("motifstream count db", 1, "only temporal counts");
}

Test(stream_temporal, retracking_keeps_the_counts_unless_their_patterns_change) {
    const pid_t process = start_program("stream --state db -p edge --listen unix:s " REPLY);
    cr_assert_str_eq(ask(connect_to("s"), "x y 1\ny x 2\nsync\n"), "ok 2");
    stop_program(process, SIGKILL);
    assert_refused("motifstream stream --state db -p edge --per-node n " REPLY, 1, "by node");
    const char *rows = shell_output("echo x y 3 | motifstream stream --state db --retrack " REPLY);
    cr_assert_eq(tsv_count(rows, 1, "reply_temporal"), 2);
    rows = shell_output("printf 'y x 4\\nx y 5\\n' | motifstream stream --state db --retrack "
                        "-p mutual -d --delta 5 -t 'reply=a>b,b>a'");
    cr_assert_eq(tsv_count(rows, 2, "reply_temporal"), 1);
    cr_assert_eq(tsv_count(rows, 2, "mutual_f1"), 1);
}

Test(stream_temporal, a_long_log_is_recounted_between_checkpoints_too) {
    shell_output("seq 140000 | awk '{ print $1 %% 2, 1 - $1 %% 2, $1 }' >log");
    const Run run = shell("motifstream stream log --emit final --check-every 1h " REPLY);
    cr_assert_eq(tsv_count(run.out, 1, "reply_temporal"), 5 * 140000 - 25);
    assert_contains(run.err, "1 checkpoint agrees");
}

Test(stream_temporal, a_signal_ends_a_long_search) {
    shell_output("seq 3000 | awk '{ print \"hub\", $1, 1 }' >log");
    const pid_t process =
        start_program("stream log --delta 1 -t a-b,a-c,a-d,a-e,a-f,a-g --check-every off");
    await_row(20);
    cr_assert_eq(stop_program(process, SIGTERM), 0);
}

Test(stream_temporal, bad_input_names_its_cause) {
    assert_refused("motifstream stream -t all", 2, "need --delta");
    assert_refused("motifstream stream --delta 1 --snapshots", 2, "drop --snapshots");
    assert_refused("motifstream stream --delta 1 --copy-log f", 2, "patterns of -p");
    assert_refused("motifstream stream --delta 1 -p triad=triangle", 2, "used twice");
    assert_refused("echo + x y | motifstream stream --delta 1", 1, ":1: this event has no time");
    assert_refused("echo '~ x y 1' | motifstream stream --delta 1", 1, "add -p edge");
}
