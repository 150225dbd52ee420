/* `diff`, as a user meets it. */
#include "support/program.h"
#include "support/testing.h"

SUITE(diff);

Test(diff, nodes_are_matched_by_name_and_direction_counts_only_if_asked) {
    scratch_file("one", "a b\nb c\nc 7\n");
    scratch_file("two", "007,c\nc,b\na,b\n");
    scratch_file("none", "");
    cr_assert_str_eq(shell_output("motifstream diff one two none | LC_ALL=C sort -k4,4 -k1"),
                     "+ 007 c 1\n- c 7 1\n- 007 c 2\n- a b 2\n- c b 2\n");
    cr_assert_str_eq(shell_output("motifstream diff --directed one two | LC_ALL=C sort"),
                     "+ 007 c 1\n+ c b 1\n- b c 1\n- c 7 1\n");
    cr_assert_str_empty(shell_output("motifstream diff one - < one"));
}

Test(diff, the_seed_changes_the_order_alone_and_the_edits_lead_to_the_last_network) {
    shell_output("for m in er ws ba; do motifstream generate $m --nodes 60 > $m; done; "
                 "motifstream diff er ws ba > 1.log; motifstream diff er ws ba --seed 2 > 2.log");
    cr_assert_str_neq(read_file("1.log"), read_file("2.log"));
    cr_assert_str_eq(shell_output("sort 1.log"), shell_output("sort 2.log"));
    const char *replay = shell_output("motifstream stream -g er 2.log --strict --emit final");
    const char *last = shell_output("motifstream stream -g ba");
    cr_assert_eq(tsv_count(replay, 1, "path4_f1"), tsv_count(last, 0, "path4_f1"));
}

Test(diff, a_missing_network_leaves_no_half_log) {
    scratch_file("one", "a b\n");
    scratch_file("two", "a c\n");
    const Run run = shell("motifstream diff one two three");
    cr_assert(run.status == 1 && !run.out[0]);
    assert_contains(run.err, "three");
    assert_refused("motifstream diff one", 2, "too few");
    assert_refused("motifstream diff - -", 2, "only one");
}

Test(diff, labels_that_are_read_come_with_insertions_and_change_by_one_edit) {
    scratch_file("one", "v 1 S\nv 2 I\nv 3 S\ne 1 2 x\ne 2 3 x\ne 1 3 y\ne 3 4 y\n");
    scratch_file("two", "v 3 S\nv 1 label=R\ne 1 3 y\ne 2 1 a,b\ne 2 3\ne 1 4 x\ne 2 4\n");
    cr_assert_str_eq(
        shell_output("motifstream diff one two | LC_ALL=C sort"),
        "+ 1 4 1 label=x\n+ 2 1 1 label=\"a,b\"\n+ 2 3 1 label=\"\"\n+ 2 4 1\n- 3 4 1\n"
        "= 1 \"label=R\" 1\n= 2 \"\" 1\n");
    scratch_file("flawed", "v 1 S\nv 1 I\ne 1 2\ne 2 3\ne 1 3\n");
    const Run run = shell("motifstream diff one flawed");
    cr_assert_str_eq(run.out, "- 3 4 1\n");
    assert_contains(run.err, "warning: the edits have no labels: flawed:2");
}
