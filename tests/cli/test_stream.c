/* `stream` on files and pipes: its rows and its flags. */
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream);

#define TRIANGLES "motifstream stream -p triangle --measures f1 "
#define HEADER "seq\ttime\top\tu\tv\ttriangle_f1\ttriangle_df1\n0\tNA\tinit\tNA\tNA\t0\t0\n"

static const char EDITS[] = "+ a b\n# a comment\n+ b c 7\n\n~ c a\n+ a b\n+ d d\n+ e\n- b\n~ a c";

Test(stream, gives_a_row_for_every_kind_of_edit_from_a_file_or_a_pipe) {
    scratch_file("e", EDITS);
    const Run run = shell(TRIANGLES "e");
    cr_assert_str_eq(run.out, HEADER "1\tNA\t+\ta\tb\t0\t0\n2\t7\t+\tb\tc\t0\t0\n"
                                     "3\tNA\t+\tc\ta\t1\t1\n4\tNA\t+\ta\tb\t1\t0\n"
                                     "5\tNA\t+\td\td\t1\t0\n6\tNA\t+\te\tNA\t1\t0\n"
                                     "7\tNA\t-\tb\tNA\t0\t-1\n8\tNA\t-\ta\tc\t0\t0\n");
    assert_contains(run.err, "8 edits in");
    assert_contains(run.err, "1 redundant, 1 self-loop; seq 8 has 4 nodes and 0 edges");
    cr_assert_str_eq(shell_output("gzip <e | " TRIANGLES), run.out);
    cr_assert_str_eq(shell_output("head -3 e >1; tail -n +4 e | " TRIANGLES "1 /dev/null -"),
                     run.out);
    cr_assert_str_eq(shell_output(TRIANGLES "</dev/null"), HEADER);
    cr_assert_str_eq(shell_output(TRIANGLES "<&-"), HEADER);
    cr_assert_str_eq(shell(TRIANGLES "--quiet e").err, "");
    assert_contains(shell_output(TRIANGLES "--format jsonl e"),
                    "{\"seq\":7,\"time\":null,\"op\":\"-\",\"u\":\"b\",\"v\":null,"
                    "\"triangle_f1\":0,\"triangle_df1\":-1}\n");
}

Test(stream, thins_rows_and_keeps_deltas_against_the_row_before) {
    scratch_file("e", EDITS);
    cr_assert_str_eq(shell_output(TRIANGLES "--emit changes e"),
                     HEADER "3\tNA\t+\tc\ta\t1\t1\n7\tNA\t-\tb\tNA\t0\t-1\n");
    cr_assert_str_eq(shell_output(TRIANGLES "--emit 4 e"),
                     HEADER "4\tNA\t+\ta\tb\t1\t1\n8\tNA\t-\ta\tc\t0\t-1\n");
    cr_assert_str_eq(shell_output(TRIANGLES "--emit 6 e"),
                     HEADER "6\tNA\t+\te\tNA\t1\t1\n8\tNA\t-\ta\tc\t0\t-1\n");
    cr_assert_str_eq(shell_output("head -6 e | " TRIANGLES "--emit final"),
                     HEADER "4\tNA\t+\ta\tb\t1\t1\n");
    cr_assert_str_eq(shell_output(TRIANGLES "--emit final"), HEADER);
}

Test(stream, expires_edges_before_the_contact_that_passes_them) {
    scratch_file("g", "a c\n");
    scratch_file("e", "a b 1\nb c 2.5\na b 3\nx y 2\ny z 1\nx z 13\n");
    const Run run = shell(TRIANGLES "-g g --columns u,v,time --window 10 --strict e");
    cr_assert_str_eq(run.out, HEADER "1\t1\t+\ta\tb\t0\t0\n2\t2.5\t+\tb\tc\t1\t1\n"
                                     "3\t3\t+\ta\tb\t1\t0\n4\t2\t+\tx\ty\t1\t0\n"
                                     "5\t1\t+\ty\tz\t1\t0\n6\t12.5\t-\tb\tc\t0\t-1\n"
                                     "7\t13\t-\ta\tb\t0\t0\n8\t13\t-\tx\ty\t0\t0\n"
                                     "9\t13\t-\ty\tz\t0\t0\n10\t13\t+\tx\tz\t0\t0\n");
    const char *warning = strstr(run.err, "time goes backwards");
    cr_assert(warning && !strstr(warning + 1, "time goes backwards"));
    scratch_file("iso", "+ a b 2024-02-28T12:00:00Z\n+ c d 2024-03-05T00:00:00Z\n");
    assert_contains(shell_output(TRIANGLES "--window 2d iso"),
                    "\n2\t2024-03-01T12:00:00Z\t-\ta\tb");
}

Test(stream, stops_at_a_bad_line_after_the_rows_before_it_or_skips_it) {
    scratch_file("e", "+ a b\nwhat is this now\n+ a b\n+ b c\n");
    Run run = shell(TRIANGLES "--emit final e");
    cr_assert_eq(run.status, 1);
    assert_contains(run.err, "e:2: 'what is this now'");
    cr_assert_str_eq(run.out, HEADER "1\tNA\t+\ta\tb\t0\t0\n");
    run = shell(TRIANGLES "--on-error skip --strict e");
    cr_assert_eq(run.status, 0);
    cr_assert_str_eq(run.out, HEADER "1\tNA\t+\ta\tb\t0\t0\n2\tNA\t+\tb\tc\t0\t0\n");
    assert_contains(run.err, "skipped e:3: the edge 'a b' is already there");
    assert_contains(run.err, "2 bad lines skipped");
    assert_refused("echo '- a b' | " TRIANGLES "--strict", 1,
                   "standard input:1: the edge 'a b' is not");
    assert_refused("echo 'a b soon' | " TRIANGLES "--columns u,v,time --window 5", 1, "soon");
}

Test(stream, refuses_bad_usage_before_it_prints_or_overwrites) {
    scratch_file("e", EDITS);
    static const struct {
        const char *arguments, *complaint;
        int status;
    } CASES[] = {
        {"--emit 0", "--emit takes", 2},
        {"--check-every 2.5", "--check-every takes", 2},
        {"--window 0", "--window", 2},
        {"--check-mine 4", "go together", 2},
        {"--directed --census 5", "3 or 4", 2},
        {"-g -", "both the network and the edits", 2},
        {"--columns u,u", "--columns", 2},
        {"e --check-log ./e", "named twice", 2},
        {"e missing.log", "cannot open missing.log", 1},
        {".", "is a folder", 1},
        {"e --packing nowhere/p", "cannot write nowhere/p", 1},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_refused(formatted("motifstream stream %s >out", CASES[i].arguments), CASES[i].status,
                       CASES[i].complaint);
        cr_assert_str_eq(read_file("out"), "");
    }
    cr_assert_str_eq(read_file("e"), EDITS);
}

Test(stream, ends_quietly_on_a_closed_pipe_and_loudly_on_a_full_disk) {
    const Run run = shell("yes '~ a b' | (" TRIANGLES "-q; echo status $? >&2) | head -1");
    cr_assert_str_eq(run.err, "status 0\n");
    assert_refused("yes '~ a b' | " TRIANGLES ">/dev/full", 1, "No space left on device");
}

static off_t input_offset(pid_t process) {
    return strtol(read_file(formatted("/proc/%d/fdinfo/0", process)) + strlen("pos:"), NULL, 10);
}

Test(stream, a_stalled_reader_stalls_the_input_and_a_second_signal_quits) {
    shell_output("yes '~ a b' | head -1000000 >e; mkfifo pipe");
    const int reader = open(scratch_path("pipe"), O_RDWR | O_CLOEXEC);
    const pid_t process = start_program("stream <e >pipe");
    char first;
    cr_assert_eq(read(reader, &first, 1), 1);
    for (off_t before = -1, now; (now = input_offset(process)) != before; before = now)
        usleep(200000);
    cr_assert_lt(input_offset(process), 500000);
    kill(process, SIGINT);
    usleep(100000);
    cr_assert_eq(stop_program(process, SIGTERM), 128 + SIGTERM);
}

Test(stream, flushes_when_a_pipe_pauses_and_leaves_its_mode_alone) {
    int ends[2];
    cr_assert(pipe(ends) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0 && dup2(ends[0], 9) == 9);
    const pid_t process = start_program("stream <&9");
    await_row(0);
    cr_assert_eq(write(ends[1], "+ a b\n", 6), 6);
    await_row(1);
    close(ends[1]);
    cr_assert_eq(await_exit(process), 0);
    cr_assert_not(fcntl(ends[0], F_GETFL) & O_NONBLOCK);
}

Test(stream, reads_a_terminal) {
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    const pid_t process = start_program("stream <%s", ptsname(terminal));
    await_text("err", "Ctrl-D");
    cr_assert_eq(write(terminal, "+ a b\n\4", 7), 7);
    cr_assert_eq(await_exit(process), 0);
    cr_assert_eq(tsv_rows(read_file("out")), 2);
}
