#include "api/significance.h"

#include <math.h>

#include "api/handles.h"
#include "null/switching.h"

/* A mean of counts and a ratio of networks need more digits than a score, to be told apart. */
enum { MEAN_DIGITS = 10 };

bool snapshot_to_search(Snapshot *snapshot, const ms_network *network, const ms_search *search,
                        ms_error *error) {
    const Labels *labels = &network->network.labels;
    if (!snapshot_of_handle(snapshot, network, error)) return false;
    return !search->by_label ||
           (snapshot_use_labels(snapshot, labels, error) &&
            (snapshot->edge_labels.count || label_list_is_used(&labels->of_node) ||
             fail(error, MS_ERROR_USAGE,
                  "--by-label needs labels, and no node or edge has one; read them with --columns "
                  "u,v,label, --node-labels FILE, --edge-label KEY or --node-label KEY")));
}

bool check_significance(const ms_search *search, bool wants_random_counts, ms_error *error) {
    const char *flag = search->has_min_z     ? "min-z"
                       : search->has_max_p   ? "max-p"
                       : wants_random_counts ? "random-counts"
                                             : NULL;
    if (flag && search->random == 0)
        return fail(error, MS_ERROR_USAGE, "--%s needs random networks; add --random 1000", flag);
    if (search->has_max_p && !(search->max_p > 0 && search->max_p <= 1))
        return fail(error, MS_ERROR_USAGE, "--max-p takes a number above 0 and up to 1, not %g",
                    search->max_p);
    if (search->has_min_z && isnan(search->min_z))
        return fail(error, MS_ERROR_USAGE, "--min-z takes a number, not NaN");
    return (search->random <= RANDOM_NETWORKS_MAX && search->swaps <= SWAPS_PER_EDGE_MAX) ||
           fail(error, MS_ERROR_USAGE, "--random takes at most %d, and --swaps at most %d",
                RANDOM_NETWORKS_MAX, SWAPS_PER_EDGE_MAX);
}

NullOptions null_options_of(const ms_search *search, const ms_options *options, bool keep_counts,
                            Cluster *cluster) {
    const double least_p = 1 / ((double)search->random + 1);
    if (search->has_max_p && search->max_p < least_p)
        observer_note(options->observer,
                      "warning: no pattern can pass --max-p %g, as p is never below %g with this "
                      "many networks; raise --random",
                      search->max_p, least_p);
    return (NullOptions){.networks = search->random,
                         .swaps_per_edge = search->swaps ? search->swaps : SWAPS_PER_EDGE_DEFAULT,
                         .seed = options->seed,
                         .threads = options->threads,
                         .keep_counts = keep_counts,
                         .cluster = cluster,
                         .observer = options->observer};
}

bool significance_passes(const ms_search *search, const Significance *significance,
                         size_t pattern) {
    if (!significance->scores) return true;
    const Score *score = &significance->scores[pattern];
    return (!search->has_min_z || score->z >= search->min_z) &&
           (!search->has_max_p || score->p <= search->max_p);
}

void significance_columns(const ms_search *search, Table *rows, Table *random_counts) {
    if (search->random) table_columns_of(rows, MS_DOUBLE, "mean sd z p");
    if (!random_counts) return;
    table_columns(random_counts, "pattern");
    table_columns_of(random_counts, MS_UINT64, "network count");
    table_end_header(random_counts);
}

void significance_cells(const Significance *significance, size_t pattern, const char *name,
                        Table *rows, Table *random_counts) {
    if (!significance->scores) return;
    const Score *score = &significance->scores[pattern];
    table_real(rows, score->mean, MEAN_DIGITS);
    table_real(rows, score->sd, SCORE_DIGITS);
    table_real(rows, score->z, SCORE_DIGITS);
    table_real(rows, score->p, MEAN_DIGITS);
    for (uint64_t network = 0; random_counts && network < significance->networks; network++) {
        table_string(random_counts, name);
        table_count(random_counts, network + 1);
        table_count(random_counts,
                    significance->counts[network * significance->pattern_count + pattern]);
    }
}
