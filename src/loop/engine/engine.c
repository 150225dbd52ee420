#include "loop/engine/engine.h"

#include <inttypes.h>

#include "base/clock.h"
#include "store/journal.h"
#include "tracker/bulk.h"

/* Enough to show what is wrong, without a broken source filling a log. */
enum { WARNINGS_A_MINUTE = 100 };

/* Each look at the other threads' progress fetches a cache line from them. */
enum { STEPS_BETWEEN_LOOKS = 64 };

static Step refuse(const Edit *edit, EditOutcome outcome, ms_error *error) {
    const char *cause = outcome.effect == EDIT_LOOP ? "is a self-loop"
                        : outcome.op == MS_LABEL    ? "has that label already"
                        : outcome.op == MS_INSERT   ? "is already there"
                                                    : "is not there";
    error_set(error, MS_ERROR_INPUT, "the %s '%s%s%s' %s; remove the line, or drop --strict",
              edit->v.data ? "edge" : "node", text_shown(edit->u).string, edit->v.data ? " " : "",
              text_shown(edit->v).string, cause);
    return STEP_REFUSED;
}

ALWAYS_INLINE void settle_values(Engine *engine) {
    SettledCounts *settled = &engine->settled;
    /* One by one: wider loads of values that were just stored would stall the processor. */
    const volatile uint64_t *values = engine->values;
    uint64_t *copies = settled->values.items;
    for (size_t i = 0, count = settled->values.count; i < count; i++) copies[i] = values[i];
}

static const Names *names_in_use(const Engine *engine) {
    return engine->only_events ? &engine->only_events->names : &engine->graph->names;
}

/* It grows when an edit brings a new name. */
ALWAYS_INLINE uint64_t name_mark(const Engine *engine) {
    return engine->only_events ? engine->only_events->names_added : engine->graph->names.count;
}

ALWAYS_INLINE uint32_t edges_in_use(const Engine *engine) {
    return engine->only_events
               ? (uint32_t)temporal_counter_events(engine->only_events)->by_ends.count
               : engine->graph->edge_count;
}

bool engine_start(Engine *engine, ms_format format, Emit emit, ms_error *error) {
    engine->graph = tracker_graph(engine->tracker);
    engine->values = tracker_values(engine->tracker);
    if (tracker_has_only_events(engine->tracker))
        engine->only_events = tracker_temporal(engine->tracker);
    if (!array_resize(&engine->settled.values, tracker_quantity_count(engine->tracker)))
        return fail_memory(error);
    settle_values(engine);
    engine->settled.nodes = names_in_use(engine)->count;
    engine->settled.edges = edges_in_use(engine);
    /* The network's reader has warned of its own names. */
    engine->names.observer = NULL;
    if (!name_watch_add_all(&engine->names, names_in_use(engine), error)) return false;
    engine->names.observer = engine->observer;
    timekeeper_start(&engine->timekeeper, &engine->window, clock_seconds());
    return rows_open(&engine->rows, engine->tracker, engine->settled.values.items, format, emit,
                     &engine->sink->pending, error);
}

NEVER_INLINE bool watch_names(Engine *engine, const Edit *edit, ms_error *error) {
    const Names *names = names_in_use(engine);
    const name_id u = names_find(names, edit->u),
                  v = edit->v.data ? names_find(names, edit->v) : NO_NAME;
    return (u == NO_NAME || name_watch_add(&engine->names, names, u, error)) &&
           (v == NO_NAME || name_watch_add(&engine->names, names, v, error));
}

ALWAYS_INLINE bool is_refused(const Engine *engine, const Edit *edit, EditEffect effect) {
    return engine->strict && edit->u.data && (effect == EDIT_REDUNDANT || effect == EDIT_LOOP);
}

/* The settled values are those after the step. The clock is entered only with the step that follows
 * its move, since that may have been abandoned. */
ALWAYS_INLINE Step conclude(Engine *engine, const Edit *edit, const StepEffect *effect,
                            ms_error *error) {
    const EditOutcome *outcome = &effect->outcome;
    if (engine->journal && effect->moved_clock) journal_add_clock(engine->journal, effect->clock);
    if (!edit->u.data) return STEP_APPLIED;
    engine->settled.nodes = effect->nodes;
    engine->settled.edges = effect->edges;
    if (ledger_queue_is_open(&engine->ledger))
        ledger_queue_add_edit(&engine->ledger, edit, outcome, engine->seq + 1);
    if (engine->events.counter) event_ledger_add(&engine->events, edit, outcome->op, effect->clock);
    /* Even an edit that is refused below may have created its nodes. */
    if (engine->journal) journal_add_edit(engine->journal, outcome->op, edit);
    if (outcome->effect != EDIT_APPLIED) {
        if (is_refused(engine, edit, outcome->effect)) return refuse(edit, *outcome, error);
        engine->totals.redundant += outcome->effect == EDIT_REDUNDANT;
        engine->totals.loops += outcome->effect == EDIT_LOOP;
        engine->totals.renewals += outcome->effect == EDIT_RENEWED;
        engine->totals.relabellings += outcome->effect == EDIT_RELABELLED;
    }
    engine->totals.edits++;
    engine->totals.expiries += effect->is_expiry;
    rows_add(&engine->rows, ++engine->seq, outcome->op, edit);
    if (engine->history) live_history_add(engine->history, engine->seq, edit->time);
    return STEP_APPLIED;
}

ALWAYS_INLINE bool change_tracker(Engine *engine, const Edit *edit, StepEffect *effect,
                                  ms_error *error) {
    const uint64_t mark = name_mark(engine);
    if (edit->u.data &&
        (!window_apply(&engine->window, engine->tracker, edit, &effect->outcome, error) ||
         (engine->copy_log &&
          !copy_log_end_edit(engine->copy_log, !is_refused(engine, edit, effect->outcome.effect),
                             error)) ||
         (name_mark(engine) > mark && !watch_names(engine, edit, error))))
        return false;
    effect->nodes = names_in_use(engine)->count;
    effect->edges = edges_in_use(engine);
    effect->moved_clock = engine->timekeeper.has_moved;
    effect->clock = engine->window.clock;
    engine->timekeeper.has_moved = false;
    return true;
}

ALWAYS_INLINE Step apply_at_once(Engine *engine, const Edit *edit, bool is_expiry,
                                 ms_error *error) {
    StepEffect effect;
    effect.is_expiry = is_expiry;
    if (!change_tracker(engine, edit, &effect, error)) {
        engine->broken = true;
        return STEP_FAILED;
    }
    settle_values(engine);
    return conclude(engine, edit, &effect, error);
}

void engine_conclude_counted(Engine *engine) {
    for (StepsAhead *ahead = &engine->ahead; steps_ahead_count(ahead);) {
        const StepAhead *step = steps_ahead_oldest(ahead);
        if (step->has_change && !tracker_take_change(engine->tracker, engine->settled.values.items))
            return;
        ms_error never;
        conclude(engine, &step->edit, &step->effect, &never);
        if (step->mark) mark_advance(step->mark, &step->edit);
        steps_ahead_drop_oldest(ahead);
    }
}

/* Concludes steps until there is room for another, or all of them. */
static bool catch_up(Engine *engine, bool wholly, ms_error *error) {
    for (;;) {
        engine_conclude_counted(engine);
        const size_t count = steps_ahead_count(&engine->ahead);
        if (!count ||
            !(wholly || count == STEPS_AHEAD_MAX || tracker_is_far_ahead(engine->tracker)))
            return true;
        if (!tracker_await_change(engine->tracker, error)) break;
    }
    engine_conclude_counted(engine);
    engine->is_in_bulk = engine->defers = false;
    engine->broken = true;
    return false;
}

bool engine_begin_bulk(Engine *engine, ms_error *error) {
    if (engine->is_in_bulk) return true;
    engine->is_in_bulk = tracker_begin_bulk(engine->tracker, &engine->defers, error);
    engine->broken |= !engine->is_in_bulk;
    return engine->is_in_bulk;
}

bool engine_end_bulk(Engine *engine, ms_error *error) {
    if (!engine->is_in_bulk) return true;
    if (!catch_up(engine, true, error)) return false;
    engine->is_in_bulk = engine->defers = false;
    if (engine->broken) return true;
    engine->broken = !tracker_end_bulk(engine->tracker, error);
    return !engine->broken;
}

/* An earlier step that fails too takes the place of this one's failure. */
static Step fail_in_bulk(Engine *engine, ms_error *error) {
    engine->broken = true;
    (void)!engine_end_bulk(engine, error);
    return STEP_FAILED;
}

NEVER_INLINE Step defer(Engine *engine, const Edit *edit, bool is_expiry, ms_error *error) {
    if (!tracker_can_defer(engine->tracker, edit))
        return engine_end_bulk(engine, error) ? apply_at_once(engine, edit, is_expiry, error)
                                              : STEP_FAILED;
    const uint64_t changes = tracker_changes_deferred(engine->tracker);
    StepEffect effect = {.is_expiry = is_expiry};
    if (!change_tracker(engine, edit, &effect, error)) return fail_in_bulk(engine, error);
    if (is_refused(engine, edit, effect.outcome.effect))
        return engine_end_bulk(engine, error) ? conclude(engine, edit, &effect, error)
                                              : STEP_FAILED;
    StepAhead *step = steps_ahead_add(&engine->ahead, edit);
    if (!step) return fail_memory(error), fail_in_bulk(engine, error);
    step->effect = effect;
    step->has_change = tracker_changes_deferred(engine->tracker) != changes;
    step->mark = is_expiry ? NULL : engine->next_mark;
    step->place = engine->next_place;
    const bool is_due = engine->ahead.end % STEPS_BETWEEN_LOOKS == 0 ||
                        steps_ahead_count(&engine->ahead) == STEPS_AHEAD_MAX ||
                        tracker_is_far_ahead(engine->tracker);
    return !is_due || catch_up(engine, false, error) ? STEP_DEFERRED : STEP_FAILED;
}

ALWAYS_INLINE Step apply(Engine *engine, const Edit *edit, bool is_expiry, ms_error *error) {
    return engine->defers ? defer(engine, edit, is_expiry, error)
                          : apply_at_once(engine, edit, is_expiry, error);
}

static bool expire(Engine *engine, Edit *expiry, Instant due, ms_error *error) {
    engine->expiry_time.length = 0;
    time_write_in(engine->timekeeper.options.units.unit, &engine->expiry_time, due,
                  engine->timekeeper.notation);
    if (engine->expiry_time.failed) return fail_memory(error);
    expiry->time = buffer_text(&engine->expiry_time);
    return apply(engine, expiry, true, error) <= STEP_DEFERRED;
}

static Step step_in_window(Engine *engine, const Edit *edit, ms_error *error) {
    if (window_has_events(&engine->window) &&
        !window_admit(engine->tracker, edit, edit->time.data || engine->timekeeper.options.runs_on,
                      error))
        return STEP_REFUSED;
    /* A node's label has no age, so it needs no time. */
    const bool is_timeless = edit->op == MS_LABEL && !edit->time.data;
    if (!is_timeless && !timekeeper_take(&engine->timekeeper, &engine->window, edit->time,
                                         engine_last_seq(engine), engine->observer, error))
        return STEP_REFUSED;
    Edit expiry;
    Instant due;
    if (window_next_expiry(&engine->window, engine->tracker, &expiry, &due))
        return expire(engine, &expiry, due, error) ? STEP_EXPIRED : STEP_FAILED;
    return apply(engine, edit, false, error);
}

Step engine_step(Engine *engine, const Edit *edit, ms_error *error) {
    if (edit->label.length && edit->op != MS_DELETE &&
        !tracker_admit_label(engine->tracker, edit->label, error)) {
        engine->broken = error->status != MS_ERROR_LIMIT;
        return engine->broken ? STEP_FAILED : STEP_REFUSED;
    }
    return window_has_clock(&engine->window) ? step_in_window(engine, edit, error)
                                             : apply(engine, edit, false, error);
}

bool engine_expire_by_wall_clock(Engine *engine, ms_error *error) {
    timekeeper_reach_expiry(&engine->timekeeper, &engine->window);
    Edit expiry;
    Instant due;
    return !window_next_expiry(&engine->window, engine->tracker, &expiry, &due) ||
           expire(engine, &expiry, due, error);
}

void engine_skip_line(Engine *engine, Text source, uint64_t line, const char *reason) {
    const double now = clock_seconds();
    if (!engine->totals.skipped_lines++ || now - engine->warnings_began >= 60) {
        engine->warnings_began = now;
        engine->warning_count = 0;
    }
    if (engine->warning_count > WARNINGS_A_MINUTE) return;
    if (engine->warning_count++ < WARNINGS_A_MINUTE)
        observer_note(engine->observer, "warning: skipped %.*s:%" PRIu64 ": %s", (int)source.length,
                      source.data, line, reason);
    else
        observer_note(engine->observer, "warning: further bad lines this minute are only counted");
}

void engine_close(Engine *engine) {
    rows_close(&engine->rows);
    array_free(&engine->settled.values);
    buffer_free(&engine->expiry_time);
    steps_ahead_free(&engine->ahead);
    name_watch_free(&engine->names);
    event_ledger_free(&engine->events);
    window_free(&engine->window);
    tracker_free(engine->tracker);
}
