#include "cli/commands/census_tables.h"

#include <inttypes.h>

#include "census/instances.h"

enum { CONCENTRATION_DIGITS = 6, ROWS_BETWEEN_FLUSHES = 4096 };

/* The shape is numbered as in its id, so the id is its matrix. */
static uint64_t id_of(const Pattern *shape) {
    uint64_t id = 0;
    for (unsigned u = 0; u < shape->node_count; u++)
        id |= (uint64_t)shape->out[u] << u * shape->node_count;
    return id;
}

PatternName census_row_name(const Census *census, size_t row) {
    const Pattern *shape = &census->items[row].shape;
    PatternName name;
    if (catalog_name_of(shape, &name)) return name;
    const bool has_id = shape->node_count <= MFINDER_MAX_NODES;
    *write_count(stpcpy(name.string, has_id ? "id" : "p"), has_id ? id_of(shape) : row + 1) = '\0';
    return name;
}

wide_count census_total(const Census *census) {
    wide_count total = 0;
    for (size_t row = 0; row < census->count; row++) total += census->items[row].count;
    return total;
}

/* With millions of classes, spelling out a row costs as much as counting it. So what rows have in
 * common is spelled once: each arc, and the concentration of the latest count. */
typedef struct {
    struct {
        char text[7]; /* "14>13," */
        uint8_t length;
    } arcs[PATTERN_MAX_NODES][PATTERN_MAX_NODES];
    double total;
    uint64_t count;
    char concentration[32];
} Spellings;

static void spell_arcs(Spellings *spellings, bool directed) {
    for (uint8_t u = 0; u < PATTERN_MAX_NODES; u++)
        for (uint8_t v = 0; v < PATTERN_MAX_NODES; v++)
            spellings->arcs[u][v].length =
                (uint8_t)sprintf(spellings->arcs[u][v].text, "%u%c%u,", u, directed ? '>' : '-', v);
}

static void edge_list_cell(const Spellings *spellings, const Pattern *shape, Table *table) {
    char text[PATTERN_MAX_EDGES * sizeof **spellings->arcs];
    size_t length = 0;
    for (unsigned u = 0; u < shape->node_count; u++) {
        for (unsigned rest = shape->out[u] & ~0U << (shape->directed ? 0 : u); rest;
             rest &= rest - 1) {
            memcpy(text + length, &spellings->arcs[u][lowest_bit(rest)], sizeof **spellings->arcs);
            length += spellings->arcs[u][lowest_bit(rest)].length;
        }
    }
    table_text(table, (Text){text, length - 1});
}

static void concentration_cell(Spellings *spellings, uint64_t count, Table *table) {
    const double concentration = (double)count / spellings->total;
    if (table->format != TABLE_TSV) {
        table_real(table, concentration, CONCENTRATION_DIGITS);
        return;
    }
    if (count != spellings->count)
        snprintf(spellings->concentration, sizeof spellings->concentration, "%.*g",
                 CONCENTRATION_DIGITS, concentration);
    spellings->count = count;
    table_string(table, spellings->concentration);
}

size_t write_census(const Census *census, const SignificanceSettings *settings,
                    const Significance *significance, Table *table, Table *random_counts) {
    table_columns(table, "pattern id edge_list count concentration");
    significance_columns(settings, table);
    table_end_header(table);
    Spellings spellings = {.total = (double)census_total(census)};
    spell_arcs(&spellings, census->count && census->items->shape.directed);
    size_t printed = 0;
    for (size_t row = 0; row < census->count; row++) {
        if (!significance_passes(settings, significance, row)) continue;
        const CensusClass *class = &census->items[row];
        const PatternName name = census_row_name(census, row);
        table_string(table, name.string);
        if (class->shape.node_count <= MFINDER_MAX_NODES)
            table_count(table, id_of(&class->shape));
        else
            table_missing(table);
        edge_list_cell(&spellings, &class->shape, table);
        table_count(table, class->count);
        concentration_cell(&spellings, class->count, table);
        significance_cells(significance, row, table);
        random_counts_rows(significance, row, name.string, random_counts);
        printed++;
    }
    return printed;
}

bool write_per_node(const Network *network, const Census *census, const uint64_t *counts,
                    Table *table, ms_error *error) {
    PatternName *names = allocate(census->count, sizeof *names);
    if (!names) return fail_memory(error);
    for (size_t row = 0; row < census->count; row++) names[row] = census_row_name(census, row);
    table_columns(table, "node pattern count");
    table_end_header(table);
    for (node_id node = 0; node < network_node_count(network); node++) {
        for (size_t row = 0; row < census->count; row++, counts++) {
            if (*counts == 0) continue;
            table_text(table, names_text(&network->names, node));
            table_string(table, names[row].string);
            table_count(table, *counts);
        }
    }
    free(names);
    return true;
}

typedef struct {
    const Network *network;
    const NamedPattern *pattern;
    Table *table;
    uint64_t count;
} Listing;

/* Flushing shows a failed write, or a reader that has gone, before the whole search is done. */
static bool write_instance(void *context, const node_id *nodes, ms_error *error) {
    Listing *listing = context;
    table_string(listing->table, listing->pattern->name.string);
    table_count(listing->table, ++listing->count);
    for (unsigned i = 0; i < listing->pattern->shape.node_count; i++)
        table_text(listing->table, names_text(&listing->network->names, nodes[i]));
    return listing->count % ROWS_BETWEEN_FLUSHES || table_flush(listing->table, error);
}

bool write_instances(const Network *network, const Snapshot *snapshot, const CensusOptions *options,
                     const NamedPattern *pattern, Table *table, ms_error *error) {
    table_columns(table, "pattern instance");
    for (unsigned i = 0; i < pattern->shape.node_count; i++) {
        char column[16];
        snprintf(column, sizeof column, "node%u", i);
        table_columns(table, column);
    }
    table_end_header(table);
    Listing listing = {network, pattern, table};
    if (!census_list(snapshot, options, &pattern->shape, write_instance, &listing, error) ||
        !table_flush(table, error))
        return false;
    Buffer edge_list = {0};
    pattern_write_edge_list(&pattern->shape, &edge_list);
    observer_note(options->observer, "%" PRIu64 " induced instance%s of %s, numbered as %s",
                  listing.count, listing.count == 1 ? "" : "s", pattern->name.string,
                  buffer_string(&edge_list));
    buffer_free(&edge_list);
    return true;
}
