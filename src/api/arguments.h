/* Checks the structs that the public functions are given, and brings those of an earlier release up
 * to this one's size. Every failure is MS_ERROR_USAGE. */
#pragma once

#include "api/handles.h"
#include "format/text/time_rules.h"
#include "graph/edit.h"

/* The tables besides `rows` that a call can fill. Bits of a set. */
enum { FILLS_PACKINGS = 1, FILLS_PER_NODE = 2, FILLS_RANDOM_COUNTS = 4, FILLS_ORBITS = 8 };

/* The threads that it gives are never 0. */
MUST_USE bool take_options(const ms_options *given, ms_options *options, ms_error *error);
MUST_USE bool take_read_options(const ms_read_options *given, ms_read_options *options,
                                ms_error *error);
MUST_USE bool take_search(const ms_search *given, ms_search *search, ms_error *error);
MUST_USE bool take_temporal_query(const ms_temporal_query *given, ms_temporal_query *query,
                                  TimeRules *times, ms_error *error);

/* Afterwards every node has a name, and every op and time is valid. */
MUST_USE bool take_edges(const ms_edges *given, bool are_edits, ms_edges *edges, ms_error *error);

/* Makes a label known to the tracker, which is unharmed if it is past a limit. NULL is ignored. */
MUST_USE bool take_label(ms_tracker *tracker, const char *label, ms_error *error);

/* Refuses an edit that the tracker's temporal patterns cannot take. */
MUST_USE bool take_edit(const ms_tracker *tracker, const Edit *edit, bool has_time,
                        ms_error *error);

/* No later call can use the tables, so take them after the other arguments. */
MUST_USE bool take_tables(const ms_tables *given, unsigned fills, ms_tables *tables,
                          ms_error *error);

/* The other files are put in place before `rows`, whose reader may close the pipe, as `head`
 * does. */
MUST_USE bool complete_tables(const ms_tables *tables, ms_error *error);

/* That both are given, and agree on direction. */
MUST_USE bool check_patterns_fit(const ms_network *network, const ms_patterns *patterns,
                                 ms_error *error);

typedef struct {
    char digits[COUNT_DIGITS_MAX];
} NumberText;

/* Absent for MS_NO_NODE. It may be kept in `room`. */
static inline Text name_of_number(const ms_edges *edges, uint32_t node, NumberText *room) {
    if (node == MS_NO_NODE) return (Text){0};
    if (edges->names) return text_of(edges->names[node]);
    return (Text){room->digits, (size_t)(write_count(room->digits, node) - room->digits)};
}
