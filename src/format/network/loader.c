#include "format/network/loader.h"

#include <inttypes.h>

#include "format/text/input_limits.h"

/* Repeats are dropped when the edges pass SWEEP_EDGES plus SWEEP_GROWTH times those left last time.
 * Lower values hold less memory for a log full of repeats, and make more passes. */
enum { SWEEP_EDGES = 1 << 23, SWEEP_GROWTH = 4 };

bool loader_node(Loader *loader, Text name, node_id *node, ms_error *error) {
    return name_check(name, error) && intern_node(&loader->network->names, name, node, error);
}

bool loader_end_node(Loader *loader, Role end, Text name, node_id *node, ms_error *error) {
    loader->rules_applied = true;
    return name_of_end(&loader->rules, end, &name, error) && loader_node(loader, name, node, error);
}

/* For an error of the labeller's. If nobody asked for labels, they are dropped instead. */
static bool blame_labels(Loader *loader, uint64_t line, ms_error *error) {
    Labels *labels = &loader->network->labels;
    if (!loader->labels_are_unasked || error->status == MS_ERROR_MEMORY) {
        loader->file.line = line;
        return text_file_blame(&loader->file, error);
    }
    labels_free(labels);
    buffer_add_string(&labels->flaw, loader->file.name);
    if (line) buffer_printf(&labels->flaw, ":%" PRIu64, line);
    buffer_printf(&labels->flaw, ": %s", error->message);
    return !labels->flaw.failed || fail_memory(error);
}

bool loader_label_node(Loader *loader, node_id node, Text label, ms_error *error) {
    return loader->network->labels.flaw.length ||
           labeller_node(&loader->labeller, node, label, error) ||
           blame_labels(loader, loader->file.line, error);
}

static bool add_arc(Loader *loader, Edge edge, ms_error *error) {
    const bool has_label = loader->edge_label.length && !loader->network->labels.flaw.length;
    if (has_label &&
        labeller_edge(&loader->labeller, edge, loader->edge_label, loader->file.line, error))
        return true;
    return (!has_label || blame_labels(loader, loader->file.line, error)) &&
           network_add_edge(loader->network, edge, error);
}

bool loader_keeps(Loader *loader, Text weight, bool *keeps, ms_error *error) {
    *keeps = true;
    if (!loader->filter.on) return true;
    if (!weight_passes(&loader->filter, weight, keeps, error)) return false;
    loader->weighed += weight.length > 0;
    loader->too_light += !*keeps;
    return true;
}

bool loader_add_edge(Loader *loader, Edge edge, StatedDirection stated, ms_error *error) {
    Network *network = loader->network;
    loader->declared[stated] = true;
    const bool both_ways = stated == STATED_UNDIRECTED && network->directed && edge.u != edge.v;
    return add_arc(loader, edge, error) &&
           (!both_ways || add_arc(loader, (Edge){edge.v, edge.u}, error));
}

bool loader_sweep(Loader *loader, ms_error *error) {
    Network *network = loader->network;
    if (network->edges.count < SWEEP_EDGES + SWEEP_GROWTH * loader->swept_count) return true;
    if (!labeller_sweep(&loader->labeller, error) &&
        !blame_labels(loader, loader->labeller.line, error))
        return false;
    loader->swept_count = network->edges.count;
    return true;
}

bool loader_finish(Loader *loader, ms_error *error) {
    return labeller_finish(&loader->labeller, error) ||
           (blame_labels(loader, loader->labeller.line, error) &&
            network_finish(loader->network, error));
}

bool loader_edge(Loader *loader, Edge edge, StatedDirection stated, Text weight, ms_error *error) {
    bool keeps;
    return loader_keeps(loader, weight, &keeps, error) &&
           (!keeps || loader_add_edge(loader, edge, stated, error));
}

bool loader_named_edge(Loader *loader, Text u, Text v, StatedDirection stated, Text weight,
                       ms_error *error) {
    bool keeps;
    Edge edge;
    loader->rules_applied = true;
    return name_of_end(&loader->rules, ROLE_U, &u, error) &&
           name_of_end(&loader->rules, ROLE_V, &v, error) &&
           (loader->labels_are_unasked || label_check(loader->edge_label, error)) &&
           loader_keeps(loader, weight, &keeps, error) &&
           (!keeps ||
            (loader_node(loader, u, &edge.u, error) && loader_node(loader, v, &edge.v, error) &&
             loader_add_edge(loader, edge, stated, error)));
}

bool loader_numbered_node(Loader *loader, const char *prefix, uint64_t number, node_id *node,
                          ms_error *error) {
    char name[8 + COUNT_DIGITS_MAX];
    const char *end = write_count(stpcpy(name, prefix), number);
    return intern_node(&loader->network->names, (Text){name, (size_t)(end - name)}, node, error);
}

bool loader_numbered_edge(Loader *loader, uint64_t u, uint64_t v, StatedDirection stated,
                          Text weight, ms_error *error) {
    Edge edge;
    return loader_numbered_node(loader, "", u, &edge.u, error) &&
           loader_numbered_node(loader, "", v, &edge.v, error) &&
           loader_edge(loader, edge, stated, weight, error);
}

bool loader_check_size(uint64_t nodes, ms_error *error) {
    return nodes <= NODES_MAX ||
           fail(error, MS_ERROR_LIMIT,
                "%" PRIu64
                " nodes are declared, past the limit of %d; correct the size, or split the network",
                nodes, NODES_MAX);
}

bool loader_check_unnamed(const Loader *loader, uint64_t nodes, ms_error *error) {
    if (!loader_check_size(nodes, error)) return false;
    return nodes <= (uint64_t)network_node_count(loader->network) + UNNAMED_NODES_MAX ||
           fail(error, MS_ERROR_LIMIT,
                "%" PRIu64 " nodes are declared, but more than the limit of %d of them occur "
                "nowhere in the file; correct the size",
                nodes, UNNAMED_NODES_MAX);
}

bool loader_declare_nodes(Loader *loader, const char *prefix, uint64_t first, uint64_t count,
                          ms_error *error) {
    if (!loader_check_unnamed(loader, count, error)) return false;
    node_id node;
    for (uint64_t i = 0; i < count; i++)
        if (!loader_numbered_node(loader, prefix, first + i, &node, error)) return false;
    return true;
}

bool loader_apply_captions(Loader *loader, const Captions *captions, bool preferred,
                           ms_error *error) {
    loader->file.line = 0;
    return captions_apply(captions, &loader->network->names, loader->options->node_names, preferred,
                          &loader->how, error);
}

/* Above the rows, a comment with one mark is more likely a header or a remark. */
bool loader_passes_comment(Loader *loader, Text line, bool follows_row, size_t width) {
    if (!line_is_comment_under(loader->options, line)) return false;
    const Text text = field_trim(line);
    char separator = loader->sample.separator;
    if (!loader->sample.rows.count) separator = separator_detect(text_after(text, 1));
    if (follows_row ||
        ((!loader->sample.rows.count || memchr(text.data + 1, text.data[0], text.length - 1)) &&
         comment_looks_like_row(line, separator, width)))
        passed_rows_add_comment(&loader->passed, line, separator, width, loader->file.name,
                                loader->file.line, loader->file.observer);
    return true;
}

bool loader_read_xml(Loader *loader, XmlReader *xml, ms_error *error) {
    bool done = true;
    for (Text piece; done && text_file_piece(&loader->file, &piece, error);)
        done = xml_feed(xml, piece, false, error);
    done = done && !loader->file.failed && xml_feed(xml, text_of(""), true, error);
    loader->file.line = xml_line(xml);
    return done;
}
