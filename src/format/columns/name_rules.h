/* How --ignore-case, --numeric-names, --bipartite and --missing change or refuse a node's name. */
#pragma once

#include <locale.h>

#include "format/columns/header_words.h"

/* Start from name_rules_of, and free it. */
typedef struct {
    bool ignore_case, numeric, bipartite;
    Text missing;
    locale_t unicode; /* made for the first letter beyond ASCII */
    Buffer rooms[2];  /* by end */
} NameRules;

NameRules name_rules_of(const ms_read_options *options);
void name_rules_free(NameRules *rules);

/* If so, names may be taken as they stand. */
static inline bool name_rules_are_idle(const NameRules *rules) {
    return !rules->ignore_case && !rules->numeric && !rules->bipartite && !rules->missing.length;
}

/* Refuses a name that is empty or too long. */
MUST_USE bool name_check(Text name, ms_error *error);

/* The name in lower case, or as a plain number, where the rules ask for that. With `has_side` its
 * first byte, the L or R of --bipartite, stays as it is. The caller checks `room->failed`. */
Text name_fold_sided(NameRules *rules, Text name, bool has_side, Buffer *room);

/* Checks and folds the name of that end, and under --bipartite puts L or R before it. The result
 * lasts until the next call for that end. */
MUST_USE bool name_of_end(NameRules *rules, Role end, Text *name, ms_error *error);

/* Whether it spells a whole number in any but the plain way: 007, 7.0, 1e+05. */
bool name_is_odd_number(Text name);
