/* `generate` and `shuffle`, as a user meets them. */
#include "support/program.h"
#include "support/testing.h"

SUITE(generate);

Test(generate, writes_plain_numbered_edges_of_the_mean_degree_asked) {
    cr_assert_str_eq(
        shell_output("for model in er ws ba; do motifstream generate $model --nodes 200 "
                     "--degree 15 | grep -cxE '[0-9]+ [0-9]+'; done"),
        "1500\n1500\n1500\n");
}

static const char *edits_of(int network_seed, int shuffle_seed) {
    return shell_output("motifstream generate ba --seed %d | motifstream shuffle - --seed %d",
                        network_seed, shuffle_seed);
}

Test(generate, the_seed_alone_decides_the_output) {
    const char *first = edits_of(1, 1);
    cr_assert_str_eq(first, edits_of(1, 1));
    cr_assert_str_neq(first, edits_of(2, 1));
    cr_assert_str_neq(first, edits_of(1, 2));
}

Test(generate, impossible_networks_are_refused) {
    assert_refused("motifstream generate tree", 2, "choose er, ws or ba");
    assert_refused("motifstream generate er --nodes 10 --degree 10", 2, "at most 9");
    assert_refused("motifstream generate ba --degree 1", 2, "2 or more");
    assert_refused("motifstream generate ws --rewire 2", 2, "from 0 to 1");
    assert_refused("motifstream generate er --nodes 100000000 --degree 100", 1, "the limit is");
}

Test(generate, shuffle_writes_exactly_the_edits_asked) {
    cr_assert_str_eq(shell_output("motifstream generate er > g; for n in 7 4099; do motifstream "
                                  "shuffle g --edits $n | grep -cxE '[-+] [0-9]+ [0-9]+'; done"),
                     "7\n4099\n");
}

Test(generate, shuffle_says_when_nothing_can_be_swapped_and_leaves_no_file) {
    scratch_file("star", "hub a\nhub b\nhub c\nhub d\n");
    scratch_file("empty", "");
    assert_refused("motifstream shuffle star -o edits", 1, "cannot shuffle");
    assert_refused("motifstream shuffle empty --directed", 1, "cannot shuffle");
    cr_assert_str_empty(shell("ls | grep edits").out);
}

Test(generate, a_shuffle_keeps_the_degrees_in_each_edge_label) {
    shell_output(
        "motifstream generate er --nodes 30 | awk '!/^#/ {print $1, $2, \"k\" NR %% 3}' > g; "
        "motifstream shuffle g --columns u,v,label --edits 400 > e");
    /* Follows the edits, and prints the nodes and labels whose degree has moved. */
    cr_assert_str_eq(
        shell_output(
            "awk 'NR == FNR {of[$1, $2] = of[$2, $1] = \"label=\" $3; next} "
            "$1 == \"+\" {of[$2, $3] = of[$3, $2] = $4; labelled += $4 ~ /^label=k/} "
            "{by = $1 == \"+\" ? 1 : -1; moved[$2, of[$2, $3]] += by; moved[$3, of[$2, $3]] += by} "
            "END {for (key in moved) if (moved[key]) print key; print labelled}' g e"),
        "200\n");
}
