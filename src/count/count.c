#include "count/count.h"

#include "count/join.h"
#include "count/packings/pack.h"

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
    const Shape shape = shape_of(pattern);
    const bool done =
        (!(options->measures & MS_F1) ||
         join_count(host, &shape, options->threads, options->observer, &result->f1, error)) &&
        measure_packing(host, pattern, MS_F2, options, result, error) &&
        measure_packing(host, pattern, MS_F3, options, result, error);
    if (!done) count_result_free(result);
    return done;
}

bool count_pattern(const Snapshot *snapshot, const Pattern *pattern, const CountOptions *options,
                   CountResult *result, ms_error *error) {
    *result = (CountResult){0};
    Host host;
    const bool done =
        host_build(&host, snapshot, error) && count_on_host(&host, pattern, options, result, error);
    host_free(&host);
    return done;
}

void count_result_free(CountResult *result) {
    copy_list_free(&result->f2.copies);
    copy_list_free(&result->f3.copies);
}
