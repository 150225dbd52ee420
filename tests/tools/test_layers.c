/* tools/check_layers.py must pass a sound tree, and name each kind of fault. */
#include "support/program.h"
#include "support/testing.h"

SUITE(layers);

/* Checks a small sound tree, after the shell command `change` has run in it. */
static Run check_after(const char *change) {
    return shell("rm -rf src && mkdir -p src/cli src/loop/engine src/count src/base && cd src && "
                 "echo 'typedef int Id;' > base/id.h && "
                 "echo '#include \"base/id.h\"' | tee count/count.h > loop/run.h && "
                 "echo '#include \"loop/run.h\"' > cli/main.c && %s && python3 -B %s .",
                 change, project_path("tools/check_layers.py"));
}

Test(layers, each_rule_can_fail) {
    static const char *const FAULTS[][2] = {
        {"echo '#include \"loop/run.h\"' > loop/engine/a.c", "not below it"},
        {"echo '#include \"count/count.h\"' >> loop/run.h", "cli/main.c: reaches count/count.h"},
        {"echo '#include <uv.h>' > cli/a.c", "uv belongs in loop"},
        {"mkdir new && touch new/a.c", "add its folder"},
        {"touch $(seq -f base/m%g.c 18)", "base: has 19 modules"},
        {"echo '#include \"base/a.h\"' > base/id.c && cp loop/run.h base/a.h",
         "include each other"},
        {"printf 'typedef struct {\\n    int a;\\n} Id;\\n' > cli/a.c", "Id names a type in"},
        {"mkdir tracker pattern && touch pattern/plan.h && echo '#include \"pattern/plan.h\"' | "
         "tee tracker/a.c > count/count.c",
         "count/ shares pattern/plan with the tracker"},
        {"rm -r *", "no source files"},
    };
    cr_assert_eq(check_after("touch $(seq -f base/m%g.c 17)").status, 0);
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        const Run run = check_after(FAULTS[i][0]);
        cr_assert_eq(run.status, 1);
        assert_contains(run.err, FAULTS[i][1]);
    }
}
