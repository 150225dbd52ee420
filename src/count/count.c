#include "count/count.h"

#include "count/formulas/squares.h"
#include "count/formulas/wedges.h"
#include "count/match/copies.h"
#include "count/packings/pack.h"

static bool count_f1(const Host *host, const Pattern *pattern, const CountOptions *options,
                     uint64_t *f1, ms_error *error) {
    const PatternTraits traits = traits_of(pattern);
    const ms_observer *observer = options->observer;
    wide_count total = 0;
    bool done;
    if (traits.basic == BASIC_TRIANGLE)
        done = count_triangles(host, observer, NULL, &total, error);
    else if (traits.basic == BASIC_PATH4)
        done = count_paths(host, observer, &total, error);
    else if (is_square(&traits))
        done = count_squares(host, &traits, observer, &total, error);
    else
        done = count_by_search(host, &traits, options->threads, observer, &total, error);
    *f1 = (uint64_t)total;
    return done && (total < TOO_MANY || fail_too_many(error));
}

static bool measure_packing(const Host *host, const Pattern *pattern, ms_measure measure,
                            const CountOptions *options, CountResult *result, ms_error *error) {
    StaticPacking *packing = measure == MS_F2 ? &result->f2 : &result->f3;
    packing->copies.width = pattern->node_count;
    const bool counted = options->measures & MS_F1;
    if (!(options->measures & measure) || (counted && result->f1 == 0)) return true;

    const PackOptions pack = {options->seed, options->memory_limit, true, result->f1};
    Packer *packer = packer_new(host, measure, options->observer, error);
    const bool done =
        packer && pack_pattern(packer, pattern, &pack, &packing->bound, error) &&
        (!options->keep_packings || export_copies(host, &packer->copies, &packing->copies, error));
    if (done) packing->size = packer_size(packer);
    if (counted) packing->bound = SMALLER(packing->bound, result->f1);
    packer_free(packer);
    return done;
}

bool count_on_host(const Host *host, const Pattern *pattern, const CountOptions *options,
                   CountResult *result, ms_error *error) {
    *result = (CountResult){0};
    const bool done =
        (!(options->measures & MS_F1) || count_f1(host, pattern, options, &result->f1, error)) &&
        measure_packing(host, pattern, MS_F2, options, result, error) &&
        measure_packing(host, pattern, MS_F3, options, result, error);
    if (!done) count_result_free(result);
    return done;
}

void count_result_free(CountResult *result) {
    copy_list_free(&result->f2.copies);
    copy_list_free(&result->f3.copies);
}
