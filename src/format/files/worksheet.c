#include "format/files/worksheet.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>

#include "base/numbers.h"
#include "format/text/escape.h"
#include "format/text/fields.h"
#include "format/text/surrogates.h"
#include "format/text/times.h"

/* Excel's own limits. */
enum { SHEET_ROWS_MAX = 1 << 20, SHEET_COLUMNS_MAX = 1 << 14, LAST_DAY = 2958465 };

/* The serial numbers of 1 January 1970. The count from 1900 includes a 29 February of that year. */
enum { UNIX_DAY_FROM_1900 = 25569, UNIX_DAY_FROM_1904 = 24107, DAY_MS = 86400000 };

static bool refuse_cell(const Worksheet *sheet, const char *fault, ms_error *error) {
    return fail(error, MS_ERROR_INPUT, "row %" PRIu64 " of the sheet %s; save the workbook again",
                sheet->row, fault);
}

static void add_repeated(Buffer *out, char byte, uint64_t *count, uint64_t wanted) {
    for (; *count < wanted; ++*count) buffer_add_byte(out, byte);
}

/* A reference such as AB12 may be left out, for the next column. */
static bool begin_cell(Worksheet *sheet, XmlAttributes attributes, ms_error *error) {
    const Text place = xml_attribute(attributes, "r"), type = xml_attribute(attributes, "t");
    uint64_t column = 0, style;
    for (size_t i = 0; i < SMALLER(place.length, 4) && isalpha((unsigned char)place.data[i]); i++)
        column = 26 * column + (place.data[i] & 0x1f);
    if (!column) column = sheet->column + 1;
    if (column <= sheet->column || column > SHEET_COLUMNS_MAX)
        return refuse_cell(sheet, "has a cell out of place", error);
    sheet->column = column;
    sheet->value.length = 0;
    const bool shows_date = text_to_count(xml_attribute(attributes, "s"), &style) &&
                            style < sheet->workbook->shows_date.count &&
                            sheet->workbook->shows_date.items[style];
    sheet->type = text_is(type, "s")                 ? CELL_SHARED
                  : text_is(type, "b")               ? CELL_BOOLEAN
                  : type.data && !text_is(type, "n") ? CELL_TEXT
                  : shows_date                       ? CELL_DATE
                                                     : CELL_NUMBER;
    return true;
}

static bool begin_element(void *context, Text name, XmlAttributes attributes, ms_error *error) {
    Worksheet *sheet = context;
    if (text_is(name, "c")) return begin_cell(sheet, attributes, error);
    sheet->in_value = text_is(name, "v");
    rich_text_pass(&sheet->rich, name, true);
    if (!text_is(name, "row") || sheet->xml.depth != 3) return true;
    const uint64_t before = sheet->row;
    if (!text_to_count(xml_attribute(attributes, "r"), &sheet->row)) sheet->row = before + 1;
    sheet->column = 0;
    return (sheet->row > before && sheet->row <= SHEET_ROWS_MAX) ||
           refuse_cell(sheet, "is out of place", error);
}

static void add_to_value(void *context, Text piece) {
    Worksheet *sheet = context;
    if (sheet->in_value || sheet->rich.in_text) buffer_add(&sheet->value, piece);
}

/* A character that XML cannot hold is written as _x000D_. */
static Text unescape(Buffer *room, Text text) {
    if (!text_holds(text, "_x")) return text;
    room->length = 0;
    while (text.length) {
        uint32_t point;
        const bool escaped = text.length >= 7 && text_starts_with(text, "_x") &&
                             text.data[6] == '_' && text_to_hex((Text){text.data + 2, 4}, &point) &&
                             point && is_character(point);
        if (escaped)
            utf8_add(room, point);
        else
            buffer_add_byte(room, text.data[0]);
        text = text_after(text, escaped ? 7 : 1);
    }
    return buffer_text(room);
}

/* A double holds a date to some microseconds, so it is rounded to the millisecond. */
static void add_date(const Worksheet *sheet, double days) {
    const bool from_1904 = sheet->workbook->counts_from_1904;
    const int64_t milliseconds = llround((days + (!from_1904 && days >= 1 && days < 60)) * DAY_MS);
    const int64_t epoch =
        (int64_t)(from_1904 ? UNIX_DAY_FROM_1904 : UNIX_DAY_FROM_1900) * DAY_MS / 1000;
    const Instant time = {milliseconds / 1000 - epoch, (uint32_t)(milliseconds % 1000) * 1000000};
    time_write(sheet->out, time, TIME_CALENDAR);
    if (!sheet->out->failed)
        sheet->out->length -= milliseconds % DAY_MS ? strlen("Z") : strlen("T00:00:00Z");
}

/* A whole number is written as it is shown, whether it is stored as 7, 7.0 or 7E0. */
static void add_value(Worksheet *sheet, Text value) {
    double number;
    const bool is_number = sheet->type <= CELL_DATE && text_to_real(value, &number);
    if (is_number && sheet->type == CELL_DATE && number >= 0 && number < LAST_DAY)
        add_date(sheet, number);
    else if (is_number && number == floor(number) && fabs(number) < 0x1p53)
        buffer_printf(sheet->out, "%" PRId64, (int64_t)number);
    else if (sheet->type == CELL_BOOLEAN)
        buffer_add_string(sheet->out, text_is(value, "0") ? "FALSE" : "TRUE");
    else if (text_is(value, "NA"))
        buffer_add(sheet->out, value);
    else
        escape_tsv(sheet->out, value);
}

static bool end_cell(Worksheet *sheet, ms_error *error) {
    Text value = text_trim(buffer_text(&sheet->value));
    uint64_t index;
    if (sheet->type == CELL_SHARED && value.length) {
        if (!text_to_count(value, &index) || index >= sheet->workbook->string_ends.count)
            return refuse_cell(sheet, "refers to a string that is missing", error);
        value = workbook_string(sheet->workbook, index);
    }
    value = field_trim(text_trim(unescape(&sheet->unescaped, value)));
    if (sheet->value.failed || sheet->unescaped.failed) return fail_memory(error);
    if (!value.length) return true;
    sheet->has_cell = true;
    add_repeated(sheet->out, '\n', &sheet->lines, sheet->row - (sheet->row > 0));
    add_repeated(sheet->out, '\t', &sheet->tabs, sheet->column - 1);
    add_value(sheet, value);
    return true;
}

/* A sheet leaves out its empty cells, whereas a table's rows are all as wide. */
static void end_row(Worksheet *sheet) {
    if (!sheet->has_cell) return;
    sheet->widest = LARGER(sheet->widest, sheet->tabs);
    add_repeated(sheet->out, '\t', &sheet->tabs, sheet->widest);
    add_repeated(sheet->out, '\n', &sheet->lines, sheet->lines + 1);
    sheet->tabs = sheet->has_cell = 0;
}

static bool end_element(void *context, Text name, ms_error *error) {
    Worksheet *sheet = context;
    const size_t before = sheet->out->length;
    sheet->in_value = false;
    rich_text_pass(&sheet->rich, name, false);
    if (text_is(name, "c") && !end_cell(sheet, error)) return false;
    if (text_is(name, "row")) end_row(sheet);
    return sheet->out->failed ? fail_memory(error)
                              : archive_charge(sheet->archive, sheet->out->length - before, error);
}

static bool begin_sheet(Worksheet *sheet, const Workbook *workbook, Archive *archive,
                        const WorkbookSheet *chosen, ms_error *error) {
    static const XmlHandlers HANDLERS = {begin_element, end_element, add_to_value};
    worksheet_close(sheet);
    *sheet = (Worksheet){workbook, archive, {&HANDLERS, sheet}};
    return archive_begin(archive, names_text(&workbook->words, chosen->part), error);
}

bool worksheet_pull(Worksheet *sheet, Buffer *out, bool *ended, ms_error *error) {
    Text piece;
    sheet->out = out;
    if (!archive_next(sheet->archive, &piece, error)) return false;
    *ended = !piece.length;
    return xml_feed(&sheet->xml, piece, *ended, error);
}

typedef enum { HOLDS_NOTHING, HOLDS_ONE_COLUMN, HOLDS_TABLE } SheetContent;

/* Judged by its first cells. */
static bool peek_at(Worksheet *sheet, SheetContent *content, ms_error *error) {
    Buffer text = {0};
    bool done = true;
    for (bool ended = false; done && !ended && !text.length;)
        done = worksheet_pull(sheet, &text, &ended, error);
    *content = !text.length                           ? HOLDS_NOTHING
               : memchr(text.data, '\t', text.length) ? HOLDS_TABLE
                                                      : HOLDS_ONE_COLUMN;
    buffer_free(&text);
    return done;
}

/* A name goes before a number, and its own letter case before another. */
static const WorkbookSheet *find_sheet(const Workbook *workbook, const char *wanted) {
    uint64_t number;
    const WorkbookSheet *found =
        text_to_count(text_of(wanted), &number) && number - 1 < workbook->sheets.count
            ? &workbook->sheets.items[number - 1]
            : NULL;
    for (size_t i = 0; i < workbook->sheets.count; i++) {
        const Text name = names_text(&workbook->words, workbook->sheets.items[i].name);
        if (text_is_any_case(name, wanted)) found = &workbook->sheets.items[i];
        if (text_is(name, wanted)) break;
    }
    return found;
}

static bool ask_for_sheet(const Workbook *workbook, const char *fault, ms_error *error) {
    Buffer names = {0};
    for (size_t i = 0; i < workbook->sheets.count; i++)
        buffer_add_choice(&names, names_text(&workbook->words, workbook->sheets.items[i].name));
    error_set(error, MS_ERROR_INPUT, "the workbook has %s; choose one with --sheet: %s", fault,
              buffer_string(&names));
    buffer_free(&names);
    return false;
}

bool worksheet_open(Worksheet *sheet, const Workbook *workbook, Archive *archive,
                    const char *wanted, Text *name, ms_error *error) {
    if (!workbook->sheets.count)
        return fail(error, MS_ERROR_INPUT, "the workbook has no sheet of cells; save it again");
    const WorkbookSheet *chosen = wanted ? find_sheet(workbook, wanted) : NULL;
    if (wanted && !chosen) return ask_for_sheet(workbook, "no such sheet", error);
    SheetContent most = HOLDS_NOTHING;
    bool is_tied = false;
    for (size_t i = 0; !wanted && i < workbook->sheets.count; i++) {
        const WorkbookSheet *candidate = &workbook->sheets.items[i];
        SheetContent content = HOLDS_NOTHING;
        if (!candidate->is_hidden && !(begin_sheet(sheet, workbook, archive, candidate, error) &&
                                       peek_at(sheet, &content, error)))
            return false;
        if (!content || content < most) continue;
        is_tied = content == most;
        most = content;
        chosen = candidate;
    }
    if (is_tied) return ask_for_sheet(workbook, "several sheets", error);
    if (!chosen) return ask_for_sheet(workbook, "no visible sheet that holds anything", error);
    *name = names_text(&workbook->words, chosen->name);
    return begin_sheet(sheet, workbook, archive, chosen, error);
}

void worksheet_close(Worksheet *sheet) {
    xml_close(&sheet->xml);
    buffer_free(&sheet->value);
    buffer_free(&sheet->unescaped);
}
