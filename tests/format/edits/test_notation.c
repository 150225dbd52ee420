/* Lines that mix with a table's rows, and layouts that outlast a file. */
#include "base/buffer.h"
#include "format/reading.h"

SUITE(format_notation);

static const EditReaderOptions WINDOW = {.contact_flag = "--window"};
static ms_error error;

Test(format_notation, signs_are_operations_among_contacts_and_words_are_names) {
    static const char *const CASES[][2] = {
        {"1 2 100\n- 1 2\n~ 1 2 101\n+ 3\nd a 5\n@ 110\n= 1 x\n",
         "+1,2@100 -1,2 ~1,2@101 +3 +d,a@5 @110 =1:x"},
        {"@ 5\n- 1 2\na b 7\nx y 8\n", "@5 -1,2 +a,b@7 +x,y@8"},
        {"+ a b 1\nd a b 2\nd 1 2\ndel 1 2\n", "+a,b@1 -a,b@2 -1,2 -1,2"},
        {"time,source,target\n- 1 2\n5,1,2\n-,1,2\n@,9\n", "-1,2 +1,2@5 -1,2 @9"},
        {"time u v\n- 1 2 105\n- 105 1 2\n- \"105\" 1 2\n", "-1,2@105 !3 -105,1@2"},
        {"a\tb\t1\n- x\tb\t2\n\"-\"\tb\t3\n-5\tb\t4\n", "+a,b@1 +- x,b@2 +-,b@3 +-5,b@4"},
        {"op,u,v,time\n+,a,b,1\n@,,,7\n@ 2024-01-31 12:00:00\n@ soon\n@ 1 2\n",
         "+a,b@1 @7 @2024-01-31 12:00:00 !5 !6"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
        assert_edits(text_of(CASES[i][0]), WINDOW, CASES[i][1]);
    assert_edits(text_of("a b\n- the\n"), (EditReaderOptions){.read.columns = "u,v"},
                 "+a,b +-,the");
}

Test(format_notation, a_row_that_a_crash_has_cut_is_never_an_edit) {
#define HEADER "seq\ttime\top\tu\tv\twedge_f1\n"
    assert_edits(text_of(HEADER "1\tNA\t+\ta\tb\t0\n2\tNA\t+\tb\tlo" HEADER
                                "1\tNA\tinit\tNA\tNA\t0\n"
                                "2\tNA\t+\tb\tlong\t1\n3\tNA\t+\tb\tsh"),
                 (EditReaderOptions){0}, "+a,b +b,long !6");
    assert_contains(last_notes(), "was cut short by a header");
}

Test(format_notation, new_commands_take_no_line_that_was_an_edit) {
    const EditReaderOptions socket = {.contact_flag = "--window", .commands = true};
    assert_edits(text_of("help\nclient a\nclient b 1\nhelp b 2\nstatus b 3\nstatus\n"), socket,
                 "help() client(a) +client,b@1 +help,b@2 +status,b@3 status()");
    assert_edits(text_of("client server\nclient x\n"),
                 (EditReaderOptions){.read.columns = "client,server", .commands = true},
                 "+client,x");
}

/* Appends its records, and leaves its layout in `layout`. */
static void read_part(const char *lines, const EditReaderOptions *options, Buffer *layout,
                      Buffer *records) {
    EditReader *reader = edit_reader_new(options, "in", NULL, &error);
    assert_ok(reader && edit_reader_inherit(reader, buffer_text(layout), &error) &&
              edit_reader_feed(reader, text_of(lines), &error));
    edit_reader_end(reader);
    Edit edit;
    for (RecordStatus status; (status = edit_reader_next(reader, &edit, &error)) != RECORD_END;) {
        const Text parts[] = {edit.u, edit.v, edit.time};
        buffer_printf(records, "\n%d", status == RECORD_EDIT ? (int)edit.op : -1);
        for (size_t i = 0; status == RECORD_EDIT && i < 3; i++) {
            buffer_add_byte(records, ' ');
            buffer_add(records, parts[i]);
        }
    }
    buffer_replace(layout, edit_reader_layout(reader));
    edit_reader_free(reader);
}

Test(format_notation, a_log_cut_into_three_files_anywhere_reads_as_the_whole) {
    static const struct {
        const char *lines;
        ms_read_options options;
    } LOGS[] = {
        {"time,source,target\n1,10,11\n- 10 11\n2,11,12\n3,10,12\n@ 9\n4,a,d\n"},
        {"Source Target Weight Time\n1 2 0.5 7\n2 3 0.5 8\n- 1 2\n3 4 1 9\n"},
        {"type;from;to;time\nadd;a;b;1\ndel;a;b;2\nadd;b;c;3\n"},
        {"source,target,time\n1,a,b,5\n2,b,c,6\n3,c,d,7\n"},
        {"fecha,de,a\n2024-01-01,x,y\n2024-01-02,y,z\n2024-01-03,z,w\n"},
        {"% sym positive\n1 2 1 50\n2 3 1 60\n1 3 1 70\n"},
        {"DGS004\nname 0 0\nan a\nae e a b\nae f b c\n"},
        {"when\tp\tq\n1\t5\t6\n- 5 6\n2\t6\t7\n", {.columns = "time=when,u=p,v=q"}},
        {"x,y,t\n5,6,1\n6,7,2\n7,8,3\n", {.columns = "u,v,time", .header = MS_HEADER_YES}},
    };
    for (size_t i = 0; i < sizeof LOGS / sizeof *LOGS; i++) {
        const EditReaderOptions options = {LOGS[i].options, "--window"};
        const char *lines = LOGS[i].lines, *body = strchr(strchr(lines, '\n') + 1, '\n');
        Buffer layout = {0}, whole = {0}, cut = {0};
        read_part(lines, &options, &layout, &whole);
        for (const char *one = body; one; one = strchr(one + 1, '\n')) {
            for (const char *two = one; two; two = strchr(two + 1, '\n')) {
                const char *parts[] = {formatted("%.*s", (int)(one - lines), lines),
                                       formatted("%.*s", (int)(two - one), one), two};
                layout.length = cut.length = 0;
                for (size_t part = 0; part < 3; part++)
                    read_part(parts[part], &options, &layout, &cut);
                cr_expect_str_eq(buffer_string(&cut), buffer_string(&whole), "%s|%s|%s gave%s",
                                 parts[0], parts[1], parts[2], buffer_string(&cut));
            }
        }
        buffer_free(&layout);
        buffer_free(&whole);
        buffer_free(&cut);
    }
}

Test(format_notation, a_line_of_two_edits_counts_only_when_both_are_taken) {
    const EditReaderOptions options = {.read.directed = true, .commands = true};
    EditReader *reader = edit_reader_new(&options, "in", NULL, &error);
    assert_ok(reader && edit_reader_feed(reader, text_of("sync\n% sym unweighted\n1 2\n"), &error));
    Edit edit;
    cr_assert_eq(edit_reader_next(reader, &edit, &error), RECORD_COMMAND);
    static const LineCount WANTED[] = {{1, 0}, {1, 1}, {1, 1}, {2, 0}};
    for (size_t i = 0; i < 4; i++) {
        if (i % 2 == 0) cr_assert_eq(edit_reader_next(reader, &edit, &error), RECORD_EDIT);
        const LineCount count = edit_reader_count(reader, i % 2 == 0);
        cr_assert(count.lines == WANTED[i].lines && count.edits == WANTED[i].edits, "step %zu", i);
    }
    edit_reader_free(reader);
}
