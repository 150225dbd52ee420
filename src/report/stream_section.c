/* The section for a table of `stream`: a chart for each measure, and a summary. */
#include <stdio.h>

#include "report/drawing/glyph.h"
#include "report/drawing/line_chart.h"
#include "report/history.h"
#include "report/sections.h"
#include "report/temporal_tracks.h"

/* Without stages.tsv, more steps than this are taken for a clock. */
enum { UNNAMED_STEPS_MAX = 12 };

/* Plain numbers from 1979 to 2096 are taken for Unix times. */
static const int64_t UNIX_TIME_LEAST = 300000000, UNIX_TIME_MOST = 4000000000;

static const struct {
    const char *slug, *title, *caption, *value_title;
    Style style;
} MEASURES[MEASURE_COUNT] = {
    {"f1",
     "All copies (F1)",
     "Every copy of the pattern, whether or not it overlaps another.",
     "Copies",
     {"F1", BLUE}},
    {"f2",
     "Edge-disjoint copies (F2)",
     "A maximal set of copies that share no edge.",
     "Edge-disjoint copies",
     {"F2", VERMILION}},
    {"f3",
     "Node-disjoint copies (F3)",
     "A maximal set of copies that share no node.",
     "Node-disjoint copies",
     {"F3", GREEN}},
    {"induced",
     "Induced subgraphs",
     "The node sets whose edges are exactly the pattern's.",
     "Induced subgraphs",
     {"Induced", PURPLE}},
    {"instances",
     "Temporal instances",
     "The sequences of events in the pattern's order that have been completed so far.",
     "Instances",
     {"Temporal", BLUE}},
};

typedef struct {
    Report *report;
    const History *history;
    Along along;
    bool staged, named;
    char numbered[HISTORY_STAGES_MAX + 1][16]; /* "stage 1" and so on */
    Boundary boundaries[HISTORY_STAGES_MAX + 1];
    size_t boundary_count;
} ChartedRows;

/* From 0. */
static Text stage_name(ChartedRows *view, size_t stage) {
    const Report *report = view->report;
    if (view->named) return names_text(&report->stage_names, report->stages.items[stage].name);
    snprintf(view->numbered[stage], sizeof view->numbered[stage], "stage %u", (unsigned)stage + 1);
    return text_of(view->numbered[stage]);
}

/* stages.tsv belongs to this stream if each step lies within the edits that it gives that step. */
static bool stages_fit(const Report *report, const History *history) {
    for (size_t i = 0; i < history->step_ends.count; i++) {
        const StepEnd end = history->step_ends.items[i];
        if (end.number >= report->stages.count) return false;
        const NamedStage *reached = &report->stages.items[end.number];
        if (end.seq <= reached[-1].seq || end.seq > reached->seq) return false;
    }
    return true;
}

static void add_boundary(ChartedRows *view, uint64_t seq, size_t stage) {
    view->boundaries[view->boundary_count++] = (Boundary){seq, stage_name(view, stage)};
}

static void find_stages(ChartedRows *view) {
    const History *history = view->history;
    const Report *report = view->report;
    if (!history->has_steps || report->options->axis == AXIS_TIME) return;
    view->named = stages_fit(report, history);
    view->staged = view->named || (history->first_time.whole == 1 &&
                                   history->last_time.whole <= UNNAMED_STEPS_MAX);
    if (view->named) {
        for (size_t i = 0; i < report->stages.count; i++)
            add_boundary(view, report->stages.items[i].seq, i);
    } else if (view->staged) {
        add_boundary(view, 0, 0);
        for (size_t i = 0; i < history->step_ends.count; i++)
            add_boundary(view, history->step_ends.items[i].seq, history->step_ends.items[i].number);
    }
}

static bool choose_axis(ChartedRows *view, ms_error *error) {
    const History *history = view->history;
    const ReportAxis asked = view->report->options->axis;
    if (asked == AXIS_TIME && !history->timed_rows)
        return fail(error, MS_ERROR_INPUT, "no edit has a time; leave out --axis time");
    const bool has_clock = !view->staged && !history->untimed_edits &&
                           instant_before(history->first_time, history->last_time);
    const bool has_dates =
        history->notation == TIME_CALENDAR && history->last_time.whole < 100 * UNIX_TIME_MOST;
    const bool has_unix_times =
        history->first_time.whole >= UNIX_TIME_LEAST && history->last_time.whole <= UNIX_TIME_MOST;
    if (asked == AXIS_TIME || (asked == AXIS_AUTO && has_clock))
        view->along = has_dates || has_unix_times ? ALONG_CALENDAR : ALONG_TIME;
    return true;
}

static Glyph glyph_of_track(const ChartedRows *view, const Track *track) {
    if (track->measure == MEASURE_TEMPORAL) return temporal_track_glyph(track);
    return track->known && pattern_has_labels(&track->known->labels)
               ? glyph_of(&track->known->shape, &track->known->labels, &view->report->marks)
               : glyph_named(track->pattern);
}

static void draw_measure(Buffer *out, const ChartedRows *view, unsigned measure) {
    const History *history = view->history;
    LineChart chart = {.slug = MEASURES[measure].slug,
                       .title = MEASURES[measure].title,
                       .caption = MEASURES[measure].caption,
                       .value_title = MEASURES[measure].value_title,
                       .along = view->along,
                       .timed = history->timed_rows && !history->untimed_edits && !view->staged,
                       .notation = history->notation,
                       .styles = &MEASURES[measure].style,
                       .style_count = 1,
                       .boundaries = view->boundaries,
                       .boundary_count = view->boundary_count,
                       .marks = &view->report->marks};
    if (measure == MEASURE_TEMPORAL) {
        temporal_tracks_draw(out, history, &chart);
        return;
    }
    for (size_t i = 0; i < history->tracks.count; i++) {
        const Track *track = &history->tracks.items[i];
        const Series *line = view->along == ALONG_EDITS ? &track->by_seq : &track->by_time;
        if (track->measure == measure &&
            !array_push(&chart.panels,
                        (Panel){track->pattern, {line}, glyph_of_track(view, track)}))
            out->failed = true;
    }
    line_chart_draw(out, &chart);
    array_free(&chart.panels);
}

/* Whether the step's last row is known to hold the counts of the stage that it leads to. */
static bool reaches_stage(const ChartedRows *view, size_t step) {
    const StepEnd end = view->history->step_ends.items[step];
    if (view->named) return end.seq == view->report->stages.items[end.number].seq;
    return view->staged && end.exact;
}

static void write_summary_head(Buffer *out, ChartedRows *view, bool shows_end) {
    const History *history = view->history;
    html_table_open(out);
    html_headings(out, "shape,pattern,measure");
    html_heading(out, view->staged && !history->first_seq ? stage_name(view, 0) : text_of("start"));
    for (size_t step = 0; step < history->step_ends.count; step++)
        if (reaches_stage(view, step))
            html_heading(out, stage_name(view, history->step_ends.items[step].number));
    if (shows_end) html_heading(out, text_of("end"));
    html_headings(out, "lowest,highest");
    html_table_body(out);
}

static void write_summary(Buffer *out, ChartedRows *view) {
    const History *history = view->history;
    const bool shows_end = !view->staged || !reaches_stage(view, history->step_ends.count - 1);
    write_summary_head(out, view, shows_end);
    for (size_t i = 0; i < history->tracks.count; i++) {
        const Track *track = &history->tracks.items[i];
        const SeriesSlice all = series_outline(&track->by_seq);
        const Glyph glyph = glyph_of_track(view, track);
        html_row(out);
        glyph_cell(out, &glyph,
                   glyph.used.of[NODE_MARKS] || glyph.events.count ? GLYPH_LARGE : GLYPH_SMALL);
        html_name_cell(out, track->pattern);
        html_name_cell(out, text_of(MEASURES[track->measure].style.name));
        html_count_cell(out, all.first.value);
        for (size_t step = 0; step < history->step_ends.count; step++)
            if (reaches_stage(view, step)) html_count_cell(out, track->at_step_end.items[step]);
        if (shows_end) html_count_cell(out, all.last.value);
        html_count_cell(out, all.lowest.value);
        html_count_cell(out, all.highest.value);
    }
    html_table_close(out);
}

static void write_view(Buffer *out, ChartedRows *view) {
    const History *history = view->history;
    if (!history->rows) {
        buffer_add_string(out, "<p>The table has no rows.</p>\n");
        return;
    }
    bool is_thinned = false;
    for (size_t i = 0; i < history->tracks.count; i++)
        is_thinned |=
            history->rows > (unsigned)SERIES_SLICES >> history->tracks.items[i].by_seq.halvings;
    buffer_printf(
        out, "<p>%s row%s, from edit %s to edit %s.%s%s</p>\n",
        figures_of_count(history->rows).string, plural(history->rows),
        figures_of_count(history->first_seq).string, figures_of_count(history->last_seq).string,
        is_thinned ? " Lines are thinned, keeping the highest and lowest count of each stretch."
                   : "",
        view->staged ? " Dashed lines mark the stages." : "");
    for (unsigned measure = 0; measure < MEASURE_COUNT; measure++) draw_measure(out, view, measure);
    write_summary(out, view);
}

bool write_history(Report *report, const History *history, Buffer *out, ms_error *error) {
    ChartedRows view = {report, history};
    find_stages(&view);
    if (!choose_axis(&view, error)) return false;
    write_view(out, &view);
    return true;
}

bool write_stream_section(Report *report, Sheet *sheet, Buffer *out, ms_error *error) {
    History history = {0};
    const bool done =
        history_read(&history, sheet, error) && write_history(report, &history, out, error);
    history_free(&history);
    return done;
}
