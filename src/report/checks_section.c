/* The section for a --check-log: the tracked F2 beside the static count and the bound. */
#include <math.h>
#include <stdio.h>

#include "report/drawing/glyph.h"
#include "report/drawing/line_chart.h"
#include "report/sections.h"

/* The columns that are drawn. Each chart takes some that are adjacent. */
typedef enum {
    F1_LINE,
    STATIC_F1_LINE,
    F2_LINE,
    STATIC_F2_LINE,
    BOUND_LINE,
    F3_LINE,
    STATIC_F3_LINE,
    F3_BOUND_LINE,
    LINE_COUNT
} Line;
static const char *const COLUMNS[LINE_COUNT] = {"f1",       "static_f1", "f2",        "static_f2",
                                                "f2_bound", "f3",        "static_f3", "f3_bound"};

static const Style STYLES[LINE_COUNT] = {
    {"Tracked F1", BLUE},       {"Static F1", VERMILION, "5 3"},  {"Tracked F2", VERMILION},
    {"Static F2", BLUE, "5 3"}, {"Upper bound", GREY, "1.5 2.5"}, {"Tracked F3", GREEN},
    {"Static F3", BLUE, "5 3"}, {"Upper bound", GREY, "1.5 2.5"},
};

typedef struct {
    Series lines[LINE_COUNT];
    uint64_t checkpoints, wrong_f1;
    double lowest_accuracy, lowest_share; /* of the bound; NaN without F2 */
} Record;

typedef struct {
    Names patterns;
    ARRAY(Record) records; /* by pattern */
    uint64_t wrong_f1, wrong_copies;
    bool has_f2;
} Checks;

static Record *record_of(Checks *checks, Text pattern, ms_error *error) {
    const name_id id = names_intern(&checks->patterns, pattern.data ? pattern : text_of("NA"));
    if (id == NO_NAME ||
        (id == checks->records.count &&
         !array_push(&checks->records, (Record){.lowest_accuracy = NAN, .lowest_share = NAN}))) {
        fail_memory(error);
        return NULL;
    }
    if (id < PANELS_MAX) return &checks->records.items[id];
    error_set(error, MS_ERROR_LIMIT, "more than %d patterns; report on fewer", PANELS_MAX);
    return NULL;
}

static bool read_row(Checks *checks, const Sheet *sheet, ms_error *error) {
    Record *record = record_of(checks, sheet_named_cell(sheet, "pattern"), error);
    uint64_t seq, values[LINE_COUNT] = {0};
    bool given[LINE_COUNT];
    double accuracy;
    if (!record || !sheet_count(sheet, sheet_column(sheet, "seq"), &seq, error) ||
        !sheet_real(sheet, sheet_column(sheet, "accuracy"), &accuracy, error))
        return false;
    for (size_t i = 0; i < LINE_COUNT; i++) {
        const column_id column = sheet_column(sheet, COLUMNS[i]);
        given[i] = sheet_cell(sheet, column).data != NULL;
        if (!given[i]) continue;
        if (!sheet_count(sheet, column, &values[i], error)) return false;
        if (!series_add(&record->lines[i], (Point){(double)seq, values[i], seq}))
            return fail_memory(error);
    }
    const bool wrong =
        given[F1_LINE] && given[STATIC_F1_LINE] && values[F1_LINE] != values[STATIC_F1_LINE];
    record->checkpoints++;
    record->wrong_f1 += wrong;
    checks->wrong_f1 += wrong;
    checks->wrong_copies += text_is(sheet_named_cell(sheet, "packing"), "wrong");
    checks->has_f2 |= given[F2_LINE];
    record->lowest_accuracy = fmin(record->lowest_accuracy, accuracy);
    if (given[F2_LINE] && values[BOUND_LINE])
        record->lowest_share =
            fmin(record->lowest_share, (double)values[F2_LINE] / (double)values[BOUND_LINE]);
    return true;
}

static void draw_lines(Buffer *out, const Checks *checks, LineChart chart, Line first_line) {
    chart.styles = STYLES + first_line;
    for (name_id id = 0; id < checks->records.count; id++) {
        if (series_is_empty(&checks->records.items[id].lines[first_line])) continue;
        Panel panel = {names_text(&checks->patterns, id)};
        panel.glyph = glyph_named(panel.pattern);
        for (size_t i = 0; i < chart.style_count; i++)
            panel.lines[i] = &checks->records.items[id].lines[first_line + i];
        if (!array_push(&chart.panels, panel)) out->failed = true;
    }
    line_chart_draw(out, &chart);
    array_free(&chart.panels);
}

static void add_ratio_cell(Buffer *out, double ratio) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.4f", ratio);
    html_cell(out, isnan(ratio) ? (Text){0} : text_of(digits));
}

static void write_summary(Buffer *out, const Checks *checks) {
    html_table_open(out);
    html_headings(out, "shape,pattern,checkpoints,wrong F1,lowest F2 / static,lowest F2 / bound");
    html_table_body(out);
    for (name_id id = 0; id < checks->records.count; id++) {
        const Record *record = &checks->records.items[id];
        const Glyph glyph = glyph_named(names_text(&checks->patterns, id));
        html_row(out);
        glyph_cell(out, &glyph, GLYPH_SMALL);
        html_name_cell(out, names_text(&checks->patterns, id));
        html_count_cell(out, record->checkpoints);
        html_count_cell(out, record->wrong_f1);
        add_ratio_cell(out, record->lowest_accuracy);
        add_ratio_cell(out, record->lowest_share);
    }
    html_table_close(out);
}

static void write_checks(Buffer *out, const Checks *checks) {
    static const char PACKING_CAPTION[] =
        "The tracker's packing beside one made from scratch. No packing can pass the bound.";
    static const LineChart F1_CHART = {"checkpoints-f1", "F1 at checkpoints",
                                       "The tracker's count beside a recount from scratch.",
                                       "Copies", .style_count = 2};
    static const LineChart F2_CHART = {"checkpoints-f2", "F2 at checkpoints", PACKING_CAPTION,
                                       "Edge-disjoint copies", .style_count = 3};
    static const LineChart F3_CHART = {"checkpoints-f3", "F3 at checkpoints", PACKING_CAPTION,
                                       "Node-disjoint copies", .style_count = 3};
    if (!checks->records.count) {
        buffer_add_string(out, "<p>The table has no rows.</p>\n");
        return;
    }
    if (checks->wrong_f1)
        buffer_printf(out, "<p class=\"alarm\">F1 differs from the static count in %s row%s.</p>\n",
                      figures_of_count(checks->wrong_f1).string, plural(checks->wrong_f1));
    else
        buffer_add_string(out, "<p>No checkpoint found a wrong F1.</p>\n");
    if (checks->wrong_copies)
        buffer_add_string(out, "<p class=\"alarm\">A checkpoint found a fault in the tracker's "
                               "packing or bitmap.</p>\n");
    if (checks->wrong_f1 || !checks->has_f2) draw_lines(out, checks, F1_CHART, F1_LINE);
    draw_lines(out, checks, F2_CHART, F2_LINE);
    draw_lines(out, checks, F3_CHART, F3_LINE);
    write_summary(out, checks);
}

bool write_checks_section(Report *report, Sheet *sheet, Buffer *out, ms_error *error) {
    (void)report;
    Checks checks = {0};
    bool done = true;
    while (done && sheet_next(sheet, error)) done = read_row(&checks, sheet, error);
    if (done) write_checks(out, &checks);
    for (size_t i = 0; i < checks.records.count; i++)
        for (size_t line = 0; line < LINE_COUNT; line++)
            series_free(&checks.records.items[i].lines[line]);
    array_free(&checks.records);
    names_free(&checks.patterns);
    return done;
}
