/* `diff`: the edits from each network to the next. */
#include <stdio.h>

#include "cli/commands/command.h"
#include "cli/flags/input_flags.h"
#include "format/tables/edge_output.h"
#include "store/stored_network.h"

typedef struct {
    ms_read_options read;
    const char *out;
} Settings;

#define AT(member) offsetof(Settings, member)
static const Flag FLAGS[] = {
    {"out", 'o', FLAG_WORD, AT(out), "FILE", "where to write (default: standard output)"},
    {0},
};

/* Every network is read before an edit is written, so that a bad one leaves no half log. */
static bool read_networks(const Settings *settings, const Invocation *invocation, Network *common,
                          Network *stages, ms_error *error) {
    bool done = true, used_input = false;
    for (size_t i = 0; done && i < invocation->operands.count; i++) {
        const char *path = invocation->operands.items[i];
        const bool is_input = strcmp(path, "-") == 0;
        if (is_input && used_input)
            return fail(error, MS_ERROR_USAGE, "standard input can hold only one of the networks");
        used_input |= is_input;
        Network network;
        if (!network_or_state_read(path, &settings->read, &invocation->observer, &network, NULL,
                                   error))
            return false;
        done = renumber_network(&network, common, error);
        stages[i] = network;
    }
    return done;
}

/* Edits to a network whose labels could not be read would remove all those of the one before. */
static void drop_labels_if_flawed(const Invocation *invocation, Network *stages) {
    ms_error flaw;
    size_t sound = 0;
    while (sound < invocation->operands.count && labels_check(&stages[sound].labels, &flaw))
        sound++;
    if (sound == invocation->operands.count) return;
    observer_note(&invocation->observer, "warning: the edits have no labels: %s", flaw.message);
    for (size_t i = 0; i < invocation->operands.count; i++) labels_free(&stages[i].labels);
}

static bool write_transitions(Output *output, const Invocation *invocation, const Network *common,
                              const Network *stages, ms_error *error) {
    bool done = true;
    for (size_t stage = 1; done && stage < invocation->operands.count; stage++) {
        Random random = random_seeded(invocation->seed, stage);
        Transition step;
        done = transition_build(&step, &stages[stage - 1], &stages[stage], &random, error) &&
               output_edits(output, common, step.edits.items, step.edits.count, stage, error);
        char relabelled[48] = "";
        if (common->labels.texts.count)
            snprintf(relabelled, sizeof relabelled, ", %zu relabelled", step.relabelled);
        if (done)
            observer_note(&invocation->observer, "%s to %s: %zu deleted, %zu inserted%s",
                          invocation->operands.items[stage - 1], invocation->operands.items[stage],
                          step.deleted, step.inserted, relabelled);
        array_free(&step.edits);
    }
    return done;
}

static bool run(const void *given, const Invocation *invocation, ms_error *error) {
    const Settings *settings = given;
    Network *stages = allocate(invocation->operands.count, sizeof *stages);
    if (!stages) return fail_memory(error);
    Network common = {0};
    Output output = {0};
    bool done = read_networks(settings, invocation, &common, stages, error);
    if (done) drop_labels_if_flawed(invocation, stages);
    done = done && output_open(&output, settings->out, error) &&
           write_transitions(&output, invocation, &common, stages, error);
    for (size_t i = 0; i < invocation->operands.count; i++) network_free(&stages[i]);
    free(stages);
    network_free(&common);
    return output_close(&output, done, error);
}

const Command diff_command = {
    .name = "diff",
    .summary = "write the edits that lead from each network to the next",
    .usage = "GRAPH GRAPH...",
    .description =
        "Writes '+ u v STAGE' and '- u v STAGE' lines for 'stream', in seeded random\n"
        "order within each stage. STAGE is 1 from the first network to the second, and\n"
        "so on. Nodes are matched by name. Where labels are read, insertions carry them,\n"
        "and a label that changes gives '+ u v STAGE label=X' or '= u LABEL STAGE'.",
    .example = "diff day0.tsv day3.tsv day7.tsv > edits.log",
    .least_operands = 2,
    .most_operands = SIZE_MAX,
    .takes = TAKES_SEED,
    .flag_sets = {{FLAGS, 0}, {INPUT_FLAGS, AT(read)}},
    .defaults = &(const Settings){.out = "-"},
    .settings_size = sizeof(Settings),
    .run = run,
};
