#include "loop/engine/engine.h"

#include <inttypes.h>

#include "base/clock.h"
#include "format/text/times.h"

/* Enough to show what is wrong, without a broken source filling a log. */
enum { WARNINGS_A_MINUTE = 100 };

static Step refuse(const Edit *edit, EditOutcome outcome, ms_error *error) {
    const char *cause = outcome.effect == EDIT_LOOP ? "is a self-loop"
                        : outcome.op == MS_INSERT   ? "is already there"
                                                    : "is not there";
    error_set(error, MS_ERROR_INPUT, "the %s '%s%s%s' %s; remove the line, or drop --strict",
              edit->v.data ? "edge" : "node", text_shown(edit->u).string, edit->v.data ? " " : "",
              text_shown(edit->v).string, cause);
    return STEP_REFUSED;
}

ALWAYS_INLINE Step apply(Engine *engine, const Edit *edit, ms_error *error) {
    EditOutcome outcome;
    if (!window_apply(&engine->window, engine->tracker, edit, &outcome, error)) {
        engine->broken = true;
        return STEP_FAILED;
    }
    if (ledger_queue_is_open(&engine->ledger))
        ledger_queue_add_edit(&engine->ledger, edit, &outcome, engine->seq + 1);
    /* Even an edit that is refused below may have created its nodes. */
    if (engine->journal) journal_add_edit(engine->journal, outcome.op, edit->u, edit->v);
    if (outcome.effect != EDIT_APPLIED) {
        if (engine->strict && outcome.effect != EDIT_RENEWED) return refuse(edit, outcome, error);
        engine->totals.redundant += outcome.effect == EDIT_REDUNDANT;
        engine->totals.loops += outcome.effect == EDIT_LOOP;
        engine->totals.renewals += outcome.effect == EDIT_RENEWED;
    }
    engine->totals.edits++;
    rows_add(&engine->rows, ++engine->seq, outcome.op, edit);
    return STEP_APPLIED;
}

static bool advance_clock(Engine *engine, Text time, TimeNotation *notation, ms_error *error) {
    if (!time.data) {
        if (!engine->warned_of_no_time)
            observer_note(engine->observer,
                          "warning: the edit after seq %" PRIu64 " has no time; under --window "
                          "such edits count as the latest time seen",
                          engine->seq);
        engine->warned_of_no_time = true;
        return true;
    }
    Instant now;
    if (!time_parse(time, &now, notation, error)) return false;
    if (window_advance(&engine->window, now)) {
        if (engine->journal) journal_add_clock(engine->journal, now);
    } else if (engine->totals.late_times++ == 0) {
        observer_note(engine->observer,
                      "warning: time goes backwards to %s after seq %" PRIu64
                      "; such times count as the latest time seen",
                      text_shown(time).string, engine->seq);
    }
    return true;
}

static Step step_in_window(Engine *engine, const Edit *edit, ms_error *error) {
    TimeNotation notation = TIME_NUMBER;
    if (!advance_clock(engine, edit->time, &notation, error)) return STEP_REFUSED;
    Edit expiry;
    Instant due;
    if (!window_next_expiry(&engine->window, engine->tracker, &expiry, &due))
        return apply(engine, edit, error);
    engine->expiry_time.length = 0;
    time_write(&engine->expiry_time, due, notation);
    if (engine->expiry_time.failed) {
        fail_memory(error);
        return STEP_FAILED;
    }
    expiry.time = buffer_text(&engine->expiry_time);
    if (apply(engine, &expiry, error) != STEP_APPLIED) return STEP_FAILED;
    engine->totals.expiries++;
    return STEP_EXPIRED;
}

Step engine_step(Engine *engine, const Edit *edit, ms_error *error) {
    return window_is_on(&engine->window) ? step_in_window(engine, edit, error)
                                         : apply(engine, edit, error);
}

void engine_skip_line(Engine *engine, const char *source, uint64_t line, const char *reason) {
    const double now = clock_seconds();
    if (!engine->totals.skipped_lines++ || now - engine->warnings_began >= 60) {
        engine->warnings_began = now;
        engine->warning_count = 0;
    }
    if (engine->warning_count > WARNINGS_A_MINUTE) return;
    if (engine->warning_count++ < WARNINGS_A_MINUTE)
        observer_note(engine->observer, "warning: skipped %s:%" PRIu64 ": %s", source, line,
                      reason);
    else
        observer_note(engine->observer, "warning: further bad lines this minute are only counted");
}

void engine_close(Engine *engine) {
    rows_close(&engine->rows);
    buffer_free(&engine->expiry_time);
    window_free(&engine->window);
    tracker_free(engine->tracker);
}
