/* The copies are joined from those of the basic patterns wherever that fits a budget. Past it, F1
 * comes from a formula where there is one, and else from a search that stores no copy.
 * For a labelled pattern, all of that is done in the host that is narrowed to it. */
#include "count/count.h"

#include "count/formulas/squares.h"
#include "count/formulas/stars.h"
#include "count/joins/chain.h"
#include "count/match/copies.h"
#include "count/match/narrowing.h"
#include "count/packings/overlap_degree.h"
#include "count/packings/pack.h"
#include "graphlets/graphlets.h"

/* The default of --memory. */
enum { DEFAULT_MEMORY = 256 << 20 };

/* The steps of a join that was not asked for. More let larger counts be joined, which is slower
 * than a formula or a search, and waste more time where they are passed all the same. */
enum { JOIN_STEPS_LEAST = 1 << 23, JOIN_STEPS_PER_EDGE = 100 };

/* Wedges, claws and 4-paths get this fraction of those steps, since degrees alone count and pack
 * them as well. */
enum { BASIC_TREE_STEPS_DIVISOR = 16 };

/* A join that was asked for may have any steps, and this many pairs in its overlap graph, which
 * take some seconds. */
#define FORCED_PAIRS_MAX UINT64_C(4000000000)

typedef struct {
    const Host *host;
    PatternTraits traits;
    CountOptions options; /* with the defaults filled in */
    CopyList joined;
    CountResult *result;
} PatternCount;

const char *count_method_name(ms_method method) {
    return method == MS_METHOD_JOIN ? "join" : method == MS_METHOD_FORMULA ? "formula" : "search";
}

static bool has_formula(const PatternTraits *traits) {
    return !traits->labels &&
           (graphlet_of(&traits->pattern) || is_directed_square(traits) || is_star(traits));
}

bool check_count_method(const Pattern *pattern, const PatternLabels *labels, ms_method method,
                        ms_error *error) {
    if (method == MS_METHOD_FORMULA && pattern_has_labels(labels))
        return fail(error, MS_ERROR_USAGE, "no formula takes labels; use --method auto");
    const PatternTraits traits = traits_of(pattern);
    return method != MS_METHOD_FORMULA || has_formula(&traits) ||
           fail(error, MS_ERROR_USAGE,
                "only 4-cycles, undirected stars and undirected patterns of up to five nodes have "
                "a formula; use --method auto");
}

static bool choose_method(PatternCount *count, ms_error *error) {
    const ms_method wanted = count->options.method;
    const bool by_formula = has_formula(&count->traits) && count->options.measures & MS_F1;
    count->result->method = wanted ? wanted : by_formula ? MS_METHOD_FORMULA : MS_METHOD_SEARCH;
    if (wanted && wanted != MS_METHOD_JOIN)
        return check_count_method(&count->traits.pattern, count->options.labels, wanted, error);
    uint64_t steps = JOIN_STEPS_LEAST + (uint64_t)count->host->edge_count * JOIN_STEPS_PER_EDGE;
    if (is_basic_tree(&count->traits)) steps /= BASIC_TREE_STEPS_DIVISOR;
    const ChainLimits limits = {wanted ? UINT64_MAX : steps, count->options.memory_limit};
    bool complete;
    if (!join_all_copies(count->host, &count->traits.pattern, limits, count->options.observer,
                         &count->joined, &complete, error))
        return false;
    if (complete) count->result->method = MS_METHOD_JOIN;
    return complete || !wanted ||
           fail(error, MS_ERROR_LIMIT,
                "its copies, or those of a part of it, are too many to join in %zu MiB; raise "
                "--memory, or use --method auto",
                limits.bytes >> 20);
}

static bool count_by_formula(const PatternCount *count, wide_count *total, ms_error *error) {
    const ms_observer *observer = count->options.observer;
    const Graphlet graphlet = graphlet_of(&count->traits.pattern);
    if (graphlet) {
        const GraphletOptions options = {GRAPHLET_BIT(graphlet), count->options.threads, observer,
                                         "counting"};
        GraphletCounts counts;
        if (!count_graphlets(count->host, &options, &counts, error)) return false;
        *total = counts.of[graphlet];
        return true;
    }
    if (is_directed_square(&count->traits))
        return count_squares(count->host, &count->traits, observer, total, error);
    *total = count_stars(count->host, count->traits.edge_count);
    return true;
}

static bool count_f1(const PatternCount *count, ms_error *error) {
    const CountOptions *options = &count->options;
    const ms_method method = count->result->method;
    if (!(options->measures & MS_F1)) return true;
    wide_count total = copy_list_count(&count->joined);
    if ((method == MS_METHOD_FORMULA && !count_by_formula(count, &total, error)) ||
        (method == MS_METHOD_SEARCH &&
         !count_by_search(count->host, &count->traits, options->threads, options->observer, &total,
                          error)))
        return false;
    count->result->f1 = (uint64_t)total;
    return total < TOO_MANY || fail_too_many(error);
}

static bool measure_packing(const PatternCount *count, ms_measure measure, ms_error *error) {
    const CountOptions *options = &count->options;
    CountResult *result = count->result;
    StaticPacking *packing = measure == MS_F2 ? &result->f2 : &result->f3;
    packing->copies.width = count->traits.node_count;
    const bool counted = options->measures & MS_F1;
    if (!(options->measures & measure) || (counted && result->f1 == 0)) return true;

    const PackOptions pack = {options->seed,
                              options->memory_limit,
                              true,
                              result->f1,
                              .joined = result->method == MS_METHOD_JOIN ? &count->joined : NULL,
                              .required_pairs =
                                  options->method == MS_METHOD_JOIN ? FORCED_PAIRS_MAX : 0,
                              .effort = options->effort,
                              .prove = options->prove};
    Packer *packer = packer_new(count->host, measure, options->observer, error);
    const bool done = packer &&
                      pack_pattern(packer, &count->traits.pattern, &pack, &packing->bound, error) &&
                      (!options->keep_packings ||
                       export_copies(count->host, &packer->copies, &packing->copies, error));
    if (done) packing->size = packer_size(packer);
    if (counted) packing->bound = SMALLER(packing->bound, result->f1);
    packer_free(packer);
    return done;
}

bool count_on_host(const Host *host, const Pattern *pattern, const CountOptions *options,
                   CountResult *result, ms_error *error) {
    *result = (CountResult){0};
    Narrowing narrowing;
    const bool narrowed = narrow_host(&narrowing, host, pattern, options->labels, error);
    PatternCount count = {narrowing.host, traits_in(narrowing.host, pattern), *options,
                          .result = result};
    if (!options->memory_limit) count.options.memory_limit = DEFAULT_MEMORY;
    const bool done = narrowed && choose_method(&count, error) && count_f1(&count, error) &&
                      measure_packing(&count, MS_F2, error) &&
                      measure_packing(&count, MS_F3, error);
    copy_list_free(&count.joined);
    narrowing_free(&narrowing);
    if (!done) count_result_free(result);
    return done;
}

void count_result_free(CountResult *result) {
    copy_list_free(&result->f2.copies);
    copy_list_free(&result->f3.copies);
}
