#include "format/network/network_reader.h"

#include <inttypes.h>

#include "format/network/formats.h"
#include "format/network/label_notes.h"
#include "format/network/node_labels.h"

/* Those with a signature come first, and the edge list, which takes anything, last. */
static const NetworkFormat *const FORMATS[] = {
    &MATRIX_MARKET_FORMAT,
    &GEXF_FORMAT,
    &GRAPHML_FORMAT,
    &JSON_LINES_FORMAT,
    &PAJEK_FORMAT,
    &GML_FORMAT,
    &UCINET_FORMAT,
    &DIMACS_FORMAT,
    &TVE_FORMAT,
    &GRAPH6_FORMAT,
    &BIOGRID_FORMAT,
    &MITAB_FORMAT,
    &METIS_FORMAT,
    &LGL_FORMAT,
    &ADJACENCY_MATRIX_FORMAT,
    &SIF_FORMAT,
    &ADJACENCY_LIST_FORMAT,
    &EDGE_LIST_FORMAT,
};

/* Rows such as "1 2<tab>0.5", which KONECT has, are parted by any blank. */
static bool mixes_blanks(const Sample *sample) {
    for (size_t row = 0; row < sample->rows.count; row++) {
        Text second = sample_cell(sample, row, 0), first;
        uint64_t id;
        text_next_field(&second, ' ', &first);
        if (sample_row(sample, row).items[0].quoted || !text_to_count(first, &id) ||
            !text_to_count(text_trim(second), &id))
            return false;
    }
    return true;
}

static bool take_sample(Loader *loader, ms_error *error) {
    const TextFile *file = &loader->file;
    Sample *sample = &loader->sample;
    const TimeRules times = {0};
    if (sample->separator) return true;
    if (!sample_take(sample, file->head, file->head_is_all, 0, loader->options, &times, error))
        return false;
    if (loader->options->separator || sample->separator != '\t' || !mixes_blanks(sample))
        return true;
    sample_free(sample);
    return sample_take(sample, file->head, file->head_is_all, BLANKS, loader->options, &times,
                       error);
}

static bool is_called(const NetworkFormat *format, Text name) {
    return text_is_any_case(name, format->name) || text_is_among(name, format->dialects);
}

/* GCT and featureCounts would pass for lists of edges. */
static bool check_not_expression(const Loader *loader, ms_error *error) {
    Text head = loader->file.head, first;
    if (loader->spec.kind != COLUMNS_DETECTED || !text_next_line(&head, &first)) return true;
    return !(is_gct_version(first) || text_starts_with(first, "!Series_") ||
             is_feature_counts_header(first_content_line(loader->file.head))) ||
           fail(error, MS_ERROR_INPUT,
                "this is a matrix of expression values, not a network; 'coexpr' makes networks of "
                "it");
}

static bool check_label_flags(const Loader *loader, const NetworkFormat *format, ms_error *error) {
    const ms_read_options *options = loader->options;
    const LabelSource source = format->labels;
    const bool by_column =
        column_spec_has_label(&loader->spec) && !options->edge_label && !loader->labels_are_unasked;
    const char *flag =
        by_column && source != LABELS_IN_COLUMN                           ? "the label of --columns"
        : loader->keys.node.wanted.data && source != LABELS_IN_ATTRIBUTES ? "--node-label"
        : options->edge_label && (source == LABELS_NOWHERE || source == LABELS_ALWAYS)
            ? "--edge-label"
            : NULL;
    static const char *const REMEDIES[] = {
        [LABELS_NOWHERE] = "has no labels; those of nodes can come from --node-labels FILE",
        [LABELS_IN_COLUMN] = "has columns for edges only; give --node-labels FILE",
        [LABELS_IN_ATTRIBUTES] = "has no columns; name an attribute with --edge-label",
        [LABELS_ALWAYS] = "always carries its own labels; drop it"};
    return !flag || fail(error, MS_ERROR_INPUT, "%s cannot be served: this is read as %s, which %s",
                         flag, format->name, REMEDIES[source]);
}

static void read_declaration(Loader *loader) {
    ColumnSpec *spec = &loader->spec;
    Text head = loader->file.head, line;
    if (!text_next_line(&head, &line) || loader->options->header || spec->kind == COLUMNS_BY_NAME ||
        spec->names[ROLE_LABEL].data)
        return;
    const bool has_labels = text_is(line, LABELLED_EDGES_FOLLOW);
    loader->declares_edges = has_labels || text_is(line, EDGES_FOLLOW);
    loader->labels_are_unasked = has_labels && spec->kind == COLUMNS_DETECTED;
    if (loader->labels_are_unasked) spec->positions.at[ROLE_LABEL] = 2;
}

static bool read_any_format(Loader *loader, ms_error *error) {
    Text wanted = text_of(loader->options->format);
    read_declaration(loader);
    if (loader->declares_edges && !wanted.data) wanted = text_of(EDGE_LIST_FORMAT.name);
    bool forced = false;
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) forced |= is_called(FORMATS[i], wanted);
    if (!forced && !check_not_expression(loader, error)) return false;
    for (size_t i = 0;; i++) {
        const NetworkFormat *format = FORMATS[i];
        if (forced && !is_called(format, wanted)) continue;
        bool found = true;
        if (format->sampled && !take_sample(loader, error)) return false;
        if (!forced && format->detect && !format->detect(loader, &found, error)) return false;
        if (!found) continue;
        loader->format = format->name;
        if (loader->options->bipartite && !format->has_sides)
            return fail(error, MS_ERROR_INPUT,
                        "--bipartite is for tables and matrices, and this is %s, which says itself "
                        "what its nodes are; drop the flag",
                        format->name);
        loader->labels_are_unasked |= format->labels == LABELS_ALWAYS;
        if (format->labels == LABELS_IN_COLUMN) loader->keys.edge.wanted = (Text){0};
        return check_label_flags(loader, format, error) && format->read(loader, error) &&
               !loader->file.failed;
    }
}

static void describe_direction(const Loader *loader, Buffer *note) {
    if (loader->network->directed)
        buffer_printf(
            note, "directed%s",
            loader->declared[STATED_UNDIRECTED] ? " (edges declared undirected go both ways)" : "");
    else
        buffer_printf(note, "undirected%s",
                      loader->declared[STATED_DIRECTED]
                          ? " (the file declares directions; add --directed to keep them)"
                          : "");
}

static void describe_dropped(const Loader *loader, Buffer *note) {
    const Network *network = loader->network;
    if (!network->self_loops && !network->duplicates && !loader->filter.on) return;
    buffer_printf(note, "; dropped %" PRIu64 " self-loop%s, %" PRIu64 " duplicate%s",
                  network->self_loops, plural(network->self_loops), network->duplicates,
                  plural(network->duplicates));
    if (loader->filter.on)
        buffer_printf(note, ", %" PRIu64 " below --min-weight", loader->too_light);
}

static void note_how(Loader *loader, const ms_observer *observer) {
    const Network *network = loader->network;
    Buffer note = {0};
    buffer_printf(&note, "%s: read as %s%s", loader->file.name, loader->format,
                  buffer_string(&loader->how));
    decoder_describe(&loader->file.lines.decoder, &note);
    buffer_add_string(&note, "; ");
    describe_direction(loader, &note);
    const uint32_t nodes = network_node_count(network);
    buffer_printf(&note, ", %" PRIu32 " node%s, %zu edge%s", nodes, plural(nodes),
                  network->edges.count, plural(network->edges.count));
    describe_dropped(loader, &note);
    labeller_describe(&loader->labeller, &note);
    text_file_describe_skipped(&loader->file, &note);
    passed_rows_describe(&loader->passed, "; ", &note);
    observer_note(observer, "%s%s", buffer_string(&note), buffer_string(&loader->remarks));
    buffer_free(&note);
}

static void doubt_labels(const Loader *loader, const ms_observer *observer) {
    const Network *network = loader->network;
    if (loader->labels_are_unasked) return;
    labels_doubt_spelling(&network->labels, loader->file.name, observer);
    if (column_spec_has_label(&loader->spec) && network->edges.count &&
        !label_list_is_used(&network->labels.of_edge))
        observer_note(observer, "warning: %s: no edge has a label where %s says; check the flag",
                      loader->file.name, column_spec_label_flag(&loader->spec));
    if (loader->keys.node.wanted.data && network_node_count(network) &&
        !label_list_is_used(&network->labels.of_node))
        observer_note(observer,
                      "warning: %s: no node has a label where --node-label says; check the flag",
                      loader->file.name);
}

/* For formats whose names are known only at the end. */
static bool join_names(Loader *loader, ms_error *error) {
    const Network *network = loader->network;
    Names joined = {0};
    node_id *nodes = allocate(network_node_count(network), sizeof *nodes);
    Buffer *room = &loader->rules.rooms[ROLE_U];
    bool done = nodes || fail_memory(error);
    for (node_id node = 0; done && node < network_node_count(network); node++) {
        const Text name = name_fold_sided(&loader->rules, names_text(&network->names, node),
                                          loader->options->bipartite, room);
        done = room->failed ? fail_memory(error) : intern_node(&joined, name, &nodes[node], error);
    }
    if (!done) names_free(&joined);
    done = done && labeller_merge_nodes(&loader->labeller, joined, nodes, error);
    free(nodes);
    return done;
}

static bool finish(Loader *loader, ms_error *error) {
    loader->file.line = 0;
    if (loader->too_light && !loader->weighed)
        return fail(error, MS_ERROR_INPUT,
                    "no edge has a weight for --min-weight to test; drop the flag, or choose the "
                    "column with --columns");
    const bool joins =
        !loader->rules_applied && (loader->rules.ignore_case || loader->rules.numeric);
    return label_keys_check(&loader->keys, error) && (!joins || join_names(loader, error)) &&
           name_watch_add_all(&loader->watch, &loader->network->names, error) &&
           loader_finish(loader, error);
}

static bool load(Loader *loader, const ms_observer *observer, const char **format,
                 ms_error *error) {
    loader->rules = name_rules_of(loader->options);
    loader->watch = name_watch_for(loader->options, loader->file.name, observer);
    if (read_any_format(loader, error) && finish(loader, error)) {
        note_how(loader, observer);
        doubt_labels(loader, observer);
        if (format) *format = loader->format;
    } else {
        text_file_blame(&loader->file, error);
        network_free(loader->network);
    }
    labeller_free(&loader->labeller);
    label_keys_free(&loader->keys);
    sample_free(&loader->sample);
    name_rules_free(&loader->rules);
    name_watch_free(&loader->watch);
    buffer_free(&loader->how);
    buffer_free(&loader->remarks);
    return text_file_close(&loader->file);
}

bool network_read_bytes(const char *name, Text bytes, const ms_read_options *options,
                        const ms_observer *observer, Network *network, const char **format,
                        ms_error *error) {
    Loader loader = {.options = options,
                     .network = network,
                     .labeller = {network, options->label_conflict},
                     .keys = label_keys_open(options)};
    *network = (Network){.directed = options->directed};
    if (!read_options_check(options, &loader.filter, error) ||
        !column_spec_parse(options->columns, ROLE_WEIGHT, &loader.spec, error) ||
        !column_spec_add_key(&loader.spec, options->edge_label, error) ||
        !text_file_open_as(&loader.file, name, bytes, options, observer, error) ||
        !load(&loader, observer, format, error))
        return false;
    if (!options->node_labels ||
        node_labels_apply(options->node_labels, options, observer, network, error))
        return true;
    network_free(network);
    return false;
}

bool network_read(const char *path, const ms_read_options *options, const ms_observer *observer,
                  Network *network, const char **format, ms_error *error) {
    return network_read_bytes(path, (Text){0}, options, observer, network, format, error);
}
