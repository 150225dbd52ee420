/* The order of a census's rows: by falling count, and then by adjacency matrix, read as mfinder
 * reads it. It is total, so it does not depend on the order in which the classes were found. */
#pragma once

#include "census/classes.h"

/* Sorts the rows, after renumbering those that have an mfinder id to match it. */
void census_put_in_order(Census *census);
