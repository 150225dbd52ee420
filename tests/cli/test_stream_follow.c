/* `stream --follow` on real files. */
#include <signal.h>
#include <unistd.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream_follow);

Test(stream_follow, waits_for_the_file_and_for_the_end_of_a_line) {
    scratch_file("first", "+ a z");
    const pid_t process = start_program("stream --follow first later/log");
    await_text("err", "waiting for later/log");
    shell_output("mkdir later; printf '+ b z\\nbad\\n+ c' >later/log");
    await_text("err", "skipped later/log:2");
    append_to("later/log", "d z\n+ half z");
    await_row(3);
    cr_assert_str_eq(finish(process), "a b cd\n");
}

Test(stream_follow, stays_with_a_rotated_file_until_its_writer_moves_on) {
    scratch_file("log", "+ a z\n");
    const pid_t process = start_program("stream --follow log");
    await_row(1);
    shell_output("mv log log.1; : >log; echo '+ b z' >>log.1");
    await_row(2);
    freeze(process);
    shell_output("printf '+ c z' >>log.1; echo '+ d z' >>log");
    kill(process, SIGCONT);
    await_row(4);
    shell_output("rm log; echo '+ e z' >log");
    await_row(5);
    cr_assert_str_eq(finish(process), "a b c d e\n");
}

Test(stream_follow, reports_a_rotation_that_it_could_not_see) {
    scratch_file("log", "+ a z\n");
    const pid_t process = start_program("stream --follow log");
    await_row(1);
    freeze(process);
    shell_output("mv log log.2; echo '+ b z' >log.1; echo '+ c z' >log");
    kill(process, SIGCONT);
    await_text("err", "log.1 was not read");
    cr_assert_str_eq(finish(process), "a c\n");
}

Test(stream_follow, reads_a_truncated_file_from_the_top_even_if_it_has_grown_back) {
    scratch_file("log", "+ a z\n+ half");
    const pid_t process = start_program("stream --follow log");
    await_row(1);
    scratch_file("log", "+ b z\n");
    await_row(2);
    freeze(process);
    scratch_file("log", "+ c z\n+ d z\n");
    kill(process, SIGCONT);
    await_row(4);
    cr_assert_str_eq(finish(process), "a b c d\n");
    assert_contains(read_file("err"),
                    "truncated; reading it from the top and dropping a half line");
}

Test(stream_follow, outlasts_the_writers_of_a_named_pipe) {
    shell_output("mkfifo log");
    const pid_t process = start_program("stream --follow log");
    append_to("log", "+ a z\n");
    await_row(1);
    append_to("log", "+ b z\n");
    cr_assert_str_eq(finish(process), "a b\n");
}

Test(stream_follow, takes_what_was_written_before_the_signal) {
    const pid_t process = start_program("stream --follow log");
    await_row(0);
    freeze(process);
    scratch_file("log", "+ a z\n+ b z\n");
    kill(process, SIGINT);
    kill(process, SIGCONT);
    cr_assert_eq(await_exit(process), 0);
    cr_assert_eq(tsv_rows(read_file("out")), 3);
    assert_contains(read_file("err"), "2 edits in");
}

static long wake_ups(pid_t process) {
    const char *label = "\nvoluntary_ctxt_switches:";
    return strtol(strstr(shell_output("cat /proc/%d/status", process), label) + strlen(label), NULL,
                  10);
}

Test(stream_follow, sleeps_when_idle) {
    scratch_file("log", "+ a z\n");
    const pid_t process = start_program("stream --follow log --listen unix:s --state db");
    await_row(1);
    const long before = wake_ups(process);
    for (unsigned naps = 0; wake_ups(process) < before + 2; usleep(200000)) nap(&naps, "a sleep");
    cr_assert_lt(wake_ups(process), before + 100);
    cr_assert_str_eq(finish(process), "a\n");
}
