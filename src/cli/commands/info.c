/* motifstream info: how a network file is read, and its size. */
#include "base/numbers.h"
#include "cli/commands/command.h"
#include "cli/flags/input_flags.h"
#include "store/stored_network.h"

static bool find_max_degree(const Network *network, uint32_t *max_degree, ms_error *error) {
    uint32_t *degrees = allocate(network_node_count(network), sizeof *degrees);
    if (!degrees) return fail_memory(error);
    *max_degree = 0;
    for (size_t i = 0; i < network->edges.count; i++) {
        const Edge edge = network->edges.items[i];
        const uint32_t u_degree = ++degrees[edge.u], v_degree = ++degrees[edge.v];
        *max_degree = LARGER(*max_degree, LARGER(u_degree, v_degree));
    }
    free(degrees);
    return true;
}

static bool print_row(const Network *network, const char *format, ms_format table_format,
                      ms_error *error) {
    uint32_t max_degree;
    Table table;
    if (!find_max_degree(network, &max_degree, error) ||
        !table_open(&table, "-", table_format, error))
        return false;
    table_columns(&table, "format nodes edges self_loops duplicates max_degree");
    table_end_header(&table);
    table_string(&table, format);
    table_count(&table, network_node_count(network));
    table_count(&table, network->edges.count);
    table_count(&table, network->self_loops);
    table_count(&table, network->duplicates);
    table_count(&table, max_degree);
    return table_close(&table, true, error);
}

static bool run_info(const void *settings, const Invocation *invocation, ms_error *error) {
    Network network;
    const char *format;
    if (!network_or_state_read(invocation->operands.items[0], settings, &invocation->observer,
                               &network, &format, error))
        return false;
    const bool done = print_row(&network, format, invocation->format, error);
    network_free(&network);
    return done;
}

const Command info_command = {
    .name = "info",
    .summary = "show how a network file is read, and its size",
    .usage = "GRAPH",
    .description =
        "Prints one row: the format found, the nodes and edges kept, the self-loops and\n"
        "duplicates dropped, and the most edges at one node (in and out together).\n"
        "Run it first on a new file: every command reads networks in the same way.",
    .example = "info 9606.protein.links.txt.gz --min-weight 700",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_FORMAT,
    .flag_sets = {{INPUT_FLAGS, 0}},
    .settings_size = sizeof(ms_read_options),
    .run = run_info,
};
