/* From what users type after -p to named patterns. Every failure is MS_ERROR_USAGE, or memory. */
#pragma once

#include "base/observer.h"
#include "pattern/catalog.h"

/* Cuts NAME= off its front. Absent if it has none. */
Text pattern_spec_take_name(Text *spec);

/* Fails unless it is fit for a column's name. */
MUST_USE bool pattern_name_set(PatternName *name, Text typed, ms_error *error);

/* Always fails: the list has that name already. */
MUST_USE bool pattern_name_refuse_repeat(const PatternName *name, ms_error *error);

/* That it is large enough, connected, and as `directed` as the network. */
MUST_USE bool pattern_check_shape(const Pattern *shape, bool directed, ms_error *error);

/* Whether it has colons, brackets or signs, which are how other tools write labels. */
bool pattern_seems_labelled(Text spec);

/* Appends a connected pattern of 2 to 15 nodes, written in any form, for a network that is
 * `directed` or not. */
MUST_USE bool pattern_list_add(PatternList *list, Text spec, bool directed,
                               const ms_observer *observer, ms_error *error);

/* Appends its edges, in Cypher's notation if it has labels. */
void named_pattern_write(const NamedPattern *pattern, Buffer *out);

bool pattern_list_has_labels(const PatternList *list);

/* Appends the four basic patterns, or ffl, loop3 and bifan. */
MUST_USE bool pattern_list_add_defaults(PatternList *list, bool directed, ms_error *error);
