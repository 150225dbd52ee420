/* The section for a table of `temporal`: heat maps for each delta, and the rows with drawings. */
#include "pattern/notation.h"
#include "pattern/temporal_notation.h"
#include "report/drawing/markup.h"
#include "report/motif_grid.h"
#include "report/sections.h"

typedef struct {
    Names deltas;
    MotifGrid grids[DELTAS_MAX]; /* by delta */
    uint64_t rows[DELTAS_MAX];
    Buffer table;
    MarkSet listed; /* those of the table's drawings */
} TemporalTable;

static bool read_delta(TemporalTable *listing, const Sheet *sheet, name_id *delta,
                       ms_error *error) {
    const Text typed = sheet_named_cell(sheet, "delta");
    if (!typed.length)
        return fail(error, MS_ERROR_INPUT,
                    "the row has no delta; give a table as motifstream wrote it");
    *delta = names_intern(&listing->deltas, typed);
    if (*delta == NO_NAME) return fail_memory(error);
    return *delta < DELTAS_MAX ||
           fail(error, MS_ERROR_LIMIT, "more than %d deltas; give each run its own file",
                DELTAS_MAX);
}

/* The pattern gets the name of the default one with the same events, whatever the table calls it.
 * The first reading finds the direction, and refuses names such as "all", which the second takes.
 */
static bool parse_arcs(Text events, TemporalPattern *pattern, ms_error *error) {
    NamedPattern *named = &pattern->named;
    Text unnamed = events;
    if (pattern_spec_take_name(&unnamed).data)
        return fail(error, MS_ERROR_USAGE, "a name stands before the events; remove it");
    TemporalPatternList list = {0};
    const bool done =
        notation_parse_in_order(events, &named->shape, &named->labels, &pattern->events, error) &&
        temporal_list_add(&list, events, named->shape.directed, error);
    if (done) *pattern = list.items[0];
    array_free(&list);
    return done;
}

static bool read_pattern(const Sheet *sheet, TemporalPattern *pattern, ms_error *error) {
    const Text cell = sheet_named_cell(sheet, "arcs"), arcs = cell.data ? cell : text_of("NA");
    if (parse_arcs(arcs, pattern, error)) return true;
    if (error->status == MS_ERROR_MEMORY) return false;
    error->status = MS_ERROR_INPUT;
    return fail_within(error, "arcs '%s'", text_shown(arcs).string);
}

/* A run may count one motif under two names, but two runs in one file cannot share a map. */
static bool fill_cell(GridCell *cell, GridCell read, const Sheet *sheet, ms_error *error) {
    if (cell->is_counted)
        return cell->count == read.count ||
               fail(error, MS_ERROR_INPUT,
                    "an earlier row has another count of these arcs at this delta; give each run "
                    "its own file");
    *cell = read;
    write_sheet_tip(&cell->details, sheet, "motif", "");
    return true;
}

static bool read_row(TemporalTable *listing, Report *report, const Sheet *sheet, ms_error *error) {
    name_id delta;
    TemporalPattern pattern;
    GridCell read = {.is_counted = true};
    if (!read_delta(listing, sheet, &delta, error) || !read_pattern(sheet, &pattern, error) ||
        !sheet_count(sheet, sheet_column(sheet, "count"), &read.count, error) ||
        !sheet_real(sheet, sheet_column(sheet, "z"), &read.z, error))
        return false;
    GridCell *cell = motif_grid_cell(&listing->grids[delta], text_of(pattern.named.name.string));
    if (cell && !fill_cell(cell, read, sheet, error)) return false;
    if (++listing->rows[delta] > report->options->top) return true;
    Glyph glyph = glyph_of(&pattern.named.shape, &pattern.named.labels, &report->marks);
    glyph.events = pattern.events;
    glyph_add_marks(&glyph, &listing->listed);
    html_row(&listing->table);
    glyph_cell(&listing->table, &glyph, GLYPH_LARGE);
    write_sheet_cells(&listing->table, sheet);
    return !listing->table.failed || fail_memory(error);
}

static void write_listing(Buffer *out, const TemporalTable *listing, const Report *report,
                          const Sheet *sheet) {
    const uint32_t deltas = listing->deltas.count;
    uint64_t rows = 0, most = 0;
    for (name_id delta = 0; delta < deltas; delta++) {
        rows += listing->rows[delta];
        most = LARGER(most, listing->rows[delta]);
    }
    buffer_printf(out, "<p>%s row%s, at %u delta%s.", figures_of_count(rows).string, plural(rows),
                  deltas, plural(deltas));
    if (most > report->options->top)
        buffer_printf(out, " The first %s of each delta are listed; <code>--top</code> lists more.",
                      figures_of_count(report->options->top).string);
    buffer_add_string(out, "</p>\n");
    for (name_id delta = 0; delta < deltas; delta++)
        motif_grid_draw(out, &listing->grids[delta], names_text(&listing->deltas, delta), "");
    marks_write_legend(out, &report->marks, listing->listed);
    html_table_open(out);
    html_headings(out, "shape");
    write_sheet_headings(out, sheet);
    buffer_add(out, buffer_text(&listing->table));
    html_table_close(out);
}

bool write_temporal_section(Report *report, Sheet *sheet, Buffer *out, ms_error *error) {
    TemporalTable listing = {0};
    bool done = true;
    while (done && sheet_next(sheet, error)) done = read_row(&listing, report, sheet, error);
    if (done) write_listing(out, &listing, report, sheet);
    for (size_t i = 0; i < DELTAS_MAX; i++) motif_grid_free(&listing.grids[i]);
    names_free(&listing.deltas);
    buffer_free(&listing.table);
    return done;
}
