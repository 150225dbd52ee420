#include "loop/engine/steps_ahead.h"

StepAhead *steps_ahead_add(StepsAhead *steps, const Edit *edit) {
    if (!steps->ring && !(steps->ring = allocate(STEPS_AHEAD_MAX, sizeof *steps->ring)))
        return NULL;
    StepAhead *step = &steps->ring[steps->end % STEPS_AHEAD_MAX];
    if (!edit_copy(&step->edit, edit, &step->text)) return NULL;
    steps->edits += edit->u.data != NULL;
    steps->end++;
    return step;
}

void steps_ahead_free(StepsAhead *steps) {
    for (size_t i = 0; steps->ring && i < STEPS_AHEAD_MAX; i++) buffer_free(&steps->ring[i].text);
    free(steps->ring);
}
