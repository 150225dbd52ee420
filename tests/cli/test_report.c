/* `report`, as far as the page's text shows. tests/browser looks at it in a browser. */
#include "base/array.h"
#include "report/report.h"
#include "support/allocation.h"
#include "support/program.h"
#include "support/testing.h"

SUITE(report);

#define STREAM_HEADER "seq\ttime\top\tu\tv\ttriangle_f1\ttriangle_df1\n0\tNA\tinit\tNA\tNA\t5\t0\n"
#define CHECK_HEADER "seq\tpattern\tf1\tstatic_f1\tf2\tstatic_f2\tf2_bound\taccuracy\tseconds\n"

static const char *page_of(const char *table, const char *flags) {
    scratch_file("table", table);
    return shell_output("motifstream report table %s", flags);
}

static const char *timed_page(const char *first, const char *second, const char *flags) {
    return page_of(
        formatted(STREAM_HEADER "1\t%s\t+\ta\tb\t7\t2\n2\t%s\t-\ta\tb\t6\t-1\n", first, second),
        flags);
}

Test(report, every_table_gives_the_same_page_as_tsv_and_as_gzipped_json_lines) {
    static const char *const COMMANDS[][2] = {
        {"stream -g ../g ../e", "All copies (F1)"},
        {"count ../g --measures f1,f2,f3", "Node-disjoint copies (F3)"},
        {"census ../g -d -k 3 --random 5", "Significance profile"},
        {"mine ../g -k 4 --random 3", "Frequent motifs"},
        {"info ../g", "max_degree"},
    };
    shell_output("mkdir tsv json; motifstream generate ws --nodes 40 --degree 4 -d > g; "
                 "motifstream shuffle g --edits 20 > e");
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        const char *page =
            shell_output("cd tsv; motifstream %s | motifstream report -", COMMANDS[i][0]);
        assert_contains(page, COMMANDS[i][1]);
        cr_assert(strcmp(page, shell_output("cd json; motifstream %s --format jsonl | gzip | "
                                            "motifstream report -",
                                            COMMANDS[i][0])) == 0,
                  "%s", COMMANDS[i][0]);
    }
}

Test(report, the_axis_follows_what_the_times_are) {
    assert_contains(timed_page("NA", "NA", ""), ">Edits applied<");
    assert_contains(timed_page("0.5", "20", ""), ">Time<");
    assert_contains(timed_page("0.5", "20", "--axis seq"), ">Edits applied<");
    assert_contains(timed_page("2024-01-01", "2024-09-01", ""), ">Date (UTC)<");
    assert_contains(timed_page("1082040961", "1098777142", ""), ">Jul 2004<");
    assert_contains(timed_page("1", "2", ""), ">stage 3<");
    assert_contains(timed_page("1", "2", "--axis time"), ">Time<");
    assert_contains(timed_page("early", "late", ""), "data-readings=\"5 0;7 1;6 2\"");
    assert_refused("motifstream report table --axis time", 1, "no edit has a time");
}

Test(report, a_table_of_stages_names_the_boundaries_only_where_it_fits) {
    scratch_file("fits",
                 "stage\tname\tinserted\tdeleted\n1\tegg\t0\t0\n2\tlarva\t1\t0\n3\tfly\t0\t1\n");
    scratch_file("other",
                 "stage\tname\tinserted\tdeleted\n1\tegg\t0\t0\n2\tlarva\t9\t0\n3\tfly\t0\t1\n");
    const char *page = timed_page("1", "2", "fits");
    assert_contains(page, "<title>larva</title>");
    assert_contains(page, "\">5</td><td data-number=\"7\">7</td><td data-number=\"6\">6</td>");
    assert_contains(timed_page("1", "2", "other"), "<title>stage 2</title>");
}

Test(report, counts_past_double_precision_stay_exact) {
    assert_contains(page_of("{\"seq\":0,\"time\":null,\"op\":\"init\",\"u\":null,\"v\":null,"
                            "\"star9_f1\":18446744073709551615}\n",
                            ""),
                    ">18,446,744,073,709,551,615<");
}

Test(report, rows_that_a_resumed_run_repeats_are_drawn_once) {
    const char *page = page_of(
        STREAM_HEADER "1\tNA\t+\ta\tb\t7\t2\n2\tNA\t+\ta\tc\t8\t1\n"
                      "seq\ttime\top\tu\tv\ttriangle_f1\ttriangle_df1\n1\tNA\tinit\tNA\tNA\t7\t0\n"
                      "2\tNA\t+\ta\tc\t8\t1\n3\tNA\t+\ta\td\t9\t1\n",
        "");
    assert_contains(page, "data-readings=\"5 0;7 1;8 2;9 3\"");
}

Test(report, a_wrong_f1_in_a_check_log_is_called_out) {
    const char *page = page_of(
        CHECK_HEADER "4\twedge\t9\t9\t3\t4\t6\t0.75\t0\n8\twedge\t9\t8\t4\t4\t5\t1\t0\n", "");
    assert_contains(page, "F1 differs from the static count in 1 row.");
    assert_contains(page, "data-readings=\"6 4;5 8\"");
    assert_contains(
        page_of("seq\tpattern\tf1\tstatic_f1\tf2\tstatic_f2\tf2_bound\taccuracy\tpacking\n"
                "4\twedge\t9\t9\t3\t4\t6\t0.75\twrong\n",
                ""),
        "found a fault in the tracker");
    assert_contains(page, "<td data-number=\"0.7500\">0.750</td><td data-number=\"0.5000\">");
    assert_contains(page_of(CHECK_HEADER "4\twedge\t9\t9\tNA\tNA\tNA\tNA\t0\n", ""),
                    "F1 at checkpoints");
    assert_contains(page_of(CHECK_HEADER, ""), "no rows");
}

Test(report, induced_counts_and_f3_are_drawn_too) {
    scratch_file("edits", "+ a b\n+ b c\n+ c a\n");
    const char *page =
        shell_output("motifstream stream edits -p wedge --measures f2,f3 --census 3 "
                     "--check-log checks > counts; motifstream report counts checks");
    assert_contains(page, "data-readings=\"0 0;0 1;1 2;0 3\"");
    assert_contains(page, "F3 at checkpoints");
    cr_assert_null(strstr(page, "data-pattern=\"wedge_induced\""));
}

Test(report, a_packing_is_summed_up) {
    scratch_file("g", "a b\nb c\nc a\nc d\nd e\ne c\n");
    const char *page =
        shell_output("motifstream count g -p triangle --packing p > c; motifstream report p");
    assert_contains(page, "<td data-number=\"2\">2</td><td data-number=\"6\">6</td>");
}

Test(report, what_is_no_known_table_is_refused_and_leaves_no_page) {
    static const char *const CASES[][2] = {
        {"gene\tvalue\nx\t1\n", "table:1: no known table has the columns 'gene value'"},
        {"", "it is empty"},
        {STREAM_HEADER "1\tNA\t+\ta", "table:3: the row has 4 cells and the header 7"},
        {STREAM_HEADER "1\tNA\t+\ta\tb\tmany\t2\n", "table:3: 'many' in column 'triangle_f1'"},
        {STREAM_HEADER "1\tNA\t+\ta\tb\t7\t2\n" STREAM_HEADER, "table:5: a second run"},
        {"pattern\tedge_list\tcount\np1\t0-1,1\t4\n", "table:2: edge_list '0-1,1'"},
        {"{\"seq\":0,\"time\"\n", "table:1: "},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        scratch_file("table", CASES[i][0]);
        assert_refused("motifstream report table -o page.html", 1, CASES[i][1]);
    }
    assert_refused("motifstream report table -o ./table", 2, "would replace");
    cr_assert_str_empty(shell("ls | grep page").out);
}

Test(report, running_out_of_memory_is_an_error_and_never_a_poorer_page) {
    const char *paths[] = {
        scratch_file("stream", STREAM_HEADER "1\t1\t+\ta\tb\t7\t2\n2\t2\t-\ta\tb\t6\t-1\n"),
        scratch_file("stages",
                     "stage\tname\tinserted\tdeleted\n1\ta\t0\t0\n2\tb\t1\t0\n3\tc\t0\t1\n"),
        scratch_file("checks", CHECK_HEADER "4\twedge\t9\t9\t3\t4\t6\t0.75\t0\n"),
        scratch_file("census",
                     "{\"pattern\":\"ffl\",\"edge_list\":\"0>1,1>2,0>2\",\"count\":4,\"z\":2}\n"),
        scratch_file("temporal", "delta\tmotif\tarcs\tcount\tz\n1h\tM24\ta>b,b>c,c>a\t4\t2\n"),
        scratch_file("events", "seq\ttime\top\tu\tv\tM24_1h_temporal\n0\tNA\tinit\tNA\tNA\t0\n"),
        scratch_file("packing", "pattern\tmeasure\tcopy\tu\tv\nwedge\tf2\t1\ta\tb\n"),
    };
    const ReportOptions options = {.title = "title", .top = 10};
    Buffer whole = {0};
    ms_error error;
    assert_ok(report_build(paths, COUNT_OF(paths), &options, &whole, &error));
    for (long allowed = 0, failed = true; failed; allowed++) {
        Buffer page = {0};
        fail_allocation_after(allowed);
        const bool done = report_build(paths, COUNT_OF(paths), &options, &page, &error);
        failed = allocation_failed();
        cr_assert(done ? text_equal(buffer_text(&page), buffer_text(&whole))
                       : failed && error.status == MS_ERROR_MEMORY,
                  "allocation %ld: %s", allowed, error.message);
        buffer_free(&page);
    }
    buffer_free(&whole);
}

Test(report, a_cut_row_can_be_skipped) {
    shell_output("printf '+ a b\\n' | motifstream stream >rows && printf '2\\tNA\\t+' >>rows");
    assert_refused("motifstream report rows", 1, "--on-error skip");
    assert_contains(shell_output("motifstream report rows --on-error skip 2>&1 >page"),
                    "skipped 1 bad row");
}

Test(report, labels_are_drawn_with_a_legend_and_stay_text) {
    const char *page = page_of("pattern\tedge_list\tcount\n"
                               "p\t(a:`<b>`)-[:up|down]->(b:!%),(b)-[:down]->(a),(b)-->(c)\t5\n",
                               "");
    const char *legend = strstr(page, "<svg class=\"legend\"");
    cr_assert(legend && !strstr(page, "<b>"));
    assert_contains(legend, ">&#60;b&#62;</text>");
    assert_contains(legend, ">up<tspan font-style=\"italic\"> or </tspan>down</text>");
    assert_contains(legend, ">none</tspan>");
    assert_contains(legend, "<polygon");
    cr_assert_not(
        strstr(page_of("pattern\tedge_list\tcount\np\t0-1,1-2\t5\n", ""), "class=\"labels\""));
    const char *many = "pattern\tedge_list\tcount\n";
    for (unsigned i = 0; i < 40; i++) many = formatted("%sp\t(a:n%u)--(b)\t1\n", many, i);
    assert_contains(page_of(many, ""), ">others</tspan>");
    assert_contains(page_of(STREAM_HEADER "1\tNA\t=\ta\tNA\t7\t2\n", ""), "2 rows");
}
