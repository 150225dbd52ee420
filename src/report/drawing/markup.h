/* Text and numbers within HTML and SVG. Users' text enters a page through here alone. */
#pragma once

#include "base/buffer.h"

/* Fit for an element or a quoted attribute, in HTML and in XML. What XML forbids becomes U+FFFD. */
void markup_text(Buffer *out, Text text);

/* The same, cut with an ellipsis to at most that many characters. */
void markup_shortened(Buffer *out, Text text, size_t characters);

/* A number as written, with commas between the thousands of its whole part. */
typedef struct {
    char string[64];
} Figures;
Figures figures_grouped(Text number);
Figures figures_of_count(uint64_t count);

/* The same, but a fraction is cut to three significant digits, or to one decimal from 100 on. */
Figures figures_rounded(Text number);

/* A sortable table: open it, add the headings, then begin each row and add its cells. */
void html_table_open(Buffer *out);
void html_heading(Buffer *out, Text name);
void html_headings(Buffer *out, const char *comma_separated);
void html_table_body(Buffer *out);
void html_row(Buffer *out);

/* A number is rounded for the eye, and sorted by its full value; an absent text reads NA. */
void html_cell(Buffer *out, Text text);
void html_name_cell(Buffer *out, Text name);
void html_count_cell(Buffer *out, uint64_t count);
void html_table_close(Buffer *out);
