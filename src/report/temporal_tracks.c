#include "report/temporal_tracks.h"

#include <math.h>
#include <stdio.h>

#include "pattern/temporal_notation.h"
#include "report/motif_grid.h"

/* More panels than this are drawn small. */
enum { FULL_SIZE_PANELS_MAX = 8 };

typedef struct {
    Text motif, delta; /* the delta is empty if the name has none */
} SplitName;

/* At the last underscore, if a duration follows it. */
static SplitName split(Text name) {
    const char *bar = memrchr(name.data, '_', name.length);
    if (!bar || bar == name.data) return (SplitName){name, text_of("")};
    const Text motif = {name.data, (size_t)(bar - name.data)};
    const Text delta = text_after(name, motif.length + 1);
    const bool is_delta = delta.length < sizeof(Delta){0}.typed &&
                          duration_parse(delta, &(Instant){0}, &(ms_error){0});
    return is_delta ? (SplitName){motif, delta} : (SplitName){name, text_of("")};
}

/* For patterns of up to three nodes. */
static bool has_shape(const Pattern *pattern, const Pattern *shape) {
    static const NodeMap ORDERS[] = {{{0, 1, 2}}, {{1, 0, 2}}, {{0, 2, 1}},
                                     {{2, 0, 1}}, {{1, 2, 0}}, {{2, 1, 0}}};
    for (size_t i = 0; pattern->node_count == shape->node_count && i < COUNT_OF(ORDERS); i++) {
        const Pattern renumbered = pattern_renumbered(pattern, &ORDERS[i]);
        if (pattern_equal(&renumbered, shape)) return true;
    }
    return false;
}

Glyph temporal_track_glyph(const Track *track) {
    const Glyph glyph = glyph_named_temporal(split(track->pattern).motif);
    const NamedPattern *known = track->known;
    const bool differs =
        known && glyph.events.count &&
        (pattern_has_labels(&known->labels) || !has_shape(&known->shape, &glyph.shape));
    return differs ? (Glyph){0} : glyph;
}

typedef struct {
    const Track *track;
    Text motif;
    name_id delta;
} Line;

typedef struct {
    ARRAY(Line) lines;
    Names deltas;
} TemporalLines;

/* A user's own name may end like a delta, as step_2 does. It is taken for one only after a default
 * pattern's name, or if the same name comes with another delta. */
static SplitName name_among(const History *history, const Track *track) {
    const SplitName name = split(track->pattern);
    if (!name.delta.length || temporal_catalog_find(name.motif, &(EdgeListText){0})) return name;
    for (size_t i = 0; i < history->tracks.count; i++) {
        const Track *other = &history->tracks.items[i];
        if (other == track || other->measure != MEASURE_TEMPORAL) continue;
        const SplitName others = split(other->pattern);
        if (others.delta.length && text_equal(others.motif, name.motif)) return name;
    }
    return (SplitName){track->pattern, text_of("")};
}

static bool gather(TemporalLines *all, const History *history) {
    for (size_t i = 0; i < history->tracks.count; i++) {
        const Track *track = &history->tracks.items[i];
        if (track->measure != MEASURE_TEMPORAL) continue;
        const SplitName name = name_among(history, track);
        const Line line = {track, name.motif, names_intern(&all->deltas, name.delta)};
        if (line.delta == NO_NAME || !array_push(&all->lines, line)) return false;
    }
    return true;
}

static void draw_last_row(Buffer *out, const TemporalLines *all, name_id delta) {
    MotifGrid grid = {0};
    for (const Line *line = all->lines.items; line < all->lines.items + all->lines.count; line++) {
        if (line->delta != delta || !temporal_track_glyph(line->track).events.count) continue;
        GridCell *cell = motif_grid_cell(&grid, line->motif);
        if (!cell || cell->is_counted) continue;
        *cell = (GridCell){true, line->track->latest, NAN};
        markup_text(&cell->details, line->track->pattern);
        buffer_printf(&cell->details, "&#10;count: %s", figures_of_count(cell->count).string);
    }
    motif_grid_draw(out, &grid, names_text(&all->deltas, delta),
                    " The counts are those of the last row, placed by the names of their columns.");
    motif_grid_free(&grid);
}

/* NULL when memory ran out. */
static Panel *panel_of(LineChart *chart, const Line *line) {
    for (size_t i = 0; i < chart->panels.count; i++)
        if (text_equal(chart->panels.items[i].pattern, line->motif)) return &chart->panels.items[i];
    const Panel panel = {line->motif, .glyph = temporal_track_glyph(line->track)};
    return array_push(&chart->panels, panel) ? &chart->panels.items[chart->panels.count - 1] : NULL;
}

/* Of as many deltas as a panel has lines, from `first` on. A delta is a duration, so it needs no
 * escaping. */
static void draw_lines(Buffer *out, const TemporalLines *all, name_id first, LineChart chart) {
    Style styles[PANEL_LINES_MAX] = {{NULL, BLUE}, {NULL, VERMILION, "6 3"}, {NULL, GREEN, "2 2"}};
    char names[PANEL_LINES_MAX][sizeof "Within " + sizeof(Delta){0}.typed];
    chart.style_count = SMALLER(PANEL_LINES_MAX, all->deltas.count - first);
    for (name_id i = 0; i < chart.style_count; i++) {
        const Text delta = names_text(&all->deltas, first + i);
        snprintf(names[i], sizeof names[i], "Within %.*s", (int)delta.length, delta.data);
        styles[i].name = delta.length ? names[i] : chart.value_title;
    }
    chart.styles = styles;
    chart.names_lone_line = styles[0].name == names[0];
    for (const Line *line = all->lines.items; line < all->lines.items + all->lines.count; line++) {
        if (line->delta < first || line->delta >= first + chart.style_count) continue;
        Panel *panel = panel_of(&chart, line);
        out->failed |= !panel;
        if (panel)
            panel->lines[line->delta - first] =
                chart.along == ALONG_EDITS ? &line->track->by_seq : &line->track->by_time;
    }
    chart.is_compact = chart.panels.count > FULL_SIZE_PANELS_MAX;
    line_chart_draw(out, &chart);
    array_free(&chart.panels);
}

void temporal_tracks_draw(Buffer *out, const History *history, const LineChart *model) {
    TemporalLines all = {0};
    out->failed |= !gather(&all, history);
    for (name_id delta = 0; !out->failed && delta < all.deltas.count; delta++)
        draw_last_row(out, &all, delta);
    for (name_id first = 0; !out->failed && first < all.deltas.count; first += PANEL_LINES_MAX)
        draw_lines(out, &all, first, *model);
    array_free(&all.lines);
    names_free(&all.deltas);
}
