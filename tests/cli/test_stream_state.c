/* `stream --state`: resuming, crashing, and refusing. */
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "base/buffer.h"
#include "base/random.h"
#include "support/live.h"
#include "support/testing.h"

SUITE(stream_state);

#define RESUME "motifstream stream --state db "

static void assert_refused_untouched(const char *arguments, const char *complaint) {
    const char *before = shell_output("cksum db; stat -c %%y db");
    assert_refused(formatted(RESUME "%s >rows", arguments), 1, complaint);
    cr_assert_str_eq(read_file("rows"), "");
    cr_assert_str_eq(shell_output("cksum db; stat -c %%y db"), before);
}

Test(stream_state, goes_on_from_the_place_in_each_log) {
    scratch_file("one", "+ a z\n");
    scratch_file("two", "+ b z\n+ c z");
    cr_assert_str_eq(story("one two"), "0 a b c\n");
    cr_assert_str_eq(story("one two"), "3\n");
    append_to("two", "\n+ d z\n");
    cr_assert_str_eq(story("<two"), "3 d\n");
    shell_output("echo '+ e z' >>one; echo '+ f z' | gzip >three; cp two copy; mv copy two");
    cr_assert_str_eq(story("./one \"$PWD/two\" three"), "4 e f\n");
    shell_output("mkdir moved; cp one moved; mv two renamed");
    cr_assert_str_eq(story("moved/one renamed three"), "6\n");
    cr_assert_str_eq(story("three three"), "6 f\n");
}

Test(stream_state, resumes_with_the_same_packings_and_a_growing_check_log) {
    shell_output(
        "motifstream generate ba --nodes 80 --degree 8 >g; motifstream shuffle g --edits 200 >e");
    const char *command = RESUME "-g g --measures f1,f2,f3 --check-log checks e";
    const char *first =
        shell_output("%s --packing p1 | tail -1 | cut -f1,6,8,10,12,14,16,18", command);
    cr_assert_str_eq(
        shell_output("%s --packing p2 | tail -1 | cut -f1,6,8,10,12,14,16,18", command), first);
    cr_assert_str_eq(shell_output("cut -f1,2 p1 | uniq -c"),
                     shell_output("cut -f1,2 p2 | uniq -c"));
    cr_assert_eq(tsv_rows(read_file("checks")), 8);
}

Test(stream_state, a_bad_line_can_be_mended_and_a_skipped_one_stays_skipped) {
    scratch_file("log", "+ a z\n+ b z\noops\n+ d z\n");
    assert_refused(RESUME "log", 1, "log:3");
    scratch_file("log", "+ a z\n+ b z\n+ c z\n+ d z\noops\n");
    cr_assert_str_eq(story("log --on-error skip"), "2 c d\n");
    append_to("log", "+ e z\n");
    cr_assert_str_eq(story("log"), "4 e\n");
}

Test(stream_state, a_last_line_taken_without_its_newline_is_not_taken_again) {
    scratch_file("log", "+ a z\n+ b z");
    story("log");
    const pid_t process = start_program("stream --state db --follow log");
    await_row(2);
    append_to("log", "\n+ c z\n");
    await_row(3);
    cr_assert_eq(stop_program(process, SIGTERM), 0);
    cr_assert_str_eq(tsv_cell(read_file("out"), 1, "u"), "c");
    append_to("log", "+ d z");
    story("log");
    append_to("log", "z\n");
    assert_refused_untouched("log", "no longer begins with the 4 records");
}

Test(stream_state, handles_or_reports_a_rotation_while_it_was_down) {
    scratch_file("log", "+ a z\n");
    story("log");
    shell_output("echo '+ b z' >>log; echo oops >>log; mv log log.1; echo '+ d z' >log");
    assert_refused(RESUME "log", 1, "log.1:3");
    shell_output("head -2 log.1 >mended; cat mended >log.1; echo '+ c z' >>log.1");
    cr_assert_str_eq(story("log"), "2 c d\n");
    cr_assert_str_eq(story("log.1 log"), "4\n");

    shell_output(
        "rm log.1; echo '+ e z' >>log; mv log log.2; echo '+ f z' >log.1; echo '+ g z' >log");
    assert_refused_untouched("log", "rotated more than once");
    cr_assert_str_eq(story("log.2 log.1 log"), "4 e f g\n");

    shell_output("echo '+ h z' >>log; gzip <log >log-2024.gz; echo '+ i z' >log");
    cr_assert_str_eq(story("log"), "7 h i\n");
    cr_assert_str_eq(story("log-2024.gz log"), "9\n");

    shell_output("sed -i.bak s/i/j/ log");
    assert_refused_untouched("log", "was changed");
    cr_assert_str_eq(story("log --on-changed-log restart"), "9 j\n");
    cr_assert_str_eq(story("log"), "10\n");
}

Test(stream_state, remembers_rotation_and_truncation_seen_while_following) {
    scratch_file("log", "+ a z\n");
    const pid_t process = start_program("stream --state db --follow log --listen unix:s");
    await_row(1);
    shell_output("mv log log.1; echo '+ b z' >log");
    await_row(2);
    scratch_file("log", "+ c z\n");
    await_row(3);
    cr_assert_str_eq(ask(connect_to("s"), "sync\n"), "ok 3");
    assert_refused_untouched("log", "in use by another process");
    stop_program(process, SIGKILL);
    append_to("log", "+ d z\n");
    assert_refused_untouched("-p claw log", "patterns");
    cr_assert_str_eq(story("log.1 log"), "3 d\n");
}

Test(stream_state, finds_a_log_that_is_rotated_after_the_run_has_begun) {
    scratch_file("log", "+ a z\n");
    story("log");
    shell_output("mkfifo gate; echo '+ b z' >>log");
    const pid_t process = start_program("stream --state db --follow gate log");
    await_row(1);
    shell_output("mv log log.1; echo '+ c z' >log; : >gate");
    await_row(3);
    cr_assert_eq(stop_program(process, SIGTERM), 0);
    cr_assert_str_eq(tsv_cell(read_file("out"), 1, "u"), "b");
    cr_assert_str_eq(story("log"), "3\n");
}

static void execute(const char *sql) {
    sqlite3 *database;
    cr_assert_eq(sqlite3_open(scratch_path("db"), &database), SQLITE_OK);
    cr_assert_eq(sqlite3_exec(database, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(database);
}

Test(stream_state, refuses_another_run_s_state_without_touching_it) {
    shell_output("echo 'a b' >g; echo 'b,a' >same; echo 'a c' >other; " RESUME "-g g -p x=a-b,b-c");
    shell_output(RESUME "-g same -p x=a-b,b-c --effort 0 --seed 5 --format jsonl");
    assert_refused_untouched("-g g -p x=a-b,b-c,a-c", "made with patterns");
    assert_refused_untouched("-g g --directed", "direction 'undirected'");
    assert_refused_untouched("-g g -p x=a-b,b-c --measures f1", "measures 'f1,f2'");
    assert_refused_untouched("-g g -p x=a-b,b-c --window 5", "window 'none'");
    assert_refused_untouched("-g g -p x=a-b,b-c --census 3", "census 'none'");
    assert_refused_untouched("-g other -p x=a-b,b-c", "graph '2 nodes");
    execute("UPDATE head SET seq = 5");
    assert_refused_untouched("-g g -p x=a-b,b-c", "damaged");
    execute("PRAGMA user_version = 3");
    assert_refused_untouched("", "newer than this program's");
    shell_output("truncate -s 6000 db");
    assert_refused_untouched("", "damaged");
    shell_output("rm db");
    execute("CREATE TABLE addresses(name)");
    assert_refused_untouched("", "not a motifstream state");
    scratch_file("db", "\n");
    assert_refused_untouched("", "not a motifstream state");
    assert_refused("motifstream stream --state nowhere/db", 1, "nowhere/db");
}

Test(stream_state, a_full_disk_leaves_the_last_commit) {
    scratch_file("log", "+ a z\n");
    story("log");
    shell_output("seq -f '+ %%0200g z' 2000 >>log");
    assert_refused("ulimit -f 128; " RESUME "--emit final log", 1, "last commit is intact");
    const char *rows = shell_output(RESUME "--emit final log");
    cr_assert_lt(tsv_count(rows, 0, "seq"), 2001);
    cr_assert_eq(tsv_count(rows, 1, "seq"), 2001);
    cr_assert_eq(tsv_count(rows, 1, "wedge_f1"), 2001 * 2000 / 2);
}

Test(stream_state, commits_nothing_whose_row_the_reader_has_not_taken) {
    shell_output("yes '~ a b' | head -5000 >log; mkfifo pipe");
    const int reader = open(scratch_path("pipe"), O_RDWR | O_CLOEXEC | O_NONBLOCK);
    const pid_t process = start_program("stream --state db --follow log --listen unix:s >pipe");
    const Peer peer = connect_to("s");
    for (unsigned naps = 0; !strstr(ask(peer, "counts\n"), "\"seq\":5000");) nap(&naps, "5000");
    tell(peer, "sync\n");
    usleep(400000);
    stop_program(process, SIGKILL);
    cr_assert_null(hear(peer));
    static char rows[1 << 20];
    cr_assert_gt(read(reader, rows, sizeof rows - 1), 0);
    *strrchr(rows, '\n') = '\0';
    cr_assert_leq(tsv_count(shell_output(RESUME), 0, "seq"),
                  strtoull(strrchr(rows, '\n'), NULL, 10));
}

/* Every thirtieth contact comes after a gap, so many kills fall between expiries. */
static Buffer random_contacts(Random *random, unsigned count) {
    Buffer log = {0};
    for (unsigned i = 0, time = 0; i < count; i++, time += random_below(random, 30) ? 1 : 25)
        buffer_printf(&log, "n%" PRIu64 " n%" PRIu64 " %u\n", random_below(random, 14),
                      random_below(random, 14), time);
    return log;
}

/* The whole rows after the `init` one must be those of the unbroken run. Returns the last seq. */
static uint64_t assert_continues(const char *unbroken, uint64_t reached) {
    char *rows = read_file("out");
    strrchr(rows, '\n')[1] = '\0';
    const uint64_t start = tsv_count(rows, 0, "seq");
    cr_assert_leq(start, reached, "rows are missing");
    cr_assert_eq(tsv_count(rows, 0, "path4_f1"), tsv_count(unbroken, start, "path4_f1"));
    const char *later = strchr(strchr(rows, '\n') + 1, '\n');
    const char *wanted = strchr(strstr(unbroken, formatted("\n%" PRIu64 "\t", start)) + 1, '\n');
    cr_assert(strncmp(later, wanted, strlen(later)) == 0, "wrong rows after %" PRIu64, start);
    return LARGER(reached, start + tsv_rows(rows) - 1);
}

Test(stream_state, kills_at_seeded_points_lose_no_row_under_a_window) {
    Random random = random_seeded(1, 0);
    Buffer log = random_contacts(&random, 4000);
    scratch_file("log", buffer_string(&log));
    buffer_free(&log);
    const char *command = "stream -p path4 --measures f1 --window 40 --columns u,v,time log";
    const char *unbroken = shell_output("motifstream %s", command);
    uint64_t reached = 0;
    for (int turn = 0; turn < 8; turn++) {
        /* Frequent checkpoints pause the run anywhere, and `sync` commits it there. */
        const pid_t process =
            start_program("%s --state db --listen unix:s --check-every 3 -f", command);
        const Peer peer = connect_to("s");
        uint64_t synced = 0;
        for (uint64_t left = 1 + random_below(&random, 3); left; left--)
            synced = strtoull(ask(peer, "sync\n") + strlen("ok "), NULL, 10);
        tell(peer, "sync\n");
        usleep((useconds_t)random_below(&random, 3000));
        cr_assert_eq(stop_program(process, SIGKILL), 128 + SIGKILL);
        hang_up(peer);
        reached = assert_continues(unbroken, reached);
        cr_assert_geq(reached, synced);
    }
    shell_output("motifstream %s --state db >out", command);
    cr_assert_gt(tsv_count(read_file("out"), 0, "seq"), 0);
    cr_assert_eq(assert_continues(unbroken, reached), tsv_rows(unbroken) - 1);
}

Test(stream_state, the_file_follows_the_graph_and_not_the_history) {
    shell_output("seq 60000 | awk '{ print \"n\" $1, \"n\" $1 + 1, $1 }' >log");
    shell_output(RESUME "-p wedge --window 10 --columns u,v,time --emit final log");
    struct stat status;
    cr_assert(stat(scratch_path("db"), &status) == 0 && status.st_size < 50000);
}

Test(stream_state, an_empty_file_gets_a_warning_and_a_refused_run_leaves_none) {
    cr_assert_null(strstr(shell(RESUME).err, "warning"));
    assert_contains(shell(": >db; " RESUME).err, "warning: db is empty");
    assert_refused("rm db; " RESUME "--listen unix:nowhere/s", 1, "nowhere/s");
    cr_assert_str_eq(shell("ls db*").out, "");
}

Test(stream_state, retrack_keeps_the_network_and_the_window_under_new_patterns) {
    const char *contacts = project_path("streams/contacts.txt");
    const pid_t process = start_program("stream --state db --window 1d -p wedge --listen unix:s");
    assert_contains(ask(connect_to("s"), shell_output("head -n 700 %s; echo sync", contacts)),
                    "ok");
    stop_program(process, SIGKILL);
    const char *flags = "--window 1d -p cycle4 -p claw --measures f1,f3 --census 3 --emit final";
    const char *exact = "tail -n 1 | cut -f1,6,10,14,16";
    assert_refused_untouched(flags, "--retrack");
    assert_refused_untouched("--window 2d --retrack", "window");
    shell_output("tail -n +701 %s >rest; " RESUME "%s --retrack rest", contacts, flags);
    cr_assert_str_eq(shell_output(RESUME "%s rest | %s", flags, exact),
                     shell_output("motifstream stream %s %s | %s", flags, contacts, exact));
    assert_refused("motifstream stream --retrack", 2, "needs --state");
}

Test(stream_state, every_command_reads_it_as_a_network_while_a_run_holds_it) {
    const pid_t process = start_program("stream -d --state db --listen unix:s");
    const Peer peer = connect_to("s");
    cr_assert_str_eq(ask(peer, "+ a b\n+ b a\n+ b c\n+ c d\n+ a c\n+ e f\n- f\nsync\n"), "ok 7");
    scratch_file("same", "a b\nb a\nb c\nc d\na c\n");
    static const char *const COMMANDS[] = {"count -d", "count", "census -k 3 -d", "mine -k 3",
                                           "stream -d --emit final -g"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        cr_assert_str_eq(shell_output("motifstream %s db", COMMANDS[i]),
                         shell_output("motifstream %s same", COMMANDS[i]));
    cr_assert_str_eq(shell_output("motifstream info db | tail -n 1"), "state\t5\t4\t0\t1\t3\n");
    assert_refused("motifstream info db --min-weight 1", 1, "no weights");
    assert_refused("motifstream stream db", 1, "database");
    cr_assert_str_eq(ask(peer, "+ d e\nsync\n"), "ok 8");
    finish(process);
    cr_assert_str_eq(shell_output("ls db*"), "db\n");
}

Test(stream_state, a_commit_waits_for_another_program_that_is_reading) {
    const pid_t process = start_program("stream --state db --listen unix:s");
    const Peer peer = connect_to("s");
    cr_assert_str_eq(ask(peer, "sync\n"), "ok 0");
    sqlite3 *reader;
    cr_assert_eq(sqlite3_open(scratch_path("db"), &reader), SQLITE_OK);
    cr_assert_eq(sqlite3_exec(reader, "BEGIN; SELECT * FROM head", NULL, NULL, NULL), SQLITE_OK);
    tell(peer, "+ a b\nsync\n");
    await_row(1);
    usleep(400000);
    sqlite3_close(reader);
    cr_assert_str_eq(hear(peer), "ok 1");
    finish(process);
}

static const char *stored_format(void) {
    return shell_output("od -An -tu1 -j63 -N1 db | xargs");
}

/* tests/store/format1/make.sh says how these were made. */
Test(stream_state, opens_the_states_of_format_1_whole_and_migrates_them) {
    const char *flags = "--window 1d -p triangle -p cycle4 --measures f1,f2,f3 --census 3";
    const char *exact = "tail -n 1 | cut -f1,6,12,18,20";
    shell_output("cp %s log", project_path("streams/contacts.txt"));
    const char *unbroken = shell_output("motifstream stream %s log | %s", flags, exact);
    for (unsigned killed = 0; killed < 2; killed++) {
        shell_output("rm -f db*; zcat %s/%s.db.gz >db", project_path("tests/store/format1"),
                     killed ? "killed" : "closed");
        cr_assert_gt(tsv_count(shell_output("motifstream info db"), 0, "edges"), 50);
        assert_refused_untouched("", "made with patterns");
        assert_refused(formatted("ulimit -f 8; " RESUME "%s log", flags), 1,
                       "last commit is intact");
        cr_assert_str_eq(stored_format(), "1\n");
        const char *rows = shell_output(RESUME "%s log | tee rows", flags);
        cr_assert_gt(tsv_count(rows, 0, "seq"), 1000);
        cr_assert_str_eq(shell_output("cat rows | %s", exact), unbroken);
        cr_assert_str_eq(stored_format(), "2\n");
        cr_assert_str_eq(shell_output(RESUME "%s log | %s", flags, exact), unbroken);
    }
}
