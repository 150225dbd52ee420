/* Each random network is made by edge switching from the real one, and counted by the caller's
 * function. The sums of the counts and of their squares are kept as exact integers, so their order
 * does not matter, and give the mean, the standard deviation and z. The cost is one switching and
 * one count for each network, shared among threads and ranks. */
#include "null/significance.h"

#include <inttypes.h>
#include <pthread.h>

#include "base/parallel.h"
#include "null/switching.h"

/* Keeps these networks' random numbers apart from others drawn from the same seed. */
static const uint64_t FIRST_STREAM = (uint64_t)1 << 48;

/* What one rank has found; one block, so that it can be sent as it is. */
typedef struct {
    SwapTally swaps;
    Moments moments[];
} Totals;

typedef struct {
    Samples samples; /* without a counter where they are switched from the network: */
    const Snapshot *network;
    FrequencyCounter network_counter;
    const NullOptions *options;
    pthread_mutex_t lock; /* guards the two members after it */
    Totals *totals;
    size_t finished;
    uint64_t *counts; /* as in Significance on the leader; elsewhere its own networks' alone */
    unsigned ranks_taken;
} Ensemble;

static void add_swaps(SwapTally *into, SwapTally more) {
    into->wanted += more.wanted;
    into->made += more.made;
}

static void record(Ensemble *ensemble, const uint64_t *counts, SwapTally swaps) {
    const Samples *samples = &ensemble->samples;
    const NullOptions *options = ensemble->options;
    pthread_mutex_lock(&ensemble->lock);
    for (size_t i = 0; i < samples->count; i++) {
        const wide_count square = (wide_count)counts[i] * counts[i];
        add_moments(&ensemble->totals->moments[i],
                    (Moments){counts[i], square >> 64, (uint64_t)square,
                              counts[i] >= samples->observed[i]});
    }
    add_swaps(&ensemble->totals->swaps, swaps);
    observer_progress(options->observer, samples->task,
                      (double)++ensemble->finished /
                          (double)cluster_share(options->cluster, options->networks));
    pthread_mutex_unlock(&ensemble->lock);
}

static bool count_in_switched(const Ensemble *ensemble, Random *random, unsigned worker,
                              uint64_t *counts, SwapTally *swaps, ms_error *error) {
    Snapshot switched = {0};
    const bool done =
        switch_edges(ensemble->network, ensemble->options->swaps_per_edge, random,
                     ensemble->options->observer, &switched, swaps, error) &&
        ensemble->network_counter(ensemble->samples.context, &switched, worker, counts, error);
    snapshot_free(&switched);
    return done;
}

static bool count_in_one(void *context, size_t nth, unsigned worker, ms_error *error) {
    Ensemble *ensemble = context;
    const NullOptions *options = ensemble->options;
    const Samples *samples = &ensemble->samples;
    const size_t number = cluster_task(options->cluster, nth);
    Random random = random_seeded(options->seed, FIRST_STREAM + number);
    SwapTally swaps = {0};
    uint64_t *counts = allocate(samples->count, sizeof *counts);
    if (!counts) return fail_memory(error);
    const bool done =
        observer_go_on(options->observer, error) &&
        (ensemble->network ? count_in_switched(ensemble, &random, worker, counts, &swaps, error)
                           : samples->counter(samples->context, &random, worker, counts, error));
    if (done) record(ensemble, counts, swaps);
    if (done && ensemble->counts)
        memcpy(ensemble->counts + (cluster_leads(options->cluster) ? number : nth) * samples->count,
               counts, samples->count * sizeof *counts);
    free(counts);
    return done;
}

static bool take_totals(void *context, Text part, ms_error *error) {
    (void)error;
    Ensemble *ensemble = context;
    const Totals *totals = (const void *)part.data;
    add_swaps(&ensemble->totals->swaps, totals->swaps);
    for (size_t i = 0; i < ensemble->samples.count; i++)
        add_moments(&ensemble->totals->moments[i], totals->moments[i]);
    return true;
}

static bool take_counts(void *context, Text part, ms_error *error) {
    (void)error;
    Ensemble *ensemble = context;
    const Cluster sender = {++ensemble->ranks_taken, cluster_size(ensemble->options->cluster)};
    const size_t width = ensemble->samples.count, row_bytes = width * sizeof(uint64_t);
    for (size_t nth = 0; nth * row_bytes < part.length; nth++)
        memcpy(ensemble->counts + cluster_task(&sender, nth) * width, part.data + nth * row_bytes,
               row_bytes);
    return true;
}

static void note_few_swaps(SwapTally swaps, const ms_observer *observer) {
    if (swaps.made == 0)
        observer_note(observer, "warning: the network cannot be switched, as a star or a clique "
                                "cannot; every random network equals it, so z and p say nothing");
    else if (swaps.made < swaps.wanted / 2)
        observer_note(observer,
                      "warning: the network can hardly be switched (%" PRIu64 " of %" PRIu64
                      " swaps made); the random networks stay close to it",
                      swaps.made, swaps.wanted);
}

static bool conclude(Ensemble *ensemble, Significance *result, ms_error *error) {
    const Samples *samples = &ensemble->samples;
    const uint64_t networks = ensemble->options->networks;
    Score *scores = allocate(samples->count, sizeof *scores);
    if (!scores) return fail_memory(error);
    for (size_t i = 0; i < samples->count; i++)
        scores[i] = score_of(&ensemble->totals->moments[i], samples->observed[i], networks);
    if (ensemble->network) note_few_swaps(ensemble->totals->swaps, ensemble->options->observer);
    *result = (Significance){networks, samples->count, scores, ensemble->counts};
    ensemble->counts = NULL;
    return true;
}

/* The ensemble has its samples, network and options. */
static bool measure(Ensemble ensemble, Significance *result, ms_error *error) {
    const NullOptions *options = ensemble.options;
    const Samples *samples = &ensemble.samples;
    *result = (Significance){0};
    if (options->networks == 0 || samples->count == 0) return true;
    Cluster *cluster = options->cluster;
    const size_t share = cluster_share(cluster, options->networks);
    const size_t totals_bytes = sizeof(Totals) + samples->count * sizeof(Moments);
    const size_t kept = (cluster_leads(cluster) ? options->networks : share) * samples->count;
    ensemble.lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    ensemble.totals = allocate(totals_bytes, 1);
    ensemble.counts = options->keep_counts ? allocate(kept, sizeof(uint64_t)) : NULL;
    const Text totals = {(const char *)ensemble.totals, totals_bytes};
    const Text counts = {(const char *)ensemble.counts, kept * sizeof(uint64_t)};
    const bool done =
        ((ensemble.totals && (ensemble.counts || !options->keep_counts)) || fail_memory(error)) &&
        parallel_for(options->threads, share, count_in_one, &ensemble, error) &&
        cluster_collect(cluster, totals, take_totals, &ensemble, error) &&
        (!options->keep_counts ||
         cluster_collect(cluster, counts, take_counts, &ensemble, error)) &&
        (!cluster_leads(cluster) || conclude(&ensemble, result, error));
    free(ensemble.totals);
    free(ensemble.counts);
    return done;
}

bool significance_measure(const Snapshot *network, const Frequencies *frequencies,
                          const NullOptions *options, Significance *result, ms_error *error) {
    const Samples samples = {frequencies->observed, frequencies->count, "random networks",
                             .context = frequencies->context};
    return measure((Ensemble){samples, network, frequencies->counter, options}, result, error);
}

bool significance_of_samples(const Samples *samples, const NullOptions *options,
                             Significance *result, ms_error *error) {
    return measure((Ensemble){*samples, .options = options}, result, error);
}

void significance_free(Significance *result) {
    free(result->scores);
    free(result->counts);
    *result = (Significance){0};
}
