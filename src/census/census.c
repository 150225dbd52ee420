#include "census/census.h"

#include "base/parallel.h"
#include "census/decomposed.h"
#include "census/enumerator.h"
#include "census/labelling.h"

/* What the significance module keeps for each class. */
enum { SCORE_BYTES = 128 };

typedef struct {
    void *walker; /* made by the thread that first needs it */
    Tally tally;
} CensusWorker;

/* The threads of one census, or of all its random networks. */
typedef struct {
    const Enumerator *method;
    WalkerSetup setup;
    ClassTable table;
    CensusWorker *workers;
    unsigned worker_count;
    RankedGraph graph; /* of the real network */
    bool decomposes;   /* and so uses `classes`, and no walker */
    GraphletClasses classes;
} CensusRun;

static bool run_init(CensusRun *run, const Snapshot *network, const CensusOptions *options,
                     ms_error *error) {
    *run = (CensusRun){
        .method = options->method == CENSUS_KAVOSH ? &KAVOSH : &QUATEXELERO,
        .setup = {options->size, network->node_count, network->directed, cache_memory(options),
                  .observer = options->observer},
        .table = {.lock = PTHREAD_MUTEX_INITIALIZER, .most = class_memory(options) / CLASS_BYTES},
        .worker_count = LARGER(options->threads, 1),
        .decomposes = census_decomposes(network, options),
    };
    if (run->decomposes) run->classes = graphlet_classes(options->size);
    run->workers = allocate(run->worker_count, sizeof *run->workers);
    return run->workers || fail_memory(error);
}

static void free_walker(CensusRun *run, CensusWorker *worker) {
    if (worker->walker) run->method->destroy(worker->walker);
    worker->walker = NULL;
}

static void run_free(CensusRun *run) {
    for (unsigned i = 0; run->workers && i < run->worker_count; i++)
        free_walker(run, &run->workers[i]);
    free(run->workers);
    class_table_free(&run->table);
    ranked_free(&run->graph);
}

static bool walk_with(CensusRun *run, CensusWorker *worker, const RankedGraph *graph, Slice slice,
                      ms_error *error) {
    if (!worker->walker) {
        WalkerSetup setup = run->setup;
        setup.tally = &worker->tally;
        worker->tally.table = &run->table;
        if (!(worker->walker = run->method->create(&setup))) return fail_memory(error);
    }
    return run->method->walk(worker->walker, graph, slice, error);
}

static bool flush_worker(CensusRun *run, CensusWorker *worker, ms_error *error) {
    return !worker->walker ||
           ((!run->method->finish || run->method->finish(worker->walker, error)) &&
            tally_flush(&worker->tally, error));
}

static bool walk_slice(void *context, Slice slice, unsigned worker, ms_error *error) {
    CensusRun *run = context;
    return walk_with(run, &run->workers[worker], &run->graph, slice, error);
}

static bool finish_worker(void *context, size_t index, unsigned thread, ms_error *error) {
    (void)thread;
    CensusRun *run = context;
    const bool done = flush_worker(run, &run->workers[index], error);
    free_walker(run, &run->workers[index]);
    return done;
}

static Text bytes_of(const Census *census) {
    return (Text){(const char *)census->items, census->count * sizeof(CensusClass)};
}

static bool take_classes(void *table, Text part, ms_error *error) {
    return class_table_add(table, (const void *)part.data, part.length / sizeof(CensusClass),
                           error);
}

static bool share_with_ranks(Cluster *cluster, Census *census, ms_error *error) {
    if (cluster_size(cluster) == 1) return true;
    Buffer message = {0};
    buffer_add(&message, bytes_of(census));
    const bool done =
        cluster_broadcast(cluster, &message, error) &&
        (array_resize(census, message.length / sizeof(CensusClass)) || fail_memory(error));
    if (done && message.length) memcpy(census->items, message.data, message.length);
    buffer_free(&message);
    return done;
}

bool census_check_counts(const uint64_t *counts, size_t count, const char *where, unsigned size,
                         ms_error *error) {
    while (count && counts[count - 1] != COUNT_OVERFLOW) count--;
    return !count ||
           fail(error, MS_ERROR_LIMIT,
                "a class has more subgraphs of %u nodes in %s than 64 bits can count; lower -k",
                size, where);
}

/* Leaves this rank's part of the classes in the table. */
static bool fill_table(CensusRun *run, const Snapshot *network, const CensusOptions *options,
                       ms_error *error) {
    if (run->decomposes) {
        const GraphletOptions counting = {.threads = options->threads,
                                          .observer = options->observer,
                                          .task = "census",
                                          .cluster = options->cluster};
        return tally_graphlets(&run->classes, network, counting, &(Tally){&run->table}, error);
    }
    return ranked_build(&run->graph, network, run->method->merges_twins, error) &&
           walk_pieces(&run->graph, options, "census", walk_slice, run, error) &&
           parallel_for(run->worker_count, run->worker_count, finish_worker, run, error);
}

bool census_take(const Snapshot *network, const CensusOptions *options, Census *census,
                 ms_error *error) {
    *census = (Census){0};
    if (options->size > network->node_count) return true;
    CensusRun run;
    bool done = run_init(&run, network, options, error) &&
                fill_table(&run, network, options, error) &&
                cluster_collect(options->cluster, bytes_of(&run.table.rows), take_classes,
                                &run.table, error);
    if (done && cluster_leads(options->cluster)) {
        *census = run.table.rows;
        run.table.rows = (Census){0};
    }
    run_free(&run);
    for (size_t i = 0; done && i < census->count; i++)
        done = census_check_counts(&census->items[i].count, 1, "the network", options->size, error);
    done = done && share_with_ranks(options->cluster, census, error);
    if (!done) array_free(census);
    return done;
}

const CensusClass *census_find(const Census *census, const Pattern *pattern) {
    const CpuLevel cpu = cpu_detect();
    const Pattern wanted = label_pattern(pattern, cpu, NULL);
    for (size_t i = 0; i < census->count; i++) {
        const Pattern form = label_pattern(&census->items[i].shape, cpu, NULL);
        if (pattern_equal(&form, &wanted)) return &census->items[i];
    }
    return NULL;
}

/* A thread keeps its walker, and so its cache of classes, from one network to the next. */
static bool walk_whole(CensusRun *run, CensusWorker *worker, const Snapshot *network,
                       ms_error *error) {
    RankedGraph graph;
    bool done = ranked_build(&graph, network, run->method->merges_twins, error);
    for (node_id root = 0; done && root < graph.node_count; root++)
        done = walk_with(run, worker, &graph, (Slice){root, 1}, error);
    done = done && flush_worker(run, worker, error);
    ranked_free(&graph);
    return done;
}

static bool count_in_random(void *context, const Snapshot *network, unsigned thread,
                            uint64_t *counts, ms_error *error) {
    CensusRun *run = context;
    CensusWorker *worker = &run->workers[thread];
    worker->tally.table = &run->table;
    worker->tally.counts = counts;
    const GraphletOptions alone = {.observer = run->setup.observer};
    const bool done = run->decomposes
                          ? tally_graphlets(&run->classes, network, alone, &worker->tally, error)
                          : walk_whole(run, worker, network, error);
    return done && census_check_counts(counts, run->table.rows.count, "a random network",
                                       run->setup.size, error);
}

bool census_check_room_for_scores(const CensusOptions *options, size_t classes, size_t class_bytes,
                                  const NullOptions *null_options, ms_error *error) {
    const size_t kept = null_options->keep_counts ? null_options->networks * sizeof(uint64_t) : 0;
    return class_bytes + classes * (SCORE_BYTES + kept) <= class_memory(options) ||
           fail(error, MS_ERROR_LIMIT,
                "the %s of %zu classes pass the memory limit; raise --memory, or lower -k%s",
                kept ? "random counts" : "scores", classes, kept ? " or --random" : "");
}

bool census_significance(const Snapshot *network, const CensusOptions *options,
                         const Census *census, const NullOptions *null_options,
                         Significance *significance, ms_error *error) {
    *significance = (Significance){0};
    if (null_options->networks == 0) return true;
    if (!census_check_room_for_scores(options, census->count, census->count * CLASS_BYTES,
                                      null_options, error))
        return false;
    uint64_t *observed = allocate(census->count, sizeof *observed);
    if (!observed) return fail_memory(error);
    for (size_t i = 0; i < census->count; i++) observed[i] = census->items[i].count;
    CensusOptions own = *options;
    own.threads = null_options->threads;
    CensusRun run;
    const Frequencies frequencies = {observed, census->count, count_in_random, &run};
    const bool done =
        run_init(&run, network, &own, error) && class_table_of_census(&run.table, census, error) &&
        significance_measure(network, &frequencies, null_options, significance, error);
    run_free(&run);
    free(observed);
    return done;
}
