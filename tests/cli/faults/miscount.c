/* Linked with the program's own objects through the linker's --wrap, this makes a second program
 * whose last count is one too high from the fifth edit on. The real one holds no such code. */
#include "tracker/tracker.h"

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
const uint64_t *__real_tracker_values(const Tracker *tracker);
const uint64_t *__wrap_tracker_values(const Tracker *tracker);
bool __real_tracker_apply(Tracker *tracker, const Edit *edit, EditOutcome *outcome,
                          ms_error *error);
bool __wrap_tracker_apply(Tracker *tracker, const Edit *edit, EditOutcome *outcome,
                          ms_error *error);

static uint64_t shown_values[256], edits_applied;

const uint64_t *__wrap_tracker_values(const Tracker *tracker) {
    const size_t count = tracker_quantity_count(tracker);
    memcpy(shown_values, __real_tracker_values(tracker), count * sizeof *shown_values);
    shown_values[count - 1] += edits_applied >= 5;
    return shown_values;
}

bool __wrap_tracker_apply(Tracker *tracker, const Edit *edit, EditOutcome *outcome,
                          ms_error *error) {
    if (!__real_tracker_apply(tracker, edit, outcome, error)) return false;
    edits_applied++;
    __wrap_tracker_values(tracker);
    return true;
}
// NOLINTEND(bugprone-reserved-identifier)
