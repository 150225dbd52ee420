#include "census/brute.h"
#include "support/allocation.h"
#include "support/scratch.h"
#include "support/testing.h"
#include "tracker/counters/induced.h"

SUITE(induced);

static const struct {
    unsigned size;
    bool directed;
    size_t classes;
} KINDS[] = {{3, false, 2}, {4, false, 6}, {5, false, 21}, {3, true, 13}, {4, true, 199}};

/* Nodes are made as they are needed, so the census also sees the graph grow. */
static void toggle(Graph *graph, Matrix *matrix, InducedCensus *census, Edge edge) {
    if (edge.u == edge.v) return;
    ms_error error;
    for (node_id node; graph_node_limit(graph) <= LARGER(edge.u, edge.v);)
        assert_ok(graph_intern_node(graph, text_of(formatted("%u", graph_node_limit(graph))), &node,
                                    &error));
    edge_id id = adjacency_find(&graph->adjacency, edge.u, edge.v);
    const bool inserted = id == NO_EDGE;
    if ((inserted && !graph_insert_edge(graph, edge, &id, &error)) ||
        (census && !induced_update(census, edge, inserted, &error)))
        cr_assert_fail("%s", error.message);
    if (!inserted) graph_remove_edge(graph, id, graph_ends(graph, id));
    matrix_set(matrix, edge.u, edge.v, inserted);
}

static Edge random_pair(Random *random, unsigned node_count) {
    const node_id u = random_below(random, node_count);
    return (Edge){u, random_below(random, node_count)};
}

static void assert_counts(const InducedCensus *census, const Census *truth) {
    const PatternList *classes = induced_classes(census);
    size_t matched = 0, occurring = 0;
    for (size_t i = 0; i < classes->count; i++) {
        occurring += induced_counts(census)[i] != 0;
        const CensusClass *row =
            induced_counts(census)[i] ? census_find(truth, &classes->items[i].shape) : NULL;
        matched += row && row->count == induced_counts(census)[i];
    }
    cr_assert(matched == truth->count && occurring == matched);
}

Test(induced, every_edit_leaves_the_counts_of_brute_force) {
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        Random random = random_seeded(kind, 0);
        Matrix matrix = {.node_count = 8, .directed = KINDS[kind].directed};
        Graph graph = graph_empty(matrix.directed, cpu_detect());
        for (unsigned i = 0; i < 12; i++) toggle(&graph, &matrix, NULL, random_pair(&random, 5));
        ms_error error;
        InducedCensus *census = induced_create(&graph, KINDS[kind].size, &error);
        assert_ok(census);
        cr_assert_eq(induced_classes(census)->count, KINDS[kind].classes);
        for (unsigned edit = 0; edit < 120; edit++) {
            Census brute = brute_census(&matrix, KINDS[kind].size, NO_NODE);
            assert_counts(census, &brute);
            array_free(&brute);
            toggle(&graph, &matrix, census, random_pair(&random, 8));
        }
        induced_free(census);
        graph_free(&graph);
    }
}

Test(induced, hubs_with_bit_rows_agree_with_the_static_census) {
    for (size_t kind = 0; kind < COUNT_OF(KINDS); kind++) {
        Random random = random_seeded(kind, 1);
        Matrix matrix = {.node_count = 200, .directed = KINDS[kind].directed};
        Graph graph = graph_empty(matrix.directed, cpu_detect());
        ms_error error;
        InducedCensus *census = induced_create(&graph, KINDS[kind].size, &error);
        assert_ok(census);
        for (node_id leaf = 1; leaf < 170; leaf++) toggle(&graph, &matrix, census, (Edge){0, leaf});
        for (unsigned i = 0; i < 400; i++)
            toggle(&graph, &matrix, census, random_pair(&random, 200));
        cr_assert(adjacency_row(&graph.adjacency, 0));
        Snapshot snapshot = snapshot_of_matrix(&matrix);
        Census truth;
        assert_ok(census_take(&snapshot, &(CensusOptions){KINDS[kind].size}, &truth, &error));
        assert_counts(census, &truth);
        array_free(&truth);
        snapshot_free(&snapshot);
        induced_free(census);
        graph_free(&graph);
    }
}

Test(induced, classes_come_in_the_order_of_their_ids) {
    Graph graph = graph_empty(false, CPU_PORTABLE), directed = graph_empty(true, CPU_PORTABLE);
    ms_error error;
    InducedCensus *census = induced_create(&graph, 4, &error);
    const char *names[] = {"claw", "path4", "paw", "cycle4", "diamond", "clique4"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        cr_assert_str_eq(induced_classes(census)->items[i].name.string, names[i]);
    induced_free(census);
    census = induced_create(&directed, 4, &error);
    cr_assert_str_eq(induced_classes(census)->items[0].name.string, "id14");
    induced_free(census);
    assert_fails(induced_create(&graph, 2, &error), MS_ERROR_USAGE, "3 to 5");
    assert_fails(induced_create(&graph, 6, &error), MS_ERROR_USAGE, "3 to 5");
    assert_fails(induced_create(&directed, 5, &error), MS_ERROR_USAGE, "3 to 4");
}

Test(induced, any_failed_allocation_is_an_error) {
    Random random = random_seeded(1, 2);
    Matrix matrix = {.node_count = 8};
    Graph graph = graph_empty(false, CPU_PORTABLE);
    for (unsigned i = 0; i < 20; i++) toggle(&graph, &matrix, NULL, random_pair(&random, 8));
    for (long allowed = 0, failed = true; failed; allowed++) {
        ms_error error;
        fail_allocation_after(allowed);
        InducedCensus *census = induced_create(&graph, 4, &error);
        failed = allocation_failed();
        cr_assert(census ? allowed > 4 : failed && error.status == MS_ERROR_MEMORY);
        induced_free(census);
    }
    graph_free(&graph);
}
