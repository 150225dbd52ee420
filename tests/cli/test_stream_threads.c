#include "base/array.h"
#include "support/program.h"
#include "support/testing.h"

SUITE(stream_threads);

#define PATTERNS                                                                                   \
    "-p wedge -p triangle -p path4 -p cycle4 -p paw -p diamond --measures f1,f2,f3 --effort 1 "

/* Contacts among a few hubs, with loops, deleted nodes, bare times and one bad line. */
static void write_contacts(void) {
    shell_output(
        "awk 'BEGIN { srand(1); for (t = 1; t <= 1500; t++) { u = int(rand() ^ 2 * 60);"
        "print \"+\", u, int(rand() * 60), t; if (t %% 500 == 0) print \"-\", u;"
        "if (t %% 70 == 0) print \"@\", t + 1; if (t == 1300) print \"+ 1 2 never\" } }' >log");
}

Test(stream_threads, rows_checkpoints_state_and_errors_do_not_depend_on_the_threads) {
    static const char *const CASES[] = {
        "--window 120 --on-error skip --check-every 700 --state db --packing copies",
        "--window 120 --emit changes --state db",
        "--window 120 --emit 17 --census 4 --bitmap off --on-error skip --format jsonl",
    };
    write_contacts();
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Run runs[2];
        for (unsigned j = 0; j < 2; j++)
            runs[j] =
                shell("rm -f db* copies; motifstream stream -q " PATTERNS "%s log --threads %u;"
                      "echo $?; cat copies; motifstream stream -q " PATTERNS "%s log",
                      CASES[i], 1 + 2 * j, CASES[i]);
        cr_assert_gt(strlen(runs[0].out), 10000);
        cr_assert(strcmp(runs[0].out, runs[1].out) == 0, "%s", CASES[i]);
        cr_assert_str_eq(runs[0].err, runs[1].err);
    }
}

Test(stream_threads, a_refused_edit_and_an_overflow_name_their_own_lines) {
    shell_output("motifstream generate ba --nodes 300 --degree 6 -q >graph;"
                 "motifstream shuffle graph --edits 1000 -q >edits;"
                 "(cat edits; echo '- no edge'; cat edits) >refused;"
                 "(cat edits; seq -f '+ hub x%%g' 900) >overflowing");
    const char *const cases[][2] = {{"--strict refused", "refused:1001: the edge"},
                                    {"-p star14 overflowing", "overflowing:1"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Run runs[2];
        for (unsigned j = 0; j < 2; j++)
            runs[j] = shell("motifstream stream -q -g graph " PATTERNS "%s --threads %u",
                            cases[i][0], 1 + 2 * j);
        assert_contains(runs[1].err, cases[i][1]);
        cr_assert_str_eq(runs[0].err, runs[1].err);
        cr_assert(runs[0].status == runs[1].status && strcmp(runs[0].out, runs[1].out) == 0);
    }
}
