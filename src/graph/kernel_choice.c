/* Two kernels gather, and the cost of a vector gather differs tenfold between processors, and even
 * between versions of their microcode. So each level of those two is timed. All levels give the
 * same results, so the choice changes none. */
#include "graph/kernel_choice.h"

#include <math.h>

#include "base/clock.h"
#include "base/random.h"

/* The lists are about as long as those of a sparse network, and fit the nearest cache. */
enum { NODES = 1024, LISTS = 48, LONG_LENGTH = 4 * LONG_LIST, ROUNDS = 3 };

/* A trial repeats its lists, which flatters loops whose ends are hard to predict. So a narrower
 * level must take under this share of the time. */
static const double CLEARLY_QUICKER = 0.8;

typedef struct {
    node_id nodes[LISTS + LONG_LENGTH];
    uint32_t values[NODES];
    uint64_t row[NODES / 64];
    NodeSpan lists[LISTS];
} Trial;

typedef enum { KERNEL_SUM, KERNEL_FILTER } TimedKernel;

static double best_seconds(const Trial *trial, const Kernels *kernels, TimedKernel kernel) {
    const uint64_t *rows[] = {trial->row};
    const RowFilter filter = {rows, 1};
    double best = INFINITY;
    for (unsigned round = 0; round < ROUNDS; round++) {
        const double began = clock_seconds();
        for (const NodeSpan *list = trial->lists; list < trial->lists + LISTS; list++)
            (void)(kernel == KERNEL_SUM ? kernel_sum(kernels, *list, trial->values)
                                        : kernels->filter(*list, &filter, NULL));
        best = fmin(best, clock_seconds() - began);
    }
    return best;
}

static const Kernels *quickest_at(const Trial *trial, CpuLevel widest, TimedKernel kernel) {
    const Kernels *chosen = kernels_for(widest);
    double least = best_seconds(trial, chosen, kernel);
    for (unsigned level = widest; level-- > CPU_PORTABLE;) {
        const double seconds = best_seconds(trial, kernels_for((CpuLevel)level), kernel);
        if (seconds >= CLEARLY_QUICKER * least) continue;
        chosen = kernels_for((CpuLevel)level);
        least = seconds;
    }
    return chosen;
}

Kernels kernels_quickest(CpuLevel level) {
    Random random = random_seeded(0, 0);
    Trial trial = {0};
    for (size_t i = 0; i < COUNT_OF(trial.nodes); i++)
        trial.nodes[i] = (node_id)random_below(&random, NODES);
    for (size_t i = 0; i < LISTS; i++)
        trial.lists[i] = (NodeSpan){trial.nodes + i, (uint32_t)random_below(&random, LONG_LIST)};
    Kernels kernels = *kernels_for(level);
    kernels.sum = quickest_at(&trial, level, KERNEL_SUM)->sum;
    kernels.filter = quickest_at(&trial, level, KERNEL_FILTER)->filter;
    for (size_t i = 0; i < LISTS; i++) trial.lists[i].count = i % 4 ? 0 : LONG_LENGTH;
    kernels.long_sum = quickest_at(&trial, level, KERNEL_SUM)->sum;
    return kernels;
}
