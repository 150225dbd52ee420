/* An edge list as JSON Lines: one flat object an edge, as --format jsonl writes tables. */
#include "format/columns/json_row.h"
#include "format/layout/other_tables.h"
#include "format/network/formats.h"
#include "format/text/input_limits.h"
#include "format/text/json.h"

static bool detect_json(const Loader *loader, bool *found, ms_error *error) {
    const Text head = text_trim(loader->file.head);
    const Text inside = text_trim(text_after(head, head.length > 0));
    const bool object = text_starts_with(head, "{") && text_starts_with(inside, "\"");
    const bool array = text_starts_with(head, "[") && inside.length && strchr("{[", inside.data[0]);
    *found = object;
    return !(array || (object && first_content_line(head).length == 1)) ||
           fail(error, MS_ERROR_INPUT,
                "of JSON, only one object a line is read, such as {\"u\":\"a\",\"v\":\"b\"}; "
                "export the network as GraphML or as an edge list");
}

static bool read_object(Loader *loader, JsonRow *row, Text line, ms_error *error) {
    Text object;
    if (!json_whole_line(line, &object, error) || !json_row_read(row, &loader->spec, object, error))
        return false;
    const Text *cells = row->cells;
    ms_op op;
    if (loader->spec.kind == COLUMNS_DETECTED &&
        (text_is(cells[ROLE_OP], "init") || (op_parse(cells[ROLE_OP], &op) && op != MS_INSERT)))
        return refuse_edit_log(error) || text_file_blame(&loader->file, error);
    json_row_offer_keys(row, &loader->keys.edge);
    loader->edge_label = cells[ROLE_LABEL];
    return loader_named_edge(loader, cells[ROLE_U], cells[ROLE_V], UNSTATED, cells[ROLE_WEIGHT],
                             error);
}

static bool read_json(Loader *loader, ms_error *error) {
    JsonRow row = {0};
    bool done = true;
    loader_allow_skipping(loader);
    loader->keys.edge.wanted = text_of(loader->options->edge_label);
    loader->file.lines.longest = EDIT_LINE_BYTES_MAX;
    for (Text line; done && text_file_content_line(&loader->file, &line, error);)
        done = read_object(loader, &row, line, error) || text_file_reject(&loader->file, error);
    json_row_free(&row);
    return done;
}

const NetworkFormat JSON_LINES_FORMAT = {"jsonl",   NULL, false,           detect_json,
                                         read_json, true, LABELS_IN_COLUMN};
