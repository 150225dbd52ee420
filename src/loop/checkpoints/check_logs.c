#include "loop/checkpoints/check_logs.h"

#include <sys/stat.h>

#include "loop/checkpoints/findings.h"
#include "loop/output/cut_row.h"

static bool open_growing(Table *table, const char *path, const CheckLogOptions *options,
                         const char *columns, ms_error *error) {
    if (!path) return true;
    *table = (Table){.format = options->format, .output.path = strdup(path)};
    if (!table->output.path) return fail_memory(error);
    table->output.file = fopen(path, options->append ? "ae" : "we");
    if (!table->output.file) return fail_errno(error, "cannot write %s", path);
    if (options->append) end_cut_row(fileno(table->output.file));
    table_columns(table, columns);
    table_end_header(table);
    struct stat status;
    if (fstat(fileno(table->output.file), &status) == 0 && status.st_size > 0)
        table->pending.length = 0;
    return table_flush(table, error);
}

/* Rows that are added to a table keep to its header, even one written under other measures or by a
 * release that had fewer columns. */
static void follow_existing_header(CheckLogs *logs, const CheckLogOptions *options) {
    struct stat status;
    if (!options->append || !options->check_path || options->format != MS_TSV ||
        stat(options->check_path, &status) != 0 || !S_ISREG(status.st_mode))
        return;
    FILE *file = fopen(options->check_path, "re");
    char header[256];
    if (file && fgets(header, sizeof header, file) && text_starts_with(text_of(header), "seq\t")) {
        logs->has_f3 = strstr(header, "\tf3\t") != NULL;
        logs->has_method = strstr(header, "\tmethod\t") != NULL;
    }
    if (file) fclose(file);
}

bool check_logs_open(CheckLogs *logs, const CheckLogOptions *options, unsigned measures,
                     ms_error *error) {
    *logs = (CheckLogs){.has_f3 = measures & MS_F3, .has_method = true};
    follow_existing_header(logs, options);
    char columns[128];
    snprintf(columns, sizeof columns,
             "seq pattern f1 static_f1 f2 static_f2 f2_bound accuracy seconds%s%s",
             logs->has_f3 ? " f3 static_f3 f3_bound" : "",
             logs->has_method ? " method packing" : "");
    return open_growing(&logs->checks, options->check_path, options, columns, error) &&
           open_growing(&logs->motifs, options->mine_path, options,
                        "seq pattern nodes edges edge_list frequency", error);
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

static const char *const VERDICTS[] = {[COPIES_NOT_KEPT] = NULL,
                                       [COPIES_OK] = "ok",
                                       [COPIES_NOT_PROVEN_MAXIMAL] = "unproven",
                                       [COPIES_WRONG] = "wrong"};

static void add_pattern_row(CheckLogs *logs, const Recount *recount, uint64_t seq, size_t index) {
    Table *table = &logs->checks;
    const PatternRecount *pattern = &recount->patterns.items[index];
    uint64_t f1;
    table_count(table, seq);
    table_string(table, tracker_patterns(recount->tracker)->items[index].name.string);
    if (recount_tracked(recount, index, QUANTITY_F1, &f1))
        table_count(table, f1);
    else
        table_missing(table);
    table_count(table, pattern->counts.f1);
    add_packing(table, recount, index, QUANTITY_F2, &pattern->counts.f2);
    table_real(table, recount_accuracy(recount, index, QUANTITY_F2), 6);
    table_real(table, pattern->seconds, 3);
    if (logs->has_f3) add_packing(table, recount, index, QUANTITY_F3, &pattern->counts.f3);
    if (!logs->has_method) return;
    table_string(table, count_method_name(pattern->counts.method));
    table_string(table, VERDICTS[pattern->verdict]);
}

/* For a class of the census, or a temporal count. */
static void add_count_row(CheckLogs *logs, const Recount *recount, uint64_t seq, size_t index) {
    const bool is_class = tracker_quantities(recount->tracker)[index].kind == QUANTITY_INDUCED;
    Table *table = &logs->checks;
    table_count(table, seq);
    table_string(table, quantity_name(&tracker_quantities(recount->tracker)[index], "").string);
    table_count(table, recount->frozen.values.items[index]);
    table_count(table, recount->by_quantity.items[index]);
    add_missing(table, 4);
    table_real(table, is_class ? recount->census_seconds : recount->temporal_seconds, 3);
    if (logs->has_f3) add_missing(table, 3);
    if (!logs->has_method) return;
    table_string(table, is_class ? "census" : "temporal");
    table_missing(table);
}

static bool log_counts(CheckLogs *logs, const Recount *recount, uint64_t seq, ms_error *error) {
    for (size_t i = 0; i < recount->patterns.count; i++) add_pattern_row(logs, recount, seq, i);
    for (size_t i = 0; i < recount->frozen.values.count; i++)
        if (tracker_quantities(recount->tracker)[i].kind >= QUANTITY_INDUCED)
            add_count_row(logs, recount, seq, i);
    return table_flush(&logs->checks, error);
}

static bool log_motifs(Table *table, const Recount *recount, uint64_t seq, ms_error *error) {
    EdgeListText room;
    for (size_t i = 0; i < recount->mined.motifs.count; i++) {
        const Motif *motif = &recount->mined.motifs.items[i];
        table_count(table, seq);
        table_string(table, motif->pattern.name.string);
        table_count(table, motif->pattern.shape.node_count);
        table_count(table, pattern_edge_count(&motif->pattern.shape));
        table_text(table, pattern_edge_list(&motif->pattern.shape, &room));
        table_count(table, motif->frequency);
    }
    return table_flush(table, error);
}

bool check_logs_add(CheckLogs *logs, const Recount *recount, uint64_t seq, ms_error *error) {
    return (!logs->checks.output.file || log_counts(logs, recount, seq, error)) &&
           (!logs->motifs.output.file || log_motifs(&logs->motifs, recount, seq, error));
}

void check_logs_close(CheckLogs *logs) {
    ms_error ignored; /* every row has been flushed and checked */
    table_close(&logs->checks, false, &ignored);
    table_close(&logs->motifs, false, &ignored);
}
