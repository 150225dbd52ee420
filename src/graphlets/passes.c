#include "graphlets/passes.h"

#include <pthread.h>

#include "base/parallel.h"

/* A pass is cut into batches of consecutive nodes with about equal sums of degrees. More batches
 * balance the threads better; each costs a lock, and a second one may start a thread. */
enum { BATCHES_MAX = 1024, BATCH_EDGES_LEAST = 256 };

typedef struct {
    GraphletRun *run;
    size_t batch_count;
    NodePass pass;
    const Cluster *sharing; /* the ranks that divide this pass, or NULL */
    pthread_mutex_t lock;   /* guards `progress` */
    double progress, progress_per_batch;
} PassSchedule;

/* The neighbourhood's matrix has at most 4m bits, and under a word of padding in each row. */
static bool worker_init(GraphletWorker *worker, const GraphletRun *run) {
    const size_t nodes = run->host->node_count, edges = run->host->edge_count;
    worker->marked = allocate(nodes, 1);
    if (!worker->marked || !wedge_counts_init(&worker->wedges, run->host)) return false;
    if (run->orbit_size >= 4 && !(worker->tallies = allocate(nodes, sizeof(NodeTally))))
        return false;
    const size_t columns = nodes ? host_degree(run->host, (node_id)nodes - 1) + 1 : 0;
    if (run->orbit_size == 5 && !((worker->columns = allocate(columns, sizeof(PositionSums))) &&
                                  (worker->ends = allocate(nodes, sizeof(WedgeEnd)))))
        return false;
    return !run->lists_edges ||
           ((worker->middles = allocate(2 * edges, sizeof(local_id))) &&
            (worker->degrees = allocate(nodes, sizeof(uint32_t))) &&
            neighbourhood_init(&worker->around, run->host, run->upper, edges / 16 + nodes + 1));
}

void graphlet_run_free(GraphletRun *run) {
    for (unsigned i = 0; run->workers && i < run->worker_count; i++) {
        GraphletWorker *worker = &run->workers[i];
        free(worker->marked);
        wedge_counts_free(&worker->wedges);
        neighbourhood_free(&worker->around);
        free(worker->middles);
        free(worker->degrees);
        free(worker->tallies);
        free(worker->columns);
        free(worker->ends);
    }
    free(run->workers);
    free(run->upper);
    free(run->positions);
    free(run->edge_sums);
    if (!run->options.support) free(run->support);
}

static bool run_init(GraphletRun *run, size_t batch_count) {
    const Host *host = run->host;
    run->worker_count = (unsigned)SMALLER(LARGER(run->options.threads, 1), batch_count);
    run->workers = allocate(run->worker_count, sizeof *run->workers);
    run->upper = allocate(host->node_count, sizeof *run->upper);
    run->support = run->options.support;
    if (run->keeps_support && !run->support)
        run->support = allocate(host->edge_count, sizeof *run->support);
    if (!run->workers || !run->upper || (run->keeps_support && !run->support)) return false;
    if (run->orbit_size == 5 &&
        !((run->positions = allocate(host->node_count, sizeof(PositionSums))) &&
          (run->edge_sums = allocate(host->edge_count, sizeof(EdgeSums)))))
        return false;
    for (node_id node = 0; node < host->node_count; node++) {
        const uint64_t degree = host_degree(host, node);
        run->upper[node] = host_seek(host, node, node);
        if (degree * degree <= 4 * (uint64_t)host->edge_count) run->first_hub = node + 1;
    }
    for (unsigned i = 0; i < run->worker_count; i++)
        if (!worker_init(&run->workers[i], run)) return false;
    return true;
}

static node_id batch_start(const Host *host, size_t batch, size_t batch_count) {
    const uint64_t place = 2 * (uint64_t)host->edge_count * batch / batch_count;
    node_id low = 0, high = host->node_count;
    while (low < high) {
        const node_id middle = low + (high - low) / 2;
        if (host->first[middle] < place)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The batches go from the top down, so that the hubs are not left for last. */
static bool run_batch(void *context, size_t nth, unsigned worker, ms_error *error) {
    PassSchedule *schedule = context;
    const GraphletRun *run = schedule->run;
    const ms_observer *observer = run->options.observer;
    const size_t batch = schedule->batch_count - 1 - cluster_task(schedule->sharing, nth);
    const node_id end = batch_start(run->host, batch + 1, schedule->batch_count);
    for (node_id node = batch_start(run->host, batch, schedule->batch_count);
         node < end && !observer_is_cancelled(observer); node++)
        schedule->pass(run, &run->workers[worker], node);
    if (run->options.task) {
        pthread_mutex_lock(&schedule->lock);
        observer_progress(observer, run->options.task, schedule->progress);
        schedule->progress += schedule->progress_per_batch;
        pthread_mutex_unlock(&schedule->lock);
    }
    return observer_go_on(observer, error);
}

static void add_sums(GraphletCounts *sums, const GraphletCounts *part) {
    for (size_t i = 0; i < GRAPHLET_LIMIT; i++) sums->of[i] += part->of[i];
}

static bool take_sums(void *sums, Text part, ms_error *error) {
    (void)error;
    add_sums(sums, (const void *)part.data);
    return true;
}

/* Every rank needs all the supports, so each makes the whole of the pass that finds them. */
bool run_passes(GraphletRun *run, const NodePass *passes, size_t count, GraphletCounts *sums,
                ms_error *error) {
    Cluster *cluster = run->options.cluster;
    PassSchedule schedule = {run,
                             SMALLER(run->host->edge_count / BATCH_EDGES_LEAST + 1, BATCHES_MAX),
                             .lock = PTHREAD_MUTEX_INITIALIZER};
    bool done = run_init(run, schedule.batch_count) || fail_memory(error);
    for (size_t i = 0; done && i < count; i++) {
        schedule.pass = passes[i];
        schedule.sharing = i == 0 && run->keeps_support ? NULL : cluster;
        const size_t share = cluster_share(schedule.sharing, schedule.batch_count);
        schedule.progress = (double)i / (double)count;
        schedule.progress_per_batch = 1 / (double)(count * LARGER(share, 1));
        done = parallel_for(run->worker_count, share, run_batch, &schedule, error);
    }
    if (run->options.task) observer_progress(run->options.observer, run->options.task, 1);
    *sums = (GraphletCounts){0};
    for (unsigned i = 0; done && i < run->worker_count; i++) add_sums(sums, &run->workers[i].sums);
    if (run->keeps_support && !cluster_leads(cluster)) sums->of[G_TRIANGLE] = 0;
    return done && cluster_collect(cluster, (Text){(const char *)sums, sizeof *sums}, take_sums,
                                   sums, error);
}
