/* Any bytes are a network or an error; a network written as an edge list reads back the same. */
#include "format/network/network_reader.h"
#include "format/tables/line_writer.h"
#include "harness.h"

static bool same_name(const Network *a, node_id in_a, const Network *b, node_id in_b) {
    return text_equal(names_text(&a->names, in_a), names_text(&b->names, in_b));
}

static Text label_of(const Network *network, size_t edge) {
    return label_text(&network->labels, label_at(&network->labels.of_edge, edge));
}

static void require_round_trip(const Network *network) {
    Buffer list = {0};
    edge_list_begin(&list, network);
    for (size_t i = 0; i < network->edges.count; i++) {
        const Edge edge = network->edges.items[i];
        const Text u = names_text(&network->names, edge.u), v = names_text(&network->names, edge.v);
        require(is_utf8(u) && is_utf8(v), "names are UTF-8");
        edge_line_write(&list, u, v);
        if (label_of(network, i).length) edge_line_add_label(&list, label_of(network, i));
    }
    Network again;
    ms_error error;
    const ms_read_options options = {.directed = network->directed};
    require(network_read_bytes("list", buffer_text(&list), &options, NULL, &again, NULL, &error),
            error.message);
    require(again.edges.count == network->edges.count, "as many edges are read back");
    for (size_t i = 0; i < again.edges.count; i++) {
        const Edge was = network->edges.items[i], is = again.edges.items[i];
        require(same_name(network, was.u, &again, is.u) && same_name(network, was.v, &again, is.v),
                "the same edges are read back");
        require(text_equal(label_of(network, i), label_of(&again, i)), "so are their labels");
    }
    network_free(&again);
    buffer_free(&list);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!size) return 0;
    const ms_read_options options = options_of(data[0], size);
    const ms_observer observer = {.note = check_note};
    Network network;
    ms_error error = {0};
    if (network_read_bytes("input", (Text){(const char *)data + 1, size - 1}, &options, &observer,
                           &network, NULL, &error)) {
        require_round_trip(&network);
        network_free(&network);
    } else {
        require(error.status && text_starts_with(text_of(error.message), "input"),
                "an error names its place");
        require_fit_for_a_terminal(error.message);
    }
    return 0;
}
