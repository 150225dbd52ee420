/* What is derived from other files and committed must be current. */
#include "support/program.h"
#include "support/testing.h"

SUITE(manual);

Test(manual, the_command_reference_is_what_help_says) {
    const Run run =
        shell("'%s' motifstream | awk -f '%s' -f '%s' | diff '%s' -",
              project_path("tools/package/help.sh"), project_path("tools/package/shared.awk"),
              project_path("tools/package/markdown.awk"), project_path("docs/commands.md"));
    cr_assert(run.status == 0, "run 'make docs':\n%s%s", run.out, run.err);
}

Test(manual, the_samples_are_what_their_script_makes) {
    const Run run = shell("mkdir made && '%s' motifstream made && diff -rq -x README.md made '%s'",
                          project_path("tools/samples.sh"), project_path("streams"));
    cr_assert(run.status == 0, "run 'make samples':\n%s%s", run.out, run.err);
}
