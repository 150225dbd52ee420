#include "report/motif_grid.h"

#include <math.h>
#include <stdio.h>

#include "report/drawing/markup.h"

typedef struct {
    char string[sizeof "M11"];
} CellName;

static CellName name_of_cell(size_t cell) {
    return (CellName){
        {'M', (char)('1' + cell / HEAT_MAP_SIDE), (char)('1' + cell % HEAT_MAP_SIDE)}};
}

GridCell *motif_grid_cell(MotifGrid *grid, Text name) {
    for (size_t i = 0; i < HEAT_MAP_CELLS; i++)
        if (text_is(name, name_of_cell(i).string)) return &grid->cells[i];
    return NULL;
}

typedef struct {
    const char *slug, *title, *caption, *value_title;
    bool shows_z;
} GridView;

static const GridView COUNTS = {
    "temporal", "Instances of three events",
    "The numbers on the arrows give their order in time, and the first event is always a→b.",
    "Instances"};
static const GridView SCORES = {
    "temporal-z", "z-scores of three events",
    "Against logs with their times shuffled. Above zero is more frequent than chance; NA is a "
    "count that never varied.",
    "z-score", .shows_z = true};

static Figures reading_of(const GridCell *cell, const GridView *view) {
    if (!cell->is_counted) return (Figures){"not counted"};
    if (!view->shows_z) return figures_of_count(cell->count);
    if (isnan(cell->z)) return (Figures){"NA"};
    char digits[32];
    snprintf(digits, sizeof digits, fabs(cell->z) < 1e15 ? "%.1f" : "%.2e", cell->z);
    return figures_grouped(text_of(digits));
}

static void draw_view(Buffer *out, const MotifGrid *grid, const GridView *view, Text delta,
                      const char *remark) {
    Buffer slug = {0}, title = {0}, caption = {0};
    buffer_printf(&slug, "%s%s", view->slug, delta.length ? "-" : "");
    markup_shortened(&slug, delta, sizeof(Delta){0}.typed);
    buffer_printf(&title, "%s%s", view->title, delta.length ? " within " : "");
    markup_shortened(&title, delta, sizeof(Delta){0}.typed);
    buffer_printf(&caption, "%s%s", view->caption, remark);
    HeatMap map = {buffer_string(&slug), buffer_string(&title), buffer_string(&caption),
                   view->value_title, .is_signed = view->shows_z};
    CellName names[HEAT_MAP_CELLS];
    Figures readings[HEAT_MAP_CELLS];
    for (size_t i = 0; i < HEAT_MAP_CELLS; i++) {
        const GridCell *cell = &grid->cells[i];
        const double value = view->shows_z ? cell->z : (double)cell->count;
        names[i] = name_of_cell(i);
        readings[i] = reading_of(cell, view);
        map.cells[i] =
            (HeatCell){names[i].string, glyph_named_temporal(text_of(names[i].string)),
                       cell->is_counted ? value : NAN, readings[i].string,
                       cell->is_counted ? buffer_text(&cell->details) : text_of("Not counted")};
        out->failed |= cell->details.failed;
    }
    out->failed |= slug.failed || title.failed || caption.failed;
    if (!out->failed) heat_map_draw(out, &map);
    buffer_free(&slug);
    buffer_free(&title);
    buffer_free(&caption);
}

void motif_grid_draw(Buffer *out, const MotifGrid *grid, Text delta, const char *remark) {
    bool has_counts = false, has_scores = false;
    for (const GridCell *cell = grid->cells; cell < grid->cells + HEAT_MAP_CELLS; cell++) {
        has_counts |= cell->is_counted;
        has_scores |= cell->is_counted && !isnan(cell->z);
    }
    if (has_counts) draw_view(out, grid, &COUNTS, delta, remark);
    if (has_scores) draw_view(out, grid, &SCORES, delta, remark);
}

void motif_grid_free(MotifGrid *grid) {
    for (size_t i = 0; i < HEAT_MAP_CELLS; i++) buffer_free(&grid->cells[i].details);
}
