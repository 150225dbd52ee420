/* The files that `stream` keeps beside its state: the rows of --out, and the page of --report. */
#include <signal.h>

#include "support/live.h"
#include "support/testing.h"

SUITE(stream_out);

#define KEPT "stream -p wedge --state db --out rows "

Test(stream_out, rows_past_the_last_commit_are_cut_and_written_again) {
    for (unsigned json = 0; json < 2; json++) {
        const char *format = json ? "jsonl" : "tsv";
        shell_output("rm -f db; echo old >rows; printf '+ a b\\n+ b c\\n' >log; "
                     "motifstream " KEPT "--format %s log",
                     format);
        shell_output("printf '3\\tNA\\t+\\tc' >>rows; printf '+ c d\\n- a b\\n' >>log");
        cr_assert_str_eq(shell_output("motifstream " KEPT "--format %s log", format), "");
        cr_assert_str_eq(read_file("rows"),
                         shell_output("motifstream stream -p wedge --format %s log", format));
    }
}

Test(stream_out, a_thinned_table_gets_its_last_row_and_right_deltas_after_a_kill) {
    const pid_t process = start_program(KEPT "--emit 2 --listen unix:s");
    cr_assert_str_eq(ask(connect_to("s"), "+ a b\n+ a c\n+ a d 7\nsync\n"), "ok 3");
    stop_program(process, SIGKILL);
    shell_output("motifstream " KEPT "--emit 2; echo '+ a e' | motifstream " KEPT "--emit 2");
    cr_assert_str_eq(shell_output("tail -n +2 rows | cut -f1-7 | tr '\\t' ' '"),
                     "0 NA init NA NA 0 0\n2 NA + a c 1 1\n3 7 + a d 3 2\n4 NA + a e 6 3\n");
}

Test(stream_out, a_resumed_run_destroys_no_file_that_it_cannot_add_to) {
    shell_output("echo '+ a b' | motifstream " KEPT "; echo mine >other");
    const char *rows = read_file("rows");
    assert_refused("motifstream stream -p wedge --state db --out other", 1,
                   "does not hold the rows");
    assert_refused("motifstream " KEPT "--format jsonl", 1, "other columns or another format");
    assert_refused("motifstream " KEPT "--retrack -p claw", 1, "other columns or another format");
    shell_output("motifstream stream -p wedge --state db; motifstream " KEPT);
    shell_output("echo '+ b c' | motifstream stream -p wedge --state db");
    assert_refused("motifstream " KEPT, 1, "lacks the rows of a run");
    cr_assert_str_eq(read_file("rows"), rows);
    cr_assert_str_eq(read_file("other"), "mine\n");
    assert_contains(shell("mv rows rows.1; motifstream " KEPT).err, "rows starts at seq 2");
    cr_assert_str_eq(tsv_cell(read_file("rows"), 0, "op"), "init");
    assert_refused("motifstream stream --out other other", 2, "named twice");
}

Test(stream_out, appending_after_a_crash_leaves_no_cut_row) {
    shell_output(
        "printf '+ a b\\n' >log; motifstream stream --state db --check-log checks log >rows; "
        "printf '2\\tNA\\t+\\tb\\tlo' >>rows; printf '2\\twed' >>checks; echo '+ b long' >>log; "
        "motifstream stream --state db --check-log checks log >>rows");
    cr_assert_str_eq(shell_output("cut -f1,5 rows | xargs"), "seq v 0 NA 1 b seq v 1 NA 2 long\n");
    cr_assert_eq(tsv_rows(read_file("checks")), 8);
    cr_assert_str_eq(shell_output("printf notes >text; motifstream stream >>text; cut -f1 text"),
                     "notes\nseq\n0\n");
}

Test(stream_out, the_page_follows_the_run_and_stops_reloading_at_its_end) {
    const pid_t process = start_program("stream -p wedge --report page.html --listen unix:s");
    cr_assert_str_eq(ask(connect_to("s"), "+ a b\n+ a c\nsync\n"), "ok 2");
    for (unsigned naps = 0; shell("grep -q 'Running at edit 2,' page.html").status;)
        nap(&naps, "a page");
    assert_contains(read_file("page.html"), "location.reload");
    finish(process);
    assert_contains(read_file("page.html"), "Ended at edit 2, with 3 nodes and 2 edges");
    cr_assert_null(strstr(read_file("page.html"), "location.reload"));
    assert_refused("motifstream stream --report nowhere/page.html", 1, "nowhere/page.html");
}

Test(stream_out, the_page_of_a_short_run_has_the_charts_of_report) {
    shell_output(
        "head -n 300 %s >log; motifstream stream --window 1d --report live.html log >rows; "
        "motifstream report rows -o after.html",
        project_path("streams/contacts.txt"));
    const char *live = strstr(read_file("live.html"), "</h2>");
    assert_contains(live, "<polyline");
    cr_assert_str_eq(live, strstr(read_file("after.html"), "</h2>"));
}
