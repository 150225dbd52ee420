/* What labels change in a match plan, whose `labels` are a variant. */
#pragma once

#include "pattern/plan_steps.h"

/* Once the steps are in order: moves those that can be counted to the end, and sets `first_twin`
 * and `twins`. */
void plan_gather_counted_steps(const Pattern *pattern, Plan *plan);

/* Once they are linked: sets which labels each step tests, given the pattern's own labels. */
void plan_mark_label_tests(const Pattern *pattern, const PatternLabels *whole, Plan *plan);
