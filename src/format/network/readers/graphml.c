/* GraphML. The first graph is read, with the graphs nested in it flattened. */
#include "format/network/formats.h"
#include "format/text/input_limits.h"

typedef enum { IGNORED, ROOT, KEY, GRAPH, NODE, EDGE, DATA, VALUE } Element;

/* What a <key> is used as. A name is preferred to a caption. */
typedef enum { USE_NONE, USE_CAPTION, USE_NAME, USE_WEIGHT } Use;

enum { LABELS_NODES = 1, LABELS_EDGES = 2 };

typedef struct {
    Use use;
    unsigned labels; /* what it labels, whatever its use */
} KeyUse;

typedef struct {
    Element element;
    StatedDirection stated; /* a graph's default, or an edge's own */
    Edge ends;              /* a node is `u` */
    Use use;                /* of a key or a value; for a node, of the caption that it has */
    unsigned labels;        /* of a key or a value; for a node, whether it has had its label */
} OpenElement;

typedef struct {
    Loader *loader;
    XmlReader xml;
    bool own_ids;
    OpenElement levels[NESTING_MAX + 1];
    size_t graphs;
    Names keys;
    ARRAY(KeyUse) uses;  /* by key */
    size_t weight_merit; /* of the best name so far; 0 while there is none */
    Captions captions;
    Buffer value, weight, default_weight;
    Buffer edge_label, default_node_label, default_edge_label;
} Graphml;

static bool detect_graphml(const Loader *loader, bool *found, ms_error *error) {
    static const char *const STARTS[] = {"<?xml", "<!", "<graph", "<html"};
    (void)error;
    *found = false;
    for (size_t i = 0; i < COUNT_OF(STARTS); i++)
        *found |= text_starts_with(text_trim(loader->file.head), STARTS[i]);
    return true;
}

/* 0 for a name that is no weight's. */
static size_t weight_merit(Text name) {
    static const char *const RISING[] = {"score", "combined_score", "weight"};
    size_t merit = COUNT_OF(RISING);
    while (merit && !text_is_any_case(name, RISING[merit - 1])) merit--;
    return merit;
}

/* The weights all come from the keys of one name, of which NetworkX writes one for each type. */
static void prefer_weight(Graphml *graphml, size_t merit) {
    if (merit <= graphml->weight_merit) return;
    graphml->weight_merit = merit;
    graphml->default_weight.length = 0;
    for (size_t key = 0; key < graphml->uses.count; key++)
        if (graphml->uses.items[key].use == USE_WEIGHT) graphml->uses.items[key].use = USE_NONE;
}

static bool begin_key(Graphml *graphml, OpenElement *level, XmlAttributes attributes,
                      ms_error *error) {
    const Text id = xml_attribute(attributes, "id"), domain = xml_attribute(attributes, "for");
    Text name = xml_attribute(attributes, "attr.name");
    if (!name.data) name = id;
    if (!text_is(domain, "edge") && text_is_among(name, "name label"))
        level->use = text_is_any_case(name, "name") ? USE_NAME : USE_CAPTION;
    const size_t merit = !domain.data || text_is_among(domain, "edge all") ? weight_merit(name) : 0;
    prefer_weight(graphml, merit);
    if (merit && merit == graphml->weight_merit) level->use = USE_WEIGHT;
    LabelKeys *keys = &graphml->loader->keys;
    const bool is_for_all = !domain.data || text_is(domain, "all");
    if ((is_for_all || text_is(domain, "node")) && label_key_offer(&keys->node, name))
        level->labels |= LABELS_NODES;
    if ((is_for_all || text_is(domain, "edge")) && label_key_offer(&keys->edge, name))
        level->labels |= LABELS_EDGES;
    if ((!level->use && !level->labels) || !id.data) return true;
    const name_id key = names_intern(&graphml->keys, id);
    if (key == NO_NAME || !array_resize(&graphml->uses, graphml->keys.count))
        return fail_memory(error);
    graphml->uses.items[key] = (KeyUse){level->use, level->labels};
    return true;
}

static bool find_node(Graphml *graphml, XmlAttributes attributes, const char *name, node_id *node,
                      ms_error *error) {
    Text id;
    if (!xml_required_attribute(attributes, name, &id, error)) return false;
    graphml->own_ids |= !id_is_serial(id);
    return loader_node(graphml->loader, id, node, error);
}

static bool begin_edge(Graphml *graphml, OpenElement *level, XmlAttributes attributes,
                       ms_error *error) {
    const Text directed = xml_attribute(attributes, "directed");
    level->stated = !directed.data                      ? level[-1].stated
                    : text_is_among(directed, "true 1") ? STATED_DIRECTED
                                                        : STATED_UNDIRECTED;
    if (graphml->loader->keys.edge.found)
        buffer_replace(&graphml->edge_label, buffer_text(&graphml->default_edge_label));
    graphml->weight.length = 0;
    buffer_add(&graphml->weight, buffer_text(&graphml->default_weight));
    return find_node(graphml, attributes, "source", &level->ends.u, error) &&
           find_node(graphml, attributes, "target", &level->ends.v, error);
}

static Element begin_graph(Graphml *graphml, OpenElement *level, XmlAttributes attributes) {
    level->stated =
        direction_of_attribute(xml_attribute(attributes, "edgedefault"), level[-1].stated);
    if (level[-1].element != ROOT || ++graphml->graphs == 1) return GRAPH;
    if (graphml->graphs == 2)
        buffer_add_string(&graphml->loader->remarks, "; only the first graph is read");
    return IGNORED;
}

/* yEd keeps a caption in a <y:NodeLabel> deep within a node's <data>. */
static Element begin_value(Graphml *graphml, OpenElement *level, Text name,
                           XmlAttributes attributes) {
    const OpenElement *parent = level - 1;
    const Text key = xml_attribute(attributes, "key");
    const name_id known = key.data ? names_find(&graphml->keys, key) : NO_NAME;
    if (parent->element == DATA) {
        level->use = text_is(name, "NodeLabel") ? USE_CAPTION : USE_NONE;
    } else if (!text_is(name, parent->element == KEY ? "default" : "data")) {
        return IGNORED;
    } else if (parent->element == KEY) {
        level->use = parent->use == USE_WEIGHT ? USE_WEIGHT : USE_NONE;
        level->labels = parent->labels;
    } else if (known != NO_NAME) {
        level->use = graphml->uses.items[known].use;
        level->labels = graphml->uses.items[known].labels;
    }
    graphml->value.length = 0;
    return level->use || level->labels ? VALUE : DATA;
}

static bool begin_element(void *context, Text name, XmlAttributes attributes, ms_error *error) {
    Graphml *graphml = context;
    OpenElement *level = &graphml->levels[graphml->xml.depth];
    const Element parent = level[-1].element;
    *level = (OpenElement){0};
    if (graphml->xml.depth == 1) {
        level->element = ROOT;
        return text_is(name, "graphml") ||
               fail(error, MS_ERROR_INPUT,
                    "this XML is <%s>, not <graphml>; export the network as GraphML or GEXF, or "
                    "fetch it again if this is a web page",
                    text_shown(name).string);
    }
    if (parent == ROOT && text_is(name, "key")) {
        level->element = KEY;
        return begin_key(graphml, level, attributes, error);
    }
    if (parent == GRAPH && text_is(name, "node")) {
        level->element = NODE;
        return find_node(graphml, attributes, "id", &level->ends.u, error);
    }
    if (parent == GRAPH && text_is(name, "edge")) {
        level->element = EDGE;
        return begin_edge(graphml, level, attributes, error);
    }
    if (parent == GRAPH && text_is(name, "hyperedge"))
        return fail(error, MS_ERROR_INPUT, "hyperedges are not read; export plain edges");
    if ((parent == ROOT || parent == NODE || parent == EDGE) && text_is(name, "graph"))
        level->element = begin_graph(graphml, level, attributes);
    else if (parent == KEY || parent == NODE || parent == EDGE || parent == DATA)
        level->element = begin_value(graphml, level, name, attributes);
    return true;
}

static bool label_node(Graphml *graphml, OpenElement *node, Text label, ms_error *error) {
    node->labels = LABELS_NODES;
    graphml->loader->file.line = xml_line(&graphml->xml);
    return loader_label_node(graphml->loader, node->ends.u, label, error);
}

static bool take_label(Graphml *graphml, unsigned labels, OpenElement *owner, Text value,
                       ms_error *error) {
    if (labels & LABELS_EDGES && owner->element != NODE)
        buffer_replace(owner->element == KEY ? &graphml->default_edge_label : &graphml->edge_label,
                       value);
    if (labels & LABELS_NODES && owner->element == KEY)
        buffer_replace(&graphml->default_node_label, value);
    if (graphml->default_edge_label.failed || graphml->default_node_label.failed)
        return fail_memory(error);
    return !(labels & LABELS_NODES) || owner->element != NODE ||
           label_node(graphml, owner, value, error);
}

static bool end_value(Graphml *graphml, OpenElement *level, ms_error *error) {
    const Text value = text_trim(buffer_text(&graphml->value));
    OpenElement *owner = level - 1;
    while (owner->element == DATA) owner--;
    if (level->use == USE_WEIGHT && owner->element != NODE) {
        Buffer *weight = owner->element == KEY ? &graphml->default_weight : &graphml->weight;
        weight->length = 0;
        buffer_add(weight, value);
    }
    if (graphml->value.failed || graphml->default_weight.failed) return fail_memory(error);
    if (!take_label(graphml, level->labels, owner, value, error)) return false;
    if (level->use == USE_WEIGHT || owner->element != NODE || level->use <= owner->use ||
        !value.length)
        return true;
    owner->use = level->use;
    return captions_set(&graphml->captions, owner->ends.u, value, error);
}

static bool end_element(void *context, Text name, ms_error *error) {
    Graphml *graphml = context;
    OpenElement *level = &graphml->levels[graphml->xml.depth];
    (void)name;
    if (level->element == VALUE) return end_value(graphml, level, error);
    if (graphml->weight.failed || graphml->edge_label.failed) return fail_memory(error);
    if (level->element == NODE && !level->labels && graphml->default_node_label.length)
        return label_node(graphml, level, buffer_text(&graphml->default_node_label), error);
    if (level->element != EDGE) return true;
    Loader *loader = graphml->loader;
    loader->edge_label = buffer_text(&graphml->edge_label);
    if (loader->edge_label.length) loader->file.line = xml_line(&graphml->xml);
    return loader_edge(loader, level->ends, level->stated, buffer_text(&graphml->weight), error);
}

static void add_to_value(void *context, Text piece) {
    Graphml *graphml = context;
    if (graphml->levels[graphml->xml.depth].element == VALUE &&
        graphml->value.length <= 2 * (size_t)NAME_BYTES_MAX)
        buffer_add(&graphml->value, piece);
}

static bool read_graphml(Loader *loader, ms_error *error) {
    static const XmlHandlers HANDLERS = {begin_element, end_element, add_to_value};
    Graphml graphml = {.loader = loader, .xml = {&HANDLERS, &graphml}};
    const bool done = loader_read_xml(loader, &graphml.xml, error) &&
                      (graphml.graphs || fail(error, MS_ERROR_INPUT, "there is no <graph>")) &&
                      loader_apply_captions(loader, &graphml.captions, !graphml.own_ids, error);
    xml_close(&graphml.xml);
    names_free(&graphml.keys);
    array_free(&graphml.uses);
    captions_free(&graphml.captions);
    buffer_free(&graphml.value);
    buffer_free(&graphml.weight);
    buffer_free(&graphml.default_weight);
    buffer_free(&graphml.edge_label);
    buffer_free(&graphml.default_node_label);
    buffer_free(&graphml.default_edge_label);
    return done;
}

const NetworkFormat GRAPHML_FORMAT = {"graphml",      NULL,         false,
                                      detect_graphml, read_graphml, .labels = LABELS_IN_ATTRIBUTES};
