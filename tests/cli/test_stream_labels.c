/* Labels through `stream`: its edits, windows, state and sockets. */
#include <signal.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream_labels);

#define SI "-p 'si=(a:S)--(b:I)' --measures f1 "

/* The first count of each row. */
static const char *counts_of(const char *lines, const char *flags) {
    scratch_file("log", lines);
    return shell_output("motifstream stream %s --check-every 1 log >rows && "
                        "tail -n +2 rows | cut -f6 | tr -d '\\n'",
                        flags);
}

Test(stream_labels, a_relabelling_is_one_edit_and_a_deletion_takes_the_label_away) {
    cr_assert_str_eq(counts_of("= a S\n= b I 7\n+ a b\n= a I\n= b S\n- a\n+ a b\n", SI),
                     "00010100");
    assert_contains(read_file("rows"), "\n2\t7\t=\tb\tI\t0\t0\n");
    cr_assert_str_eq(counts_of("+ a b label=x\n+ a b\n+ b a 3 label=y\n+ a b label=x\n- a b\n"
                               "+ a b\n~ c d label=x\n+ c d label=\"\"\n",
                               "-p '()-[:x]-()'"),
                     "011010010");
    assert_contains(shell("motifstream stream log").err, "3 relabellings");
    assert_refused("printf '= a S\\n= a S\\n' | motifstream stream --strict", 1,
                   "has that label already");
    assert_contains(shell("echo '= a i' | motifstream stream " SI).err, "the nearest is 'i'");
}

Test(stream_labels, only_listed_nodes_keep_their_latest_label_while_a_window_forgets_them) {
    scratch_file("people", "node\tstate\na\tS\nb\tS\n");
    const char *lines = "a b 1\n= b I 2\n= c I 3\na c 4\n@ 20\na b 21\na c 22\n- a\na b 23\n";
    cr_assert_str_eq(counts_of(lines, SI "--window 10 --node-labels people"), "00112101100");
    assert_contains(shell("motifstream stream " SI "--window 10 --node-labels people log").err,
                    "forgets 'c' with its last edge, and so its label 'I'");
}

Test(stream_labels, snapshots_relabel_what_differs) {
    cr_assert_str_eq(counts_of("u,v,time,sign\na,b,1,x\nb,c,1,x\na,b,2,y\nb,c,2,x\nb,c,3,\n",
                               "--snapshots --columns u,v,time,label -p '()-[:x]-()'"),
                     "01211");
}

Test(stream_labels, labels_outlast_an_orderly_end_and_a_kill) {
    scratch_file("people", "a S\nb S\nz I\n");
#define KEPT "stream " SI "--window 10 --node-labels people --state db "
    shell_output("printf '+ a b 1 label=x\\n= b I 2\\n' | motifstream " KEPT);
    const pid_t process = start_program(KEPT "--emit 100 --out rows --listen unix:s");
    cr_assert_str_eq(ask(connect_to("s"), "+ b c 30 label=y\n= c S 31\nsync\n"), "ok 5");
    stop_program(process, SIGKILL);
    shell_output("motifstream " KEPT "--emit 100 --out rows");
    assert_contains(read_file("rows"), "\n5\t31\t=\tc\tS\t1\t0\n");
    const char *rows = shell_output("printf 'a b 32\\nc z 33\\n' | motifstream " KEPT);
    cr_assert_eq(tsv_count(rows, 2, "si_f1"), 3);
    cr_assert_eq(tsv_count(shell_output("motifstream count db -p '(:I)-[:y]-(:S)'"), 0, "f1"), 1);

    scratch_file("people", "a I\n");
    assert_refused("motifstream " KEPT, 1, "was made with node labels");
    cr_assert_eq(tsv_count(shell_output("motifstream " KEPT "--retrack"), 0, "si_f1"), 2);
    assert_refused("motifstream stream -p 'si=(a:S)--(b:R)' --measures f1 --window 10 --state db",
                   1, "was made with patterns");
}

Test(stream_labels, a_log_whose_labels_were_changed_is_not_resumed) {
    shell_output("echo '+ a b label=x' >log; motifstream stream --state db log");
    assert_refused("echo '+ a b label=y' >log; motifstream stream --state db log", 1, "log");
}

Test(stream_labels, a_label_past_the_limit_is_a_bad_line) {
    const Run run = shell("(seq 65536 | sed 's/^/= a /'; echo '= a 7') | motifstream stream "
                          "-p '(:7)--()' --on-error skip --emit final");
    assert_contains(run.err, "65535 different labels");
    cr_assert(run.status == 0 && tsv_count(run.out, 1, "seq") == 65536);
}

Test(stream_labels, a_client_learns_a_nodes_label_and_copies) {
    const pid_t process = start_program("stream " SI "-p wedge --listen unix:s");
    const Peer peer = connect_to("s");
    cr_assert_str_eq(ask(peer, "= \"a 1\" I\n= b S\n+ \"a 1\" b\n+ c \"a 1\"\nnode \"a 1\"\n"),
                     "{\"seq\":4,\"node\":\"a 1\",\"label\":\"I\",\"degree\":2,\"si_f1\":1,"
                     "\"wedge_f1\":1}");
    assert_contains(ask(peer, "node nobody\n"), "\"label\":null,\"degree\":null,\"si_f1\":0");
    assert_contains(ask(peer, "copies si b \"a 1\"\n"),
                    "\"edge_list\":\"(n0:S)--(n1:I)\",\"count\":1,\"complete\":true,"
                    "\"copies\":[[\"b\",\"a 1\"]]");
    finish(process);
}

Test(stream_labels, an_epidemic_gives_the_same_rows_on_any_threads_and_ends_as_count_does) {
    if (shell("command -v python3").status) cr_skip_test("python3 is absent");
    shell_output("'%s' --people 300 --steps 40 --out log", project_path("tools/epidemic.py"));
#define PATTERNS "-p '(:S)--(:I)--(:S)' -p cycle5 -p house -p '(a:I)--()--()--(a)' "
    cr_assert_str_eq(shell_output("motifstream stream " PATTERNS "--threads 1 log"),
                     shell_output("motifstream stream " PATTERNS "--threads 3 --check-every 1500 "
                                  "--state db --per-node streamed log"));
    shell_output("motifstream count db " PATTERNS "--per-node counted");
    cr_assert(tsv_rows(read_file("counted")) > 300);
    cr_assert_str_eq(shell_output("sort streamed"), shell_output("sort counted"));
}
