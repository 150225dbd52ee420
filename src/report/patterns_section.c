/* The section for a table of `mine`, `census` or `count`: bar charts, and the rows with drawings.
 */
#include <math.h>

#include "base/numbers.h"
#include "pattern/notation.h"
#include "report/drawing/bar_chart.h"
#include "report/drawing/glyph.h"
#include "report/sections.h"

/* The columns that can be drawn; a table has some of them. */
static const char *const COLUMNS[] = {"frequency", "count", "mean",     "sd", "z",       "id",
                                      "f1",        "f2",    "f2_bound", "f3", "f3_bound"};
typedef enum { FREQUENCY, COUNT, MEAN, SD, Z, ID, F1, F2, F2_BOUND, F3, F3_BOUND, VALUES } Value;

typedef struct {
    uint64_t row;
    Glyph glyph;
    double values[VALUES]; /* NaN where missing */
    Buffer name, details;
} MotifRow;

/* The few rows that a chart has room for. */
typedef struct {
    MotifRow motifs[BAR_GROUPS_MAX];
    size_t count;
} Shortlist;

typedef struct {
    column_id columns[VALUES];
    Shortlist first, extreme; /* the first rows, and those of the largest |z| */
    double z_squares;
    uint64_t rows;
    Buffer table;
    Marks *marks;
    MarkSet listed; /* those of the table's drawings */
    bool failed;    /* memory ran out */
} MotifTable;

static bool read_glyph(const Sheet *sheet, Marks *marks, Glyph *glyph, ms_error *error) {
    const Text edges = sheet_named_cell(sheet, "edge_list"),
               name = sheet_named_cell(sheet, "pattern");
    Notation notation;
    Pattern shape;
    PatternLabels labels;
    if (!edges.data || notation_parse(edges, false, &shape, &labels, &notation, error)) {
        *glyph = edges.data ? glyph_of(&shape, &labels, marks) : glyph_named(name);
        return true;
    }
    error->status = MS_ERROR_INPUT;
    return fail_within(error, "edge_list '%s'", text_shown(edges).string);
}

static void enlist(MotifTable *listing, MotifRow *place, const MotifRow *motif,
                   const Sheet *sheet) {
    const MotifRow old = *place;
    *place = *motif;
    place->name = old.name;
    place->details = old.details;
    place->name.length = place->details.length = 0;
    buffer_add(&place->name, sheet_named_cell(sheet, "pattern"));
    write_sheet_tip(&place->details, sheet, "pattern", "edge_list id");
    listing->failed |= place->name.failed || place->details.failed;
}

static double extremity(const MotifRow *motif) {
    return isnan(motif->values[Z]) ? -1 : fabs(motif->values[Z]);
}

/* Where the motif belongs among those of the largest |z|, or NULL. */
static MotifRow *extreme_place(Shortlist *list, const MotifRow *motif) {
    if (list->count < BAR_GROUPS_MAX) return &list->motifs[list->count++];
    MotifRow *mildest = list->motifs;
    for (MotifRow *other = list->motifs; other < list->motifs + list->count; other++)
        if (extremity(other) <= extremity(mildest)) mildest = other;
    return extremity(motif) > extremity(mildest) ? mildest : NULL;
}

static bool read_row(MotifTable *listing, const Sheet *sheet, uint64_t top, ms_error *error) {
    MotifRow motif = {.row = listing->rows++};
    for (size_t i = 0; i < VALUES; i++)
        if (!sheet_real(sheet, listing->columns[i], &motif.values[i], error)) return false;
    if (!isnan(motif.values[Z])) listing->z_squares += motif.values[Z] * motif.values[Z];
    MotifRow *extreme = extreme_place(&listing->extreme, &motif);
    if (!extreme && motif.row >= top) return true;
    if (!read_glyph(sheet, listing->marks, &motif.glyph, error)) return false;
    if (extreme) enlist(listing, extreme, &motif, sheet);
    if (motif.row < top) {
        if (listing->first.count < BAR_GROUPS_MAX)
            enlist(listing, &listing->first.motifs[listing->first.count++], &motif, sheet);
        html_row(&listing->table);
        glyph_add_marks(&motif.glyph, &listing->listed);
        glyph_cell(&listing->table, &motif.glyph, GLYPH_LARGE);
        write_sheet_cells(&listing->table, sheet);
    }
    return !(listing->failed || listing->table.failed) || fail_memory(error);
}

static bool has_values(const Shortlist *list, Value value) {
    for (size_t i = 0; i < list->count; i++)
        if (!isnan(list->motifs[i].values[value])) return true;
    return false;
}

static void add_groups(BarChart *chart, const Shortlist *list) {
    for (const MotifRow *motif = list->motifs; motif < list->motifs + list->count; motif++)
        chart->groups[chart->group_count++] = (BarGroup){.name = buffer_text(&motif->name),
                                                         .glyph = motif->glyph,
                                                         .details = buffer_text(&motif->details)};
}

/* One chart: a value, beside a second one where the table has it. */
typedef struct {
    const char *slug, *title, *caption, *value_title, *paired_caption;
    Value values[2];
    Style styles[2];
} Comparison;

static const char RANDOM_CAPTION[] = "Beside the mean of random networks with the same degrees; "
                                     "whiskers are one standard deviation.";
static const char BOUND_CAPTION[] = "A maximal packing, beside a bound that no packing can pass.";

static const Comparison COMPARISONS[] = {
    {"frequency",
     "Frequency",
     "The size of a maximal set of disjoint copies.",
     "Disjoint copies",
     RANDOM_CAPTION,
     {FREQUENCY, MEAN},
     {{"This network", BLUE}, {"Random networks", PALE}}},
    {"census",
     "Frequency",
     "The node sets that induce each pattern.",
     "Induced subgraphs",
     RANDOM_CAPTION,
     {COUNT, MEAN},
     {{"This network", BLUE}, {"Random networks", PALE}}},
    {"count-f1",
     "All copies (F1)",
     "Every copy of the pattern, induced or not.",
     "Copies",
     NULL,
     {F1},
     {{"F1", BLUE}}},
    {"count-f2",
     "Edge-disjoint copies (F2)",
     "A maximal packing.",
     "Edge-disjoint copies",
     BOUND_CAPTION,
     {F2, F2_BOUND},
     {{"F2", VERMILION}, {"Upper bound", PALE}}},
    {"count-f3",
     "Node-disjoint copies (F3)",
     "A maximal packing.",
     "Node-disjoint copies",
     BOUND_CAPTION,
     {F3, F3_BOUND},
     {{"F3", GREEN}, {"Upper bound", PALE}}},
};

static void draw_comparison(Buffer *out, const MotifTable *listing, const Comparison *what) {
    const Shortlist *list = &listing->first;
    if (!has_values(list, what->values[0])) return;
    const bool paired = what->paired_caption && has_values(list, what->values[1]);
    BarChart chart = {what->slug,
                      what->title,
                      paired ? what->paired_caption : what->caption,
                      what->value_title,
                      .styles = {what->styles[0], what->styles[1]},
                      .style_count = 1U + paired,
                      .marks = listing->marks};
    add_groups(&chart, list);
    for (size_t i = 0; i < list->count; i++) {
        const double *values = list->motifs[i].values;
        for (size_t bar = 0; bar < chart.style_count; bar++)
            chart.groups[i].values[bar] = values[what->values[bar]];
        chart.groups[i].spreads[1] = what->values[1] == MEAN ? values[SD] : 0;
    }
    bar_chart_draw(out, &chart);
}

/* By id where there is one, so that the profiles of two networks line up. */
static int in_profile_order(const void *left, const void *right) {
    const MotifRow *a = left, *b = right;
    const double x = isnan(a->values[ID]) ? INFINITY : a->values[ID];
    const double y = isnan(b->values[ID]) ? INFINITY : b->values[ID];
    return x != y ? (x > y) - (x < y) : (a->row > b->row) - (a->row < b->row);
}

static void draw_profile(Buffer *out, MotifTable *listing) {
    Shortlist *list = &listing->extreme;
    if (!has_values(list, Z)) return;
    qsort(list->motifs, list->count, sizeof *list->motifs, in_profile_order);
    BarChart chart = {"significance-profile",
                      "Significance profile",
                      listing->rows > list->count
                          ? "The z-scores of all rows, scaled to a vector of length 1; those "
                            "furthest from zero are drawn. Above zero is more frequent than chance."
                          : "The z-scores, scaled to a vector of length 1. Above zero is more "
                            "frequent than chance; NA is a count that never varied.",
                      "Normalised z-score",
                      .is_signed = true,
                      .styles = {{"z", BLUE}},
                      .style_count = 1,
                      .marks = listing->marks};
    add_groups(&chart, list);
    const double length = listing->z_squares > 0 ? sqrt(listing->z_squares) : 1;
    for (size_t i = 0; i < list->count; i++)
        chart.groups[i].values[0] = list->motifs[i].values[Z] / length;
    bar_chart_draw(out, &chart);
}

static void write_listing(Buffer *out, MotifTable *listing, const Sheet *sheet, uint64_t top) {
    buffer_printf(out, "<p>%s pattern%s.", figures_of_count(listing->rows).string,
                  plural(listing->rows));
    /* A log of checkpoints repeats its patterns, so bars side by side would mislead. */
    const bool charted = !sheet_has(sheet, "seq");
    if (charted && listing->rows > listing->first.count)
        buffer_printf(out, " The first %zu are charted.", listing->first.count);
    if (listing->rows > top)
        buffer_printf(out, " The first %s are listed; <code>--top</code> lists more.",
                      figures_of_count(top).string);
    buffer_add_string(out, "</p>\n");
    for (size_t i = 0; charted && i < COUNT_OF(COMPARISONS); i++)
        draw_comparison(out, listing, &COMPARISONS[i]);
    draw_profile(out, listing);
    marks_write_legend(out, listing->marks, listing->listed);
    html_table_open(out);
    html_headings(out, "shape");
    write_sheet_headings(out, sheet);
    buffer_add(out, buffer_text(&listing->table));
    html_table_close(out);
}

static void shortlist_free(Shortlist *list) {
    for (size_t i = 0; i < list->count; i++) {
        buffer_free(&list->motifs[i].name);
        buffer_free(&list->motifs[i].details);
    }
}

bool write_patterns_section(Report *report, Sheet *sheet, Buffer *out, ms_error *error) {
    MotifTable listing = {.marks = &report->marks};
    for (size_t i = 0; i < VALUES; i++) listing.columns[i] = sheet_column(sheet, COLUMNS[i]);
    bool done = true;
    while (done && sheet_next(sheet, error))
        done = read_row(&listing, sheet, report->options->top, error);
    if (done) write_listing(out, &listing, sheet, report->options->top);
    shortlist_free(&listing.first);
    shortlist_free(&listing.extreme);
    buffer_free(&listing.table);
    return done;
}
