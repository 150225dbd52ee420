/* How labels are drawn. Each label, or choice of labels, gets a *mark* when it is first met: a
 * colour, and with it a shape for a node or dashes for an edge, so that no colour has to be told
 * from another. The colours are of middle lightness, and show on white and on black. */
#pragma once

#include "base/buffer.h"
#include "pattern/pattern_labels.h"
#include "report/drawing/layout.h"

/* 0 is for a part that takes any label, and the last is shared by all that come too late. */
typedef uint8_t mark_id;
enum { MARK_ANY = 0, MARK_OTHERS = 31 };

typedef enum { NODE_MARKS, EDGE_MARKS } MarkKind;

/* Zeroed, it has given none. */
typedef struct {
    Names choices[2]; /* by kind, then by mark less one: the labels, each with a NUL after it */
} Marks;

/* Which of them some drawings use: by kind, a bit for each mark. */
typedef struct {
    uint32_t of[2];
} MarkSet;

/* Without memory it is MARK_OTHERS. */
mark_id marks_give(Marks *marks, MarkKind kind, const PatternLabels *labels, LabelSet set);
void marks_free(Marks *marks);

const char *mark_colour(mark_id mark);
void mark_draw_node(Buffer *out, mark_id mark, Position centre, double radius);
void mark_draw_edge(Buffer *out, mark_id mark, Position from, Position to);
void mark_draw_arrowhead(Buffer *out, Position tip, Position base);

/* Rows across a figure, from `top` down. Returns their height, which is 0 for no marks. With no
 * `out` it only measures. */
double marks_draw_legend(Buffer *out, const Marks *marks, MarkSet used, double top);

/* The same as an element of the page, for the drawings in a table. */
void marks_write_legend(Buffer *out, const Marks *marks, MarkSet used);
