/* Sorting and spells, against twins that go through the times one by one. */
#include "base/random.h"
#include "format/reading.h"

SUITE(format_timeline);

static const EditReaderOptions FILE_OF_EDITS = {.reads_ahead = true},
                               WINDOW = {.contact_flag = "--window"},
                               SNAPSHOTS = {.snapshots = true};

Test(format_timeline, the_sorter_is_stable_however_many_runs_it_takes) {
    enum { TIMES = 40, RECORDS = 3000 };
    for (size_t run_bytes = 64; run_bytes < 1 << 23; run_bytes *= 8) {
        Random random = random_seeded(run_bytes, 0);
        Sorter sorter = {run_bytes};
        ms_error error;
        int times[RECORDS];
        const char *padding = repeated("", ".", 4000, "").data;
        for (int i = 0; i < RECORDS; i++) {
            times[i] = (int)random_below(&random, TIMES);
            const SortKey key = {times[i] / 4 - 5, (uint32_t)times[i] / 2 % 2,
                                 (uint32_t)times[i] % 2};
            assert_ok(sorter_add(&sorter, key,
                                 text_of(formatted("%d%.*s", i, i * 7 % 4000, padding)), &error));
        }
        SortKey key;
        Text record;
        for (int time = 0; time < TIMES; time++) {
            for (int i = 0; i < RECORDS; i++) {
                if (times[i] != time) continue;
                assert_ok(sorter_next(&sorter, &key, &record, &error));
                cr_assert(text_is(record, formatted("%d%.*s", i, i * 7 % 4000, padding)),
                          "record %d in runs of %zu", i, run_bytes);
            }
        }
        assert_ok(sorter_next(&sorter, &key, &record, &error));
        cr_assert(!record.data && sorter.spool.has_file && sorter.bytes.capacity == 0);
        sorter_free(&sorter);
    }
}

enum { NODES = 4, LAST_TIME = 12 };

typedef struct {
    bool holds[LAST_TIME + 1][NODES][NODES];
} Presence;

static void replay(const char *outcome, bool directed, const Presence *wanted) {
    bool has[NODES][NODES] = {0};
    const char *at = outcome;
    for (int time = 0; time <= LAST_TIME; time++) {
        for (char last = '-'; *at && strtol(at + strlen("+a,b@"), NULL, 10) == time;
             at += strcspn(at, " "), at += *at == ' ') {
            const int u = at[1] - 'a', v = at[3] - 'a';
            const bool was = time && wanted->holds[time - 1][u][v];
            cr_assert(has[u][v] == (*at == '-') && was == has[u][v] && (*at == '+' || last == '-'),
                      "%s in %s", at, outcome);
            has[u][v] = (last = *at) == '+';
            if (!directed) has[v][u] = has[u][v];
        }
        cr_assert_arr_eq(has, wanted->holds[time], sizeof has, "at %d in %s", time, outcome);
    }
    cr_assert_str_empty(at);
}

Test(format_timeline, spells_hold_each_edge_exactly_while_one_of_them_lasts) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = random_seeded(seed, 0);
        const bool directed = seed & 1;
        Presence wanted = {0};
        Buffer table = {0};
        buffer_add_string(&table, "onset,terminus,tail,head\n");
        for (uint64_t rows = 1 + random_below(&random, 14); rows--;) {
            const int u = (int)random_below(&random, NODES),
                      v = (u + 1 + (int)random_below(&random, NODES - 1)) % NODES;
            const int start = (int)random_below(&random, LAST_TIME - 3),
                      end = random_below(&random, 9) ? start + (int)random_below(&random, 5)
                                                     : LAST_TIME + 1;
            buffer_printf(&table, "%d,%s,%c,%c\n", start,
                          end > LAST_TIME ? "NA" : formatted("%d", end), 'a' + u, 'a' + v);
            for (int time = start; time < end; time++)
                wanted.holds[time][u][v] = wanted.holds[time][directed ? u : v][directed ? v : u] =
                    true;
        }
        replay(edits_outcome(buffer_text(&table), (EditReaderOptions){.read.directed = directed},
                             1 + seed, true),
               directed, &wanted);
        buffer_free(&table);
    }
}

Test(format_timeline, spells_in_tables) {
    const EditCase cases[] = {
        {"Source,Target,Start,End\na,b,3,5\nb,a,0,3\nb,c,-Inf,\n", "+b,c +b,a@0 -a,b@5"},
        {"start,end\na,b\n", "+a,b"},
        {"p,q,valid_from,valid_to\na,b,2020-01-01,2020-03-01\n", "+a,b@2020-01-01 -a,b@2020-03-01",
         FILE_OF_EDITS},
        {"name1;name2;from;to\na;b;1.2.2020;3.2.2020\n",
         "+a,b@2020-02-01T00:00:00Z -a,b@2020-02-03T00:00:00Z",
         {.times.format = "%d.%m.%Y"}},
        {"u;v;start;end\na;b;0,5;1,25\n", "+a,b@0.5 -a,b@1.25"},
        {"a b 1 2\n", "+a,b@1 -a,b@2", {.read.columns = "u,v,start,end"}},
        {"x,y,begin,until\na,b,1,2\n", "+a,b@1 -a,b@2", {.read.columns = "x,y,begin,until"}},
        {"{\"u\":\"a\",\"v\":\"b\",\"start\":1,\"end\":2}\n", "+a,b@1 -a,b@2"},
        {"u,v,start,end\na,b,5,4\nb,c,1,soon\nc,d,1,2\nd,e,Inf,\n", "!2 !3 !5 +c,d@1 -c,d@2"},
        {"u,v,start,end\na,b,1,2\n", "!!", {.is_endless = true}},
        {"u,v,start,end\na,b,1,2\n", "+a,b@1", WINDOW},
        {"u,v,start,end\na,b,1,2\n", "!2", SNAPSHOTS},
        {"Source,Target,Type,timeset\na,b,Undirected,\"<[0, 2]; [4, Infinity)>\"\n",
         "+a,b@0 +b,a@0 -a,b@2 -b,a@2 +a,b@4 +b,a@4",
         {.read.directed = true}},
        {"u,v,timeset\na,b,\"<[3, 5]>\"\nb,c,<[4]>\n", "+a,b@3 +b,c@4 +a,b@5", SNAPSHOTS},
        {"u,v,timeset\na,b,\"<[3, 5]>\"\nb,c,<[4]>\n", "!!"},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
    assert_edits(text_of("u,v,start,end\na,b,1,1\n"), FILE_OF_EDITS, "");
    assert_warning("dropped 1 spell whose end is the start");
}

Test(format_timeline, spells_in_gexf) {
#define GEXF(graph, nodes, edges)                                                                  \
    "\n<?xml version='1.0'?>\n<gexf><graph " graph "><nodes>" nodes "</nodes>\n<edges>" edges      \
    "</edges></graph></gexf>"
#define AB "<edge source='a' target='b' "
    const EditCase cases[] = {
        {GEXF("", "<node id='1' label='elk'/>",
              "<edge source='1' target='2'><spells><spell start='5' endopen='6'/><spell start='1' "
              "end='2'/></spells></edge>"),
         "+elk,2@1 -elk,2@2 +elk,2@5 -elk,2@6"},
        {GEXF("", "<node id='a' start='2'/><node id='b' intervals='&lt;[0, 4]; [7, 9]&gt;'/>",
              AB "/>"),
         "+a,b@2 -a,b@4 +a,b@7 -a,b@9"},
        {GEXF("", "<node id='a' end='2'/>", AB "start='2'/>"), ""},
        {GEXF("", "", AB "/>"), "+a,b"},
        {GEXF("", "", AB "/>"), "!!", WINDOW},
        {GEXF("", "", AB "timestamps='[3, 1]'/>"), "+a,b@1 +a,b@3", WINDOW},
        {GEXF("", "", AB "timestamp='3'/>"), "!!"},
        {GEXF("mode='slice' timestamp='2007'", "", AB "/>"), "+a,b@2007", SNAPSHOTS},
        {GEXF("", "", AB "start='x'/>" AB "start='1'/>"), "!4 +a,b@1"},
        {"<?xml version='1.0'?><graphml/>", "!!"},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
}

Test(format_timeline, sorting_keeps_the_order_of_the_file_among_equals) {
    const EditReaderOptions sorts = {.sorts = true};
    const EditCase cases[] = {
        {"+ a b 10\n- a b 9\n+ c\n+ a b 9.0\n@ 2\n", "@2 -a,b@9 +c +a,b@9.0 +a,b@10", sorts},
        {"from,to,date\na,b,2024-01-02\nb,c,later\nc,d,2024-01-02T00:30+01:00\n",
         "!3 +c,d@2024-01-02T00:30+01:00 +a,b@2024-01-02", sorts},
        {"+ a b 1970-01-01T00:00:02Z\n+ b c 1500\n",
         "+b,c@1500 +a,b@1970-01-01T00:00:02Z",
         {.sorts = true, .times.unit = UNIT_MILLISECOND}},
    };
    assert_edit_cases(cases, COUNT_OF(cases));
}
