/* The checkpoints of `stream`. tests/faults shows that they catch faults. */
#include <signal.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream_checkpoints);

#define TRIANGLES "motifstream stream -p triangle --measures f1 "

static void make_workload(unsigned edits) {
    shell_output("motifstream generate ba --nodes 60 --degree 6 >g && "
                 "motifstream shuffle g --edits %u >e",
                 edits);
}

Test(stream_checkpoints, checkpoints_skip_no_multiple_and_change_no_row) {
    make_workload(100);
    const char *command = "motifstream stream -g g -p cycle4 --measures f1,f2,f3 --packing p e";
    const Run run = shell("%s --check-every 3 --check-log checks", command);
    cr_assert_str_eq(run.out, shell_output("%s --check-every off", command));
    assert_contains(run.err, "34 checkpoints agree with a recount from scratch; lowest accuracy");
    const char *checks = read_file("checks");
    cr_assert_eq(tsv_rows(checks), 34);
    for (size_t i = 0; i < 34; i++) {
        const uint64_t seq = tsv_count(checks, i, "seq");
        cr_assert_eq(seq, i < 33 ? 3 * i + 3 : 100);
        cr_assert_eq(tsv_count(checks, i, "static_f1"), tsv_count(run.out, seq, "cycle4_f1"));
        cr_assert_eq(tsv_count(checks, i, "f2"), tsv_count(run.out, seq, "cycle4_f2"));
        cr_assert_leq(tsv_count(checks, i, "f3"), tsv_count(checks, i, "f3_bound"));
    }
    cr_assert_eq(tsv_rows(read_file("p")),
                 4 * (tsv_count(run.out, 100, "cycle4_f2") + tsv_count(run.out, 100, "cycle4_f3")));
    shell_output(TRIANGLES "-g g --check-every 50 --check-log checks e");
    cr_assert_eq(tsv_rows(read_file("checks")), 2);
    cr_assert_str_eq(tsv_cell(read_file("checks"), 1, "accuracy"), "NA");
    assert_refused("(cat e; echo bad) | " TRIANGLES "--check-every 50 --check-log checks", 1,
                   "bad");
    cr_assert_eq(tsv_rows(read_file("checks")), 2);
}

Test(stream_checkpoints, timed_checkpoints_can_be_read_while_the_run_goes_on) {
    scratch_file("log", "+ a b\n");
    scratch_file("checks", "");
    const pid_t process =
        start_program("stream -p claw -f log --check-every 0.02s --check-log checks");
    await_text("checks", "\n1\tclaw");
    append_to("log", "+ a c\n");
    await_text("checks", "\n2\tclaw");
    cr_assert_eq(stop_program(process, SIGINT), 0);
    cr_assert_eq(tsv_rows(read_file("checks")), 2);
}

Test(stream_checkpoints, a_signal_does_not_wait_for_a_long_checkpoint) {
    shell_output("motifstream generate er --nodes 300 --degree 30 >g; echo '+ x y' >log");
    const pid_t process =
        start_program("stream -g g -p wedge -f log --check-every 1 --packing p "
                      "--check-mine 14 --mine-log m --min-frequency 1 --threads 1");
    await_row(1);
    cr_assert_eq(stop_program(process, SIGTERM), 0);
    assert_contains(read_file("err"), "stopped before seq 1 was checked");
    cr_assert_gt(tsv_rows(read_file("p")), 4000);
}

Test(stream_checkpoints, a_wrong_count_ends_the_run_with_status_3) {
    make_workload(40);
    const char *faulty = "motifstream-miscounting stream -g g -p triangle --measures f1 e";
    assert_refused(formatted("%s --check-every 2 --check-log checks", faulty), 3,
                   "at seq 6 the F1 of triangle is");
    const char *checks = read_file("checks");
    cr_assert_eq(tsv_rows(checks), 3);
    cr_assert_eq(tsv_count(checks, 2, "f1"), tsv_count(checks, 2, "static_f1") + 1);
    assert_refused(faulty, 3, "a recount from scratch gives");
    assert_refused(formatted("%s --census 3", faulty), 3, "the induced count of");
    shell_output("%s --check-every off", faulty);
}

Test(stream_checkpoints, keeps_a_census_that_checkpoints_verify) {
    scratch_file("e", "+ a b\n+ b c\n+ a c\n");
    const char *rows = shell_output(TRIANGLES "--census 3 e");
    cr_assert_str_eq(tsv_cell(rows, 2, "wedge_induced"), "1");
    cr_assert_str_eq(tsv_cell(rows, 3, "wedge_dinduced"), "-1");
    cr_assert_str_eq(tsv_cell(rows, 3, "triangle_dinduced"), "1");
    make_workload(40);
    shell_output(TRIANGLES "-g g --census 5 --check-every 20 --check-log checks e");
    cr_assert_eq(tsv_rows(read_file("checks")), 2 * (1 + 21));
    shell_output("motifstream stream -g g --directed --census 4 --check-every 20 e");
}

Test(stream_checkpoints, lists_the_motifs_frequent_at_each_checkpoint) {
    scratch_file("e", "+ a b\n+ b c\n+ a c\n+ x y\n+ y z\n+ x z\n- a b\n- x y\n");
    shell_output(TRIANGLES "--check-every 6 --check-mine 3 --min-frequency 2 --mine-log m e");
    cr_assert_str_eq(shell_output("cut -f1-4,6 m | sort"),
                     "6\ttriangle\t3\t3\t2\n6\twedge\t3\t2\t2\n8\twedge\t3\t2\t2\n"
                     "seq\tpattern\tnodes\tedges\tfrequency\n");
}

Test(stream_checkpoints, name_their_method_and_their_verdict_on_the_copies) {
    shell_output("seq 2000 | sed 's/^/hub /' >g; echo '1 2' >>g");
    const char *command =
        "motifstream stream -g g -p triangle -p claw -p 0-1,0-2,0-3,3-4 --check-log c";
    assert_contains(shell("%s --measures f1,f3", command).err, "own copies were verified");
    cr_assert_str_eq(shell_output("cut -f 2,13- c | tr '\\t\\n' ' ;'"),
                     "pattern method packing;triangle join ok;claw formula ok;G10 formula ok;");
    shell_output("%s --measures f1 --census 3", command);
    cr_assert_str_eq(shell_output("cut -f 10- c | sed -n '2p;$p' | tr '\\t\\n' ' ;'"),
                     "join NA;census NA;");
}

Test(stream_checkpoints, warn_once_of_a_packing_far_below_the_recount) {
    /* Each triangle that comes first blocks the three around it. */
    shell_output("for i in $(seq 20); do for e in ab bc ac ax bx by cy az cz; do "
                 "echo $e | sed \"s/./ &$i/g; s/^/+/\"; done; done >e");
    const Run run = shell("motifstream stream -p triangle --effort 0 --check-every 9 e");
    cr_assert_eq(run.status, 0);
    const char *warning =
        strstr(run.err, "warning: at seq 126 the F2 of triangle is only 33.3% of the 42");
    cr_assert(warning && strstr(warning, "--effort") && !strstr(warning + 1, "warning"), "%s",
              run.err);
    cr_assert_null(strstr(shell("motifstream stream -p triangle e").err, "warning"));
}

Test(stream_checkpoints, a_resumed_run_keeps_to_the_columns_of_the_log_that_it_adds_to) {
    scratch_file("e", "+ a b\n");
    shell_output(TRIANGLES
                 "--state db --check-log new e && cut -f 1-9 new >old && echo '+ b c' >>e");
    shell_output(TRIANGLES "--state db --check-log old e");
    cr_assert_eq(tsv_rows(read_file("old")), 2);
}

Test(stream_checkpoints, the_summary_and_status_say_what_is_in_the_bitmap) {
    shell_output("motifstream generate er --nodes 30 --degree 20 | sed 's/^/+ /' >e");
    const pid_t process =
        start_program("stream -p wedge -p triangle -p cycle4 --memory 200K --listen unix:s");
    const Peer peer = connect_to("s");
    assert_contains(ask(peer, "status\n"), "\"bitmap\":[\"triangle\",\"cycle4\"]");
    tell(peer, read_file("e"));
    const char *status = ask(peer, "status\n");
    assert_contains(status, "{\"seq\":300,\"nodes\":30,\"edges\":300,");
    assert_contains(status, "\"bitmap\":[\"triangle\"]");
    hang_up(peer);
    cr_assert_eq(stop_program(process, SIGTERM), 0);
    assert_contains(read_file("err"), "cycle4 has too many copies for the edge-compressed bitmap");
    assert_contains(read_file("err"), "in the edge-compressed bitmap: triangle\n");
}
