/* GML: nested lists of keys and values, of which the first `graph` is read. */
#include <ctype.h>

#include "format/network/formats.h"
#include "format/network/readers/gml_tokens.h"
#include "format/text/input_limits.h"

/* How far into a file its `graph` key is looked for. Further would allow a longer preamble, and
 * take more other files for GML. */
enum { TOKENS_SEARCHED = 60 };

typedef enum {
    ID,
    LABEL,
    NAME,
    SOURCE,
    TARGET,
    WEIGHT,
    VALUE,
    DIRECTED,
    GRAPH,
    NODE,
    EDGE,
    OTHER
} Key;

static const char *const KEYS[OTHER] = {"id",    "label",    "name",  "source", "target", "weight",
                                        "value", "directed", "graph", "node",   "edge"};

typedef struct {
    Loader *loader;
    GmlTokens tokens;
    Captions captions;
    Buffer values[GRAPH]; /* of the node or edge being read; empty if not given */
    ARRAY(bool) declared; /* by node */
    EdgeList edges;       /* held until the graph has said whether it is directed */
    bool directed;
    LabelKey *key; /* that the next pair is offered to, if any */
    bool is_label; /* the last pair */
    Buffer label;
    Captions edge_labels; /* by held edge, as are the lines */
    ARRAY(uint64_t) lines;
} Gml;

static bool detect_gml(const Loader *loader, bool *found, ms_error *error) {
    GmlTokens tokens = {.piece = loader->file.head};
    GmlToken token = GML_WORD;
    bool after_graph = false, read = true;
    *found = false;
    for (int i = 0; i < TOKENS_SEARCHED && !*found && token != GML_END && read; i++) {
        read = gml_next(&tokens, &token, error);
        *found = after_graph && token == GML_OPEN;
        after_graph = token == GML_WORD && text_is_any_case(buffer_text(&tokens.text), "graph");
    }
    buffer_free(&tokens.text);
    return read || error->status != MS_ERROR_MEMORY;
}

/* Reads a key and the first token of its value; `*value` is `end` where the list ends instead. */
static bool next_pair(Gml *gml, GmlToken end, Key *key, GmlToken *value, ms_error *error) {
    *key = OTHER;
    if (!gml_next(&gml->tokens, value, error)) return false;
    if (*value == end) return true;
    const Text word = buffer_text(&gml->tokens.text);
    if (*value != GML_END) {
        if (*value != GML_WORD || !(isalpha((unsigned char)word.data[0]) || word.data[0] == '_'))
            return fail(
                error, MS_ERROR_INPUT,
                "'%s' stands where GML wants a key; check the quotes and brackets before it",
                text_shown(word).string);
        gml->is_label = gml->key && label_key_offer(gml->key, word);
        for (*key = ID; *key < OTHER && !text_is_any_case(word, KEYS[*key]);) ++*key;
        if (!gml_next(&gml->tokens, value, error)) return false;
    }
    if (*value == GML_CLOSE) return fail(error, MS_ERROR_INPUT, "a key has no value; give it one");
    return *value != GML_END ||
           fail(error, MS_ERROR_INPUT, "the file ends within a GML list; is it truncated?");
}

static bool skip_list(Gml *gml, unsigned depth, ms_error *error) {
    if (depth > NESTING_MAX)
        return fail(error, MS_ERROR_LIMIT, "lists nested more than %d deep; flatten them",
                    NESTING_MAX);
    Key key;
    for (GmlToken value; next_pair(gml, GML_CLOSE, &key, &value, error);) {
        if (value == GML_CLOSE) return true;
        if (value == GML_OPEN && !skip_list(gml, depth + 1, error)) return false;
    }
    return false;
}

static bool read_values(Gml *gml, LabelKey *wanted, ms_error *error) {
    for (Key key = ID; key < GRAPH; key++) gml->values[key].length = 0;
    gml->label.length = 0;
    Key key;
    for (GmlToken value;;) {
        gml->key = wanted;
        if (!next_pair(gml, GML_CLOSE, &key, &value, error)) return false;
        gml->key = NULL;
        if (value == GML_CLOSE) return !gml->label.failed || fail_memory(error);
        if (value != GML_OPEN && gml->is_label && !gml->label.length)
            buffer_add(&gml->label, text_trim(buffer_text(&gml->tokens.text)));
        if (value == GML_OPEN && !skip_list(gml, 3, error)) return false;
        if (value == GML_OPEN || key >= GRAPH || gml->values[key].length) continue;
        buffer_add(&gml->values[key], buffer_text(&gml->tokens.text));
        if (gml->values[key].failed) return fail_memory(error);
    }
}

static Text value_of(const Gml *gml, Key key, Key otherwise) {
    return buffer_text(&gml->values[gml->values[key].length ? key : otherwise]);
}

static bool read_node(Gml *gml, ms_error *error) {
    if (!read_values(gml, &gml->loader->keys.node, error)) return false;
    const Text id = value_of(gml, ID, LABEL);
    node_id node;
    /* The format lets a node that no edge refers to go without an id. */
    if (id.length ? !loader_node(gml->loader, id, &node, error)
                  : !loader_numbered_node(gml->loader, "node ",
                                          network_node_count(gml->loader->network), &node, error))
        return false;
    if (!array_resize(&gml->declared, network_node_count(gml->loader->network)))
        return fail_memory(error);
    if (gml->declared.items[node])
        return fail(error, MS_ERROR_INPUT, "two nodes have the id '%s'; give each its own",
                    text_shown(id).string);
    gml->declared.items[node] = true;
    return (!gml->label.length ||
            loader_label_node(gml->loader, node, buffer_text(&gml->label), error)) &&
           captions_set(&gml->captions, node, value_of(gml, LABEL, NAME), error);
}

static bool is_true(Text value) {
    return !text_is_among(value, "0 false");
}

static bool hold_edge(Gml *gml, Edge edge, ms_error *error) {
    const Loader *loader = gml->loader;
    return captions_set(&gml->edge_labels, (edge_id)gml->edges.count, buffer_text(&gml->label),
                        error) &&
           ((array_push(&gml->edges, edge) &&
             (!loader->keys.edge.wanted.data || array_push(&gml->lines, loader->file.line))) ||
            fail_memory(error));
}

static bool read_edge(Gml *gml, ms_error *error) {
    if (!read_values(gml, &gml->loader->keys.edge, error)) return false;
    if (!gml->values[SOURCE].length || !gml->values[TARGET].length)
        return fail(error, MS_ERROR_INPUT, "the edge needs a source and a target");
    Edge edge;
    bool keeps;
    if (!loader_node(gml->loader, buffer_text(&gml->values[SOURCE]), &edge.u, error) ||
        !loader_node(gml->loader, buffer_text(&gml->values[TARGET]), &edge.v, error) ||
        !loader_keeps(gml->loader, value_of(gml, WEIGHT, VALUE), &keeps, error))
        return false;
    const Text directed = buffer_text(&gml->values[DIRECTED]); /* Gephi says it for each edge */
    if (!keeps) return true;
    if (!directed.length) return hold_edge(gml, edge, error);
    gml->loader->edge_label = buffer_text(&gml->label);
    return loader_add_edge(gml->loader, edge,
                           is_true(directed) ? STATED_DIRECTED : STATED_UNDIRECTED, error);
}

static bool read_graph(Gml *gml, ms_error *error) {
    Key key;
    for (GmlToken value; next_pair(gml, GML_CLOSE, &key, &value, error);) {
        if (value == GML_CLOSE) return true;
        if (key == DIRECTED) gml->directed = is_true(buffer_text(&gml->tokens.text));
        if (value == GML_OPEN && !(key == NODE   ? read_node(gml, error)
                                   : key == EDGE ? read_edge(gml, error)
                                                 : skip_list(gml, 2, error)))
            return false;
    }
    return false;
}

static bool read_top(Gml *gml, ms_error *error) {
    size_t graphs = 0;
    Key key;
    for (GmlToken value; next_pair(gml, GML_END, &key, &value, error);) {
        if (value == GML_END)
            return graphs || fail(error, MS_ERROR_INPUT, "a GML file needs a list `graph [ ... ]`");
        if (value != GML_OPEN) continue;
        if (key == GRAPH && ++graphs == 2)
            buffer_add_string(&gml->loader->remarks, "; only the first graph is read");
        if (!(key == GRAPH && graphs == 1 ? read_graph(gml, error) : skip_list(gml, 1, error)))
            return false;
    }
    return false;
}

static bool add_edges(Gml *gml, ms_error *error) {
    const Network *network = gml->loader->network;
    gml->loader->file.line = 0;
    for (node_id node = 0; node < network_node_count(network); node++)
        if (node >= gml->declared.count || !gml->declared.items[node])
            return fail(error, MS_ERROR_INPUT,
                        "an edge refers to '%s', which is the id of no node; edges take a node's "
                        "id, not its label",
                        text_shown(names_text(&network->names, node)).string);
    for (size_t i = 0; i < gml->edges.count; i++) {
        if (gml->lines.count) gml->loader->file.line = gml->lines.items[i];
        gml->loader->edge_label = captions_get(&gml->edge_labels, (edge_id)i);
        if (!loader_add_edge(gml->loader, gml->edges.items[i],
                             gml->directed ? STATED_DIRECTED : STATED_UNDIRECTED, error))
            return false;
    }
    return true;
}

static bool read_gml(Loader *loader, ms_error *error) {
    Gml gml = {.loader = loader, .tokens = {.file = &loader->file, .line = 1}};
    const bool done = read_top(&gml, error) && add_edges(&gml, error) &&
                      loader_apply_captions(loader, &gml.captions, true, error);
    buffer_free(&gml.tokens.text);
    captions_free(&gml.captions);
    for (Key key = ID; key < GRAPH; key++) buffer_free(&gml.values[key]);
    array_free(&gml.declared);
    array_free(&gml.edges);
    buffer_free(&gml.label);
    captions_free(&gml.edge_labels);
    array_free(&gml.lines);
    return done;
}

const NetworkFormat GML_FORMAT = {"gml",      NULL,     false,
                                  detect_gml, read_gml, .labels = LABELS_IN_ATTRIBUTES};
