/* The graphs of the subgraph matchers and miners; see edits/tve_line.h. */
#include <inttypes.h>

#include "format/edits/tve_line.h"
#include "format/layout/other_tables.h"
#include "format/network/formats.h"

/* More lines would tell it more surely from edges whose first nodes are named v and e. */
enum { LINES_TRIED = 50 };

typedef struct {
    uint64_t graphs, node_lines, edge_lines;
    uint64_t nodes, edges; /* as `t NODES EDGES` declares them, or 0 */
} Tve;

static bool detect_tve(const Loader *loader, bool *found, ms_error *error) {
    size_t lines = 0;
    (void)error;
    *found = loader->spec.kind == COLUMNS_DETECTED && !loader->options->header;
    for (Text head = loader->file.head, line;
         *found && lines < LINES_TRIED && text_next_line(&head, &line);) {
        if (!text_trim(line).length || line_is_comment(line)) continue;
        *found = tve_line_detect(line);
        lines++;
    }
    *found = *found && lines >= 2;
    return true;
}

static void open_graph(Loader *loader, Tve *tve, Text line) {
    Text tag;
    const bool is_terminator = text_holds(line, "-1");
    if (!tve->graphs && tve->node_lines + tve->edge_lines) tve->graphs++;
    if (++tve->graphs == 2 && !is_terminator)
        buffer_add_string(&loader->remarks, "; only the first graph is read");
    if (tve->graphs == 1 && !(text_next_word(&line, &tag) && text_next_count(&line, &tve->nodes) &&
                              text_next_count(&line, &tve->edges)))
        tve->nodes = tve->edges = 0;
}

static bool read_line(Loader *loader, Tve *tve, Text line, ms_error *error) {
    Edit edit;
    node_id node;
    if (!tve_line_parse(line, &edit, error)) return false;
    if (edit.op == MS_DELETE) return refuse_edit_log(error);
    if (!edit.u.data) open_graph(loader, tve, line);
    if (!edit.u.data || tve->graphs > 1) return true;
    ++*(edit.v.data ? &tve->edge_lines : &tve->node_lines);
    loader->edge_label = edit.label;
    if (edit.v.data) return loader_named_edge(loader, edit.u, edit.v, UNSTATED, (Text){0}, error);
    return loader_end_node(loader, ROLE_U, edit.u, &node, error) &&
           (loader->options->node_labels || loader_label_node(loader, node, edit.label, error));
}

/* Other programs write `t GRAPH NODES`, so the sizes count only where the nodes agree with them. */
static bool read_tve(Loader *loader, ms_error *error) {
    Tve tve = {0};
    for (Text line; text_file_content_line(&loader->file, &line, error);)
        if (!read_line(loader, &tve, line, error)) return false;
    return !loader->file.failed &&
           (tve.nodes < 2 || tve.node_lines != tve.nodes || tve.edge_lines >= tve.edges ||
            2 * tve.edge_lines == tve.edges ||
            fail(error, MS_ERROR_INPUT,
                 "the file ends after %" PRIu64 " of its %" PRIu64 " edges; is it truncated?",
                 tve.edge_lines, tve.edges));
}

const NetworkFormat TVE_FORMAT = {"tve",      NULL,     false,
                                  detect_tve, read_tve, .labels = LABELS_ALWAYS};
