#include "graph/graph.h"

Graph graph_empty(bool directed, const Kernels *kernels) {
    return (Graph){.first_unused = NO_EDGE, .adjacency = adjacency_empty(directed, kernels)};
}

void graph_free(Graph *graph) {
    names_free(&graph->names);
    array_free(&graph->ends);
    adjacency_free(&graph->adjacency);
}

bool graph_take_nodes(Graph *graph, Network *network, ms_error *error) {
    graph->names = network->names;
    network->names = (Names){0};
    return (adjacency_reserve_nodes(&graph->adjacency, names_id_limit(&graph->names)) &&
            adjacency_reserve_edges(&graph->adjacency, &network->edges) &&
            array_reserve(&graph->ends, network->edges.count)) ||
           fail_memory(error);
}

bool graph_copy_edges(Graph *copy, const Graph *graph) {
    copy->first_unused = graph->first_unused;
    copy->edge_count = graph->edge_count;
    return array_copy(&copy->ends, &graph->ends) &&
           adjacency_copy(&copy->adjacency, &graph->adjacency);
}

bool graph_intern_node(Graph *graph, Text name, node_id *node, ms_error *error) {
    return intern_node(&graph->names, name, node, error) &&
           (adjacency_reserve_nodes(&graph->adjacency, *node + 1) || fail_memory(error));
}

bool graph_insert_edge(Graph *graph, Edge ends, edge_id *edge, ms_error *error) {
    if (graph->first_unused != NO_EDGE) {
        *edge = graph->first_unused;
        graph->first_unused = graph->ends.items[*edge].v;
        graph->ends.items[*edge] = ends;
    } else {
        *edge = graph_edge_limit(graph);
        if (*edge == EDGES_MAX)
            return fail(error, MS_ERROR_LIMIT, "more than %d live edges; use --window", EDGES_MAX);
        if (!array_push(&graph->ends, ends)) return fail_memory(error);
    }
    graph->edge_count++;
    return adjacency_link(&graph->adjacency, ends, *edge) || fail_memory(error);
}

void graph_remove_edge(Graph *graph, edge_id edge, Edge ends) {
    adjacency_unlink(&graph->adjacency, ends, edge);
    graph->ends.items[edge] = (Edge){NO_NODE, graph->first_unused};
    graph->first_unused = edge;
    graph->edge_count--;
}
