#include "report/drawing/marks.h"

#include <math.h>

#include "base/bits.h"
#include "base/numbers.h"
#include "report/drawing/figure.h"
#include "report/drawing/markup.h"

/* In pixels, but for the characters. */
enum { ROW_HEIGHT = 22, LEGEND_INDENT = 70, SAMPLE_WIDTH = 26, LABEL_CHARACTERS = 40 };

/* Six colours and five forms make thirty pairs before one comes again. */
static const char *const COLOURS[] = {BLUE, VERMILION, GREEN, PURPLE, SKY, ORANGE};
static const char *const DASHES[] = {"none", "4 2", "1.5 1.5", "5 1.5 1.5 1.5", "8 2"};

/* A regular polygon, whose size gives it about the area of the circle that has no corners. */
static const struct {
    unsigned corners;
    double turn, size;
} SHAPES[] = {{0, 0, 1}, {4, 0.5, 1.25}, {3, 0, 1.45}, {4, 0, 1.3}, {3, 0.5, 1.45}};

mark_id marks_give(Marks *marks, MarkKind kind, const PatternLabels *labels, LabelSet set) {
    if (!set) return MARK_ANY;
    Names *choices = &marks->choices[kind];
    Buffer choice = {0};
    for (; set; set &= set - 1) {
        buffer_add(&choice, pattern_label_text(labels, lowest_bit(set)));
        buffer_add_byte(&choice, '\0');
    }
    const name_id id = choice.failed ? NO_NAME
                       : choices->count + 1 < MARK_OTHERS
                           ? names_intern(choices, buffer_text(&choice))
                           : names_find(choices, buffer_text(&choice));
    buffer_free(&choice);
    return id == NO_NAME ? MARK_OTHERS : (mark_id)(id + 1);
}

void marks_free(Marks *marks) {
    names_free(&marks->choices[NODE_MARKS]);
    names_free(&marks->choices[EDGE_MARKS]);
}

const char *mark_colour(mark_id mark) {
    return mark == MARK_ANY || mark == MARK_OTHERS ? GREY
                                                   : COLOURS[(mark - 1U) % COUNT_OF(COLOURS)];
}

static size_t form_of(mark_id mark) {
    return mark == MARK_ANY ? 0 : (mark - 1U) % COUNT_OF(SHAPES);
}

void mark_draw_node(Buffer *out, mark_id mark, Position centre, double radius) {
    const unsigned corners = SHAPES[form_of(mark)].corners;
    if (!corners) {
        buffer_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\"/>",
                      centre.x, centre.y, radius - 0.5, mark ? mark_colour(mark) : "none",
                      mark_colour(mark));
        return;
    }
    radius *= SHAPES[form_of(mark)].size;
    buffer_printf(out, "<polygon fill=\"%s\" points=\"", mark_colour(mark));
    for (unsigned corner = 0; corner < corners; corner++) {
        const double angle = 2 * M_PI * (corner + SHAPES[form_of(mark)].turn) / corners;
        buffer_printf(out, "%.1f,%.1f ", centre.x + radius * sin(angle),
                      centre.y - radius * cos(angle));
    }
    buffer_add_string(out, "\"/>");
}

void mark_draw_edge(Buffer *out, mark_id mark, Position from, Position to) {
    buffer_printf(out,
                  "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%s\" "
                  "stroke-dasharray=\"%s\"/>",
                  from.x, from.y, to.x, to.y, mark_colour(mark), mark ? "1.8" : "1",
                  DASHES[form_of(mark)]);
}

/* Our own words are in italics, which sets them apart from labels. Returns about its characters. */
static size_t write_name(Buffer *out, const Names *choices, mark_id mark) {
    if (mark == MARK_ANY || mark == MARK_OTHERS) {
        buffer_printf(out, "<tspan font-style=\"italic\">%s</tspan>", mark ? "others" : "any");
        return strlen(mark ? "others" : "any");
    }
    size_t length = 0;
    Text rest = names_text(choices, mark - 1U), label;
    while (rest.length && length < LABEL_CHARACTERS && text_next_field(&rest, '\0', &label)) {
        if (!label.length) buffer_add_string(out, "<tspan font-style=\"italic\">none</tspan>");
        markup_shortened(out, label, LABEL_CHARACTERS);
        length += label.length ? SMALLER(label.length, LABEL_CHARACTERS) : strlen("none");
        if (rest.length) buffer_add_string(out, "<tspan font-style=\"italic\"> or </tspan>");
        length += rest.length ? strlen(" or ") : 0;
    }
    if (rest.length) buffer_add_string(out, "…");
    return length;
}

static double draw_rows(Buffer *out, const Marks *marks, MarkKind kind, uint32_t used, double top) {
    Position at = {LEGEND_INDENT, top + ROW_HEIGHT / 2.0};
    buffer_printf(out, "<text x=\"18\" y=\"%.1f\" font-weight=\"bold\">%s</text>", at.y + 4,
                  kind == NODE_MARKS ? "Nodes" : "Edges");
    Buffer name = {0};
    for (; used; used &= used - 1) {
        const mark_id mark = (mark_id)lowest_bit(used);
        const double sample = kind == NODE_MARKS ? 12 : SAMPLE_WIDTH;
        name.length = 0;
        const double width =
            sample + 22 + CHARACTER_WIDTH * (double)write_name(&name, &marks->choices[kind], mark);
        if (at.x > LEGEND_INDENT && at.x + width > FIGURE_WIDTH)
            at = (Position){LEGEND_INDENT, at.y + ROW_HEIGHT};
        if (kind == NODE_MARKS)
            mark_draw_node(out, mark, (Position){at.x + sample / 2, at.y}, 5);
        else
            mark_draw_edge(out, mark, at, (Position){at.x + sample, at.y});
        buffer_printf(out, "<text x=\"%.1f\" y=\"%.1f\">%s</text>", at.x + sample + 6, at.y + 4,
                      buffer_string(&name));
        at.x += width;
    }
    out->failed |= name.failed;
    buffer_free(&name);
    return at.y + ROW_HEIGHT / 2.0;
}

double marks_draw_legend(Buffer *out, const Marks *marks, MarkSet used, double top) {
    Buffer unwritten = {.failed = true};
    if (!out) out = &unwritten;
    if ((used.of[NODE_MARKS] | used.of[EDGE_MARKS]) <= 1U << MARK_ANY) return 0;
    double bottom = top;
    buffer_add_string(out, "<g class=\"labels\">");
    for (MarkKind kind = NODE_MARKS; kind <= EDGE_MARKS; kind++)
        if (used.of[kind] > 1U << MARK_ANY)
            bottom = draw_rows(out, marks, kind, used.of[kind], bottom);
    buffer_add_string(out, "</g>\n");
    return bottom - top;
}

void marks_write_legend(Buffer *out, const Marks *marks, MarkSet used) {
    const double height = marks_draw_legend(NULL, marks, used, 0);
    if (height == 0) return;
    buffer_printf(out,
                  "<svg class=\"legend\" viewBox=\"0 0 %d %.0f\" font-size=\"12\" "
                  "font-family=\"Helvetica, Arial, sans-serif\" fill=\"currentColor\">",
                  FIGURE_WIDTH, height);
    marks_draw_legend(out, marks, used, 0);
    buffer_add_string(out, "</svg>\n");
}

/* Each head is a path of its own, not a marker: markers need ids, and editors treat them badly. */
void mark_draw_arrowhead(Buffer *out, Position tip, Position base) {
    const Position wing = {(base.y - tip.y) * 0.42, (tip.x - base.x) * 0.42};
    buffer_printf(out, "<path class=\"arrow\" d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\"/>", tip.x,
                  tip.y, base.x + wing.x, base.y + wing.y, base.x - wing.x, base.y - wing.y);
}
