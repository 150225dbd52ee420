#include "format/tables/edge_output.h"

#include "format/tables/line_writer.h"

static bool drain(Output *output, Buffer *lines, bool is_last, ms_error *error) {
    if (lines->failed) return fail_memory(error);
    if (!is_last && lines->length < WRITE_AT_BYTES) return true;
    const Text text = buffer_text(lines);
    lines->length = 0;
    return output_write(output, text, error);
}

bool output_edges(Output *output, const Network *network, ms_error *error) {
    Buffer lines = {0};
    edge_list_begin(&lines, network);
    bool done = true;
    for (size_t i = 0; done && i < network->edges.count; i++) {
        const Edge edge = network->edges.items[i];
        edge_line_write(&lines, names_text(&network->names, edge.u),
                        names_text(&network->names, edge.v));
        const label_id label = label_at(&network->labels.of_edge, i);
        if (label) edge_line_add_label(&lines, label_text(&network->labels, label));
        done = drain(output, &lines, i + 1 == network->edges.count, error);
    }
    buffer_free(&lines);
    return done;
}

bool output_edits(Output *output, const Network *network, const NumberedEdit *edits, size_t count,
                  uint64_t stage, ms_error *error) {
    char digits[COUNT_DIGITS_MAX];
    const Text time = {stage ? digits : NULL, (size_t)(write_count(digits, stage) - digits)};
    Buffer lines = {0};
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        const Edge edge = edits[i].edge;
        Edit edit = {(ms_op)edits[i].op, names_text(&network->names, edge.u), .time = time};
        if (edit.op != MS_LABEL) edit.v = names_text(&network->names, edge.v);
        if (edits[i].sets_label) edit.label = label_text(&network->labels, edits[i].label);
        edit_line_write(&lines, &edit);
        done = drain(output, &lines, i + 1 == count, error);
    }
    buffer_free(&lines);
    return done;
}
