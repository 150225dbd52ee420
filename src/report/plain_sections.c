/* The sections with no chart: tables as they stand, coexpr's stages, a --packing summed up. */
#include "report/drawing/markup.h"
#include "report/history.h"
#include "report/sections.h"

/* The edge list or arcs go last, since long ones would push the numbers out of sight. */
static column_id column_shown_at(const Sheet *sheet, column_id place) {
    const column_id edge_list =
        sheet_column(sheet, sheet_has(sheet, "arcs") ? "arcs" : "edge_list");
    if (edge_list == NO_COLUMN || place < edge_list) return place;
    return place + 1 < sheet->columns.count ? place + 1 : edge_list;
}

void write_sheet_headings(Buffer *out, const Sheet *sheet) {
    for (column_id place = 0; place < sheet->columns.count; place++)
        html_heading(out, names_text(&sheet->columns, column_shown_at(sheet, place)));
    html_table_body(out);
}

/* A name such as 007 or 1234 is no number, and is left as it is. */
static bool holds_names(Text column) {
    return text_is_among(column, "pattern name id motif delta") ||
           (text_starts_with(column, "node") && !text_is(column, "nodes"));
}

void write_sheet_cells(Buffer *out, const Sheet *sheet) {
    for (column_id place = 0; place < sheet->columns.count; place++) {
        const column_id column = column_shown_at(sheet, place);
        const Text cell = sheet_cell(sheet, column);
        if (cell.data && holds_names(names_text(&sheet->columns, column)))
            html_name_cell(out, cell);
        else
            html_cell(out, cell);
    }
}

void write_sheet_tip(Buffer *out, const Sheet *sheet, const char *heading, const char *hidden) {
    markup_text(out, sheet_named_cell(sheet, heading));
    for (column_id column = 0; column < sheet->columns.count; column++) {
        const Text name = names_text(&sheet->columns, column), cell = sheet_cell(sheet, column);
        if (!cell.data || text_is(name, heading) || text_is_among(name, hidden)) continue;
        buffer_add_string(out, "&#10;");
        markup_text(out, name);
        buffer_add_string(out, ": ");
        markup_text(out, holds_names(name) ? cell : text_of(figures_rounded(cell).string));
    }
}

bool write_plain_section(Report *report, Sheet *sheet, Buffer *out, ms_error *error) {
    uint64_t rows = 0;
    html_table_open(out);
    write_sheet_headings(out, sheet);
    while (sheet_next(sheet, error)) {
        if (++rows > report->options->top) continue;
        html_row(out);
        write_sheet_cells(out, sheet);
    }
    html_table_close(out);
    if (rows > report->options->top)
        buffer_printf(out, "<p>The first %s of %s rows; <code>--top</code> lists more.</p>\n",
                      figures_of_count(report->options->top).string, figures_of_count(rows).string);
    return true;
}

static bool add_stage(Report *report, const Sheet *sheet, ms_error *error) {
    const size_t count = report->stages.count;
    const Text name = sheet_named_cell(sheet, "name");
    if (count == HISTORY_STAGES_MAX)
        return fail(error, MS_ERROR_LIMIT, "more than %d stages; split the pathway",
                    HISTORY_STAGES_MAX);
    NamedStage stage = {names_intern(&report->stage_names, name.data ? name : text_of("NA"))};
    if (count) {
        uint64_t inserted, deleted, relabelled = 0;
        if (!sheet_count(sheet, sheet_column(sheet, "inserted"), &inserted, error) ||
            !sheet_count(sheet, sheet_column(sheet, "deleted"), &deleted, error) ||
            (sheet_has(sheet, "relabelled") &&
             !sheet_count(sheet, sheet_column(sheet, "relabelled"), &relabelled, error)))
            return false;
        stage.seq = report->stages.items[count - 1].seq + inserted + deleted + relabelled;
    }
    return (stage.name != NO_NAME && array_push(&report->stages, stage)) || fail_memory(error);
}

bool write_stages_section(Report *report, Sheet *sheet, Buffer *out, ms_error *error) {
    if (report->stages.count)
        return fail(error, MS_ERROR_INPUT,
                    "this is a second table of stages; make one report for each pathway");
    html_table_open(out);
    write_sheet_headings(out, sheet);
    while (sheet_next(sheet, error)) {
        if (!add_stage(report, sheet, error)) return false;
        html_row(out);
        write_sheet_cells(out, sheet);
    }
    html_table_close(out);
    return true;
}

typedef struct {
    uint64_t copies, edges, last_copy;
} PackingSize;

/* Keyed by the pattern, a tab and the measure. */
typedef struct {
    Names keys;
    ARRAY(PackingSize) sizes;
    Buffer key;
} Packings;

/* A copy's rows are consecutive within its packing. */
static bool add_packed_edge(Packings *packings, const Sheet *sheet, ms_error *error) {
    uint64_t copy;
    if (!sheet_count(sheet, sheet_column(sheet, "copy"), &copy, error)) return false;
    packings->key.length = 0;
    buffer_add(&packings->key, sheet_named_cell(sheet, "pattern"));
    buffer_add_byte(&packings->key, '\t');
    buffer_add(&packings->key, sheet_named_cell(sheet, "measure"));
    const name_id id = names_intern(&packings->keys, buffer_text(&packings->key));
    if (packings->key.failed || id == NO_NAME ||
        !array_resize(&packings->sizes, packings->keys.count))
        return fail_memory(error);
    PackingSize *size = &packings->sizes.items[id];
    size->copies += size->edges++ == 0 || copy != size->last_copy;
    size->last_copy = copy;
    return true;
}

bool write_packing_section(Report *report, Sheet *sheet, Buffer *out, ms_error *error) {
    (void)report;
    Packings packings = {0};
    bool done = true;
    while (done && sheet_next(sheet, error)) done = add_packed_edge(&packings, sheet, error);
    html_table_open(out);
    html_headings(out, "pattern,measure,copies,edges covered");
    html_table_body(out);
    for (name_id id = 0; id < packings.sizes.count; id++) {
        Text measure = names_text(&packings.keys, id), pattern;
        text_next_field(&measure, '\t', &pattern);
        html_row(out);
        html_name_cell(out, pattern);
        html_name_cell(out, measure);
        html_count_cell(out, packings.sizes.items[id].copies);
        html_count_cell(out, packings.sizes.items[id].edges);
    }
    html_table_close(out);
    names_free(&packings.keys);
    array_free(&packings.sizes);
    buffer_free(&packings.key);
    return done;
}
