#include "cli/commands/significance_flags.h"

#define AT(member) offsetof(SignificanceSettings, member)

enum { SCORE_DIGITS = 6, MEAN_DIGITS = 10 };

const Flag SIGNIFICANCE_FLAGS[] = {
    {"random", 0, FLAG_COUNT, AT(networks), "N",
     "compare with N random networks of the same degrees (default 0)", 0, RANDOM_NETWORKS_MAX},
    {"swaps", 0, FLAG_COUNT, AT(swaps_per_edge), "N",
     "swaps an edge that make a random network (default 3)", 1, SWAPS_PER_EDGE_MAX},
    {"min-z", 0, FLAG_REAL, AT(min_z), "Z", "print only patterns with a z-score of at least Z"},
    {"max-p", 0, FLAG_REAL, AT(max_p), "P", "print only patterns with a p-value of at most P"},
    {"random-counts", 0, FLAG_WORD, AT(counts_path), "FILE",
     "write each printed pattern's frequency in each random network"},
    {0},
};

static const char *flag_needing_random(const SignificanceSettings *settings) {
    if (!isnan(settings->min_z)) return "min-z";
    if (!isnan(settings->max_p)) return "max-p";
    return settings->counts_path ? "random-counts" : NULL;
}

bool chosen_null_options(const SignificanceSettings *settings, const Invocation *invocation,
                         Cluster *cluster, NullOptions *options, ms_error *error) {
    const char *needy = flag_needing_random(settings);
    if (needy && settings->networks == 0)
        return fail(error, MS_ERROR_USAGE, "--%s needs random networks; add --random 1000", needy);
    if (settings->max_p <= 0 || settings->max_p > 1)
        return fail(error, MS_ERROR_USAGE, "--max-p takes a number above 0 and up to 1, not %g",
                    settings->max_p);
    const double least_p = 1 / ((double)settings->networks + 1);
    if (settings->max_p < least_p)
        observer_note(&invocation->observer,
                      "warning: no pattern can pass --max-p %g, as p is never below %g with this "
                      "many networks; raise --random",
                      settings->max_p, least_p);
    *options = (NullOptions){.networks = settings->networks,
                             .swaps_per_edge = settings->swaps_per_edge,
                             .seed = invocation->seed,
                             .threads = (unsigned)invocation->threads,
                             .keep_counts = settings->counts_path != NULL,
                             .cluster = cluster,
                             .observer = &invocation->observer};
    return true;
}

bool significance_passes(const SignificanceSettings *settings, const Significance *significance,
                         size_t pattern) {
    if (!significance->scores) return true;
    const Score *score = &significance->scores[pattern];
    return (isnan(settings->min_z) || score->z >= settings->min_z) &&
           (isnan(settings->max_p) || score->p <= settings->max_p);
}

void significance_columns(const SignificanceSettings *settings, Table *table) {
    if (settings->networks) table_columns(table, "mean sd z p");
}

void significance_cells(const Significance *significance, size_t pattern, Table *table) {
    if (!significance->scores) return;
    const Score *score = &significance->scores[pattern];
    table_real(table, score->mean, MEAN_DIGITS);
    table_real(table, score->sd, SCORE_DIGITS);
    table_real(table, score->z, SCORE_DIGITS);
    table_real(table, score->p, MEAN_DIGITS);
}

bool random_counts_open(const SignificanceSettings *settings, TableFormat format, Table *table,
                        ms_error *error) {
    *table = (Table){0};
    if (!settings->counts_path) return true;
    if (!table_open(table, settings->counts_path, format, error)) return false;
    table_columns(table, "pattern network count");
    table_end_header(table);
    return true;
}

void random_counts_rows(const Significance *significance, size_t pattern, const char *name,
                        Table *table) {
    for (uint64_t network = 0; significance->counts && network < significance->networks;
         network++) {
        table_string(table, name);
        table_count(table, network + 1);
        table_count(table, significance->counts[network * significance->pattern_count + pattern]);
    }
}
