#include "cli/commands/library_call.h"

#include "api/ranks.h"
#include "cli/flags/output_paths.h"
#include "store/stored_network.h"

bool check_result_paths(ResultPaths paths, const Invocation *invocation, ms_error *error) {
    const char *const outputs[] = {paths.packings, paths.per_node, paths.random_counts,
                                   paths.orbits};
    return check_output_paths(outputs, COUNT_OF(outputs), invocation->operands.items, 1, error);
}

/* Ranks other than the leader need the same kinds of table, but must not touch the files. */
static bool open_table(ms_table **table, const char *path, ms_format format, const Cluster *cluster,
                       ms_error *error) {
    if (!path) return true;
    *table = cluster_leads(cluster) ? ms_table_open(path, format, error) : ms_table_new(error);
    return *table;
}

LibraryCall library_call_for(const Invocation *invocation, uint64_t memory) {
    LibraryCall call = {.options = MS_OPTIONS_DEFAULT, .tables = MS_TABLES_DEFAULT};
    call.options.seed = invocation->seed;
    call.options.threads = (unsigned)invocation->threads;
    call.options.memory = memory;
    call.options.observer = &invocation->observer;
    return call;
}

bool library_call_open_tables(LibraryCall *call, const Invocation *invocation, ResultPaths paths,
                              Cluster *cluster, ms_error *error) {
    ms_tables *tables = &call->tables;
    const ms_format format = invocation->format;
    return open_table(&tables->rows, "-", format, cluster, error) &&
           open_table(&tables->packings, paths.packings, format, cluster, error) &&
           open_table(&tables->per_node, paths.per_node, format, cluster, error) &&
           open_table(&tables->random_counts, paths.random_counts, format, cluster, error) &&
           open_table(&tables->orbits, paths.orbits, format, cluster, error);
}

bool library_call_open(LibraryCall *call, const Invocation *invocation, ms_read_options reading,
                       uint64_t memory, ResultPaths paths, Cluster *cluster, ms_error *error) {
    *call = library_call_for(invocation, memory);
    reading.size = sizeof reading;
    call->network = network_read_on_ranks(network_or_state_read, invocation->operands.items[0],
                                          &reading, &invocation->observer, cluster, error);
    return call->network && library_call_open_tables(call, invocation, paths, cluster, error);
}

void library_call_free(LibraryCall *call) {
    ms_table_free(call->tables.rows);
    ms_table_free(call->tables.packings);
    ms_table_free(call->tables.per_node);
    ms_table_free(call->tables.random_counts);
    ms_table_free(call->tables.orbits);
    ms_network_free(call->network);
}
