#include "loop/live_page.h"

#include <math.h>

#include "base/clock.h"
#include "report/drawing/markup.h"
#include "report/report.h"

/* The pause between two pages: at least these seconds, and this many times as long as the last one
 * took. Shorter pauses show a change sooner, and take more of the machine. */
static const double PAUSE_SECONDS = 2, PAUSE_RATIO = 50;

static bool draw(void *context, ms_error *error) {
    LivePage *page = context;
    const double began = clock_seconds();
    Buffer html = {0};
    Output output;
    const bool done =
        (history_end(&page->copy) || fail_memory(error)) &&
        report_build_live(&page->copy, buffer_text(&page->standing), page->goes_on, &html, error) &&
        output_open(&output, page->path, error) &&
        output_close(&output, output_write(&output, buffer_text(&html), error), error);
    buffer_free(&html);
    page->seconds = clock_seconds() - began;
    return done;
}

bool live_page_open(LivePage *page, const char *path, Events *events, Engine *engine,
                    const RunStatus *status, ms_error *error) {
    *page =
        (LivePage){path, status, .drawn_seq = UINT64_MAX, .worker = worker_for(events, draw, page)};
    for (size_t i = 0; i < tracker_quantity_count(engine->tracker); i++) {
        const Quantity *quantity = &tracker_quantities(engine->tracker)[i];
        const Track track = {text_of(quantity->pattern->name.string), quantity->kind,
                             .known = quantity->pattern};
        if (!history_add_track(&page->history.history, track, error))
            return fail_within(error, "--report");
    }
    engine->history = &page->history;
    return live_history_start(&page->history, engine->settled.values.items, engine->seq, error);
}

static void describe_standing(LivePage *page, const ms_error *failure) {
    const RunStatus *status = page->status;
    const Engine *engine = status->engine;
    Buffer *line = &page->standing;
    char now[32] = "";
    struct tm date;
    if (gmtime_r(&(time_t){time(NULL)}, &date)) strftime(now, sizeof now, "%F %T", &date);
    line->length = 0;
    buffer_printf(line, "%s at edit %s, with %s nodes and %s edges, as of %s UTC.",
                  page->goes_on ? "Running"
                  : failure     ? "Failed"
                                : "Ended",
                  figures_of_count(engine->seq).string,
                  figures_of_count(engine->settled.nodes).string,
                  figures_of_count(engine->settled.edges).string, now);
    if (status->was_checked)
        buffer_printf(line, " A recount agreed at edit %s.",
                      figures_of_count(status->checked_seq).string);
    if (failure && failure->status == MS_ERROR_MISMATCH)
        buffer_add_string(line, " A checkpoint found a fault, so do not trust the later counts.");
}

static void warn(LivePage *page, const ms_error *error) {
    if (!page->has_warned)
        observer_note(page->status->engine->observer, "warning: the report is out of date: %s",
                      error->message);
    page->has_warned = true;
    page->drawn_seq = UINT64_MAX;
}

static void start_drawing(LivePage *page, bool goes_on, const ms_error *failure) {
    page->goes_on = goes_on;
    page->drawn_seq = page->status->engine->seq;
    page->drawn_checked_seq = page->status->checked_seq;
    page->due = clock_seconds() + PAUSE_SECONDS;
    describe_standing(page, failure);
    live_history_close_stretch(&page->history);
    history_free(&page->copy);
    if (history_copy(&page->copy, &page->history.history) && !page->history.out_of_memory) {
        worker_start(&page->worker);
        return;
    }
    ms_error error;
    fail_memory(&error);
    warn(page, &error);
}

static void collect(LivePage *page) {
    ms_error error;
    if (worker_collect(&page->worker, &error))
        page->has_warned = false;
    else
        warn(page, &error);
    page->due = fmax(page->due, clock_seconds() + PAUSE_RATIO * page->seconds);
}

/* A stretch ends with a pause of the input, which may be long on the axis of time. */
void live_page_step(LivePage *page, bool is_idle) {
    if (!page->path) return;
    if (is_idle) live_history_close_stretch(&page->history);
    if (worker_is_done(&page->worker)) collect(page);
    const bool is_current = page->drawn_seq == page->status->engine->seq &&
                            page->drawn_checked_seq == page->status->checked_seq;
    if (!page->worker.busy && !is_current && events_reached(page->worker.events, page->due))
        start_drawing(page, true, NULL);
}

void live_page_finish(LivePage *page, const ms_error *failure) {
    if (!page->path) return;
    if (page->worker.busy) collect(page);
    start_drawing(page, false, failure);
    if (page->worker.busy) collect(page);
}

void live_page_close(LivePage *page) {
    worker_close(&page->worker);
    live_history_free(&page->history);
    history_free(&page->copy);
    buffer_free(&page->standing);
}
