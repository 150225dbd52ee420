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
        done = drain(output, &lines, i + 1 == network->edges.count, error);
    }
    buffer_free(&lines);
    return done;
}

bool output_changes(Output *output, const Names *names, const EdgeChange *changes, size_t count,
                    uint64_t stage, ms_error *error) {
    char digits[COUNT_DIGITS_MAX];
    const Text time = {stage ? digits : NULL, (size_t)(write_count(digits, stage) - digits)};
    Buffer lines = {0};
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        const Edge edge = changes[i].edge;
        edit_line_write(&lines, &(Edit){changes[i].op, names_text(names, edge.u),
                                        names_text(names, edge.v), time});
        done = drain(output, &lines, i + 1 == count, error);
    }
    buffer_free(&lines);
    return done;
}
