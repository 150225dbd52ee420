#include <locale.h>
#include <math.h>

#include "api/results.h"
#include "support/allocation.h"
#include "support/oracle.h"

SUITE(api_fixed);

static ms_error error;

static ms_network *sample(void) {
    ms_network *network = ms_network_read(project_path("streams/sample.txt"), NULL, NULL, &error);
    assert_ok(network);
    return network;
}

static const char *printed_by(const char *command, const char *flags) {
    return shell_output("motifstream %s %s %s", command, project_path("streams/sample.txt"), flags);
}

/* A triangle a, b, c with d joined to c, a loop and a repeat, and e on its own. */
static ms_edges paw_edges(void) {
    static const uint32_t U[] = {0, 1, 2, 2, 3, 1}, V[] = {1, 2, 0, 3, 3, 0};
    static const char *const NAMES[] = {"a", "b", "c", "d", "e"};
    return (ms_edges){sizeof(ms_edges), COUNT_OF(U), U, V, COUNT_OF(NAMES), NAMES};
}

static ms_search search_for(unsigned nodes) {
    ms_search search = MS_SEARCH_DEFAULT;
    search.nodes = nodes;
    return search;
}

Test(api_fixed, a_network_from_arrays_has_the_counts_of_brute_force) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        Random random = random_seeded(seed, 0);
        Matrix matrix = {12, seed % 2};
        uint32_t ends[2][40];
        for (size_t i = 0; i < 40; i++) {
            const node_id u = random_below(&random, 12), v = random_below(&random, 12);
            if (u != v) matrix_set(&matrix, u, v, true);
            ends[0][i] = u * 300000000; /* far apart, which must cost nothing */
            ends[1][i] = v * 300000000;
        }
        const char *spec = matrix.directed ? "bifan" : "paw";
        const Pattern pattern = pattern_of(spec, matrix.directed);
        ms_network *network = ms_network_new(&(ms_edges){sizeof(ms_edges), 40, ends[0], ends[1]},
                                             matrix.directed, &error);
        ms_patterns *patterns = ms_patterns_new(&spec, 1, matrix.directed, NULL, &error);
        const ms_tables tables = new_tables();
        assert_ok(network && patterns && ms_count(network, patterns, NULL, &tables, &error));
        cr_assert_eq(*(const uint64_t *)column_of(tables.rows, "f1", MS_UINT64),
                     oracle_count(&matrix, &pattern));
        free_tables(&tables);
        ms_patterns_free(patterns);
        ms_network_free(network);
    }
}

Test(api_fixed, named_nodes_come_back_by_name) {
    const ms_edges edges = paw_edges();
    ms_network *network = ms_network_new(&edges, false, &error);
    cr_assert(ms_network_node_count(network) == 5 && ms_network_edge_count(network) == 4);
    const ms_tables tables = new_tables();
    assert_ok(ms_census_list(network, "0-1,1-2,2-3,3-1", NULL, &tables, &error));
    cr_assert_eq(ms_table_row_count(tables.rows), 1);
    cr_assert_str_eq(((const ms_text *)column_of(tables.rows, "node0", MS_TEXT))->data, "d");
    cr_assert_str_eq(((const ms_text *)column_of(tables.rows, "node1", MS_TEXT))->data, "c");
    free_tables(&tables);
    ms_network_free(network);
}

Test(api_fixed, count_holds_what_the_program_prints) {
    ms_network *network = sample();
    ms_patterns *patterns = ms_patterns_new(NULL, 0, false, NULL, &error);
    ms_options options = MS_OPTIONS_DEFAULT;
    options.measures = MS_F1 | MS_F3;
    options.seed = 5;
    ms_tables tables = new_tables();
    tables.packings = ms_table_new(&error);
    assert_ok(ms_count(network, patterns, &options, &tables, &error));
    assert_table_is(tables.rows, printed_by("count", "--measures f1,f3 --seed 5 --packing p"), 0);
    assert_table_is(tables.packings, read_file("p"), 0);
    free_tables(&tables);
    ms_patterns_free(patterns);
    ms_network_free(network);
}

Test(api_fixed, mine_holds_what_the_program_prints) {
    ms_network *network = sample();
    ms_search search = search_for(4);
    search.method = MS_METHOD_JOIN;
    search.measure = MS_F3;
    search.min_percent = 2;
    search.top = search.random = 3;
    search.size_z = true;
    ms_tables tables = new_tables();
    tables.packings = ms_table_new(&error);
    tables.random_counts = ms_table_new(&error);
    assert_ok(ms_mine(network, &search, NULL, &tables, &error));
    assert_table_is(tables.rows,
                    printed_by("mine", "-k 4 --method join --measure f3 --min-frequency 2% --top 3 "
                                       "--random 3 --size-z --packing p --random-counts r"),
                    0);
    assert_table_is(tables.packings, read_file("p"), 0);
    assert_table_is(tables.random_counts, read_file("r"), 0);
    free_tables(&tables);
    ms_network_free(network);
}

Test(api_fixed, census_holds_what_the_program_prints_and_top_keeps_its_first_rows) {
    ms_network *network = sample();
    ms_search search = search_for(4);
    search.random = 2;
    for (search.top = 0; search.top <= 2; search.top += 2) {
        ms_tables tables = new_tables();
        tables.per_node = ms_table_new(&error);
        assert_ok(ms_census(network, &search, NULL, &tables, &error));
        assert_table_is(
            tables.rows,
            printed_by("census",
                       formatted("-k 4 --random 2 --per-node n > all; head -n %d all | tee kept",
                                 search.top ? 3 : 99)),
            0);
        assert_table_is(tables.per_node,
                        shell_output("awk 'NR == FNR { kept[$1]; next } $2 in kept' kept n"), 0);
        free_tables(&tables);
    }
    ms_network_free(network);
}

Test(api_fixed, missing_cells_are_marked_and_an_empty_table_keeps_its_types) {
    const uint32_t u[] = {0, 0, 0, 0, 0}, v[] = {1, 2, 3, 4, 5};
    ms_network *star = ms_network_new(&(ms_edges){sizeof(ms_edges), 5, u, v}, false, &error);
    for (unsigned nodes = 6; nodes <= 7; nodes++) {
        ms_search search = search_for(nodes);
        search.random = 1;
        const ms_tables tables = new_tables();
        assert_ok(ms_census(star, &search, NULL, &tables, &error));
        cr_assert_eq(ms_table_row_count(tables.rows), 7 - nodes);
        const uint64_t *ids = column_of(tables.rows, "id", MS_UINT64);
        const double *sds = column_of(tables.rows, "sd", MS_DOUBLE);
        cr_assert(nodes == 7 ||
                  (ms_table_column(tables.rows, 1)->missing[0] && ids[0] == 0 && isnan(sds[0])));
        free_tables(&tables);
    }
    ms_network_free(star);
}

static bool census_to_file(const ms_options *options) {
    ms_network *network = sample();
    const ms_search search = search_for(3);
    const ms_tables tables = {sizeof tables, ms_table_open(scratch_path("out"), MS_JSONL, &error)};
    const bool done = ms_census(network, &search, options, &tables, &error);
    cr_assert(ms_table_row_count(tables.rows) == (done ? 2 : 0) &&
              !ms_table_column(tables.rows, 0));
    free_tables(&tables);
    ms_network_free(network);
    return done;
}

static void cancel_on_progress(void *observer, const char *task, double fraction) {
    (void)task, (void)fraction;
    ms_cancel(observer);
}

Test(api_fixed, a_cancelled_call_leaves_no_file_and_can_be_made_again) {
    ms_observer observer = {NULL, cancel_on_progress, &observer};
    ms_options options = MS_OPTIONS_DEFAULT;
    options.observer = &observer;
    assert_fails(census_to_file(&options), MS_ERROR_CANCELLED, "cancelled");
    cr_assert_eq(shell("ls out*").status, 2);
    observer = (ms_observer){0};
    assert_ok(census_to_file(&options));
    cr_assert_str_eq(read_file("out"), printed_by("census", "-k 3 --format jsonl"));
}

Test(api_fixed, numbers_have_a_decimal_point_in_any_locale) {
    shell_output("localedef -f ISO-8859-1 -i de_DE ./comma");
    setenv("LOCPATH", scratch_folder(), 1);
    cr_assert(setlocale(LC_NUMERIC, "comma"));
    cr_assert_str_eq(formatted("%g", 0.5), "0,5");
    assert_ok(census_to_file(NULL));
    assert_contains(read_file("out"), "\"concentration\":0.");
    ms_read_options reading = MS_READ_OPTIONS_DEFAULT;
    reading.min_weight = "2.5e-1";
    ms_network *network =
        ms_network_read(scratch_file("w", "a b 2.6e-1\nb c 2.4e-1\n"), &reading, NULL, &error);
    assert_ok(network);
    cr_assert_eq(ms_network_edge_count(network), 1);
    cr_assert_str_eq(formatted("%g", 0.5), "0,5");
    ms_network_free(network);
}

Test(api_fixed, bad_arrays_are_refused) {
    ms_edges edges = paw_edges();
    edges.node_count = 3;
    assert_fails(ms_network_new(&edges, false, &error), MS_ERROR_USAGE,
                 "item 3: node 3 has no name");
    edges.node_count = 4;
    edges.names = (const char *[]){"a", "b", "c", "b"};
    assert_fails(ms_network_new(&edges, false, &error), MS_ERROR_USAGE,
                 "1 and 3 are both named 'b'");
    edges.names = NULL;
    edges.node_count = NODES_MAX + 1;
    assert_fails(ms_network_new(&edges, false, &error), MS_ERROR_LIMIT, "nodes");
    edges.times = (const int64_t[6]){0};
    assert_fails(ms_network_new(&edges, false, &error), MS_ERROR_USAGE, "no ops or times");
    edges.v = NULL;
    assert_fails(ms_network_new(&edges, false, &error), MS_ERROR_USAGE, "u and v");
    assert_fails(ms_network_new(NULL, false, &error), MS_ERROR_USAGE, "MS_EDGES_DEFAULT");
    ms_read_options reading = MS_READ_OPTIONS_DEFAULT;
    reading.separator = ',';
    assert_fails(ms_network_read("g", &reading, NULL, &error), MS_ERROR_USAGE, "separator");
}

Test(api_fixed, arguments_that_do_not_fit_the_call_are_refused) {
    const ms_edges edges = paw_edges();
    ms_network *network = ms_network_new(&edges, false, &error);
    ms_patterns *directed = ms_patterns_new(NULL, 0, true, NULL, &error);
    ms_tables tables = new_tables();
    assert_fails(ms_count(network, directed, NULL, &tables, &error), MS_ERROR_USAGE,
                 "patterns are directed");
    assert_fails(ms_census_list(network, "ffl", NULL, &tables, &error), MS_ERROR_USAGE, "directed");
    ms_search search = search_for(16);
    assert_fails(ms_census(network, &search, NULL, &tables, &error), MS_ERROR_USAGE, "3 to 15");
    search = (ms_search){sizeof search, 3, MS_METHOD_KAVOSH, .beam = 1};
    assert_fails(ms_mine(network, &search, NULL, &tables, &error), MS_ERROR_USAGE,
                 "MS_METHOD_TREE");
    assert_fails(ms_census(network, &search, NULL, &tables, &error), MS_ERROR_USAGE, "beam");
    search = (ms_search){sizeof search, 3, .has_min_z = true};
    assert_fails(ms_mine(network, &search, NULL, &tables, &error), MS_ERROR_USAGE,
                 "random networks");
    search = search_for(3);
    tables.random_counts = tables.rows;
    assert_fails(ms_census(network, &search, NULL, &tables, &error), MS_ERROR_USAGE,
                 "no random_counts");
    tables.random_counts = NULL;
    assert_ok(ms_census(network, &search, NULL, &tables, &error));
    assert_fails(ms_census(network, &search, NULL, &tables, &error), MS_ERROR_USAGE, "only once");
    assert_fails(ms_table_open(scratch_path("no/folder"), MS_TSV, &error), MS_ERROR_IO,
                 "no/folder");
    free_tables(&tables);
    ms_patterns_free(directed);
    ms_network_free(network);
}

/* Gives the size of the main table, or 0 after a failure. */
static size_t one_whole_call(unsigned which) {
    const ms_edges edges = paw_edges();
    const ms_search search = {sizeof search, 3, .random = 1};
    ms_options options = MS_OPTIONS_DEFAULT;
    options.threads = 1;
    ms_tables tables = MS_TABLES_DEFAULT;
    ms_network *network = ms_network_new(&edges, false, &error);
    ms_patterns *patterns = network ? ms_patterns_new(NULL, 0, false, NULL, &error) : NULL;
    const bool done = patterns && (tables.rows = ms_table_new(&error)) &&
                      (which == 0   ? ms_count(network, patterns, &options, &tables, &error)
                       : which == 1 ? ms_mine(network, &search, &options, &tables, &error)
                       : which == 2 ? ms_census(network, &search, &options, &tables, &error)
                                    : ms_census_list(network, "wedge", &options, &tables, &error));
    const size_t cells =
        done ? ms_table_row_count(tables.rows) * ms_table_column_count(tables.rows) : 0;
    free_tables(&tables);
    ms_patterns_free(patterns);
    ms_network_free(network);
    return cells;
}

Test(api_fixed, every_failed_allocation_is_reported_and_leaks_nothing) {
    for (unsigned which = 0; which < 4; which++) {
        const size_t cells = one_whole_call(which);
        long count = 0;
        for (bool failed = true; failed; count++) {
            fail_allocation_after(count);
            const size_t found = one_whole_call(which);
            failed = allocation_failed();
            if (found != cells && !(found == 0 && failed && error.status == MS_ERROR_MEMORY))
                cr_assert_fail("call %u, allocation %ld: %s", which, count, error.message);
        }
        cr_assert(cells > 0 && count > 30);
    }
}
