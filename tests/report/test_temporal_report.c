/* Temporal motifs in a report, as far as the page's text shows. */
#include "pattern/temporal_notation.h"
#include "report/report.h"
#include "support/program.h"
#include "support/testing.h"

SUITE(temporal_report);

#define HEADER "delta\tmotif\tarcs\tcount\n"
#define SCORED_HEADER "delta\tmotif\tarcs\tcount\tmean\tsd\tz\tp\n"

static const char *page_of(const char *table) {
    scratch_file("table", table);
    return shell_output("motifstream report table");
}

static size_t occurrences(const char *page, const char *part) {
    size_t count = 0;
    for (; (page = strstr(page, part)); page++) count++;
    return count;
}

static const char *after(const char *page, const char *part) {
    const char *found = strstr(page, part);
    cr_assert(found, "'%s' is not in the page", part);
    return found + strlen(part);
}

/* What a heat map shows in a cell. */
static const char *reading(const char *page, const char *slug, const char *cell) {
    page = after(page, formatted("data-slug=\"%s\"", slug));
    page = after(page, formatted("data-cell=\"%s\"", cell));
    page = after(after(page, "class=\"reading\""), ">");
    return formatted("%.*s", (int)strcspn(page, "<"), page);
}

Test(temporal_report, a_cell_is_decided_by_its_arcs) {
    const char *page = page_of(HEADER "1h\treply\tx>y,y>x,x>y\t1234\n"
                                      "1h\tM51\ta>b,b>a,a>b\t1234\n"
                                      "1h\tM11\ta>b,b>c,c>a\t18446744073709551615\n"
                                      "1h\tM12\t(a:S)-->(b),(c)-->(b),(b)-->(a)\t7\n"
                                      "1d\tM24\ta>b,b>c,c>a\t0\n");
    cr_assert_str_eq(reading(page, "temporal-1h", "M51"), "1,234");
    cr_assert_str_eq(reading(page, "temporal-1h", "M24"), "18,446,744,073,709,551,615");
    cr_assert_str_eq(reading(page, "temporal-1h", "M11"), "not counted");
    cr_assert_str_eq(reading(page, "temporal-1h", "M12"), "not counted");
    cr_assert_str_eq(reading(page, "temporal-1d", "M24"), "0");
    cr_assert_str_eq(reading(page, "temporal-1d", "M51"), "not counted");
    cr_assert_eq(occurrences(page, "<figure"), 2);
    cr_assert_eq(occurrences(page, "<td class=\"drawing\"><svg"), 5);
    assert_contains(after(page, "<svg class=\"legend\""), ">S</text>");
}

Test(temporal_report, other_patterns_are_listed_with_every_event_and_no_grid) {
    const char *page = page_of(HEADER "60\ttriad\ta-b,a-c,b-c\t1\n60\tM11\ta>b,b>a\t2\n"
                                      "60\tt3\ta>b,b>c,c>d,d>e,e>f,f>g\t3\n");
    cr_assert_eq(occurrences(page, "<figure"), 0);
    cr_assert_eq(occurrences(page, "class=\"event\""), 3 + 2 + 6);
    cr_assert_eq(occurrences(page, "class=\"arrow\""), 2 + 6);
    assert_contains(page_of(HEADER), "0 rows");
}

Test(temporal_report, z_scores_get_a_map_where_there_are_any_and_json_lines_the_same_page) {
    const char *page = page_of(SCORED_HEADER "<b>\tM61\ta>b,a>b,a>b\t5\t9\t2\t-2.04\t0.9\n"
                                             "<b>\tM62\ta>b,a>b,b>a\t0\t0\t0\tNA\t1\n"
                                             "2\tM62\ta>b,a>b,b>a\t0\t0\t0\tNA\t1\n");
    cr_assert_str_eq(reading(page, "temporal-z-&#60;b&#62;", "M61"), "−2.0");
    cr_assert_str_eq(reading(page, "temporal-z-&#60;b&#62;", "M62"), "NA");
    cr_assert(occurrences(page, "<figure") == 3 && !strstr(page, "<b>"));
    cr_assert_str_eq(
        page_of("{\"delta\":\"1h\",\"motif\":\"M61\",\"arcs\":\"a>b,a>b,a>b\",\"count\":5,"
                "\"mean\":9,\"sd\":0,\"z\":null,\"p\":1}\n"),
        page_of(SCORED_HEADER "1h\tM61\ta>b,a>b,a>b\t5\t9\t0\tNA\t1\n"));
}

Test(temporal_report, every_row_of_the_most_deltas_is_listed_and_one_more_is_refused) {
    Buffer table = {0};
    buffer_add_string(&table, HEADER);
    for (unsigned row = 0; row < 36 * DELTAS_MAX; row++) {
        EdgeListText arcs;
        const char *name = formatted("M%u%u", row / 6 % 6 + 1, row % 6 + 1);
        cr_assert(temporal_catalog_find(text_of(name), &arcs));
        buffer_printf(&table, "%uh\t%s\t%s\t%u\n", row / 36 + 1, name, arcs.bytes, row);
    }
    const char *page = page_of(buffer_string(&table));
    cr_assert_eq(occurrences(page, "\n<tr>"), 36 * DELTAS_MAX);
    cr_assert_str_eq(reading(page, "temporal-16h", "M23"), "548");
    page = shell_output("motifstream report table --top 2");
    cr_assert_eq(occurrences(page, "\n<tr>"), 2 * DELTAS_MAX);
    cr_assert_null(strstr(page, "not counted"));
    scratch_file("table", formatted("%s1d\tt\ta>b,b>a\t1\n", buffer_string(&table)));
    assert_refused("motifstream report table", 1, "more than 16 deltas");
    buffer_free(&table);
}

Test(temporal_report, bad_rows_are_refused_with_their_place) {
    static const char *const CASES[][2] = {
        {"1h\tM11\tall\t1\n", "table:2: arcs 'all'"},
        {"1h\tM11\tM11=a>b,b>a\t1\n", "a name stands before the events"},
        {"1h\tM11\tNA\t1\n", "arcs 'NA'"},
        {"1h\tt\ta>b,c>d\t1\n", "connected"},
        {"1h\tt\ta>b,a>b,a>b,a>b,a>b,a>b,a>b\t1\n", "7 events"},
        {"1h\tt\ta>b,b>a\t-1\n", "in column 'count'"},
        {"NA\tt\ta>b,b>a\t1\n", "no delta"},
        {"1h\tM61\ta>b,a>b,a>b\t1\n" HEADER "1h\tM61\ta>b,a>b,a>b\t2\n", "table:4: an earlier row"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        scratch_file("table", formatted(HEADER "%s", CASES[i][0]));
        assert_refused("motifstream report table", 1, CASES[i][1]);
    }
}

Test(temporal_report, a_stream_has_a_panel_for_each_motif_and_a_line_for_each_delta) {
    const char *page =
        page_of("seq\ttime\top\tu\tv\tM24_1h_temporal\tM24_1h_dtemporal\tmine_1h_temporal\t"
                "M24_1d_temporal\tmine_1d_temporal\tstep_2_temporal\tstar_pre_temporal\n"
                "0\tNA\tinit\tNA\tNA\t0\t0\t0\t0\t0\t0\t0\n1\t50\t+\ta\tb\t1\t1\t2\t3\t4\t5\t6\n");
    cr_assert_str_eq(reading(page, "temporal-1h", "M24"), "1");
    cr_assert_str_eq(reading(page, "temporal-1d", "M24"), "3");
    cr_assert(occurrences(page, "<figure") == 3 && occurrences(page, "<polyline") == 6);
    cr_assert_eq(occurrences(page, "class=\"panel\""), 4);
    const char *mine = after(page, "data-pattern=\"mine\"");
    cr_assert(text_starts_with(text_of(after(after(mine, "\"Within 1d\""), ";")), "4 1 50\""));
    assert_contains(page, "data-pattern=\"step_2\"");
}

Test(temporal_report, the_batch_the_stream_and_its_live_page_show_the_same_counts) {
    scratch_file("log", "+ a b 1\n+ a b 2\n+ b c 3\n+ c a 4\n+ c a 100\n");
    const char *pages[] = {
        shell_output("motifstream temporal log -d --delta 5,1h --random 3 | motifstream report -"),
        shell_output("motifstream stream log -d --delta 5,1h -t all --report live.html | "
                     "motifstream report -"),
        NULL};
    pages[2] = read_file("live.html");
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        cr_assert_str_eq(reading(pages[i], "temporal-5", "M24"), "2");
        cr_assert_str_eq(reading(pages[i], "temporal-1h", "M24"), "4");
        cr_assert_null(strstr(pages[i], "not counted"));
    }
}

static const char *live_page_of(History *history) {
    Buffer page = {0};
    History copy = {0};
    ms_error error;
    cr_assert(history_copy(&copy, history) && history_end(&copy));
    assert_ok(report_build_live(&copy, text_of("Running"), true, &page, &error));
    history_free(&copy);
    history_free(history);
    buffer_string(&page);
    return keep(page.data);
}

Test(temporal_report, a_live_page_leaves_out_of_the_grid_what_only_borrows_a_name) {
    static const char *const SPECS[] = {"M24=(b)<--(a),(b)-->(c),(c)-->(a)", "M11=a>b,b>c,c>d",
                                        "M61=(a:S)-->(b),(a)-->(b),(a)-->(b)"};
    TemporalPatternList list = {0};
    History history = {0};
    ms_error error;
    for (size_t i = 0; i < COUNT_OF(SPECS); i++)
        assert_ok(temporal_list_add(&list, text_of(SPECS[i]), true, &error));
    for (size_t i = 0; i < list.count; i++) {
        const NamedPattern *known = &list.items[i].named;
        const Track track = {text_of(known->name.string), MEASURE_TEMPORAL, .known = known};
        assert_ok(history_add_track(&history, track, &error));
    }
    cr_assert(history_add_row(&history, 0, (Text){0}, true, (uint64_t[]){7, 8, 9}));
    const char *page = live_page_of(&history);
    cr_assert_str_eq(reading(page, "temporal", "M24"), "7");
    cr_assert_eq(occurrences(page, ">not counted<"), 35);
    cr_assert_eq(occurrences(page, "class=\"panel\""), 3);
    array_free(&list);
}

Test(temporal_report, the_36_motifs_at_the_most_deltas_make_a_page_of_bounded_size) {
    enum { TRACKS = 36 * DELTAS_MAX, ROWS = 1000 };
    History history = {0};
    ms_error error;
    for (unsigned i = 0; i < TRACKS; i++) {
        const char *name = formatted("M%u%u_%uh", i / 6 % 6 + 1, i % 6 + 1, i / 36 + 1);
        assert_ok(history_add_track(&history, (Track){text_of(name), MEASURE_TEMPORAL}, &error));
    }
    for (uint64_t seq = 0, values[TRACKS]; seq <= ROWS; seq++) {
        for (unsigned i = 0; i < TRACKS; i++) values[i] = seq * i;
        cr_assert(history_add_row(&history, seq, (Text){0}, seq == 0, values));
    }
    cr_assert_leq(history.tracks.items[0].by_seq.slices.count, SERIES_SLICES / 8);
    const char *page = live_page_of(&history);
    cr_assert_str_eq(reading(page, "temporal-16h", "M66"), "575,000");
    assert_contains(page, ";575000 1000\"");
    cr_assert_lt(strlen(page), 6000000);
}
