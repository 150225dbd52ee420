/* Mends the end of a file whose writer was killed in the middle of a line. */
#pragma once

#include <stdbool.h>

/* For a file that is about to be appended to, and may end in the middle of a line. If it is a table
 * of `stream`, that part of a row is removed, which makes the result true. Else the line is ended.
 */
bool end_cut_row(int descriptor);
