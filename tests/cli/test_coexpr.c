/* `coexpr`, as a user meets it. */
#include "cli/commands/command.h"
#include "support/allocation.h"
#include "support/program.h"
#include "support/testing.h"

SUITE(coexpr);

/* A and B always agree. C follows them closely in x, loosely in y (r = 0.8) and not in z. D is
 * constant until it follows them in z, and E mirrors them throughout. */
static const char MATRIX[] = "gene,x1,x2,x3,x4,y1,y2,y3,y4,z1,z2,z3,z4\n"
                             "A,1,2,3,4,1,2,3,4,1,2,3,4\n"
                             "B b,10,20,30,40,10,20,30,40,10,20,30,40\n"
                             "C,1,2,3,4,1,3,2,4,3,1,4,2\n"
                             "D,5,5,5,5,5,5,5,5,1,2,3,4\n"
                             "E,8,6,4,2,8,6,4,2,8,6,4,2\n";

#define COEXPR "motifstream coexpr m.csv --stage 'x=x*' --stage 'y=y1,y[234]' --stage 'z=!x*,!y*' "

static const char *sorted(const char *path) {
    return shell_output("grep -v '^#' %s | LC_ALL=C sort", path);
}

Test(coexpr, three_stages_give_their_networks_the_edits_between_and_a_summary) {
    scratch_file("m.csv", MATRIX);
    const Run run = shell(COEXPR "--out new/folder");
    cr_assert(run.status == 0 && !run.out[0], "%s", run.err);
    assert_contains(run.err, "stage y: 4 samples, 3 edges, 1 constant gene");
    cr_assert_str_eq(sorted("new/folder/start.tsv"), "\"B b\"\tC\nA\t\"B b\"\nA\tC\n");
    cr_assert_str_eq(sorted("new/folder/stage-y.tsv"), sorted("new/folder/stage-x.tsv"));
    cr_assert_str_eq(sorted("new/folder/edits.log"),
                     "+ \"B b\" D 2\n+ A D 2\n- \"B b\" C 2\n- A C 2\n");
    cr_assert_str_eq(read_file("new/folder/stages.tsv"),
                     "stage\tname\tsamples\tconstant_genes\tedges\tinserted\tdeleted\n"
                     "1\tx\t4\t1\t3\t0\t0\n2\ty\t4\t1\t3\t0\t0\n3\tz\t4\t0\t3\t2\t2\n");
    cr_assert_str_eq(shell_output("motifstream diff new/folder/stage-?.tsv"),
                     read_file("new/folder/edits.log"));
}

Test(coexpr, signs_label_the_edges_and_a_change_of_sign_is_one_edit) {
    scratch_file("m.csv", "gene,x1,x2,x3,y1,y2,y3\nA,1,2,3,1,2,3\nB,1,2,3,3,2,1\nC,5,5,5,2,4,6\n");
    shell_output("motifstream coexpr m.csv --stage 'x=x*' --stage 'y=y*' --signed -o out");
    cr_assert_str_eq(read_file("out/start.tsv"), "# source\ttarget\tlabel\nA\tB\tpositive\n");
    cr_assert_str_eq(sorted("out/edits.log"),
                     "+ A B 1 label=negative\n+ A C 1 label=positive\n+ B C 1 label=negative\n");
    cr_assert_eq(tsv_count(read_file("out/stages.tsv"), 1, "inserted"), 2);
    cr_assert_eq(tsv_count(read_file("out/stages.tsv"), 1, "relabelled"), 1);
    cr_assert_str_eq(shell_output("motifstream diff out/stage-?.tsv"), read_file("out/edits.log"));
    static const char *const FLAGS[] = {"", "--columns u,v,label", "--edge-label label"};
    for (size_t i = 0; i < COUNT_OF(FLAGS); i++)
        cr_assert_str_eq(tsv_cell(shell_output("motifstream info out/stage-y.tsv %s", FLAGS[i]), 0,
                                  "edge_labels"),
                         "negative=2 positive=1");
}

static uint64_t edges_with(const char *flags, size_t stage) {
    shell_output(COEXPR "--out out %s", flags);
    return tsv_count(read_file("out/stages.tsv"), stage, "edges");
}

Test(coexpr, each_flag_changes_the_rule) {
    scratch_file("m.csv", MATRIX);
    cr_assert_eq(edges_with("--relaxed 0.81", 1), 1);
    cr_assert_eq(edges_with("--absolute", 0), 6);
    cr_assert_eq(edges_with("--stringent 0.999 --relaxed 0.999 --log2", 0), 1);
    cr_assert_eq(edges_with("--stringent 0.999 --relaxed 0.999 --log2 --spearman", 0), 3);
    cr_assert_eq(edges_with("--top 2 --absolute", 0), 1);
    cr_assert_str_eq(sorted("out/start.tsv"), "\"B b\"\tE\n");
}

Test(coexpr, gaps_and_repeated_names_are_treated_as_documented_and_reported) {
    scratch_file("m.csv", "gene,x1,x2,x3,y1,y2,y3,unused\nA,1,2,3,1,2,3,NA\nB,3,2,1,3,2,1,0\n"
                          "B,10,20,30,10,20,30,0\nB,99,99,NA,99,99,99,0\nC,1,2,3,1,,3,0\n");
    const Run run =
        shell("gzip < m.csv | motifstream coexpr - --stage 'x=x*' --stage 'y=y*' -o out");
    assert_contains(run.err, "left out 2 rows, from 'B' on: a value is missing");
    assert_contains(run.err, "left out 1 row, from 'B' on: the gene's name is repeated");
    cr_assert_str_eq(sorted("out/start.tsv"), "A\tB\n");
}

Test(coexpr, mistakes_are_named_and_leave_nothing_behind) {
    scratch_file("m.csv", MATRIX);
    assert_refused(COEXPR "--stage 'w=day*' -o out", 1,
                   "stage 'w': 'day*' matches no sample; the samples are x1, x2, x3, x4, y1");
    assert_refused(COEXPR "--stage 'w=x*,!x1,!x2' -o out", 1, "chooses 2 (x3, x4)");
    assert_refused(COEXPR "--max-edges 2 -o out", 1, "raise --stringent");
    assert_refused(COEXPR "--stage 'x=y*' -o out", 2, "two stages are named 'x'");
    assert_refused(COEXPR "--stage 'a/b=y*' -o out", 2, "also names a file");
    assert_refused(COEXPR "--stage 'y*' -o out", 2, "NAME=SAMPLES");
    assert_refused(COEXPR "--stringent 95 -o out", 2, "from 0 to below 1");
    assert_refused(COEXPR, 2, "--out DIR");
    assert_refused("motifstream coexpr m.csv --stage 'x=*' -o out", 2, "two or more stages");
    assert_refused(COEXPR "-o m.csv", 1, "m.csv/start.tsv");
    cr_assert_neq(shell("test -e out").status, 0);
}

Test(coexpr, a_full_disk_keeps_the_earlier_results_whole) {
    scratch_file("m.csv", MATRIX);
    shell_output(COEXPR "-o out && ln -sf /dev/full out/stage-z.tsv");
    const char *look = "ls out; cat out/start.tsv out/edits.log out/stages.tsv";
    const char *before = shell_output("%s", look);
    assert_refused(COEXPR "--absolute -o out", 1, "cannot write out/stage-z.tsv");
    cr_assert_str_eq(shell_output("%s", look), before);
    cr_assert_str_eq(
        shell_output("(ulimit -f 0; " COEXPR "-o a/b 2>/dev/null); echo $?; ls -d a* || :"), "1\n");
}

/* Opening the second pipe holds it in the middle of writing, with drafts in the folder. */
Test(coexpr, a_signal_while_writing_leaves_no_draft) {
    scratch_file("m.csv", MATRIX);
    cr_assert_str_eq(
        shell_output("mkdir out; mkfifo out/stage-x.tsv out/stage-y.tsv; " COEXPR "-o out & "
                     "exec 3< out/stage-x.tsv; kill $!; timeout 20 cat out/stage-y.tsv | wc -l; "
                     "wait $!; echo $?; LC_ALL=C ls out | xargs"),
        "3\n143\nedits.log stage-x.tsv stage-y.tsv stage-z.tsv stages.tsv start.tsv\n");
}

Test(coexpr, running_out_of_memory_anywhere_is_an_error) {
    char *words[] = {"--stage",
                     "x=x*",
                     "--stage",
                     "z=z*",
                     "-o",
                     (char *)scratch_path("out"),
                     (char *)scratch_file("m.csv", MATRIX),
                     NULL};
    void *settings = keep(malloc(coexpr_command.settings_size));
    memcpy(settings, coexpr_command.defaults, coexpr_command.settings_size);
    const FlagGroup group = {coexpr_command.flag_sets[0].flags, settings};
    Invocation invocation = {.threads = 1};
    ms_error error;
    assert_ok(flags_parse(&group, 1, words, &invocation.operands, &(WordList){0}, &error));
    for (long allowed = 0, failed = true; failed; allowed++) {
        fail_allocation_after(allowed);
        const bool done = coexpr_command.run(settings, &invocation, &error);
        failed = allocation_failed();
        cr_assert(done || (failed && error.status == MS_ERROR_MEMORY), "%s", error.message);
        if (done) cr_assert_eq(tsv_count(read_file("out/stages.tsv"), 1, "inserted"), 2);
    }
    flags_free(&group, 1);
    array_free(&invocation.operands);
}

Test(coexpr, the_stem_cell_matrix_gives_the_networks_that_numpy_does) {
    shell_output(
        "motifstream coexpr %s --stage 'a=!H1_*,!H9_*' --stage 'b=!DEC_*' --log2 --top 2000 "
        "-o out",
        shared_data("expression/GSE75748_bulk_cell_type_ec.csv"));
    assert_contains(read_file("out/stages.tsv"), "\t18664\t1979\t2473\n");
}

Test(coexpr, a_named_encoding_decodes_the_genes) {
    scratch_file("m.csv", "gene,a1,a2,a3,b1,b2,b3\n\xe1,1,2,3,1,2,3\nx,2,4,6,2,4,6\n");
    shell_output(
        "motifstream coexpr m.csv --encoding ISO-8859-7 --stage 'a=a*' --stage 'b=b*' -o out");
    const char *network = read_file("out/start.tsv");
    assert_contains(network, "α");
}
