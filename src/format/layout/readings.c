#include "format/layout/readings.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/numbers.h"

/* Several readings must fit into one message. */
enum { CELL_BYTES_SHOWN = 24, CAUSE_BYTES = 300 };

static ShownText briefly(Text cell) {
    size_t length = SMALLER(cell.length, CELL_BYTES_SHOWN);
    while (length && length < cell.length && (cell.data[length] & 0xc0) == 0x80) length--;
    ShownText shown = text_shown((Text){cell.data, length});
    const size_t used = strlen(shown.string);
    if (length < cell.length) snprintf(shown.string + used, sizeof shown.string - used, "...");
    return shown;
}

ShownText column_shown(const Layout *layout, size_t column) {
    const Text word = fields_at(&layout->header, column);
    ShownText shown;
    if (word.length)
        snprintf(shown.string, sizeof shown.string, "'%.90s'", briefly(word).string);
    else
        snprintf(shown.string, sizeof shown.string, "%zu", column + 1);
    return shown;
}

/* Appends "the first row is u='a' v='b' under --columns u,v, or ...". */
static void readings_describe(const Judgement *judgement, const Readings *readings, Buffer *out) {
    const Layout *layout = judgement->layout;
    const ColumnSpec detected = {.positions = NO_COLUMNS};
    const bool hides_header =
        layout->has_header_row && !columns_is_header(&detected, &layout->header);
    const Sample *sample = judgement->question->sample;
    const Fields row =
        judgement->evidence.rows ? sample_row(sample, layout->first_row) : layout->header;
    buffer_add_string(out, "the first row is");
    for (const Columns *reading = readings->items; reading < readings->items + readings->count;
         reading++) {
        if (reading > readings->items) buffer_add_string(out, ", or");
        for (Role role = ROLE_U; role < ROLE_COUNT; role++)
            if (reading->at[role] != NO_COLUMN)
                buffer_printf(out, " %s='%s'", role_name(role),
                              briefly(fields_at(&row, reading->at[role])).string);
        buffer_add_string(out, " under --columns ");
        columns_write_list(reading, out);
        if (hides_header) buffer_add_string(out, " --header yes");
    }
}

bool readings_refuse(const Judgement *judgement, const Readings *readings, ms_error *error,
                     const char *cause, ...) {
    char said[CAUSE_BYTES];
    va_list arguments;
    va_start(arguments, cause);
    vsnprintf(said, sizeof said, cause, arguments);
    va_end(arguments);
    Buffer text = {0};
    readings_describe(judgement, readings, &text);
    error_set(error, MS_ERROR_INPUT, "%s: %s; give the flag%s", said, buffer_string(&text),
              readings->count > 1 ? " that is right" : " if that is right");
    buffer_free(&text);
    return false;
}

void readings_doubt(const Judgement *judgement, const Readings *readings, const char *cause, ...) {
    Buffer *doubt = &judgement->layout->doubt;
    if (doubt->length) return;
    char said[CAUSE_BYTES];
    va_list arguments;
    va_start(arguments, cause);
    vsnprintf(said, sizeof said, cause, arguments);
    va_end(arguments);
    buffer_printf(doubt, "%s: ", said);
    readings_describe(judgement, readings, doubt);
    buffer_add_string(doubt, readings->count > 1
                                 ? "; the first is taken, and either flag settles it"
                                 : "; that flag confirms it");
}
