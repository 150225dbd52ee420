/* The tables that describe a tracker's present network, for `stream` and ms_tracker_apply. */
#pragma once

#include "format/tables/table.h"
#include "tracker/tracker.h"

/* The whole table of the copies behind F2 and F3. */
MUST_USE bool tracker_write_packings(const Tracker *tracker, Table *table, ms_error *error);

/* Counts the copies at each node, as `count` does. Temporal patterns get no rows. */
MUST_USE bool tracker_write_per_node(const Tracker *tracker, Table *table, ms_error *error);
