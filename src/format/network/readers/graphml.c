/* GraphML, through expat. The first graph is read, with the graphs nested in it flattened. */
#define XML_DTD /* declares the guard against entity expansion */
#include <expat.h>

#include "base/numbers.h"
#include "format/network/formats.h"
#include "format/network/labels.h"
#include "format/text/input_limits.h"

/* Limits on declared entities and on the growth that they cause, so that a small file cannot fill
 * memory. Higher ones would admit more files that use entities as macros. */
enum { ENTITIES_MAX = 100, EXPANSION_MAX = 4 };

typedef enum { IGNORED, ROOT, KEY, GRAPH, NODE, EDGE, DATA, VALUE } Element;

/* What a <key> is used as. A name is preferred to a label. */
typedef enum { USE_NONE, USE_LABEL, USE_NAME, USE_WEIGHT } Use;

typedef struct {
    Element element;
    StatedDirection stated; /* a graph's default, or an edge's own */
    Edge ends;              /* a node is `u` */
    Use use;                /* of a key or a value; for a node, of the label that it has */
} OpenElement;

typedef struct {
    Loader *loader;
    XML_Parser parser;
    ms_error *error;
    bool failed, own_ids;
    OpenElement levels[NESTING_MAX + 1];
    size_t depth, graphs, entities;
    Names keys;
    ARRAY(Use) uses; /* by key */
    Labels labels;
    Buffer value, weight, default_weight;
} Graphml;

static bool detect_graphml(const Loader *loader, bool *found, ms_error *error) {
    static const char *const STARTS[] = {"<?xml", "<!", "<graph", "<gexf", "<html"};
    (void)error;
    *found = false;
    for (size_t i = 0; i < COUNT_OF(STARTS); i++)
        *found |= text_starts_with(text_trim(loader->file.head), STARTS[i]);
    return true;
}

static Text attribute(const XML_Char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0) return text_of(attributes[1]);
    return (Text){0};
}

static bool begin_key(Graphml *graphml, OpenElement *level, const XML_Char **attributes) {
    const Text id = attribute(attributes, "id"), domain = attribute(attributes, "for");
    Text name = attribute(attributes, "attr.name");
    if (!name.data) name = id;
    if (!text_is(domain, "edge") && text_is_among(name, "name label"))
        level->use = text_is_any_case(name, "name") ? USE_NAME : USE_LABEL;
    if (!text_is(domain, "node") && text_is_among(name, "weight score combined_score"))
        level->use = USE_WEIGHT;
    if (!level->use || !id.data) return true;
    const name_id key = names_intern(&graphml->keys, id);
    if (key == NO_NAME || !array_resize(&graphml->uses, graphml->keys.count))
        return fail_memory(graphml->error);
    graphml->uses.items[key] = level->use;
    return true;
}

static bool find_node(Graphml *graphml, const XML_Char **attributes, const char *name,
                      node_id *node) {
    const Text id = attribute(attributes, name);
    if (!id.length)
        return fail(graphml->error, MS_ERROR_INPUT, "the element needs the attribute '%s'", name);
    /* Tools that keep names in <data> number the nodes: 5, n5, or n5::n0 within a group. */
    graphml->own_ids |= strspn(id.data, "n:0123456789") < id.length;
    return loader_node(graphml->loader, id, node, graphml->error);
}

static bool begin_edge(Graphml *graphml, OpenElement *level, const XML_Char **attributes) {
    const Text directed = attribute(attributes, "directed");
    level->stated = !directed.data                      ? level[-1].stated
                    : text_is_among(directed, "true 1") ? STATED_DIRECTED
                                                        : STATED_UNDIRECTED;
    graphml->weight.length = 0;
    buffer_add(&graphml->weight, buffer_text(&graphml->default_weight));
    return find_node(graphml, attributes, "source", &level->ends.u) &&
           find_node(graphml, attributes, "target", &level->ends.v);
}

static Element begin_graph(Graphml *graphml, OpenElement *level, const XML_Char **attributes) {
    const Text edges = attribute(attributes, "edgedefault");
    level->stated = !edges.data                           ? level[-1].stated
                    : text_is_any_case(edges, "directed") ? STATED_DIRECTED
                                                          : STATED_UNDIRECTED;
    if (level[-1].element != ROOT || ++graphml->graphs == 1) return GRAPH;
    if (graphml->graphs == 2)
        buffer_add_string(&graphml->loader->remarks, "; only the first graph is read");
    return IGNORED;
}

/* yEd keeps a label in a <y:NodeLabel> deep within a node's <data>. */
static Element begin_value(Graphml *graphml, OpenElement *level, Text name,
                           const XML_Char **attributes) {
    const OpenElement *parent = level - 1;
    const Text key = attribute(attributes, "key");
    const name_id known = key.data ? names_find(&graphml->keys, key) : NO_NAME;
    if (parent->element == DATA)
        level->use = text_is(name, "NodeLabel") ? USE_LABEL : USE_NONE;
    else if (parent->element == KEY)
        level->use = text_is(name, "default") && parent->use == USE_WEIGHT ? USE_WEIGHT : USE_NONE;
    else if (!text_is(name, "data"))
        return IGNORED;
    else if (known != NO_NAME)
        level->use = graphml->uses.items[known];
    graphml->value.length = 0;
    return level->use ? VALUE : DATA;
}

static bool begin_element(Graphml *graphml, Text name, const XML_Char **attributes) {
    if (graphml->depth == NESTING_MAX)
        return fail(graphml->error, MS_ERROR_LIMIT,
                    "elements nested more than %d deep; flatten them", NESTING_MAX);
    OpenElement *level = &graphml->levels[++graphml->depth];
    const Element parent = level[-1].element;
    *level = (OpenElement){0};
    if (graphml->depth == 1) {
        level->element = ROOT;
        return text_is(name, "graphml") ||
               fail(graphml->error, MS_ERROR_INPUT,
                    "this XML is <%s>, not <graphml>; export the network as GraphML, or fetch it "
                    "again if this is a web page",
                    text_shown(name).string);
    }
    if (parent == ROOT && text_is(name, "key")) {
        level->element = KEY;
        return begin_key(graphml, level, attributes);
    }
    if (parent == GRAPH && text_is(name, "node")) {
        level->element = NODE;
        return find_node(graphml, attributes, "id", &level->ends.u);
    }
    if (parent == GRAPH && text_is(name, "edge")) {
        level->element = EDGE;
        return begin_edge(graphml, level, attributes);
    }
    if (parent == GRAPH && text_is(name, "hyperedge"))
        return fail(graphml->error, MS_ERROR_INPUT, "hyperedges are not read; export plain edges");
    if ((parent == ROOT || parent == NODE || parent == EDGE) && text_is(name, "graph"))
        level->element = begin_graph(graphml, level, attributes);
    else if (parent == KEY || parent == NODE || parent == EDGE || parent == DATA)
        level->element = begin_value(graphml, level, name, attributes);
    return true;
}

static bool end_value(Graphml *graphml, OpenElement *level) {
    const Text value = text_trim(buffer_text(&graphml->value));
    OpenElement *owner = level - 1;
    while (owner->element == DATA) owner--;
    if (level->use == USE_WEIGHT && owner->element != NODE) {
        Buffer *weight = owner->element == KEY ? &graphml->default_weight : &graphml->weight;
        weight->length = 0;
        buffer_add(weight, value);
    }
    if (graphml->value.failed || graphml->default_weight.failed) return fail_memory(graphml->error);
    if (level->use == USE_WEIGHT || owner->element != NODE || level->use <= owner->use ||
        !value.length)
        return true;
    owner->use = level->use;
    return labels_set(&graphml->labels, owner->ends.u, value, graphml->error);
}

static bool end_element(Graphml *graphml) {
    OpenElement *level = &graphml->levels[graphml->depth--];
    if (level->element == VALUE) return end_value(graphml, level);
    if (graphml->weight.failed) return fail_memory(graphml->error);
    return level->element != EDGE || loader_edge(graphml->loader, level->ends, level->stated,
                                                 buffer_text(&graphml->weight), graphml->error);
}

static void stop(Graphml *graphml) {
    graphml->failed = true;
    XML_StopParser(graphml->parser, XML_FALSE);
}

/* A stopped parser may still deliver an event. */
static void XMLCALL on_start(void *context, const XML_Char *name, const XML_Char **attributes) {
    Graphml *graphml = context;
    const char *colon = strrchr(name, ':');
    if (!graphml->failed && !begin_element(graphml, text_of(colon ? colon + 1 : name), attributes))
        stop(graphml);
}

static void XMLCALL on_end(void *context, const XML_Char *name) {
    Graphml *graphml = context;
    (void)name;
    if (!graphml->failed && !end_element(graphml)) stop(graphml);
}

static void XMLCALL on_text(void *context, const XML_Char *text, int length) {
    Graphml *graphml = context;
    if (graphml->levels[graphml->depth].element == VALUE &&
        graphml->value.length <= 2 * (size_t)NAME_BYTES_MAX)
        buffer_add(&graphml->value, (Text){text, (size_t)length});
}

static void XMLCALL on_entity(void *context, const XML_Char *name, int is_parameter,
                              const XML_Char *value, int length, const XML_Char *base,
                              const XML_Char *system, const XML_Char *public,
                              const XML_Char *type) {
    Graphml *graphml = context;
    (void)is_parameter, (void)length, (void)base, (void)system, (void)public, (void)type;
    if (value && ++graphml->entities <= ENTITIES_MAX) return;
    error_set(graphml->error, MS_ERROR_LIMIT,
              "the entity '%s' is external, or past the limit of %d; write its text in place",
              text_shown(text_of(name)).string, ENTITIES_MAX);
    stop(graphml);
}

static bool parse_piece(Graphml *graphml, Text piece, bool last) {
    if (XML_Parse(graphml->parser, piece.data, (int)piece.length, last) == XML_STATUS_OK)
        return true;
    const enum XML_Error code = XML_GetErrorCode(graphml->parser);
    if (graphml->failed) return false;
    if (code == XML_ERROR_NO_MEMORY) return fail_memory(graphml->error);
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        return fail(
            graphml->error, MS_ERROR_LIMIT,
            "entity expansion passes the limit of %d times the file; write the text in place",
            EXPANSION_MAX);
    return fail(graphml->error, MS_ERROR_INPUT, "broken XML (%s); %s", XML_ErrorString(code),
                last ? "is the file truncated?" : "mend it, or export it again");
}

static bool parse(Graphml *graphml) {
    TextFile *file = &graphml->loader->file;
    XML_Index fed = 0;
    uint64_t blank_lines = 0; /* expat allows none before the declaration */
    bool done = true;
    for (Text piece; done && text_file_piece(file, &piece, graphml->error);) {
        for (; !fed && piece.length && strchr(" \t\r\n", piece.data[0]);
             piece = text_after(piece, 1))
            blank_lines += piece.data[0] == '\n';
        fed += (XML_Index)piece.length;
        done = parse_piece(graphml, piece, false) &&
               (fed - LARGER(XML_GetCurrentByteIndex(graphml->parser), 0) <= XML_MARKUP_BYTES_MAX ||
                fail(graphml->error, MS_ERROR_LIMIT, "a tag or comment is longer than %d MiB; %s",
                     XML_MARKUP_BYTES_MAX >> 20, "close it or shorten it"));
    }
    done = done && !file->failed && parse_piece(graphml, (Text){"", 0}, true);
    file->line = XML_GetCurrentLineNumber(graphml->parser) + blank_lines;
    return done && (graphml->graphs || fail(graphml->error, MS_ERROR_INPUT, "there is no <graph>"));
}

static bool read_graphml(Loader *loader, ms_error *error) {
    /* The decoder has made it UTF-8, whatever its declaration says. */
    Graphml graphml = {.loader = loader, .error = error, .parser = XML_ParserCreate("UTF-8")};
    if (!graphml.parser) return fail_memory(error);
    XML_SetUserData(graphml.parser, &graphml);
    XML_SetElementHandler(graphml.parser, on_start, on_end);
    XML_SetCharacterDataHandler(graphml.parser, on_text);
    XML_SetEntityDeclHandler(graphml.parser, on_entity);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(graphml.parser, EXPANSION_MAX);
    const bool done =
        parse(&graphml) && labels_apply(&graphml.labels, loader, !graphml.own_ids, error);
    XML_ParserFree(graphml.parser);
    names_free(&graphml.keys);
    array_free(&graphml.uses);
    labels_free(&graphml.labels);
    buffer_free(&graphml.value);
    buffer_free(&graphml.weight);
    buffer_free(&graphml.default_weight);
    return done;
}

const NetworkFormat GRAPHML_FORMAT = {"graphml", NULL, false, detect_graphml, read_graphml};
