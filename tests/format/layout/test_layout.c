/* One judge of tables, for networks and edits alike. */
#include "base/buffer.h"
#include "base/random.h"
#include "format/reading.h"

SUITE(format_layout);

static const ms_read_options DETECT = {0};
static const EditReaderOptions FILE_OF_EDITS = {.reads_ahead = true},
                               FILE_OF_CONTACTS = {.contact_flag = "--window", .reads_ahead = true},
                               PIPE_OF_CONTACTS = {.contact_flag = "--window"};

Test(format_layout, a_header_means_the_same_to_a_network_and_to_a_stream) {
    static const char *const CASES[][2] = {
        {"hash,gas,from_wallet,to_wallet,block_time\nx1,5,elk,fox,10\nx2,6,fox,gnu,20\n",
         "+elk,fox@10 +fox,gnu@20"},
        {"SRC_PAGE\tDST_PAGE\tPOST\tcreated_at\nelk\tfox\tp\t2024-01-01\nfox\tgnu\tq\t2024-01-02\n",
         "+elk,fox@2024-01-01 +fox,gnu@2024-01-02"},
        {"Datum;Von;Nach\n2024-01-01;elk;fox\n2024-01-02;fox;gnu\n",
         "+elk,fox@2024-01-01 +fox,gnu@2024-01-02"},
        {"id,start,end,year\n7,elk,fox,1990\n9,fox,gnu,1991\n", "+elk,fox@1990 +fox,gnu@1991"},
        {"head,relation,tail,frame\nelk,eats,fox,1\nfox,sees,gnu,2\n", "+elk,fox@1 +fox,gnu@2"},
        {"# t i j\n5 elk fox\n6 fox gnu\n", "+elk,fox@5 +fox,gnu@6"},
        {"1500000020 elk fox nurse\n1500000040 fox gnu nurse\n",
         "+elk,fox@1500000020 +fox,gnu@1500000040"},
        {"elk,fox,-3,1500000090\nfox,gnu,8,1500000010\n",
         "+elk,fox@1500000090 +fox,gnu@1500000010"},
        {"time u v\n2024-01-01 10:00 elk fox\n2024-01-01 11:00 fox gnu\n",
         "+elk,fox@2024-01-01 10:00 +fox,gnu@2024-01-01 11:00"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_network(text_of(CASES[i][0]), DETECT, "edges: elk-fox fox-gnu");
        assert_warning(NULL);
        assert_edits(text_of(CASES[i][0]), FILE_OF_CONTACTS, CASES[i][1]);
    }
    assert_edits(text_of(CASES[2][0]), PIPE_OF_CONTACTS, CASES[2][1]);
}

Test(format_layout, thin_evidence_is_refused_with_each_reading) {
    const NetworkCase cases[] = {
        {"1500000020 11 12\n", "! u='11' v='12' time='1500000020' under --columns time,u,v, or "
                               "u='1500000020' v='11' under --columns u,v"},
        {"src_ip,src_port,dst_ip,dst_port\na,9,b,82\nb,7,c,80\n",
         "! under --columns u,_,v --header yes, or u='9' v='82' under --columns _,u,_,v --header "
         "yes"},
        {"name,start,end\nelk,1,5\n", "! only one column is left for the nodes"},
        {"7 8 + 0\n8 9 + 1\n7 8 - 2\n", "! --columns u,v,op,time"},
        {"a b insert\nb c delete\n", "! a log of edits"},
        {"1 0 1\n0 1 1\n1 1 0\n0 0 1\n", "! --input-format matrix --bipartite"},
        {"1 2 3 4\n2 1 3\n3 1 2 4 5\n4 1 3\n5 3 6\n", "! --input-format adjlist"},
        {"1 1 2 2 3 0 0.5 0.5\n2 1 1 1 0 0.5\n3 1 3 1 2 4 0 0.5 0.5 0.5\n", "! convert the file"},
    };
    assert_networks(cases, COUNT_OF(cases));
    assert_network(text_of(cases[5].input),
                   (ms_read_options){.format = "matrix", .bipartite = true},
                   "matrix: L1-R1 L1-R3 L2-R2 L2-R3 L3-R1 L3-R2 L4-R3");
    assert_network(text_of("a b +\nb c -\nc a +\n"), DETECT, "edges: a-b b-c c-a");
}

Test(format_layout, a_window_needs_a_column_of_times) {
    static const char *const CASES[][2] = {
        {"source,target\na,b\nb,c\n", "no column of them was found"},
        {"elk fox\nfox gnu\n", "no column of them was found"},
        {"% sym unweighted\n1 2\n", "no column of them was found"},
        {"{\"u\":\"a\",\"v\":\"b\"}\n", "no column of them was found"},
        {"source,target,x\na,b,5\nb,c,3\n", "time='5' under --columns u,v,time"},
        {"p q 4 9\nq r 2 5\n",
         "time='4' under --columns u,v,time, or u='p' v='q' time='9' under --columns u,v,_,time"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_edits(text_of(CASES[i][0]), FILE_OF_CONTACTS, "!!");
        assert_contains(last_complaint(), CASES[i][1]);
    }
    assert_edits(text_of(CASES[0][0]),
                 (EditReaderOptions){.contact_flag = "--window", .wall_clock = true}, "+a,b +b,c");
}

Test(format_layout, a_live_source_is_audited_once_it_has_shown_enough) {
    const char *log = "20 1 2\n20 2 3\n40 3 1\n40 1 4\n60 4 2\n60 2 1\n80 3 4\n80 1 3\n";
    assert_edits(text_of(log), FILE_OF_CONTACTS, "!!");
    assert_contains(edits_outcome(text_of(log), PIPE_OF_CONTACTS, 1, true), "+80,1@3 !!");
    assert_contains(last_complaint(), "--columns time,u,v");
    cr_assert_null(
        strchr(edits_outcome(repeated("", log, 130, ""),
                             (EditReaderOptions){.contact_flag = "--window", .is_endless = true}, 9,
                             false),
               '!'));
    assert_warning("may be misread");
}

Test(format_layout, doubts_get_a_warning_and_their_flag) {
    static const char *const CASES[][2] = {
        {"a x 5\nd y 6\n", "--columns op,u,v confirms"},
        {"source,target,x\na,b,+\nb,c,-\n", "may hold operations or signs"},
        {"source,target,lo,hi\na,b,0,4\nb,c,1,5\na,c,6,9\n", "--columns u,v,start,end"},
        {"t,u,v,state\n1,a,b,up\n2,a,b,down\n3,a,b,up\n4,a,b,down\n", "--columns time,u,v,op"},
        {"op,u,v,time\n+,a,b,5\n-,a,b,2\n", "--sort"},
        {"source,target\n#a,#b\nc,#a\n", "--no-comments"},
        {"source,target,sign\na,b,+\nb,c,-\n", NULL},
        {"u;v;start;end\na;b;0;1.200\n", "the time 1.200 is read as having decimals"},
        {"u;v;start;end\na;b;0.500;1.200\n", NULL},
        {"u,v,start,end\na,b,NA,5\n", "had no start"},
        {"a 1 5\nd 1 5\n", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        cr_expect_null(
            strchr(edits_outcome(text_of(CASES[i][0]), FILE_OF_EDITS, SIZE_MAX, true), '!'));
        assert_warning(CASES[i][1]);
    }
}

Test(format_layout, what_is_passed_over_is_counted) {
    const char *table =
        "source,target,year\n#a,#b,1\n# a remark\nc,#a,2\nsource,target,year\nc,#a,3\n";
    assert_network(text_of(table), DETECT, "edges: c-#a");
    assert_warning("in:2: '#a,#b,1' looks like a row");
    assert_contains(last_notes(), "passed over 2 comments among the rows and 1 repeated header; 1 "
                                  "column of times not used: 'year'");
    assert_network(text_of(table), (ms_read_options){.no_comments = true}, "edges: #a-#b c-#a");
    assert_edits(text_of(table), FILE_OF_EDITS, "+c,#a +c,#a");
    assert_contains(last_notes(), "passed over 2 comments among the rows and 1 repeated header");
    assert_contains(last_notes(), "1 column of times not used: 'year'");
    assert_edits(text_of(table), (EditReaderOptions){.read.no_comments = true},
                 "+#a,#b +c,#a +c,#a");
}

Test(format_layout, bad_rows_can_be_skipped_and_cost_only_themselves) {
    const ms_read_options skip = {.on_error = MS_ON_ERROR_SKIP};
    assert_network(text_of("from,to\na,\nb,\"c\nc,d\nd,e\n"), skip, "edges: c-d d-e");
    assert_contains(last_notes(), "warning: skipped in:3: a quote");
    assert_contains(last_notes(), "skipped 2 bad rows");
    assert_network(text_of("a pp b\nc pp\nb pp d\nd pp e\n"), skip, "sif: a-b b-d d-e");
    assert_network(text_of("{\"u\":1,\"v\":2}\n{\"u\":\n"), skip, "jsonl: 1-2");
    assert_edits(text_of("from,to\nb,\"c\r\nc,d\r\nd,e\r\n"), FILE_OF_EDITS, "!2 +c,d +d,e");
}

typedef enum {
    CELL_U,
    CELL_V,
    CELL_TIME,
    CELL_INDEX,
    CELL_WEIGHT,
    CELL_RATING,
    CELL_KIND,
    CELL_KINDS
} CellKind;

static void add_cell(Buffer *out, CellKind kind, int row, const uint64_t ends[2], bool named,
                     Random *random) {
    if (kind <= CELL_V) buffer_printf(out, "%s%d", named ? "p" : "", 100 + (int)ends[kind]);
    if (kind == CELL_TIME) buffer_printf(out, "%d", (named ? 1500000000 : 1000) + row / 3 * 20);
    if (kind == CELL_INDEX) buffer_printf(out, "%d", row + 1);
    if (kind == CELL_WEIGHT) buffer_printf(out, "0.%d", 1 + (int)random_below(random, 999));
    if (kind == CELL_RATING) buffer_printf(out, "%d", 1 + (int)random_below(random, 5));
    if (kind == CELL_KIND) buffer_add_string(out, random_below(random, 2) ? "call" : "mail");
}

/* Whatever stands around the two columns of nodes, they are found, or the flag for them is offered.
 */
Test(format_layout, no_order_of_columns_is_misread_in_silence) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = random_seeded(seed, 0);
        CellKind kinds[5] = {0};
        const size_t count = 3 + random_below(&random, 3), at = random_below(&random, count - 1);
        const uint64_t first_other = random_below(&random, CELL_KINDS - 2);
        Buffer table = {0}, clean = {0};
        for (size_t i = 0; i < count; i++) {
            kinds[i] = (CellKind)(i - at < 2 ? i - at
                                             : 2 + (first_other + (i < at ? i : i - 2)) %
                                                       (CELL_KINDS - 2));
            if (seed & 1)
                buffer_printf(&table, "%s%c",
                              (const char *[]){"uno", "dos", "tres", "cuatro", "cinco"}[i],
                              i + 1 < count ? ',' : '\n');
        }
        for (int row = 0; row < 120; row++) {
            const uint64_t u = random_below(&random, 60),
                           ends[] = {u, (u + 1 + random_below(&random, 59)) % 60};
            for (size_t i = 0; i < count; i++) {
                add_cell(&table, kinds[i], row, ends, seed & 2, &random);
                buffer_add_byte(&table, i + 1 < count ? ',' : '\n');
                if (kinds[i] > CELL_V) continue;
                add_cell(&clean, kinds[i], row, ends, seed & 2, &random);
                buffer_add_byte(&clean, kinds[i] == CELL_U ? ' ' : '\n');
            }
        }
        const char *right = network_outcome(buffer_text(&clean), DETECT),
                   *got = network_outcome(buffer_text(&table), DETECT);
        const char *said = got[0] == '!' ? got : strstr(last_notes(), "warning:");
        const char *offer = formatted("u='%.*s' v='", (int)strcspn(clean.data, " "), clean.data);
        cr_expect(strcmp(got, right) == 0 || (at && said && strstr(said, offer)),
                  "seed %d: %s gave %.300s", (int)seed, text_shown(buffer_text(&table)).string,
                  got);
        buffer_free(&table);
        buffer_free(&clean);
    }
}

Test(format_layout, lettered_edits_do_not_pass_for_contacts) {
    Buffer log = {0};
    for (unsigned row = 0; row < 30; row++)
        buffer_printf(&log, "%c %u %u\n", "AAR"[row % 3], row % 7, 7 + row * 5 % 11);
    cr_assert(strstr(edits_outcome(buffer_text(&log), FILE_OF_CONTACTS, log.length, true), "!!"));
    cr_assert(strstr(last_complaint(), "looks like operations"));
    EditReaderOptions told = FILE_OF_CONTACTS;
    told.read.columns = "u,v,time";
    cr_assert(text_starts_with(text_of(edits_outcome(buffer_text(&log), told, log.length, true)),
                               "+A,0@7"));
    buffer_free(&log);
}
