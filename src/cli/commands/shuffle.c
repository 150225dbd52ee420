/* `shuffle`: degree-preserving edits of a network. */
#include "null/shuffle.h"

#include "cli/commands/command.h"
#include "cli/flags/input_flags.h"
#include "format/tables/edge_output.h"
#include "store/stored_network.h"

/* Edits made between writes. More would save few calls. */
enum { BATCH_EDITS = 4096 };

typedef struct {
    ms_read_options read;
    uint64_t edits;
    const char *out;
} Settings;

#define AT(member) offsetof(Settings, member)
static const Flag FLAGS[] = {
    {"edits", 0, FLAG_COUNT, AT(edits), "N", "how many edits to write (default 1000)", 0,
     UINT64_MAX},
    {"out", 'o', FLAG_WORD, AT(out), "FILE", "where to write (default: standard output)"},
    {0},
};

static bool next_edit(Shuffler *shuffler, NumberedEdit *edit, ms_error *error) {
    EdgeChange change;
    if (!shuffler_next(shuffler, &change, error)) return false;
    const label_id label = change.op == MS_INSERT ? shuffler_label(shuffler) : NO_LABEL;
    *edit = (NumberedEdit){change.edge, label, label != NO_LABEL, (uint8_t)change.op};
    return true;
}

static bool write_edits(Output *output, const Network *network, uint64_t count, uint64_t seed,
                        ms_error *error) {
    Shuffler shuffler;
    bool done = shuffler_start(&shuffler, network, random_seeded(seed, 0), error);
    while (done && count) {
        NumberedEdit batch[BATCH_EDITS];
        const size_t size = SMALLER(count, BATCH_EDITS);
        for (size_t i = 0; done && i < size; i++) done = next_edit(&shuffler, &batch[i], error);
        done = done && output_edits(output, network, batch, size, 0, error);
        count -= size;
    }
    shuffler_free(&shuffler);
    return done;
}

static bool run(const void *given, const Invocation *invocation, ms_error *error) {
    const Settings *settings = given;
    Network network;
    if (!network_or_state_read(invocation->operands.items[0], &settings->read,
                               &invocation->observer, &network, NULL, error))
        return false;
    ms_error flaw;
    if (!labels_check(&network.labels, &flaw))
        observer_note(&invocation->observer, "warning: the edits have no labels: %s", flaw.message);
    Output output;
    const bool done =
        output_open(&output, settings->out, error) &&
        output_close(&output,
                     write_edits(&output, &network, settings->edits, invocation->seed, error),
                     error);
    network_free(&network);
    return done;
}

const Command shuffle_command = {
    .name = "shuffle",
    .summary = "write degree-preserving edits of a network",
    .usage = "GRAPH [--edits N]",
    .description =
        "Writes N lines of '+ u v' and '- u v' for 'stream'. Each four replace two edges\n"
        "a-b and c-d by a-d and c-b, so after every fourth each node has its degree back\n"
        "(in and out, if directed), in each edge label. No edit is redundant.",
    .example = "shuffle network.txt --edits 100000 > edits.log",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_SEED,
    .flag_sets = {{FLAGS, 0}, {INPUT_FLAGS, AT(read)}},
    .defaults = &(const Settings){.edits = 1000, .out = "-"},
    .settings_size = sizeof(Settings),
    .run = run,
};
