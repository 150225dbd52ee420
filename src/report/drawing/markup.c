#include "report/drawing/markup.h"

#include <math.h>
#include <stdio.h>

enum { LONGEST_GROUPED = 45 };

static bool is_forbidden(Text character) {
    const unsigned char lead = (unsigned char)character.data[0];
    return character.length == 0 || lead < ' ' || lead == 0x7f ||
           text_is(character, "\xef\xbf\xbe") || text_is(character, "\xef\xbf\xbf");
}

void markup_shortened(Buffer *out, Text text, size_t characters) {
    for (; text.length; characters--) {
        const Text character = {text.data, text_utf8_length(text)};
        text = text_after(text, character.length ? character.length : 1);
        if (characters <= 1 && text.length) {
            buffer_add_string(out, "…");
            return;
        }
        if (is_forbidden(character))
            buffer_add_string(out, "\xef\xbf\xbd");
        else if (strchr("<>&\"'", character.data[0]))
            buffer_printf(out, "&#%d;", character.data[0]);
        else
            buffer_add(out, character);
    }
}

void markup_text(Buffer *out, Text text) {
    markup_shortened(out, text, SIZE_MAX);
}

Figures figures_grouped(Text number) {
    Figures figures = {{0}};
    const size_t start = text_starts_with(number, "-");
    size_t end = start, used = 0;
    while (end < number.length && number.data[end] >= '0' && number.data[end] <= '9') end++;
    for (size_t i = 0; i < number.length && i < LONGEST_GROUPED; i++) {
        if (end - start > 3 && i > start && i < end && (end - i) % 3 == 0)
            figures.string[used++] = ',';
        figures.string[used++] = number.data[i];
    }
    return figures;
}

Figures figures_rounded(Text number) {
    double value;
    if (!text_to_real(number, &value) || !memchr(number.data, '.', number.length))
        return figures_grouped(number);
    char digits[LONGEST_GROUPED];
    snprintf(digits, sizeof digits, fabs(value) >= 100 && fabs(value) < 1e20 ? "%.1f" : "%#.3g",
             value);
    return figures_grouped(text_of(digits));
}

Figures figures_of_count(uint64_t count) {
    char digits[COUNT_DIGITS_MAX];
    return figures_grouped((Text){digits, (size_t)(write_count(digits, count) - digits)});
}

void html_table_open(Buffer *out) {
    buffer_add_string(out, "<div class=\"scroll\"><table>\n<thead><tr>");
}

void html_heading(Buffer *out, Text name) {
    buffer_add_string(out, "<th scope=\"col\"><button type=\"button\">");
    markup_text(out, name);
    buffer_add_string(out, "</button></th>");
}

void html_headings(Buffer *out, const char *comma_separated) {
    for (Text rest = text_of(comma_separated), name; text_next_field(&rest, ',', &name);)
        html_heading(out, name);
}

void html_table_body(Buffer *out) {
    buffer_add_string(out, "</thead>\n<tbody>");
}

/* HTML ends a row where the next begins. */
void html_row(Buffer *out) {
    buffer_add_string(out, "\n<tr>");
}

void html_name_cell(Buffer *out, Text name) {
    buffer_add_string(out, "<td class=\"name\">");
    markup_text(out, name);
    buffer_add_string(out, "</td>");
}

void html_cell(Buffer *out, Text text) {
    double value;
    if (!text.data)
        buffer_add_string(out, "<td class=\"missing\">NA</td>");
    else if (text.length > LONGEST_GROUPED || !text_to_real(text, &value))
        html_name_cell(out, text);
    else
        buffer_printf(out, "<td data-number=\"%.*s\">%s</td>", (int)text.length, text.data,
                      figures_rounded(text).string);
}

void html_count_cell(Buffer *out, uint64_t count) {
    char digits[COUNT_DIGITS_MAX];
    html_cell(out, (Text){digits, (size_t)(write_count(digits, count) - digits)});
}

void html_table_close(Buffer *out) {
    buffer_add_string(out, "\n</tbody></table></div>\n");
}
