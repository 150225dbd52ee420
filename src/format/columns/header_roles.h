/* Finds the columns of a table in its header: by the names that a flag gives, or by known words. */
#pragma once

#include "format/columns/columns.h"

/* Every pair of these is tried as the two ends. More would find ends further right, at the square
 * of the time. */
enum { COLUMNS_SEARCHED = 64 };

/* An exact match, or else one in any letter case and without the # of a commented header. */
size_t header_find(const Fields *header, Text name);

/* The same, but it fails with a list of the header's cells. `flag` gave the name. */
MUST_USE bool header_require(const Fields *header, Text name, const char *flag, size_t *column,
                             ms_error *error);

/* Whether the row is a header: it holds the spec's names, or words that are known to name the two
 * ends of an edge, such as source and target. */
bool columns_is_header(const ColumnSpec *spec, const Fields *row);

/* The roles that the spec or the known words give under a header. Where no words name the two ends,
 * those are the first two columns that have no other role; layout.h weighs that against the rows.
 */
MUST_USE bool columns_of_header(const ColumnSpec *spec, const Fields *header, Columns *columns,
                                ms_error *error);

/* Whether known words name the two ends, as source and target or Gene A and Gene B do. */
bool header_names_ends(const Fields *header);

/* The next pair of columns after `*pair` whose words differ only as two ends' do, known or not:
 * from_address and to_address, cell1 and cell2. Start from NO_COLUMNS. */
bool header_next_pair(const Fields *header, Columns *pair);

/* Whether the header's cell is that of a row index. */
bool header_is_index(Text cell);
