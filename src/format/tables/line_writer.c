#include "format/tables/line_writer.h"

#include "base/numbers.h"
#include "format/network/loader.h"
#include "format/network/network_reader.h"
#include "format/text/escape.h"

/* Whether the reader could take the first edge for ORCA's `n m`. It errs towards yes. */
static bool could_be_sizes(const Network *network, uint64_t nodes, uint64_t edges) {
    const size_t rows = network->edges.count - 1;
    if (rows != edges && (rows != 2 * edges || edges <= nodes)) return false;
    for (size_t i = 1; i <= rows; i++) {
        const Edge edge = network->edges.items[i];
        uint64_t u, v;
        if (!text_to_count(names_text(&network->names, edge.u), &u) ||
            !text_to_count(names_text(&network->names, edge.v), &v) || LARGER(u, v) > nodes)
            return false;
    }
    return rows > 0;
}

static void write_edge(Buffer *out, const Network *network, size_t index) {
    const Edge edge = network->edges.items[index];
    edge_line_write(out, names_text(&network->names, edge.u), names_text(&network->names, edge.v));
}

/* Runs the reader itself, on as many rows as it judges a layout from. */
static bool top_reads_back(const Network *network) {
    const size_t rows = SMALLER(network->edges.count, SAMPLE_ROWS);
    Buffer written = {0}, rewritten = {0};
    for (size_t i = 0; i < rows; i++) write_edge(&written, network, i);
    Network again;
    ms_error ignored;
    if (network_read_bytes("", buffer_text(&written), &(ms_read_options){.directed = true}, NULL,
                           &again, NULL, &ignored)) {
        for (size_t i = 0; i < again.edges.count; i++) write_edge(&rewritten, &again, i);
        network_free(&again);
    }
    const bool same = !written.failed && text_equal(buffer_text(&written), buffer_text(&rewritten));
    buffer_free(&written);
    buffer_free(&rewritten);
    return same;
}

void edge_list_begin(Buffer *out, const Network *network) {
    if (!network->edges.count) return;
    if (network->labels.of_edge.count) {
        buffer_add_string(out, LABELLED_EDGES_FOLLOW "\n");
        return;
    }
    const Edge first = network->edges.items[0];
    uint64_t nodes, edges;
    const bool numbers = text_to_count(names_text(&network->names, first.u), &nodes) &&
                         text_to_count(names_text(&network->names, first.v), &edges);
    if ((numbers && could_be_sizes(network, nodes, edges)) || !top_reads_back(network))
        buffer_add_string(out, EDGES_FOLLOW "\n");
}

void edge_line_write(Buffer *out, Text u, Text v) {
    escape_word(out, u);
    buffer_add_byte(out, '\t');
    escape_word(out, v);
    buffer_add_byte(out, '\n');
}

void edge_line_add_label(Buffer *out, Text label) {
    if (out->failed) return;
    out->data[out->length - 1] = '\t';
    escape_word(out, label);
    buffer_add_byte(out, '\n');
}

static void write_label(Buffer *out, const char *before, Text label) {
    buffer_add_string(out, before);
    escape_word(out, label);
}

void edit_line_write(Buffer *out, const Edit *edit) {
    const bool labels_node = edit->label.data && !edit->v.data;
    buffer_add_string(out, labels_node             ? "= "
                           : edit->op == MS_DELETE ? "- "
                           : edit->op == MS_TOGGLE ? "~ "
                                                   : "+ ");
    escape_word(out, edit->u);
    if (edit->v.data) {
        buffer_add_byte(out, ' ');
        escape_word(out, edit->v);
    }
    if (labels_node) write_label(out, " ", edit->label);
    if ((edit->v.data || labels_node) && edit->time.data) {
        buffer_add_byte(out, ' ');
        escape_word(out, edit->time);
    }
    if (edit->v.data && edit->label.data) write_label(out, " label=", edit->label);
    buffer_add_byte(out, '\n');
}
