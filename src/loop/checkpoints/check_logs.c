#include "loop/checkpoints/check_logs.h"

#include <math.h>

static bool open_growing(Table *table, const char *path, const CheckLogOptions *options,
                         const char *columns, ms_error *error) {
    if (!path) return true;
    *table = (Table){.format = options->format, .output.path = strdup(path)};
    if (!table->output.path) return fail_memory(error);
    table->output.file = fopen(path, options->append ? "ae" : "we");
    if (!table->output.file) return fail_errno(error, "cannot write %s", path);
    table_columns(table, columns);
    table_end_header(table);
    if (ftell(table->output.file) > 0) table->pending.length = 0;
    return table_flush(table, error);
}

#define CHECK_COLUMNS "seq pattern f1 static_f1 f2 static_f2 f2_bound accuracy seconds"

bool check_logs_open(CheckLogs *logs, const CheckLogOptions *options, unsigned measures,
                     ms_error *error) {
    *logs = (CheckLogs){.has_f3 = measures & MS_F3};
    return open_growing(&logs->checks, options->check_path, options,
                        logs->has_f3 ? CHECK_COLUMNS " f3 static_f3 f3_bound" : CHECK_COLUMNS,
                        error) &&
           open_growing(&logs->motifs, options->mine_path, options,
                        "seq pattern nodes edges edge_list frequency", error);
}

/* NaN if F2 is not tracked. */
static double accuracy_of(const Recount *recount, size_t pattern) {
    const uint64_t recounted = recount->patterns.items[pattern].counts.f2.size;
    uint64_t tracked;
    if (!recount_tracked(recount, pattern, QUANTITY_F2, &tracked)) return NAN;
    return tracked == recounted ? 1 : (double)tracked / (double)recounted;
}

static void add_missing(Table *table, unsigned count) {
    for (unsigned i = 0; i < count; i++) table_missing(table);
}

static void add_packing(Table *table, const Recount *recount, size_t pattern, QuantityKind kind,
                        const StaticPacking *packing) {
    uint64_t tracked;
    if (!recount_tracked(recount, pattern, kind, &tracked)) {
        add_missing(table, 3);
        return;
    }
    table_count(table, tracked);
    table_count(table, packing->size);
    table_count(table, packing->bound);
}

static void add_pattern_row(CheckLogs *logs, const Recount *recount, size_t index) {
    Table *table = &logs->checks;
    const PatternRecount *pattern = &recount->patterns.items[index];
    uint64_t f1;
    table_count(table, recount->seq);
    table_string(table, tracker_patterns(recount->tracker)->items[index].name.string);
    if (recount_tracked(recount, index, QUANTITY_F1, &f1))
        table_count(table, f1);
    else
        table_missing(table);
    table_count(table, pattern->counts.f1);
    add_packing(table, recount, index, QUANTITY_F2, &pattern->counts.f2);
    table_real(table, accuracy_of(recount, index), 6);
    table_real(table, pattern->seconds, 3);
    if (logs->has_f3) add_packing(table, recount, index, QUANTITY_F3, &pattern->counts.f3);
}

static void add_class_row(CheckLogs *logs, const Recount *recount, size_t index) {
    Table *table = &logs->checks;
    table_count(table, recount->seq);
    table_string(table, quantity_name(&tracker_quantities(recount->tracker)[index], "").string);
    table_count(table, recount->tracked.items[index]);
    table_count(table, recount->recounted.items[index]);
    add_missing(table, 4);
    table_real(table, recount->census_seconds, 3);
    if (logs->has_f3) add_missing(table, 3);
}

static bool log_counts(CheckLogs *logs, const Recount *recount, ms_error *error) {
    for (size_t i = 0; i < recount->patterns.count; i++) add_pattern_row(logs, recount, i);
    for (size_t i = 0; i < recount->tracked.count; i++)
        if (tracker_quantities(recount->tracker)[i].kind == QUANTITY_INDUCED)
            add_class_row(logs, recount, i);
    return table_flush(&logs->checks, error);
}

static bool log_motifs(Table *table, const Recount *recount, ms_error *error) {
    EdgeListText room;
    for (size_t i = 0; i < recount->mined.motifs.count; i++) {
        const Motif *motif = &recount->mined.motifs.items[i];

        table_count(table, recount->seq);
        table_string(table, motif->pattern.name.string);
        table_count(table, motif->pattern.shape.node_count);
        table_count(table, pattern_edge_count(&motif->pattern.shape));
        table_text(table, pattern_edge_list(&motif->pattern.shape, &room));
        table_count(table, motif->frequency);
    }
    return table_flush(table, error);
}

bool check_logs_add(CheckLogs *logs, const Recount *recount, ms_error *error) {
    logs->count++;
    for (size_t i = 0; i < recount->patterns.count; i++) {
        const double accuracy = accuracy_of(recount, i);
        if (isnan(accuracy) || (logs->least_accurate && accuracy >= logs->lowest_accuracy))
            continue;
        logs->lowest_accuracy = accuracy;
        logs->least_accurate = tracker_patterns(recount->tracker)->items[i].name.string;
    }
    return (!logs->checks.output.file || log_counts(logs, recount, error)) &&
           (!logs->motifs.output.file || log_motifs(&logs->motifs, recount, error));
}

void check_logs_close(CheckLogs *logs) {
    ms_error ignored; /* every row has been flushed and checked */
    table_close(&logs->checks, false, &ignored);
    table_close(&logs->motifs, false, &ignored);
}
