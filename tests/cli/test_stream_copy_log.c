/* The file of --copy-log. What its rows say is tested in tracker/test_labelled.c. */
#include <signal.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream_copy_log);

#define KEPT "stream -p edge --state db --copy-log copies "

static const char *logged(void) {
    return shell_output("tail -n +2 copies | tr '\\t' ' '");
}

Test(stream_copy_log, a_forgotten_node_is_still_named_and_an_expiry_has_its_own_seq) {
    scratch_file("graph", "x y\n");
    shell_output("printf 'a b 1\\nc d 9\\n' | "
                 "motifstream stream -g graph -p edge --window 5 --copy-log copies");
    cr_assert_str_eq(logged(), "0 + edge f2 1 x y\n1 + edge f1 2 a b\n1 + edge f2 3 a b\n"
                               "2 - edge f1 4 a b\n2 - edge f2 5 a b\n"
                               "3 + edge f1 6 c d\n3 + edge f2 7 c d\n");
}

Test(stream_copy_log, a_resumed_run_cuts_it_to_the_last_commit_and_lists_the_packing_anew) {
    const pid_t process = start_program(KEPT "--listen unix:s");
    cr_assert_str_eq(ask(connect_to("s"), "+ a b\nsync\n"), "ok 1");
    stop_program(process, SIGKILL);
    append_to("copies", "2\t+\tedge");
    shell_output("echo '- a b' | motifstream " KEPT);
    cr_assert_str_eq(logged(), "1 + edge f1 1 a b\n1 + edge f2 2 a b\n1 reset edge f2 NA NA NA\n"
                               "1 + edge f2 3 a b\n2 - edge f1 4 a b\n2 - edge f2 5 a b\n");
    const char *before = read_file("copies");
    assert_refused("motifstream " KEPT "--format jsonl", 1, "another format");
    assert_refused("echo mine >other; motifstream stream -p edge --state db --copy-log other", 1,
                   "does not hold the copies");
    shell_output("echo '+ c d' | motifstream stream -p edge --state db");
    assert_refused("motifstream " KEPT, 1, "lacks the copies");
    cr_assert_str_eq(read_file("copies"), before);
}

/* The edit has 161,700 copies, far more than the sink and a pipe hold. */
#define STAR "seq 100 | sed 's/^/hub /' >graph; mkfifo pipe"
#define AT_THE_HUB "stream -g graph -p star5 --measures f1 --copy-log pipe "

Test(stream_copy_log, a_slow_reader_holds_up_the_edit_but_not_the_clients) {
    shell_output(STAR
                 "; (until [ -e go ]; do sleep 0.05; done; wc -l >lines) <pipe >/dev/null 2>&1 &");
    const pid_t process = start_program(AT_THE_HUB "--listen unix:s");
    const Peer sender = connect_to("s"), asker = connect_to("s");
    tell(sender, "+ hub new\nsync\n");
    for (unsigned naps = 0; !strstr(ask(asker, "status\n"), "counting star5");)
        nap(&naps, "the edit to wait");
    assert_contains(ask(asker, "counts\n"), "\"seq\":0");
    scratch_file("go", "");
    cr_assert_str_eq(hear(sender), "ok 1");
    finish(process);
    await_text("lines", "646801");
}

Test(stream_copy_log, a_reader_that_leaves_is_an_error) {
    assert_refused(STAR "; head -n 1 pipe & echo '+ hub new' | motifstream " AT_THE_HUB, 1,
                   "its reader has closed it");
}
