/* motifstream info: how a network file is read, and its size. */
#include "base/numbers.h"
#include "cli/commands/command.h"
#include "cli/flags/input_flags.h"
#include "format/text/escape.h"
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

typedef struct {
    Text text;
    size_t count;
} LabelTally;

static int by_falling_count(const void *left, const void *right) {
    const LabelTally *a = left, *b = right;
    return a->count != b->count ? (a->count < b->count) - (a->count > b->count)
                                : text_compare(a->text, b->text);
}

/* Such as `activator=335 repressor=214`, each label quoted as in an edit line. */
static bool add_tallies(Table *table, const Labels *labels, const LabelList *list,
                        ms_error *error) {
    const uint32_t limit = labels_limit(labels);
    LabelTally *tallies = allocate(limit, sizeof *tallies);
    if (!tallies) return fail_memory(error);
    for (uint32_t label = 0; label < limit; label++)
        tallies[label].text = label_text(labels, (label_id)label);
    for (size_t i = 0; i < list->count; i++)
        tallies[list->items[i]].count += list->items[i] != NO_LABEL;
    qsort(tallies, limit, sizeof *tallies, by_falling_count);
    Buffer cell = {0};
    for (uint32_t i = 0; i < limit && tallies[i].count; i++) {
        if (i) buffer_add_byte(&cell, ' ');
        escape_word(&cell, tallies[i].text);
        buffer_printf(&cell, "=%zu", tallies[i].count);
    }
    table_text(table, cell.length ? buffer_text(&cell) : (Text){0});
    const bool done = !cell.failed || fail_memory(error);
    buffer_free(&cell);
    free(tallies);
    return done;
}

static bool print_row(const Network *network, const char *format, ms_format table_format,
                      ms_error *error) {
    uint32_t max_degree;
    Table table;
    if (!find_max_degree(network, &max_degree, error) ||
        !table_open(&table, "-", table_format, error))
        return false;
    table_columns(&table, "format nodes edges self_loops duplicates max_degree");
    const Labels *labels = &network->labels;
    const bool has_labels =
        label_list_is_used(&labels->of_node) || label_list_is_used(&labels->of_edge);
    if (has_labels) table_columns(&table, "node_labels edge_labels");
    table_end_header(&table);
    table_string(&table, format);
    table_count(&table, network_node_count(network));
    table_count(&table, network->edges.count);
    table_count(&table, network->self_loops);
    table_count(&table, network->duplicates);
    table_count(&table, max_degree);
    const bool done = !has_labels || (add_tallies(&table, labels, &labels->of_node, error) &&
                                      add_tallies(&table, labels, &labels->of_edge, error));
    return table_close(&table, done, error);
}

static bool run_info(const void *settings, const Invocation *invocation, ms_error *error) {
    Network network;
    const char *format;
    if (!network_or_state_read(invocation->operands.items[0], settings, &invocation->observer,
                               &network, &format, error))
        return false;
    ms_error flaw;
    if (!labels_check(&network.labels, &flaw))
        observer_note(&invocation->observer, "warning: the labels cannot be used: %s",
                      flaw.message);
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
        "Where labels are read, two more columns list them with their counts.\n"
        "Run it first on a new file: every command reads networks in the same way.",
    .example = "info 9606.protein.links.txt.gz --min-weight 700",
    .least_operands = 1,
    .most_operands = 1,
    .takes = TAKES_FORMAT,
    .flag_sets = {{INPUT_FLAGS, 0}},
    .settings_size = sizeof(ms_read_options),
    .run = run_info,
};
