/* Each root's cost is estimated from its first two levels of neighbours. Roots are then joined or
 * sliced into pieces of about equal cost, many more than there are workers, so that a wrong
 * estimate delays the end by little. */
#include "census/pieces.h"

#include <math.h>
#include <pthread.h>

#include "base/parallel.h"

/* Small subgraphs are cut more coarsely, since there the repeated top levels are much of the
 * work. */
enum { MANY_SLICES_FROM_SIZE = 5, FINE_FROM_SIZE = 6 };
/* More pieces balance the workers better, and repeat more of the top levels. */
enum { PIECES_PER_WORKER = 16, FINE_PIECES_PER_WORKER = 64 };

typedef struct {
    Slice first;
    node_id end; /* after the last root */
    double cost;
} WorkPiece;

typedef struct {
    ARRAY(WorkPiece) pieces;
    const CensusOptions *options;
    const char *task;
    SliceWalker walk;
    void *context;
    pthread_mutex_t lock; /* guards `spent` */
    double spent, total;  /* of this rank's cost */
} Schedule;

/* A guess: each further node is one of about `reach` candidates. It uses only the four basic
 * operations, so that every rank arrives at the same pieces. */
static double guess_cost(const RankedGraph *graph, node_id root, unsigned size) {
    double degree = 0, beyond = 0;
    FOR_NEIGHBOURS(neighbour, graph, root, root) {
        degree++;
        FOR_NEIGHBOURS(far, graph, neighbour->node, root) beyond++;
    }
    if (degree == 0) return 0;
    double cost = degree + beyond;
    for (unsigned taken = 1; taken + 3 <= size; taken++)
        cost *= degree + taken * beyond / degree / 2;
    return cost;
}

/* Runs are also kept short, in case the guess has overrated the hubs. */
static bool cut_by_cost(Schedule *schedule, const double *costs, uint32_t node_count,
                        double workers) {
    const unsigned size = schedule->options->size;
    const double pieces =
        workers * (size >= FINE_FROM_SIZE ? FINE_PIECES_PER_WORKER : PIECES_PER_WORKER);
    const double most_slices = size >= MANY_SLICES_FROM_SIZE ? pieces : workers;
    double piece_cost = 1;
    for (node_id root = 0; root < node_count; root++) piece_cost += costs[root] / pieces;
    for (node_id root = 0; root < node_count;) {
        const double slices = SMALLER(floor(costs[root] / piece_cost) + 1, most_slices);
        WorkPiece piece = {{root, (uint32_t)slices}, root + 1, costs[root]};
        while (piece.end < node_count && piece.end - root < node_count / pieces &&
               piece.cost + costs[piece.end] < piece_cost)
            piece.cost += costs[piece.end++];
        piece.cost /= slices;
        for (; piece.first.skip < piece.first.slices; piece.first.skip++)
            if (!array_push(&schedule->pieces, piece)) return false;
        root = piece.end;
    }
    return true;
}

static bool cut(Schedule *schedule, const RankedGraph *graph) {
    const CensusOptions *options = schedule->options;
    const double workers = (double)LARGER(options->threads, 1) * cluster_size(options->cluster);
    if (workers == 1 && !(options->observer && options->observer->progress))
        return array_push(&schedule->pieces, (WorkPiece){{0, 1}, graph->node_count, 1});
    double *costs = allocate(graph->node_count, sizeof *costs);
    if (!costs) return false;
    for (node_id root = 0; root < graph->node_count; root++)
        costs[root] = guess_cost(graph, root, options->size);
    const bool done = cut_by_cost(schedule, costs, graph->node_count, workers);
    free(costs);
    return done;
}

static bool walk_piece(void *context, size_t nth, unsigned worker, ms_error *error) {
    Schedule *schedule = context;
    const CensusOptions *options = schedule->options;
    const WorkPiece *piece = &schedule->pieces.items[cluster_task(options->cluster, nth)];
    for (Slice slice = piece->first; slice.root < piece->end; slice.root++)
        if (!observer_go_on(options->observer, error) ||
            !schedule->walk(schedule->context, slice, worker, error))
            return false;
    pthread_mutex_lock(&schedule->lock);
    schedule->spent += piece->cost;
    observer_progress(options->observer, schedule->task, schedule->spent / (schedule->total + 1));
    pthread_mutex_unlock(&schedule->lock);
    return true;
}

bool walk_pieces(const RankedGraph *graph, const CensusOptions *options, const char *task,
                 SliceWalker walk, void *context, ms_error *error) {
    Schedule schedule = {.options = options,
                         .task = task,
                         .walk = walk,
                         .context = context,
                         .lock = PTHREAD_MUTEX_INITIALIZER};
    observer_progress(options->observer, task, 0);
    bool done = cut(&schedule, graph) || fail_memory(error);
    const size_t share = cluster_share(options->cluster, schedule.pieces.count);
    for (size_t nth = 0, at; (at = cluster_task(options->cluster, nth)) < schedule.pieces.count;
         nth++)
        schedule.total += schedule.pieces.items[at].cost;
    done = done && parallel_for(options->threads, share, walk_piece, &schedule, error);
    observer_progress(options->observer, task, 1);
    array_free(&schedule.pieces);
    return done;
}
