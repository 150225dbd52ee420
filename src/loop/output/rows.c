#include "loop/output/rows.h"

#include <ctype.h>
#include <endian.h>
#include <xxhash.h>

#include "format/text/escape.h"
#include "store/blob.h"

enum { COLUMN_SEQ, COLUMN_TIME, COLUMN_OP, COLUMN_U, COLUMN_V, FIXED_COLUMNS };

/* Fixed-size copies are a move or two, where one of the exact length is a call. */
enum { DIGITS_ROOM = 24, CELL_ROOM = DIGITS_ROOM + 2 };

struct RowQuantity {
    uint64_t printed;
    uint64_t tens; /* a recent value, rounded down to a multiple of ten */
    size_t digit_count;
    char digits[DIGITS_ROOM]; /* of that value */
};

/* What comes before a cell other than the first. */
ALWAYS_INLINE char *write_key(const Rows *rows, char *at, size_t column, bool json) {
    if (!json) {
        *at = '\t';
        return at + 1;
    }
    const size_t *ends = rows->layout.key_ends.items;
    return mempcpy(at, rows->layout.keys.data + ends[column - 1], ends[column] - ends[column - 1]);
}

ALWAYS_INLINE void spell(RowQuantity *quantity, uint64_t value) {
    quantity->digit_count = (size_t)(write_count(quantity->digits, value) - quantity->digits);
    quantity->tens = value - value % 10;
}

/* For a count that moves by little or nothing. Which of the two is hard to predict, so both reuse
 * the same text and set its last digit. */
ALWAYS_INLINE char *write_steady(char *at, RowQuantity *quantity, uint64_t value) {
    if (value < quantity->tens || value - quantity->tens > 9) spell(quantity, value);
    const size_t length = quantity->digit_count;
    const char last_digit = (char)('0' + value - quantity->tens);
    memcpy(at, quantity->digits, DIGITS_ROOM);
    at[length - 1] = last_digit;
    return at + length;
}

ALWAYS_INLINE char *write_quantities(Rows *rows, char *at, bool json) {
    const uint64_t *values = rows->values;
    RowQuantity *quantities = rows->quantities;
    for (size_t i = 0, count = rows->quantity_count; i < count; i++) {
        RowQuantity *quantity = &quantities[i];
        const uint64_t value = values[i], fell = value < quantity->printed;
        const uint64_t change = ((value - quantity->printed) ^ -fell) + fell;
        quantity->printed = value;
        at = write_key(rows, at, FIXED_COLUMNS + 2 * i, json);
        at = change > 9 ? write_count(at, value) : write_steady(at, quantity, value);
        at = write_key(rows, at, FIXED_COLUMNS + 2 * i + 1, json);
        *at = '-';
        at += fell;
        *at = (char)('0' + change);
        at = change > 9 ? write_count(at, change) : at + 1;
    }
    return at;
}

static size_t skip_digits(Text text, size_t at) {
    while (at < text.length && isdigit((unsigned char)text.data[at])) at++;
    return at;
}

/* An integer or a decimal, as JSON writes them. */
static bool is_json_number(Text text) {
    const size_t start = text.length && text.data[0] == '-', point = skip_digits(text, start);
    if (point == start || (text.data[start] == '0' && point > start + 1)) return false;
    return point == text.length || (text.data[point] == '.' && point + 1 < text.length &&
                                    skip_digits(text, point + 1) == text.length);
}

/* Whether none of 1 to 8 bytes is a backslash or lies outside '#' .. '~'. A borrow or a carry can
 * mark a byte wrongly only after one that is rightly marked. */
ALWAYS_INLINE bool is_plain_word(uint64_t word, size_t length) {
    const uint64_t ones = 0x0101010101010101U;
    const uint64_t marks =
        (word - '#' * ones) | word | (word + ones) | ((word ^ '\\' * ones) - ones);
    return !((marks & 0x80 * ones) << 8 * (8 - length));
}

/* Copies a text that neither format would escape, as nearly all are; NULL for any other. */
ALWAYS_INLINE char *write_plain(char *at, Text text) {
    if (!text.length) return NULL;
    for (;; text = text_after(text, 8), at += 8) {
        const size_t length = SMALLER(text.length, 8);
        const uint64_t word = short_word((Text){text.data, length}), stored = htole64(word);
        if (!is_plain_word(word, length) || word == ('N' | 'A' << 8)) return NULL;
        memcpy(at, &stored, sizeof stored);
        if (text.length <= 8) return at + length;
    }
}

/* Ends the buffer at `at`, escapes the text onto it, and returns where `room` more bytes fit. */
static char *write_escaped(Buffer *out, const char *at, Text text, bool json, size_t room) {
    out->length = (size_t)(at - out->data);
    (json ? escape_json : escape_tsv)(out, text);
    return buffer_room(out, room);
}

ALWAYS_INLINE char *write_text(Rows *rows, char *at, size_t column, Text text, bool json,
                               size_t room) {
    if (!at) return NULL;
    at = write_key(rows, at, column, json);
    if (!text.data) return json ? mempcpy(at, "null", 4) : mempcpy(at, "NA", 2);
    const bool quoted = json && !(column == COLUMN_TIME && is_json_number(text));
    *at = '"';
    char *end = write_plain(at + quoted, text);
    if (!end) return write_escaped(rows->out, at, text, json, room);
    *end = '"';
    return end + quoted;
}

ALWAYS_INLINE char *write_op(char *at, Text op, bool json) {
    if (json) *at++ = '"';
    for (size_t i = 0; i < op.length; i++) *at++ = op.data[i];
    if (json) *at++ = '"';
    return at;
}

ALWAYS_INLINE void write_row_as(Rows *rows, uint64_t seq, Text op, const Edit *edit, bool json) {
    const Table *layout = &rows->layout;
    const Text second = edit->op == MS_LABEL ? edit->label : edit->v;
    const size_t room = layout->keys.length + layout->key_ends.count * CELL_ROOM +
                        edit->time.length + edit->u.length + second.length;
    char *at = buffer_room(rows->out, room);
    if (!at) return;
    if (json) at = mempcpy(at, layout->keys.data, layout->key_ends.items[COLUMN_SEQ]);
    at = write_count(at, seq);
    at = write_text(rows, at, COLUMN_TIME, edit->time, json, room);
    if (!at) return;
    at = write_op(write_key(rows, at, COLUMN_OP, json), op, json);
    at = write_text(rows, at, COLUMN_U, edit->u, json, room);
    at = write_text(rows, at, COLUMN_V, second, json, room);
    if (!at) return;
    at = write_quantities(rows, at, json);
    if (json) *at++ = '}';
    *at++ = '\n';
    rows->out->length = (size_t)(at - rows->out->data);
}

static void write_row(Rows *rows, uint64_t seq, Text op, const Edit *edit) {
    if (rows->layout.format == MS_JSONL)
        write_row_as(rows, seq, op, edit, true);
    else
        write_row_as(rows, seq, op, edit, false);
    rows->unprinted_seq = 0;
}

static Text sign_of(ms_op op) {
    return (Text){&"+-~="[op], 1};
}

static void set_printed(Rows *rows, size_t quantity, uint64_t value) {
    rows->quantities[quantity].printed = value;
    spell(&rows->quantities[quantity], value);
}

bool rows_open(Rows *rows, const Tracker *tracker, const uint64_t *values, ms_format format,
               Emit emit, Buffer *out, ms_error *error) {
    *rows = (Rows){.emit = emit,
                   .layout.format = format,
                   .out = out,
                   .values = values,
                   .quantity_count = tracker_quantity_count(tracker)};
    rows->quantities = allocate(rows->quantity_count, sizeof *rows->quantities);
    if (!rows->quantities) return fail_memory(error);
    table_columns(&rows->layout, "seq time op u v");
    for (size_t i = 0; i < rows->quantity_count; i++) {
        table_columns(&rows->layout, quantity_name(&tracker_quantities(tracker)[i], "").string);
        table_columns(&rows->layout, quantity_name(&tracker_quantities(tracker)[i], "d").string);
    }
    table_end_header(&rows->layout);
    return table_flush(&rows->layout, error);
}

static void schedule_from(Rows *rows, uint64_t seq) {
    const Emit emit = rows->emit;
    rows->next_due = emit.kind == EMIT_EVERY ? (seq / emit.every + 1) * emit.every : UINT64_MAX;
}

static void write_init(Rows *rows, uint64_t seq) {
    for (size_t i = 0; i < rows->quantity_count; i++) set_printed(rows, i, rows->values[i]);
    write_row(rows, seq, text_of("init"), &(Edit){0});
}

void rows_begin(Rows *rows, uint64_t seq) {
    schedule_from(rows, seq);
    buffer_add(rows->out, rows_header(rows));
    write_init(rows, seq);
}

void rows_write_init(const Rows *rows, uint64_t seq, Buffer *out) {
    Rows own = *rows;
    own.out = out;
    own.quantities = allocate(own.quantity_count, sizeof *own.quantities);
    if (own.quantities) write_init(&own, seq);
    out->failed |= !own.quantities;
    free(own.quantities);
}

static bool any_count_changed(const Rows *rows) {
    for (size_t i = 0; i < rows->quantity_count; i++)
        if (rows->values[i] != rows->quantities[i].printed) return true;
    return false;
}

static void remember(Rows *rows, uint64_t seq, ms_op op, const Edit *edit) {
    if (!edit_copy(&rows->unprinted, edit, &rows->unprinted_text)) {
        rows->out->failed = true;
        return;
    }
    rows->unprinted_seq = seq;
    rows->unprinted.op = op;
}

void rows_add(Rows *rows, uint64_t seq, ms_op op, const Edit *edit) {
    if (seq == rows->next_due) {
        rows->next_due += rows->emit.every;
        write_row(rows, seq, sign_of(op), edit);
    } else if (rows->emit.kind != EMIT_CHANGES) {
        remember(rows, seq, op, edit);
    } else if (any_count_changed(rows)) {
        write_row(rows, seq, sign_of(op), edit);
    } else {
        rows->unprinted_seq = 0;
    }
}

void rows_finish(Rows *rows) {
    if (rows->unprinted_seq)
        write_row(rows, rows->unprinted_seq, sign_of(rows->unprinted.op), &rows->unprinted);
}

static uint64_t layout_hash(const Rows *rows) {
    const Text header = rows_header(rows), keys = buffer_text(&rows->layout.keys);
    return XXH3_64bits_withSeed(header.data, header.length, XXH3_64bits(keys.data, keys.length));
}

void rows_save(const Rows *rows, Buffer *saved) {
    blob_put_number(saved, layout_hash(rows));
    for (size_t i = 0; i < rows->quantity_count; i++)
        blob_put_number(saved, rows->quantities[i].printed);
    if (!rows->unprinted_seq) return;
    const Edit *last = &rows->unprinted;
    blob_put_number(saved, last->op);
    blob_put_text(saved, last->u);
    blob_put_text(saved, last->op == MS_LABEL ? last->label : last->v);
    blob_put_text(saved, last->time);
}

bool rows_go_on(Rows *rows, uint64_t seq, Text saved) {
    BlobReader reader = {saved};
    if (blob_take_number(&reader) != layout_hash(rows)) return false;
    schedule_from(rows, seq);
    for (size_t i = 0; i < rows->quantity_count; i++)
        set_printed(rows, i, blob_take_number(&reader));
    if (!reader.rest.length) return !reader.damaged;
    Edit last = {(ms_op)blob_take_below(&reader, MS_LABEL + 1), .label = text_of("")};
    Text *const parts[] = {&last.u, last.op == MS_LABEL ? &last.label : &last.v, &last.time};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const Text part = blob_take_text(&reader);
        if (part.length) *parts[i] = part;
    }
    remember(rows, seq, last.op, &last);
    return !reader.damaged;
}

void rows_close(Rows *rows) {
    ms_error ignored;
    table_close(&rows->layout, false, &ignored);
    buffer_free(&rows->unprinted_text);
    free(rows->quantities);
}
