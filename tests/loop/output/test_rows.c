/* The fast row writer against the plain table writer. */
#include <inttypes.h>

#include "base/random.h"
#include "loop/output/rows.h"
#include "support/scratch.h"
#include "support/testing.h"

SUITE(rows);

static ms_error error;

enum { COUNTERS = 8 };

static Tracker *empty_tracker(void) {
    PatternList patterns = {0};
    TrackerOptions options = tracker_defaults();
    options.measures = MS_F1 | MS_F2;
    assert_ok(pattern_list_add_defaults(&patterns, false, &error));
    Tracker *tracker = tracker_new(&options, &patterns, NULL, &error);
    assert_ok(tracker);
    array_free(&patterns);
    return tracker;
}

/* Exactly as long as its block, so that the sanitizer sees a read past its end. */
static Text random_name(Random *random) {
    if (random_below(random, 20) == 0) return text_of("NA");
    const size_t length =
        random_below(random, 4) ? 1 + random_below(random, 9) : random_below(random, 40);
    char *bytes = keep(malloc(length ? length : 1));
    for (size_t i = 0; i < length; i++)
        bytes[i] = (char)(random_below(random, 12) ? '#' + random_below(random, 92)
                                                   : random_below(random, 256));
    return (Text){bytes, length};
}

static uint64_t moved(Random *random, uint64_t value) {
    switch (random_below(random, 12)) {
    case 0:
        return random_next(random) >> random_below(random, 64);
    case 1:
        return random_below(random, 2) ? UINT64_MAX : 0;
    default:
        return value + random_below(random, 25) - 12;
    }
}

/* A signed number is no cell of the table writer's, so it goes in as a count and gains its sign. */
static void add_delta(Table *table, uint64_t value, uint64_t before) {
    const uint64_t size = value < before ? before - value : value - before;
    table_count(table, size);
    if (value >= before) return;
    const size_t ending = table->column ? 0 : table->format == MS_JSONL ? 2 : 1;
    const size_t tail = strlen(formatted("%" PRIu64, size)) + ending;
    buffer_add_byte(&table->pending, 0);
    char *digits = table->pending.data + table->pending.length - 1 - tail;
    memmove(digits + 1, digits, tail);
    *digits = '-';
}

static void add_row(Table *table, uint64_t seq, const char *op, const Edit *edit,
                    const uint64_t *values, uint64_t *printed) {
    table_count(table, seq);
    table_text(table, edit->time);
    table_string(table, op);
    table_text(table, edit->u);
    table_text(table, edit->v);
    for (size_t i = 0; i < COUNTERS; i++) {
        table_count(table, values[i]);
        add_delta(table, values[i], printed[i]);
        printed[i] = values[i];
    }
}

static void compare_with_table(ms_format format, uint64_t every) {
    Random random = random_seeded(every, format);
    Tracker *tracker = empty_tracker();
    uint64_t values[COUNTERS] = {0}, printed[COUNTERS] = {0};
    Buffer out = {0};
    Rows rows;
    assert_ok(rows_open(&rows, tracker, values, format, (Emit){EMIT_EVERY, every}, &out, &error));
    rows_begin(&rows, 0);
    Table table = {.format = format};
    table_columns(&table, "seq time op u v");
    for (size_t i = 0; i < 2 * (size_t)COUNTERS; i++)
        table_columns(&table,
                      quantity_name(&tracker_quantities(tracker)[i / 2], i % 2 ? "d" : "").string);
    table_end_header(&table);
    add_row(&table, 0, "init", &(Edit){0}, values, printed);
    for (uint64_t seq = 1, last = 3001; seq <= last; seq++) {
        Edit edit = {(ms_op)random_below(&random, 2), random_name(&random)};
        if (random_below(&random, 8)) edit.v = random_name(&random);
        if (random_below(&random, 2)) edit.time = text_of("2024-01-31T12:00:00Z");
        for (size_t i = 0; i < COUNTERS; i++) values[i] = moved(&random, values[i]);
        rows_add(&rows, seq, edit.op, &edit);
        if (seq % every == 0 || seq == last)
            add_row(&table, seq, edit.op == MS_INSERT ? "+" : "-", &edit, values, printed);
    }
    rows_finish(&rows);
    cr_assert(text_equal(buffer_text(&out), buffer_text(&table.pending)));
    assert_ok(table_close(&table, true, &error));
    rows_close(&rows);
    buffer_free(&out);
    tracker_free(tracker);
}

Test(rows, are_those_of_the_table_writer) {
    compare_with_table(MS_TSV, 1);
    compare_with_table(MS_JSONL, 1);
    compare_with_table(MS_TSV, 7);
    compare_with_table(MS_JSONL, 7);
}

Test(rows, give_a_time_as_a_json_number_only_if_it_is_one) {
    static const char *const CASES[][2] = {
        {"0", "0"},       {"-12.50", "-12.50"}, {"007", "\"007\""}, {"1.", "\"1.\""},
        {".5", "\".5\""}, {"+5", "\"+5\""},     {"-", "\"-\""},     {"1.2.3", "\"1.2.3\""}};
    Tracker *tracker = empty_tracker();
    Buffer out = {0};
    Rows rows;
    assert_ok(rows_open(&rows, tracker, tracker_values(tracker), MS_JSONL, (Emit){EMIT_EVERY, 1},
                        &out, &error));
    rows_begin(&rows, 0);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        out.length = 0;
        rows_add(&rows, i + 1, MS_INSERT, &(Edit){.u = text_of("7"), .time = text_of(CASES[i][0])});
        assert_contains(buffer_string(&out),
                        formatted("\"time\":%s,\"op\":\"+\",\"u\":\"7\",\"v\":null", CASES[i][1]));
    }
    rows_close(&rows);
    buffer_free(&out);
    tracker_free(tracker);
}
