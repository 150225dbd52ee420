#include "base/buffer.h"
#include "base/random.h"
#include "format/reading.h"

SUITE(format_edits);

static const EditReaderOptions SOCKET = {.commands = true}, WINDOW = {.contact_flag = "--window"},
                               DIRECTED = {.read.directed = true};

Test(format_edits, native_lines) {
    const EditCase cases[] = {
        {"+ a b\n- a b 5\r\n\n# c\n~ 007 7 -1.5\r+ a\n- a", "+a,b -a,b@5 ~007,7@-1.5 +a -a"},
        {"ADD a b\nRemove a b\ndel a b\ninsert a b\nA a b\nr a b", "+a,b -a,b -a,b +a,b +a,b -a,b"},
        {"  +   a \t b  \n+\theat shock\tb\n\"+\",a,\"b,c\"\n- ; a ; b ; 1,5\n,,\n+,a,,7\n",
         "+a,b +heat shock,b +a,b,c -a,b@1.5 +a@7"},
        {"+ #x + # why\n+ a # b\n+ NA \"a b\" NA\n", "+#x,+ +a +NA,a b"},
        {"+ a b 2024-03-01 12:30:00\n", "+a,b@2024-03-01 12:30:00"},
        {"+ a b\n+\n~ a\n+ a b c\n+ a b 1 2\n+ a,b\n+ \"a b\n* a b\na b\n+ \"\" b\n+ b c\n",
         "+a,b !2 !3 !4 !5 !6 !7 !8 !9 !10 +b,c"},
        {"nonsense\nmore of it\n+ a b\n", "!1 !2 +a,b"},
        {"nonsense", "!1"},
        {"sync\n", "!1"},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
}

Test(format_edits, tables) {
    const EditCase cases[] = {
        {"Time,Source,Target,Operation\n1,a,b,add\n2,a,b,Remove\n3,a,,del\n4,a,b,frob\n",
         "+a,b@1 -a,b@2 -a@3 !5"},
        {"My log\n\n\"op\";\"from\";\"to\";\"time\"\n1;a;\"b\nc\";0,5\n-1;a;NA;1\n",
         "+a,b\nc@0.5 -a@1"},
        {"Edits from source to target\nop,source,target\n+,a,b\n", "+a,b"},
        {"op source target\n+ a b\nop source target\n- a b\n", "+a,b -a,b"},
        {"source target\n+ a b\n- a b\n", "+a,b -a,b"},
        {",type,source,target\n0,add,a,b\n1,remove,a,b\n", "+a,b -a,b"},
        {"\"op\" \"u\" \"v\"\n\"1\" \"-\" \"a\" \"b\"\n", "-a,b"},
        {"A,B,time\nx,y,5\n", "+x,y@5"},
        {"source,target,score\na,b,1\nb,c,9\n", "+b,c", {.read.min_weight = "5"}},
        {"5\ta\tb\tx\n6 b c\n7\n", "+a,b@5 +b,c@6 !3", {.read.columns = "time,u,v"}},
        {"timestamp,p,q\n5,a,b\n", "+a,b@5", {.read.columns = "time,u,v"}},
        {"a b del\n", "-a,b", {.read.columns = "u,v,op"}},
        {"# p,q,r\na,b,5\n", "+b,a@5", {.read.columns = "q,p,r"}},
        {"p,q\na,b\n", "!1 !2", {.read.columns = "p,r"}},
        {"p q\na b\n", "+a,b", {.read = {.columns = "u,v", .header = MS_HEADER_YES}}},
        {"A B 5\nB C 2024-03-01 10:00\n", "+A,B@5 +B,C@2024-03-01 10:00", WINDOW},
        {"+ a b 5\nA b c 6\n", "+a,b@5 +b,c@6", WINDOW},
        {"u,v,time\na,b,\na,b,\"1,000\"\na,b,\"0,125\"\n", "+a,b !3 +a,b@0.125", WINDOW},
        {"x y NA\n", "!1", WINDOW},
        {"1291597340 1157 1232\n", "!1", WINDOW},
        {"% sym dynamic\n% 2 2 2\n1 2 +1 5\n1 2\t-1 6\n", "+1,2@5 +2,1@5 -1,2@6 -2,1@6", DIRECTED},
        {"% bip signed\n1 1 -1 5\n", "+L1,R1@5"},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
}

Test(format_edits, our_own_rows_replay) {
#define HEAD "seq\ttime\top\tu\tv\twedge_f1\n"
    const EditCase cases[] = {
        {HEAD "0\tNA\tinit\tNA\tNA\t0\n1\t5\t+\tNA\t\"NA\"\t0\n2\tNA\t-\ta b\tNA\t0\n" HEAD
              "1\tNA\tinit\tNA\tNA\t0\n2\tNA\t-\ta b\tNA\t0\n3\tNA\t+\t#x\tb\t0\n",
         "+NA,NA@5 -a b +#x,b"},
        {"{\"seq\":0,\"time\":null,\"op\":\"init\",\"u\":null,\"v\":null}\n"
         "{\"seq\":1,\"time\":1.50,\"op\":\"+\",\"u\":\"a\",\"v\":\"b\"}\n"
         "{\"seq\":5,\"time\":null,\"op\":\"-\",\"u\":\"a\",\"v\":null}\n",
         "+a,b@1.50 -a"},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
    assert_contains(last_notes(), "rows are missing before seq 5");
}

Test(format_edits, dgs) {
    const EditCase cases[] = {
        {"DGS004\n\"n\" 0 0\nan '007' x=1\ncn 007 y:\"z\"\nst 1.5\nae e 007 \"a \\\"b\" w=2\nde e "
         "# c\n",
         "+007 +007,a \"b@1.5 -007,a \"b@1.5"},
        {"DGS003\nae e a b\nae f b a\nde e\nde f\nde f\n", "+a,b +b,a -b,a !6"},
        {"DGS004\nnull 0 0\nae e a>b\nae f a < b\nae g b c\nde g\n",
         "+a,b +b,a +b,c +c,b -b,c -c,b", DIRECTED},
        {"DGS004\nnull 0 0\nae e a b\ndn a\nae e b c\nae f a b\nde f\ncl\nde e\n",
         "+a,b -a +b,c +a,b -a,b -c -b -a !9"},
        {"DGS004\nnull 0 0\nae e a b\nae e b c\nxx\nae f a\n", "+a,b -a,b +b,c !5 !6"},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
}

Test(format_edits, gephi) {
    const EditCase cases[] = {
        {"{\"an\":{\"007\":{},\"b\":{\"x\":[1]}},\"id\":\"1\"}\r{\"cn\":{\"b\":{}}}\r"
         "{\"ae\":{\"e\":{\"source\":\"007\",\"target\":9007199254740993}},\"t\":5}\r"
         "{\"de\":{\"e\":{}}}\r{\"dn\":{\"b\":{}}}\r{\"dn\":{\"filter\":\"ALL\"}}\r",
         "+007 +b +007,9007199254740993@5 -007,9007199254740993 -b -007 -9007199254740993", SOCKET},
        {"{\"ae\":{\"e\":{\"source\":\"a\",\"target\":\"b\",\"directed\":false}}}\r", "+a,b +b,a",
         DIRECTED},
        {"{\"ae\":{\"e\":{\"source\":\"a\",\"target\":\"b\"},\"f\":{}}}\n{\"de\":{\"e\":{}}}\n{"
         "\"an\":\n",
         "!1 !2 !3", SOCKET},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
}

Test(format_edits, a_live_source_is_answered_without_waiting) {
    const EditCase cases[] = {
        {"+ a b\n+ b", "+a,b"},
        {"+ a b\r", "+a,b"},
        {"a b 5\n", "+a,b@5", WINDOW},
        {"+ a\"\" b c d e\n", "!1"},
        {"nonsense line here\n", "!1", SOCKET},
        {"from here to there\n+ a b\n", "!1 +a,b", SOCKET},
        {"nonsense line here\na b 5\n",
         "!1 +a,b@5",
         {.read.columns = "u,v,time", .commands = true}},
        {"sync\n+ sync b\n copies wedge a \"b c\"\nsyncs\n",
         "sync() +sync,b copies(wedge a \"b c\") !4", SOCKET},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        cr_expect_str_eq(edits_outcome(text_of(cases[i].input), cases[i].options, 1, false),
                         cases[i].outcome);
    assert_edits(BYTES("\0x\xff\n+ a b\n"), SOCKET, "!1 +a,b");
}

Test(format_edits, half_lines_and_arguments) {
    ms_error error;
    Edit edit;
    Text words[2];
    EditReader *reader = edit_reader_new(&SOCKET, "in", NULL, &error);
    assert_ok(edit_reader_feed(reader, text_of("copies \"a b\" c d\r\n+ a"), &error));
    cr_assert_eq(edit_reader_next(reader, &edit, &error), RECORD_COMMAND);
    cr_assert_eq(edit_reader_split(reader, edit.u, words, 2), 3);
    cr_assert(text_is(words[0], "a b") && text_is(words[1], "c"));
    cr_assert_eq(edit_reader_next(reader, &edit, &error), RECORD_NONE_YET);
    cr_assert(edit_reader_has_half_line(reader));
    assert_ok(edit_reader_feed(reader, text_of("\n"), &error));
    cr_assert_eq(edit_reader_next(reader, &edit, &error), RECORD_EDIT);
    cr_assert_eq(edit_reader_next(reader, &edit, &error), RECORD_NONE_YET);
    cr_assert_not(edit_reader_has_half_line(reader));
    edit_reader_free(reader);
}

/* A blank at the end of each line keeps the rows from the fast path, and changes none of them. */
Test(format_edits, rows_of_numbers_read_the_same_by_the_fast_path) {
    static const char *const HEADS[] = {"", "source\ttarget\ttime\n", "time,u,v\n",
                                        "u v weight time\n"};
    static const char *const CELLS[] = {
        "7", "007", "12", "3", "45", "19", "x", "1.5", "NA", "-4", "1234567890123456789012"};
    for (uint64_t seed = 0; seed < 24; seed++) {
        Random random = random_seeded(seed, 0);
        const char gap = " \t, "[seed % 4];
        Buffer texts[2] = {{0}};
        for (unsigned padded = 0; padded < 2; padded++)
            buffer_add_string(&texts[padded], HEADS[seed % 4]);
        for (unsigned line = 0; line < 1200; line++) {
            const bool is_odd = line > 1050 && random_below(&random, 3) == 0;
            const uint64_t cells = is_odd ? 3 + random_below(&random, 3) : 3 + (seed % 4 == 3);
            Buffer row = {0};
            for (uint64_t i = 0; i < cells; i++) {
                if (i) buffer_add_byte(&row, gap);
                if (!is_odd && i == (seed % 4 == 2 ? 0 : cells - 1))
                    buffer_add_count(&row, 1000000000 + line);
                else
                    buffer_add_string(&row,
                                      CELLS[random_below(&random, is_odd ? COUNT_OF(CELLS) : 6)]);
            }
            for (unsigned padded = 0; padded < 2; padded++)
                buffer_printf(&texts[padded], "%s%s\n", buffer_string(&row), padded ? " " : "");
            buffer_free(&row);
        }
        const EditReaderOptions windowed = {.contact_flag = "--window", .reads_ahead = true};
        const char *slow = edits_outcome(buffer_text(&texts[1]), windowed, SIZE_MAX, true);
        assert_contains(slow, "1000001040");
        cr_assert_str_eq(edits_outcome(buffer_text(&texts[0]), windowed, SIZE_MAX, true), slow);
        for (unsigned padded = 0; padded < 2; padded++) buffer_free(&texts[padded]);
    }
}

/* Fed a byte at a time, the reader never has a whole line ahead of it for the fast path. */
Test(format_edits, the_fast_path_agrees_with_the_slow_one) {
    static const char *const PARTS[] = {"a",
                                        "12",
                                        "1234567890123456789012",
                                        "gene_name_17",
                                        "NA",
                                        "é",
                                        "#",
                                        "#x",
                                        ";",
                                        "a,",
                                        "\"q\"",
                                        "-",
                                        "=",
                                        "\x7f",
                                        "1.5"};
    static const char *const GAPS[] = {" ", " ", " ", " ", "\t", "\t", "  ", ","};
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = random_seeded(seed, 0);
        Buffer text = {0};
        for (int line = 0; line < 200; line++) {
            buffer_add_string(&text, "+ p q\n");
            buffer_add_byte(&text, "+-~"[random_below(&random, 3)]);
            for (uint64_t cells = 1 + random_below(&random, 3); cells--;)
                buffer_printf(&text, "%s%s", GAPS[random_below(&random, COUNT_OF(GAPS))],
                              PARTS[random_below(&random, COUNT_OF(PARTS))]);
            buffer_add_string(&text, random_below(&random, 4) ? "\n" : "\r\n");
        }
        const char *slow = edits_outcome(buffer_text(&text), SOCKET, 1, true);
        cr_assert_str_eq(edits_outcome(buffer_text(&text), SOCKET, SIZE_MAX, true), slow);
        cr_assert_str_eq(edits_outcome(buffer_text(&text), SOCKET, 7 + seed, true), slow);
        buffer_free(&text);
    }
}
