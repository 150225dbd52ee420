/* A log is known by its content and keeps its layout, however it is renamed, compressed or rotated.
 */
#include <signal.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream_logs);

#define CONTACTS "--window 1000 "

Test(stream_logs, a_log_is_applied_once_under_any_name_and_compression) {
    scratch_file("day1.log", "~ a z\n~ b z\n");
    story("day1.log");
    shell_output("echo '~ c z' >>day1.log; gzip day1.log; echo '~ d z' >day2.log");
    cr_assert_str_eq(story("day1.log.gz day2.log"), "2 c d\n");
    shell_output("mkdir old; zcat day1.log.gz | sed 's/$/\\r/' >old/monday; cp day2.log tuesday");
    cr_assert_str_eq(story("old/monday tuesday"), "4\n");
}

Test(stream_logs, a_new_log_that_only_begins_like_another_is_read_whole) {
    scratch_file("one", "~ a z\n");
    scratch_file("two", "~ a z\n~ b z\n");
    story("one");
    cr_assert_str_eq(story("two"), "1 a b\n");
    shell_output("seq -f '+ n%%g z' 40 >long; (head -n 39 long; echo '+ x z') >other");
    story("long");
    cr_assert_eq(tsv_rows(shell_output("motifstream stream --state db other")), 41);
}

Test(stream_logs, naming_every_rotated_file_stays_right_after_each_further_rotation) {
    scratch_file("app.log", "~ n0 z\n");
    story("app.log");
    for (unsigned turn = 1; turn < 12; turn++) {
        shell_output("for n in $(seq 11 -1 2); do ! test -e app.log.$n.gz || "
                     "mv app.log.$n.gz app.log.$((n + 1)).gz; done; "
                     "! test -e app.log.1 || { gzip <app.log.1 >app.log.2.gz; rm app.log.1; }; "
                     "mv app.log app.log.1; echo '~ n%u z' >app.log",
                     turn);
        if (turn % 3 == 1) continue;
        cr_assert_str_eq(story("$(ls -rv app.log.*) app.log"),
                         turn % 3 ? formatted("%u n%u n%u\n", turn - 1, turn - 1, turn)
                                  : formatted("%u n%u\n", turn, turn));
    }
}

Test(stream_logs, one_rotation_of_any_kind_is_traced_on_resuming) {
    static const char *const ROTATIONS[] = {
        "mv a.log a-1.log",
        "gzip a.log",
        "cp a.log a.log.1; : >a.log",
        "mkdir -p old/2024; mv a.log old/2024",
        "gzip <a.log >old/a.log-20240131.gz; rm a.log",
    };
    scratch_file("a.log", "+ first z\n");
    story("a.log");
    for (unsigned i = 0; i < sizeof ROTATIONS / sizeof *ROTATIONS; i++) {
        shell_output("echo '+ old%u z' >>a.log; %s; echo '+ new%u z' >>a.log", i, ROTATIONS[i], i);
        cr_assert_str_eq(story("a.log"), formatted("%u old%u new%u\n", 1 + 2 * i, i, i));
    }
}

Test(stream_logs, a_file_between_two_rotations_is_never_passed_over_on_resuming) {
    scratch_file("a.log", "+ a z\n");
    story("a.log");
    shell_output("mv a.log a-1.log; echo '+ b z' | gzip >a-2.log.gz; echo '+ c z' >a.log");
    assert_refused("motifstream stream --state db a.log", 1, "such as a-2.log.gz");
    cr_assert_str_eq(story("a-2.log.gz a.log"), "1 b c\n");

    shell_output("mkdir old; mv a.log a.log.1; echo '+ d z' >old/a.log; echo '+ e z' >a.log");
    assert_contains(shell("motifstream stream --state db a.log").err,
                    "warning: old/a.log is not read");

    shell_output("rm db a*; : >a.log");
    story("a.log");
    shell_output("echo '+ a z' >a.log; cp a.log a.log.1; echo '+ b z' >a.log");
    assert_refused("motifstream stream --state db a.log", 1, "such as a.log.1");
    cr_assert_str_eq(story("a.log.1 a.log"), "0 a b\n");
}

Test(stream_logs, a_backup_or_a_cut_copy_is_not_taken_for_a_rotation) {
    shell_output("seq -f '+ n%%g z' 40 >log");
    story("log");
    shell_output("cp log log.20240131; sed -i s/n30/x/ log");
    assert_refused("motifstream stream --state db log", 1, "was changed");
    shell_output("head -n 35 log.20240131 >log.1; rm log.20240131 log");
    assert_refused("motifstream stream --state db log.1", 1, "seems to be applied already");
}

Test(stream_logs, a_header_outlasts_rotation_truncation_and_restarts) {
    scratch_file("log", "time,source,target\n1,10,99\n");
    const pid_t process = start_program("stream " CONTACTS "--state db --follow log");
    await_row(1);
    shell_output("mv log log.1; echo '2,11,99' >log");
    await_row(2);
    scratch_file("log", "3,12,99\n");
    await_row(3);
    cr_assert_str_eq(finish(process), "10 11 12\n");
    append_to("log", "4,13,99\n");
    cr_assert_str_eq(story(CONTACTS "log"), "3 13\n");
    shell_output("gzip <log >log.2.gz; printf 'target,source,time\\n99,14,5\\n' >log");
    cr_assert_str_eq(story(CONTACTS "log"), "4 14\n");
    scratch_file("log", "99,15,6\n");
    cr_assert_str_eq(story(CONTACTS "log --on-changed-log restart"), "5 15\n");
}

Test(stream_logs, only_the_files_of_one_family_share_a_header) {
    scratch_file("part1.txt", "time source target\n1 10 99\n");
    scratch_file("part2.txt", "2 11 99\n");
    scratch_file("other.txt", "12 99 3\n");
    cr_assert_str_eq(story(CONTACTS "part1.txt part2.txt other.txt"), "0 10 11 12\n");
}

Test(stream_logs, a_file_lost_to_quick_rotations_gets_a_warning_wherever_it_went) {
    static const char *const SECOND_ROTATIONS[] = {"gzip a.log", "mv a.log elsewhere/x",
                                                   "rm a.log"};
    shell_output("mkdir elsewhere");
    for (size_t i = 0; i < sizeof SECOND_ROTATIONS / sizeof *SECOND_ROTATIONS; i++) {
        scratch_file("a.log", "+ a z\n");
        const pid_t process = start_program("stream --follow a.log");
        await_row(1);
        freeze(process);
        shell_output("mv a.log a-1.log; : >a.log; mv a.log empty; echo '+ b z' >a.log");
        kill(process, SIGCONT);
        await_row(2);
        cr_assert_null(strstr(read_file("err"), "warning"), "%s", read_file("err"));
        freeze(process);
        shell_output("rm a.log; echo '+ c z' >a.log; %s; echo '+ d z' >a.log", SECOND_ROTATIONS[i]);
        kill(process, SIGCONT);
        await_text("err", "warning: a.log was rotated again");
        cr_assert_str_eq(finish(process), "a b d\n");
    }
}

Test(stream_logs, following_finishes_the_copy_of_a_truncated_log_and_goes_on_in_a_longer_one) {
    scratch_file("log", "~ a z\n");
    const pid_t process = start_program("stream --follow log");
    await_row(1);
    freeze(process);
    shell_output("echo '~ b z' >>log; cp log log.1; echo '~ c z' >log");
    kill(process, SIGCONT);
    await_row(3);
    shell_output("(cat log; echo '~ d z') >draft; mv draft log");
    await_row(4);
    cr_assert_str_eq(finish(process), "a b c d\n");
    cr_assert_null(strstr(read_file("err"), "warning"), "%s", read_file("err"));
}

static uint64_t bytes_read(pid_t process) {
    return strtoull(shell_output("sed -n 's/^rchar: //p' /proc/%d/io", process), NULL, 10);
}

#define LONG_RUN "stream -p wedge --measures f1 --check-every off --emit final "

/* Of about 9 MB. */
static void write_long_log(const char *first_line, const char *line) {
    shell_output(
        "(echo '%s'; seq 60000 | awk '{ printf \"%s\\r\\n\", $1 %% 97, $1 %% 89, $1 }') >log",
        first_line, line);
}

Test(stream_logs, resuming_a_long_log_reads_little_of_it_and_gives_the_same_counts) {
    static const char *const LOGS[][2] = {{"# edit lines", "~ é%070d %070d %d"},
                                          {"op,source,target,time", "~,%070d,%070d,%d"}};
    for (size_t i = 0; i < 2; i++) {
        write_long_log(LOGS[i][0], LOGS[i][1]);
        shell_output("rm -f db; motifstream " LONG_RUN "--state db log; sed -n 2,50p log >more; "
                     "cat more >>log; echo oops >>log");
        const pid_t process = start_program(LONG_RUN "--state db --follow log");
        await_text("err", "skipped log:60051:");
        cr_assert_lt(bytes_read(process), 4000000);
        finish(process);
        cr_assert_str_eq(
            shell_output("tail -n 1 out | cut -f1-6"),
            shell_output("motifstream " LONG_RUN "--on-error skip log | tail -n 1 | cut -f1-6"));
    }
}

Test(stream_logs, a_change_in_the_middle_of_a_long_log_is_still_refused) {
    static const char *const CHANGES[] = {
        "sed '30000s/~/+/' good >log",                  /* in place, and no longer */
        "sed -i '30000s/~/+/' log; echo '+ a b' >>log", /* in a new file */
        "sed '30000d' good >log; tail -n 5 good >>log", /* which moves the later bytes */
    };
    write_long_log("# edit lines", "~ %070d %070d %d");
    shell_output("cp log good");
    for (size_t i = 0; i < sizeof CHANGES / sizeof *CHANGES; i++) {
        shell_output("rm -f db; cat good >log; motifstream " LONG_RUN "--state db log; %s",
                     CHANGES[i]);
        assert_refused("motifstream " LONG_RUN "--state db log", 1, "was changed");
    }
}

Test(stream_logs, rotation_before_a_log_is_reached_loses_nothing_and_repeats_nothing) {
    shell_output("mkfifo gate; echo '+ a z' >log");
    pid_t process = start_program("stream --follow gate log");
    await_row(0);
    shell_output("mv log log.1; echo '+ b z' >log; : >gate");
    await_row(2);
    cr_assert_str_eq(finish(process), "a b\n");
    process = start_program("stream --follow gate log.1 log");
    await_row(0);
    shell_output("mv log.1 log.2; mv log log.1; echo '+ c z' >log; : >gate");
    cr_assert_eq(await_exit(process), 1);
    assert_contains(read_file("err"), "log.1 was replaced since the run began");
}

Test(stream_logs, a_line_that_the_copy_of_a_truncated_log_cuts_is_dropped_with_a_warning) {
    scratch_file("log", "+ a z\n");
    const pid_t process = start_program("stream --state db --follow log");
    await_row(1);
    freeze(process);
    shell_output("printf '+ b z\\n+ cut lo' >>log; cp log log.1; echo '+ c z' >log");
    kill(process, SIGCONT);
    await_row(3);
    cr_assert_str_eq(finish(process), "a b c\n");
    assert_contains(read_file("err"), "copied in the middle of a line");
    shell_output("printf '+ d z\\n+ cut lo' >>log; cp log log.2; echo '+ e z' >log");
    cr_assert_str_eq(story("log"), "3 d e\n");
}
