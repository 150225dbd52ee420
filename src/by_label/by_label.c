#include "by_label/by_label.h"

#include "base/parallel.h"
#include "by_label/walker.h"
#include "census/instances.h"
#include "pattern/canonical.h"

/* A smaller cache would be emptied within each path. */
enum { STEPS_LEAST = 4 * PATTERN_MAX_NODES };

typedef struct {
    LabelWalker *walker; /* made by the thread that first needs it */
    CodeCache cache;
    uint64_t *per_node;
    char padding[CACHE_GAP];
} LabelWorker;

/* The threads of one census, of its counts by node, or of all its random networks. */
typedef struct {
    const Snapshot *network;
    CensusOptions options;
    LinkKinds kinds;
    ClassCounts table;
    LinkedGraph graph; /* of the real network */
    LabelWorker *workers;
} LabelRun;

static bool run_init(LabelRun *run, const Snapshot *network, const CensusOptions *options,
                     unsigned threads, ms_error *error) {
    *run = (LabelRun){
        network, *options,
        .table = {.lock = PTHREAD_MUTEX_INITIALIZER, .memory_limit = class_memory(options)}};
    run->options.threads = LARGER(threads, 1);
    if (!(run->workers = allocate(run->options.threads, sizeof *run->workers)))
        return fail_memory(error);
    for (unsigned i = 0; i < run->options.threads; i++)
        run->workers[i].cache =
            (CodeCache){&run->kinds, options->size, &run->table,
                        LARGER(cache_memory(&run->options) / STEP_BYTES, STEPS_LEAST)};
    return link_kinds_build(&run->kinds, network, options->size, error);
}

static void run_free(LabelRun *run) {
    for (unsigned i = 0; run->workers && i < run->options.threads; i++) {
        label_walker_free(run->workers[i].walker);
        code_cache_free(&run->workers[i].cache);
        free(run->workers[i].per_node);
    }
    free(run->workers);
    linked_free(&run->graph);
    class_counts_free(&run->table);
    link_kinds_free(&run->kinds);
}

static bool start_walker(const LabelRun *run, LabelWorker *worker, const LinkedGraph *graph,
                         ms_error *error) {
    if (!worker->walker &&
        !(worker->walker = label_walker_new(run->network, &worker->cache, run->options.observer)))
        return fail_memory(error);
    label_walker_start(worker->walker, graph);
    return true;
}

static bool walk_slice(void *context, Slice slice, unsigned thread, ms_error *error) {
    const LabelRun *run = context;
    LabelWorker *worker = &run->workers[thread];
    return (worker->walker || start_walker(run, worker, &run->graph, error)) &&
           label_walker_walk(worker->walker, slice, worker->per_node, error);
}

static bool walk_network(LabelRun *run, const char *task, ms_error *error) {
    return linked_build(&run->graph, run->network, &run->kinds, error) &&
           walk_pieces(&run->graph.ranked, &run->options, task, walk_slice, run, error);
}

static bool drain_worker(void *context, size_t index, unsigned thread, ms_error *error) {
    (void)thread;
    CodeCache *cache = &((LabelRun *)context)->workers[index].cache;
    const bool done = code_cache_drain(cache, error);
    code_cache_free(cache);
    return done;
}

/* Leaves every rank with the sum of all their tables. */
static bool share_classes(Cluster *cluster, ClassCounts *table, ms_error *error) {
    if (cluster_size(cluster) == 1) return true;
    const bool leads = cluster_leads(cluster);
    Buffer message = {0};
    if (!leads) class_counts_write(table, &message);
    bool done = (!message.failed || fail_memory(error)) &&
                cluster_collect(cluster, buffer_text(&message), class_counts_take, table, error);
    if (leads)
        class_counts_write(table, &message);
    else
        class_counts_free(table);
    done = done && cluster_broadcast(cluster, &message, error) &&
           (leads || class_counts_take(table, buffer_text(&message), error));
    buffer_free(&message);
    return done;
}

bool by_label_take(const Snapshot *network, const CensusOptions *options, ColouredCensus *census,
                   ms_error *error) {
    *census = (ColouredCensus){0};
    if (options->size > network->node_count) return true;
    LabelRun run;
    const bool done =
        run_init(&run, network, options, options->threads, error) &&
        walk_network(&run, "census", error) &&
        parallel_for(run.options.threads, run.options.threads, drain_worker, &run, error) &&
        share_classes(options->cluster, &run.table, error) &&
        census_check_counts(run.table.counts.items, run.table.counts.count, "the network",
                            options->size, error) &&
        coloured_census_fill(census, &run.table, network->labels, error);
    run_free(&run);
    return done;
}

/* Numbers the classes as the rows are. */
static bool close_table(LabelRun *run, const ColouredCensus *census, size_t kept, ms_error *error) {
    for (size_t row = 0; row < kept; row++) {
        const ColouredPattern pattern = coloured_unpack(census->rows.items[row].form);
        const ColouredPattern form = coloured_canonical(&pattern, NULL);
        PackedPattern room;
        if (!class_counts_add(&run->table, coloured_pack(&form, &room),
                              census->rows.items[row].count, error))
            return false;
    }
    return true;
}

bool by_label_per_node(const Snapshot *network, const CensusOptions *options,
                       const ColouredCensus *census, size_t kept, uint64_t **counts,
                       ms_error *error) {
    *counts = NULL;
    const size_t bytes = network->node_count * kept * sizeof **counts;
    if (!kept) return true;
    if (bytes > class_memory(options))
        return fail(error, MS_ERROR_LIMIT,
                    "the counts of %zu classes at %u nodes pass the memory limit; raise --memory "
                    "to %zuM, or keep fewer with --top",
                    kept, network->node_count, (bytes / 3 * 4 >> 20) + 2);
    LabelRun run;
    bool done =
        run_init(&run, network, options,
                 (unsigned)SMALLER(options->threads, class_memory(options) / bytes), error) &&
        close_table(&run, census, kept, error);
    for (unsigned i = 0; done && i < run.options.threads; i++)
        done = (run.workers[i].per_node = allocate(bytes, 1)) || fail_memory(error);
    done = done && walk_network(&run, "counts by node", error);
    uint64_t *sums = done ? run.workers->per_node : NULL;
    for (unsigned i = 1; done && i < run.options.threads; i++)
        done = add_node_counts(sums, (Text){(char *)run.workers[i].per_node, bytes}, error);
    done = done && cluster_collect(options->cluster, (Text){(char *)sums, bytes}, add_node_counts,
                                   sums, error);
    if (done) {
        *counts = sums;
        run.workers->per_node = NULL;
    }
    run_free(&run);
    return done;
}

/* A thread keeps its cache, and so the classes of its codes, from one network to the next. */
static bool count_in_random(void *context, const Snapshot *network, unsigned thread,
                            uint64_t *counts, ms_error *error) {
    const LabelRun *run = context;
    LabelWorker *worker = &run->workers[thread];
    worker->cache.counts = counts;
    LinkedGraph graph;
    bool done = linked_build(&graph, network, &run->kinds, error) &&
                start_walker(run, worker, &graph, error);
    for (node_id root = 0; done && root < graph.ranked.node_count; root++)
        done = label_walker_walk(worker->walker, (Slice){root, 1}, NULL, error);
    linked_free(&graph);
    return done && code_cache_drain(&worker->cache, error) &&
           census_check_counts(counts, run->table.counts.count, "a random network",
                               run->options.size, error);
}

bool by_label_significance(const Snapshot *network, const CensusOptions *options,
                           const ColouredCensus *census, size_t kept,
                           const NullOptions *null_options, Significance *significance,
                           ms_error *error) {
    *significance = (Significance){0};
    if (!null_options->networks || !kept) return true;
    LabelRun run;
    const bool done =
        run_init(&run, network, options, null_options->threads, error) &&
        close_table(&run, census, kept, error) &&
        census_check_room_for_scores(options, kept, run.table.bytes, null_options, error) &&
        significance_measure(network,
                             &(Frequencies){run.table.counts.items, kept, count_in_random, &run},
                             null_options, significance, error);
    run_free(&run);
    return done;
}
