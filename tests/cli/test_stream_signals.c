/* A run says what it is doing and stops in order, also in the middle of work that would take years.
 */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/buffer.h"
#include "support/live.h"
#include "support/testing.h"

SUITE(stream_signals);

/* Joining the hubs of the two stars takes many minutes to count, far past a test's timeout. That
 * time grows as the cube of the leaves, and the start of each run as their square. */
enum { LEAVES = 4000 };
#define SLOW "stream -g stars -p 0-1,0-2,0-3,0-4,4-5,4-6,4-7 --measures f1 "

static void write_stars(unsigned leaves) {
    shell_output("for hub in a b; do seq -f \"$hub $hub%%g\" %u; done >stars", leaves);
}

static void await_long_edit(Peer peer) {
    for (unsigned naps = 0; !strstr(ask(peer, "status\n"), "\"task\":\"counting p1\"");)
        nap(&naps, "the long edit");
}

Test(stream_signals, a_long_edit_holds_up_no_row_and_no_client_and_leaves_no_trace) {
    write_stars(LEAVES);
    const char *command = SLOW "--window 50 --state db --out rows --emit 2 --listen unix:s";
    pid_t process = start_program("%s", command);
    const Peer sender = connect_to("s"), asker = connect_to("s");
    cr_assert_str_eq(ask(sender, "client model\n+ x y 1\n+ y z 2\n+ z w 3\n+ a b 40\n"), "ok 0");
    await_long_edit(asker);
    assert_contains(ask(asker, "counts\n"),
                    "{\"seq\":3,\"nodes\":8006,\"edges\":8003,\"p1_f1\":0}");
    cr_assert_str_eq(ask(asker, "sync\n"), "ok 3");
    cr_assert_eq(tsv_rows(read_file("rows")), 2);
    tell(asker, "copies p1 a b\n");
    cr_assert_eq(stop_program(process, SIGTERM), 0);
    assert_contains(read_file("err"), "the work after seq 3 was abandoned");
    cr_assert_null(hear(asker));
    cr_assert_str_eq(shell_output("cut -f1,6 rows | xargs"), "seq p1_f1 0 0 2 0 3 0\n");

    process = start_program("%s", command);
    const Peer again = connect_to("s");
    cr_assert_str_eq(ask(again, "client model\n"), "ok 3");
    assert_contains(ask(again, "+ w v 4\nstatus\n"), "\"edges\":8004");
    assert_contains(ask(again, "status\n"), "\"late_times\":0");
    finish(process);
}

Test(stream_signals, a_long_edit_of_a_log_is_read_again_after_it_was_abandoned) {
    write_stars(LEAVES);
    scratch_file("log", "+ x y\n+ a b\n+ y z\n");
    const pid_t process =
        start_program(SLOW "--state db --listen unix:s --measures f1,f3 --packing copies log");
    await_long_edit(connect_to("s"));
    cr_assert_str_eq(finish(process), "x\n");
    assert_contains(read_file("err"), "--packing is not written");
    cr_assert_str_eq(story("-g stars -p wedge --retrack log"), "1 a y\n");
}

/* The second pattern is the first again, so that a second lane pays. */
Test(stream_signals, edits_that_were_read_ahead_of_an_abandoned_one_are_not_taken) {
    write_stars(LEAVES);
    const char *edits = shell_output(
        "motifstream generate er --nodes 300 --degree 4 -q | tee -a stars >graph;"
        "motifstream shuffle graph --edits 2000 -q; echo + a b; seq -f '+ x y%%g' 200");
    const char *command = SLOW "-p 0-1,1-2,1-3,1-4,0-5,0-6,0-7 --threads 3 --state db "
                               "--out rows --listen unix:s --check-every off";
    pid_t process = start_program("%s", command);
    const Peer sender = connect_to("s"), asker = connect_to("s");
    cr_assert_str_eq(ask(sender, "client model\n"), "ok 0");
    tell(sender, edits);
    for (unsigned naps = 0; !strstr(ask(asker, "status\n"), "{\"seq\":2000,");)
        nap(&naps, "the rows before the long edit");
    cr_assert_null(strstr(ask(asker, "status\n"), "\"threads\":1,"));
    cr_assert_eq(stop_program(process, SIGTERM), 0);
    assert_contains(read_file("err"), "the work after seq 2000 was abandoned");
    cr_assert_eq(tsv_rows(read_file("rows")), 2001);
    process = start_program("%s", command);
    cr_assert_str_eq(ask(connect_to("s"), "client model\n"), "ok 2000");
    finish(process);
}

static void await_handlers(pid_t process) {
    const char *command = formatted("grep -q '^SigCgt:.*[2367abef]..$' /proc/%d/status", process);
    for (unsigned naps = 0; shell("%s", command).status;) nap(&naps, "a handler of SIGUSR1");
}

Test(stream_signals, the_start_can_be_asked_and_stopped_and_then_writes_nothing) {
    static const char *const STARTS[][2] = {
        {"-g dense -p path9 --measures f1", "\"task\":\"counting the starting network\""},
        {"-g stars --census 5", "\"task\":\"counting the starting network\""},
    };
    write_stars(9000);
    shell_output("for i in $(seq 60); do seq -f \"a$i b%%g\" 60; done >dense");
    for (size_t i = 0; i < 2; i++) {
        const pid_t process =
            start_program("stream --quiet --state db --out rows %s", STARTS[i][0]);
        await_handlers(process);
        for (unsigned naps = 0; !strstr(read_file("err"), STARTS[i][1]); nap(&naps, "a status"))
            kill(process, SIGUSR1);
        cr_assert_eq(stop_program(process, SIGTERM), 0);
        cr_assert_eq(shell("ls db rows").out[0], 0);
    }
    shell_output("mkfifo silent");
    const int writer = open(scratch_path("silent"), O_RDWR | O_CLOEXEC);
    const pid_t process = start_program("stream -g silent");
    await_handlers(process);
    cr_assert_eq(stop_program(process, SIGINT), 0);
    close(writer);
}

Test(stream_signals, a_hang_up_stops_it_unless_it_is_ignored) {
    scratch_file("log", "+ a z\n");
    signal(SIGHUP, SIG_DFL);
    pid_t process = start_program("stream --follow log");
    await_row(1);
    cr_assert_eq(stop_program(process, SIGHUP), 0);
    signal(SIGHUP, SIG_IGN);
    process = start_program("stream --follow log");
    await_row(1);
    kill(process, SIGHUP);
    kill(process, SIGUSR1);
    await_text("err", "\n{\"seq\":1,\"nodes\":2,\"edges\":1,");
    cr_assert_null(strstr(read_file("err"), "stopping"));
    finish(process);
}

Test(stream_signals, a_terminal_gets_one_status_line_while_the_rows_go_elsewhere) {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    scratch_file("log", "+ a b\n+ a c\n");
    const pid_t process =
        start_program("stream -p wedge --check-every 2 --follow log 2>%s", ptsname(terminal));
    Buffer seen = {0};
    const char *wanted = "| lag 0B | checked at 2 | wedge_f1 1 wedge_f2 1\033[K";
    for (unsigned naps = 0; !strstr(buffer_string(&seen), wanted); nap(&naps, wanted)) {
        char bytes[1024];
        const ssize_t count = read(terminal, bytes, sizeof bytes);
        if (count > 0) buffer_add(&seen, (Text){bytes, (size_t)count});
    }
    cr_assert_null(strchr(strstr(buffer_string(&seen), "\rseq 2 | "), '\n'));
    buffer_free(&seen);
    finish(process);
    close(terminal);
}
