/* Whatever we write reads back with the same names. */
#include "base/buffer.h"
#include "format/reading.h"
#include "format/tables/line_writer.h"
#include "format/tables/table.h"
#include "format/text/escape.h"
#include "support/snapshots.h"

SUITE(format_names);

static const char *const NAMES[] = {"a",
                                    "NA",
                                    "null",
                                    "#x",
                                    "# x",
                                    "#",
                                    "%",
                                    "+",
                                    "-",
                                    "A",
                                    "add",
                                    "init",
                                    "a b",
                                    "1 2",
                                    "a,b",
                                    "a;b",
                                    "a|b",
                                    " a ",
                                    "\xc2\xa0",
                                    "a\tb",
                                    "a\nb",
                                    "\r",
                                    "\"",
                                    "a\"b",
                                    "a\\",
                                    "a\\\"",
                                    "\\x09",
                                    "\\u00e9",
                                    "=",
                                    "é😀",
                                    "\033[31m",
                                    "\xc2\x9b",
                                    "\xef\xbb\xbf",
                                    "\xe2\x80\xae",
                                    "source",
                                    "target",
                                    "u",
                                    "v",
                                    "1",
                                    "0.5",
                                    "{'a'",
                                    "}",
                                    "graph",
                                    "[",
                                    "*Vertices",
                                    "<graphml>",
                                    "DGS004",
                                    "pp"};

static const char *escaped(void (*escape)(Buffer *, Text), const char *name) {
    Buffer out = {0};
    escape(&out, text_of(name));
    buffer_string(&out);
    return keep(out.data);
}

Test(format_names, only_what_needs_it_is_escaped) {
    const char *const cases[][3] = {
        {"TP53", "TP53", "\"TP53\""},
        {"a b\\é", "a b\\é", "\"a b\\\\é\""},
        {"NA", "\"NA\"", "\"NA\""},
        {"a\"\\b", "\"a\"\"\\b\"", "\"a\\\"\\\\b\""},
        {"\t\033\x7f\xc2\x9b", "\"\\x09\\x1b\\x7f\\u009b\"", "\"\\u0009\\u001b\\u007f\\u009b\""},
        {"\xe9", "\"\\u00e9\"", "\"\\u00e9\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_str_eq(escaped(escape_tsv, cases[i][0]), cases[i][1]);
        cr_expect_str_eq(escaped(escape_json, cases[i][0]), cases[i][2]);
    }
}

static void assert_list_reads_back(const char *const *ends, size_t edges) {
    Network network = {.directed = true};
    ms_error error;
    const char *outcome = "edges:";
    for (size_t i = 0; i < 2 * edges; i += 2) {
        assert_ok(network_add_named_edge(&network, text_of(ends[i]), text_of(ends[i + 1]), &error));
        outcome = formatted("%s %s>%s", outcome, ends[i], ends[i + 1]);
    }
    Buffer list = {0};
    edge_list_begin(&list, &network);
    for (size_t i = 0; i < 2 * edges; i += 2)
        edge_line_write(&list, text_of(ends[i]), text_of(ends[i + 1]));
    assert_network(buffer_text(&list), (ms_read_options){.directed = true}, outcome);
    buffer_free(&list);
    network_free(&network);
}

Test(format_names, edge_lists) {
    for (size_t u = 0; u < COUNT_OF(NAMES); u++)
        for (size_t v = 0; v < COUNT_OF(NAMES); v++)
            if (u != v)
                assert_list_reads_back((const char *[]){NAMES[u], NAMES[v], "7", "8"},
                                       1 + (u + v) % 2);
    assert_list_reads_back((const char *[]){"4", "2", "0", "1", "1", "2"}, 3);
    assert_list_reads_back((const char *[]){"a", "b", "source", "target", "c", "d"}, 3);
}

static void add_row(Table *table, uint64_t seq, const Edit *edit) {
    table_count(table, seq);
    table_missing(table);
    table_string(table, "+");
    table_text(table, edit->u);
    table_text(table, edit->v);
}

Test(format_names, edit_logs_and_rows) {
    for (size_t u = 0; u < COUNT_OF(NAMES); u++) {
        Buffer log = {0};
        Table tables[] = {{.format = MS_TSV}, {.format = MS_JSONL}};
        const char *outcome = "";
        for (size_t i = 0; i < 2; i++) {
            table_columns(&tables[i], "seq time op u v");
            table_end_header(&tables[i]);
        }
        for (size_t step = 0; step <= COUNT_OF(NAMES); step++) {
            const char *v = step < COUNT_OF(NAMES) ? NAMES[(u + 1 + step) % COUNT_OF(NAMES)] : NULL;
            const Edit edit = {MS_INSERT, text_of(NAMES[u]), text_of(v)};
            edit_line_write(&log, &edit);
            for (size_t i = 0; i < 2; i++) add_row(&tables[i], step + 1, &edit);
            outcome = formatted("%s +%s%s%s", outcome, NAMES[u], v ? "," : "", v ? v : "");
        }
        assert_edits(buffer_text(&log), (EditReaderOptions){0}, outcome + 1);
        buffer_free(&log);
        for (size_t i = 0; i < 2; i++) {
            ms_error error;
            assert_edits(buffer_text(&tables[i].pending), (EditReaderOptions){0}, outcome + 1);
            table_close(&tables[i], false, &error);
        }
    }
}
