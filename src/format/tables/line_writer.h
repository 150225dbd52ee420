/* Writes edge lists and edit logs that read back with the same names, whatever those hold.
 * Each appends to a buffer, which the caller writes out and checks. */
#pragma once

#include "base/buffer.h"
#include "graph/edit.h"
#include "graph/network.h"

/* Call before the first edge of a list of the network's edges, in their order. Adds the comment
 * `# source target` if the list could otherwise pass for something else, such as its first edge for
 * a header or a count line.
 */
void edge_list_begin(Buffer *out, const Network *network);

/* u, a tab, v and a newline. */
void edge_line_write(Buffer *out, Text u, Text v);

/* Gives the line that was just written a third column. */
void edge_line_add_label(Buffer *out, Text label);

/* `+ u v time label=X` or `= u LABEL time` and a newline, without the parts that are absent. Any
 * other edit of a node has no time. */
void edit_line_write(Buffer *out, const Edit *edit);
