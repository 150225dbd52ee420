/* The same stage under temporal patterns: each insertion is also an event at the clock's time. */
#include "tracker/window.h"

Window window_for(Instant width, const TrackerOptions *options) {
    const TemporalQuery *query = options->temporal.query;
    return (Window){width, query ? query->deltas[temporal_widest(query)].span : (Instant){0}};
}

bool window_admit(const Tracker *tracker, const Edit *edit, bool has_time, ms_error *error) {
    if (!edit->v.data || edit->op == MS_DELETE) return true;
    if (edit->op == MS_TOGGLE && tracker_has_only_events(tracker))
        return fail(
            error, MS_ERROR_INPUT,
            "a toggle needs the network, which temporal patterns alone do not keep; write + "
            "and -, or add -p edge");
    return has_time || refuse_untimed_event(error);
}

bool window_apply_with_events(Window *window, Tracker *tracker, const Edit *edit,
                              EditOutcome *outcome, ms_error *error) {
    TemporalCounter *temporal = tracker_temporal(tracker);
    if (edit->v.data && temporal->events_only)
        *outcome = text_equal(edit->u, edit->v) ? outcome_of_loop(edit->op)
                                                : (EditOutcome){edit->op, EDIT_APPLIED, NO_EDGE};
    else if (!(window_is_on(window) ? window_apply_timed(window, tracker, edit, outcome, error)
                                    : tracker_apply(tracker, edit, outcome, error)))
        return false;
    if (!edit->v.data && outcome->op == MS_DELETE)
        return temporal_counter_label(temporal, edit->u, NO_LABEL, error);
    if (!edit->v.data)
        return !edit->label.data ||
               temporal_counter_label(temporal, edit->u,
                                      labels_find(tracker_labels(tracker), edit->label), error);
    if (outcome->op != MS_INSERT || outcome->effect == EDIT_LOOP) return true;
    if (outcome->effect == EDIT_REDUNDANT) outcome->effect = EDIT_RENEWED;
    return temporal_counter_add(temporal, edit->u, edit->v, window->clock, error);
}
