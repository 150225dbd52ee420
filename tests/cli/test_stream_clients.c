/* Clients and feeds that come and go: names, what `sync` promises, and answers that nobody reads.
 */
#include <signal.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream_clients);

Test(stream_clients, a_name_counts_every_line_but_commands_across_crashes) {
    pid_t process = start_program("stream --state db --listen unix:s");
    Peer peer = connect_to("s");
    cr_assert_str_eq(ask(peer, "+ before z\nclient model\n"), "ok 0");
    assert_contains(ask(peer, "~ a z\ncounts\n"), "\"seq\":2");
    assert_contains(ask(peer, "oops\n# note\n\n~ b z\n@ 5\nsync\n~ half"), "error 5");
    cr_assert_str_eq(hear(peer), "ok 3");
    stop_program(process, SIGKILL);
    process = start_program("stream --state db --listen unix:s");
    cr_assert_str_eq(ask(connect_to("s"), "client other\n"), "ok 0");
    peer = connect_to("s");
    cr_assert_str_eq(ask(peer, "client model\n"), "ok 6");
    assert_contains(ask(peer, "client again\n"), "has a name");
    assert_contains(ask(connect_to("s"), formatted("client %0257d\n", 0)), "at most 256 bytes");
    finish(process);
}

Test(stream_clients, a_new_connection_takes_the_name_and_the_header_from_the_old_one) {
    const pid_t process = start_program("stream --window 100 --listen unix:s");
    const Peer old = connect_to("s"), new = connect_to("s"), last = connect_to("s");
    cr_assert_str_eq(ask(old, "client model\ntime,source,target\n1,10,99\n"), "ok 0");
    await_row(1);
    cr_assert_str_eq(ask(new, "client model\n"), "ok 1");
    assert_contains(hear(old), "the same name");
    tell(old, "2,11,99\n");
    cr_assert_str_eq(ask(new, "2,11,99\nsync\n"), "ok 2");
    cr_assert_str_eq(ask(last, "client model\ntime,source,target\n3,12,99\nsync\n"), "ok 2");
    cr_assert_str_eq(hear(last), "ok 3");
    cr_assert_str_eq(ask(connect_to("s"), "client model\n"), "ok 3");
    cr_assert_str_eq(finish(process), "10 11 12\n");
}

Test(stream_clients, sync_never_confirms_what_is_not_on_disk) {
    const pid_t process = start_program("stream --state db --listen unix:s");
    const Peer peer = connect_to("s");
    cr_assert_str_eq(ask(peer, "+ a b\nsync\n"), "ok 1");
    shell_output("rm db*");
    cr_assert_str_eq(ask(peer, "sync\n"), "ok 1");
    cr_assert_eq(tsv_count(shell_output("motifstream info db"), 0, "edges"), 1);
    shell_output("mv db moved");
    cr_assert_str_eq(ask(peer, "+ b c\nsync\n"), "ok 2");
    cr_assert_eq(tsv_count(shell_output("motifstream info db"), 0, "edges"), 2);
    assert_contains(read_file("err"), "db was deleted or moved");
    shell_output("mv moved db");
    tell(peer, "+ c d\nsync\n");
    cr_assert_null(hear(peer));
    cr_assert_eq(await_exit(process), 1);
    cr_assert_eq(tsv_count(shell_output("motifstream info db"), 0, "edges"), 1);
}

Test(stream_clients, a_feed_is_answered_only_once_it_has_sent_a_command_and_keeps_its_header) {
    const int listener = listen_at("feed");
    const pid_t process = start_program("stream --window 100 --connect unix:feed");
    Peer feed = accept_peer(listener);
    cr_assert_str_eq(ask(feed, "time,source,target\n1,10,99\nstep finished\nsync\n"), "ok 1");
    assert_contains(ask(feed, "step finished\n"), "error 5");
    hang_up(feed);
    feed = accept_peer(listener);
    cr_assert_str_eq(ask(feed, "2,11,99\nsync\n"), "ok 2");
    cr_assert_str_eq(finish(process), "10 11\n");
    assert_contains(read_file("err"), "skipped unix:feed:3");
}

Test(stream_clients, a_subscription_can_begin_with_the_counts_and_help_lists_the_commands) {
    const pid_t process = start_program("stream -p wedge --measures f1 --listen unix:s");
    const Peer peer = connect_to("s");
    assert_contains(ask(peer, "help\n"), "subscribe [counts], client NAME");
    assert_contains(ask(peer, "+ a b\n+ a c\nsubscribe counts\n+ a d\n"), "seq\ttime");
    cr_assert_str_eq(hear(peer), "2\tNA\tinit\tNA\tNA\t1\t0");
    cr_assert_str_eq(hear(peer), "3\tNA\t+\ta\td\t3\t2");
    assert_contains(ask(peer, "subscribe all\n"), "no argument other than counts");
    finish(process);
}
