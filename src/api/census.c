/* ms_census, its tables and its summary. */
#include <inttypes.h>

#include "api/arguments.h"
#include "api/significance.h"
#include "by_label/by_label.h"
#include "census/decomposed.h"
#include "census/instances.h"
#include "census/order.h"
#include "pattern/cypher.h"

typedef struct {
    ms_search search;
    ms_tables tables;
    CensusOptions options;
    Snapshot snapshot;
    Census census;
    ColouredCensus coloured; /* under by_label: the same rows, with their labels */
    LabelledParts parts;
    size_t kept;      /* the classes within `top` */
    wide_count total; /* of all classes together */
    Significance significance;
} CensusCall;

/* The shape is numbered as in its id, so the id is its matrix. */
static uint64_t id_of(const Pattern *shape) {
    uint64_t id = 0;
    for (unsigned u = 0; u < shape->node_count; u++)
        id |= (uint64_t)shape->out[u] << u * shape->node_count;
    return id;
}

/* The known name of the class in that row; else idN, by mfinder; else pN, by its row from 1.
 * Classes by label share the first two, and so add their row, as in ffl_7. */
static PatternName row_name(const CensusCall *call, size_t row) {
    const Pattern *shape = &call->census.items[row].shape;
    PatternName name;
    if (!catalog_name_of(shape, &name)) {
        const bool has_id = shape->node_count <= MFINDER_MAX_NODES;
        *write_count(stpcpy(name.string, has_id ? "id" : "p"), has_id ? id_of(shape) : row + 1) =
            '\0';
        if (!has_id) return name;
    }
    if (call->search.by_label) *write_count(stpcpy(strchr(name.string, '\0'), "_"), row + 1) = '\0';
    return name;
}

/* Under by_label, replaces `written` by the row's pattern. */
static bool write_labelled(const CensusCall *call, size_t row, Buffer *written, ms_error *error) {
    if (!call->search.by_label) return true;
    const ColouredPattern pattern = coloured_unpack(call->coloured.rows.items[row].form);
    PatternLabels labels;
    if (!coloured_labels(&pattern, call->snapshot.labels, call->parts, &labels, error))
        return false;
    written->length = 0;
    cypher_write(&pattern.shape, &labels, written);
    return !written->failed || fail_memory(error);
}

static bool write_classes(const CensusCall *call, ms_error *error) {
    Table *rows = table_in(call->tables.rows),
          *random_counts = table_in(call->tables.random_counts);
    table_columns(rows, "pattern");
    table_columns_of(rows, MS_UINT64, "id");
    table_columns(rows, "edge_list");
    table_columns_of(rows, MS_UINT64, "count");
    table_columns_of(rows, MS_DOUBLE, "concentration");
    significance_columns(&call->search, rows, random_counts);
    table_end_header(rows);
    const double total = (double)call->total;
    Buffer labelled = {0};
    bool done = true;
    for (size_t row = 0; row < call->kept; row++) {
        if (!significance_passes(&call->search, &call->significance, row)) continue;
        if (!(done = write_labelled(call, row, &labelled, error))) break;
        const CensusClass *class = &call->census.items[row];
        const PatternName name = row_name(call, row);
        EdgeListText room;
        table_string(rows, name.string);
        if (class->shape.node_count <= MFINDER_MAX_NODES)
            table_count(rows, id_of(&class->shape));
        else
            table_missing(rows);
        table_text(rows, labelled.length ? buffer_text(&labelled)
                                         : pattern_edge_list(&class->shape, &room));
        table_count(rows, class->count);
        table_real(rows, (double)class->count / total, SCORE_DIGITS);
        significance_cells(&call->significance, row, name.string, rows, random_counts);
    }
    buffer_free(&labelled);
    return done;
}

/* Leaves out the zeros. */
static bool write_per_node(const CensusCall *call, const Names *nodes, const uint64_t *counts,
                           ms_error *error) {
    Table *table = table_in(call->tables.per_node);
    const size_t width = call->search.by_label ? call->kept : call->census.count;
    PatternName *names = allocate(call->kept, sizeof *names);
    if (!names) return fail_memory(error);
    for (size_t row = 0; row < call->kept; row++) names[row] = row_name(call, row);
    table_columns(table, "node pattern");
    table_columns_of(table, MS_UINT64, "count");
    table_end_header(table);
    for (node_id node = 0; node < names_id_limit(nodes); node++) {
        for (size_t row = 0; row < call->kept; row++) {
            if (counts[node * width + row] == 0) continue;
            table_text(table, names_text(nodes, node));
            table_string(table, names[row].string);
            table_count(table, counts[node * width + row]);
        }
    }
    free(names);
    return true;
}

static bool count_per_node(const CensusCall *call, const Names *nodes, ms_error *error) {
    uint64_t *counts;
    const bool done =
        (call->search.by_label
             ? by_label_per_node(&call->snapshot, &call->options, &call->coloured, call->kept,
                                 &counts, error)
             : census_per_node(&call->snapshot, &call->options, &call->census, &counts, error)) &&
        (!cluster_leads(call->options.cluster) || write_per_node(call, nodes, counts, error));
    free(counts);
    return done;
}

static bool write_orbits(const CensusCall *call, const Names *nodes, ms_error *error) {
    uint64_t *counts;
    const bool done = census_orbits(&call->snapshot, &call->options, &counts, error);
    if (done) {
        Table *table = table_in(call->tables.orbits);
        const size_t width = orbit_limit(call->options.size);
        table_columns(table, "node");
        for (size_t orbit = 0; orbit < width; orbit++) {
            char column[COUNT_DIGITS_MAX + 2] = "o";
            *write_count(column + 1, orbit) = '\0';
            table_columns_of(table, MS_UINT64, column);
        }
        table_end_header(table);
        for (node_id node = 0; node < names_id_limit(nodes); node++) {
            table_text(table, names_text(nodes, node));
            for (size_t orbit = 0; orbit < width; orbit++)
                table_count(table, counts[node * width + orbit]);
        }
    }
    free(counts);
    return done;
}

static void summarise(const CensusCall *call) {
    const ms_observer *observer = call->options.observer;
    const size_t classes = call->census.count, printed = call->tables.rows->row_count;
    const wide_count total = call->total;
    if (classes == 0) {
        observer_note(observer, "the network has no connected subgraph of %u nodes",
                      call->options.size);
        return;
    }
    observer_note(observer, "%s%" PRIu64 " connected subgraph%s of %u nodes in %zu class%s",
                  total > UINT64_MAX ? "more than " : "", (uint64_t)SMALLER(total, UINT64_MAX),
                  total == 1 ? "" : "s", call->options.size, classes, classes == 1 ? "" : "es");
    if (printed < call->kept)
        observer_note(observer, "--min-z and --max-p leave %zu of them", printed);
}

static bool check_search(const ms_search *search, ms_error *error) {
    if (search->method && search->method != MS_METHOD_QUATEXELERO &&
        search->method != MS_METHOD_KAVOSH)
        return fail(error, MS_ERROR_USAGE,
                    "take a census by MS_METHOD_QUATEXELERO or MS_METHOD_KAVOSH");
    if (search->measure || search->size_z || search->min_frequency || search->min_percent != 0 ||
        search->beam)
        return fail(error, MS_ERROR_USAGE,
                    "a census has no measure, size_z, least frequency or beam; leave those 0");
    if (search->by_label && search->method)
        return fail(error, MS_ERROR_USAGE, "--by-label has a method of its own; drop --method");
    return check_significance(search, false, error);
}

static bool check_orbits(const ms_search *search, bool directed, ms_error *error) {
    if (directed)
        return fail(error, MS_ERROR_USAGE,
                    "orbits are those of undirected graphlets; drop --directed, or use --per-node "
                    "for the classes that hold each node");
    if (search->by_label)
        return fail(error, MS_ERROR_USAGE,
                    "orbits have no labels; run --orbits apart from --by-label");
    return search->nodes == 4 || search->nodes == 5 ||
           fail(error, MS_ERROR_USAGE,
                "--orbits needs -k 4 for 15 orbits or -k 5 for 73; both include the smaller ones");
}

static CensusMethod census_method(ms_method method) {
    return method == MS_METHOD_KAVOSH ? CENSUS_KAVOSH : method ? CENSUS_QUATEXELERO : CENSUS_AUTO;
}

static bool take_classes(CensusCall *call, ms_error *error) {
    if (!call->search.by_label) {
        if (!census_take(&call->snapshot, &call->options, &call->census, error)) return false;
        census_put_in_order(&call->census);
        return true;
    }
    call->parts = labelled_parts(call->snapshot.labels);
    if (!by_label_take(&call->snapshot, &call->options, &call->coloured, error)) return false;
    if (!array_resize(&call->census, call->coloured.rows.count)) return fail_memory(error);
    for (size_t row = 0; row < call->census.count; row++) {
        const ColouredClass *class = &call->coloured.rows.items[row];
        call->census.items[row] = (CensusClass){coloured_unpack(class->form).shape, class->count};
    }
    return true;
}

static bool score_classes(CensusCall *call, const NullOptions *null, ms_error *error) {
    return call->search.by_label
               ? by_label_significance(&call->snapshot, &call->options, &call->coloured, call->kept,
                                       null, &call->significance, error)
               : census_significance(&call->snapshot, &call->options,
                                     &(Census){call->census.items, call->kept}, null,
                                     &call->significance, error);
}

bool ms_census(const ms_network *network, const ms_search *search, const ms_options *options,
               const ms_tables *tables, ms_error *error) {
    if (!network) return fail(error, MS_ERROR_USAGE, "give a network");
    CensusCall call = {0};
    const ms_search *wanted = &call.search;
    ms_options chosen;
    if (!take_search(search, &call.search, error) || !check_search(wanted, error) ||
        !take_options(options, &chosen, error) ||
        !take_tables(tables,
                     FILLS_PER_NODE | FILLS_ORBITS | (wanted->random ? FILLS_RANDOM_COUNTS : 0),
                     &call.tables, error) ||
        (call.tables.orbits && !check_orbits(wanted, network->network.directed, error)))
        return false;
    const NullOptions null =
        null_options_of(wanted, &chosen, call.tables.random_counts, network->cluster);
    call.options = (CensusOptions){wanted->nodes,    census_method(wanted->method),
                                   chosen.threads,   chosen.memory,
                                   network->cluster, chosen.observer};
    bool done =
        snapshot_to_search(&call.snapshot, network, wanted, error) && take_classes(&call, error);
    call.kept = wanted->top ? SMALLER(wanted->top, call.census.count) : call.census.count;
    for (size_t row = 0; row < call.census.count; row++) call.total += call.census.items[row].count;
    done = done &&
           (!call.tables.per_node || count_per_node(&call, &network->network.names, error)) &&
           score_classes(&call, &null, error);
    if (done && call.tables.orbits && cluster_leads(network->cluster))
        done = write_orbits(&call, &network->network.names, error);
    if (done && cluster_leads(network->cluster)) {
        done = write_classes(&call, error) && complete_tables(&call.tables, error);
        if (done) summarise(&call);
    }
    significance_free(&call.significance);
    array_free(&call.census);
    coloured_census_free(&call.coloured);
    snapshot_free(&call.snapshot);
    return done;
}
