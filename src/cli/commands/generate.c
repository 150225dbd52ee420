/* `generate`: a random network as an edge list. */
#include "cli/commands/command.h"
#include "null/generators.h"

typedef struct {
    uint64_t nodes;
    double degree, rewiring;
    bool directed;
    const char *out;
} Settings;

#define AT(member) offsetof(Settings, member)
static const Flag FLAGS[] = {
    {"nodes", 0, FLAG_COUNT, AT(nodes), "N", "how many nodes (default 1000)", 2, NODES_MAX},
    {"degree", 0, FLAG_REAL, AT(degree), "D", "the mean number of edges at a node (default 10)"},
    {"rewire", 0, FLAG_REAL, AT(rewiring), "P",
     "for ws, the chance that an edge leaves the ring (default 0.1)"},
    {"directed", 'd', FLAG_SWITCH, AT(directed), NULL, "give each edge a random direction"},
    {"out", 'o', FLAG_WORD, AT(out), "FILE", "where to write (default: standard output)"},
    {0},
};

static bool choose_model(const char *name, NetworkModel *model, ms_error *error) {
    static const char *const NAMES[] = {
        [MODEL_ERDOS_RENYI] = "er", [MODEL_WATTS_STROGATZ] = "ws", [MODEL_BARABASI_ALBERT] = "ba"};
    for (*model = 0; *model < COUNT_OF(NAMES); ++*model)
        if (text_is_any_case(text_of(name), NAMES[*model])) return true;
    return fail(error, MS_ERROR_USAGE, "unknown model '%s'; choose er, ws or ba",
                text_shown(text_of(name)).string);
}

static bool write_numbered_edges(const char *path, const EdgeList *edges, ms_error *error) {
    Output output;
    if (!output_open(&output, path, error)) return false;
    bool done = true;
    for (size_t i = 0; done && i < edges->count; i++) {
        char line[2 * (COUNT_DIGITS_MAX + 1)];
        char *end = write_count(line, edges->items[i].u);
        *end++ = ' ';
        end = write_count(end, edges->items[i].v);
        *end++ = '\n';
        done = output_write(&output, (Text){line, (size_t)(end - line)}, error);
    }
    return output_close(&output, done, error);
}

static bool run(const void *given, const Invocation *invocation, ms_error *error) {
    const Settings *settings = given;
    GeneratorOptions options = {.node_count = (uint32_t)settings->nodes,
                                .mean_degree = settings->degree,
                                .rewiring = settings->rewiring,
                                .directed = settings->directed};
    Random random = random_seeded(invocation->seed, 0);
    EdgeList edges = {0};
    const bool done = choose_model(invocation->operands.items[0], &options.model, error) &&
                      generate_edges(&options, &random, &edges, error) &&
                      write_numbered_edges(settings->out, &edges, error);
    if (done)
        observer_note(&invocation->observer, "%u nodes, %zu edges, mean degree %g",
                      options.node_count, edges.count,
                      2 * (double)edges.count / options.node_count);
    array_free(&edges);
    return done;
}

const Command generate_command = {
    .name = "generate",
    .summary = "write a random network",
    .usage = "er|ws|ba [--nodes N] [--degree D]",
    .description = "Writes an Erdos-Renyi (er), Watts-Strogatz (ws) or Barabasi-Albert (ba)\n"
                   "network of N * D / 2 edges as 'u v' lines. Nodes are numbered from 0, and one\n"
                   "that gets no edge is not listed.",
    .example = "generate ba --nodes 5000 --degree 15 > network.txt",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_SEED,
    .flag_sets = {{FLAGS, 0}},
    .defaults = &(const Settings){.nodes = 1000, .degree = 10, .rewiring = 0.1, .out = "-"},
    .settings_size = sizeof(Settings),
    .run = run,
};
