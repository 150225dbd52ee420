#include "format/edits/gexf.h"

#include "format/columns/name_rules.h"
#include "format/text/timeset.h"

static bool keep_word(Gexf *gexf, Text text, name_id *word, ms_error *error) {
    text = text_trim(text);
    *word = text.length ? names_intern(&gexf->words, text) : NO_NAME;
    return !text.length || *word != NO_NAME || fail_memory(error);
}

static bool add_spell(Gexf *gexf, spell_id *last, Text start, Text end, ms_error *error) {
    GexfSpell spell = {.earlier = *last};
    if (!keep_word(gexf, start, &spell.start, error) || !keep_word(gexf, end, &spell.end, error))
        return false;
    if (gexf->spells.count == NO_SPELL)
        return fail(error, MS_ERROR_LIMIT, "more than 4,294,967,294 spells; split the file");
    *last = (spell_id)gexf->spells.count;
    return array_push(&gexf->spells, spell) || fail_memory(error);
}

static Text either(XmlAttributes attributes, const char *name, const char *other) {
    const Text value = xml_attribute(attributes, name);
    return value.data ? value : xml_attribute(attributes, other);
}

static bool add_own_spells(Gexf *gexf, spell_id *last, XmlAttributes attributes, ms_error *error) {
    const Text start = either(attributes, "start", "startopen"),
               end = either(attributes, "end", "endopen");
    if ((start.data || end.data) && !add_spell(gexf, last, start, end, error)) return false;
    Text group, time;
    for (Text rest = xml_attribute(attributes, "intervals"); timeset_next_group(&rest, &group);)
        if (text_next_field(&group, ',', &time) && !add_spell(gexf, last, time, group, error))
            return false;
    for (Text rest = either(attributes, "timestamp", "timestamps");
         timeset_next_group(&rest, &group);) {
        gexf->has_instants = true;
        while (text_next_field(&group, ',', &time))
            if (!add_spell(gexf, last, time, time, error)) return false;
    }
    return true;
}

static bool find_node(Gexf *gexf, XmlAttributes attributes, const char *name, node_id *node,
                      ms_error *error) {
    Text id;
    if (!xml_required_attribute(attributes, name, &id, error)) return false;
    gexf->has_own_ids |= !id_is_serial(id);
    return name_check(id, error) && intern_node(&gexf->nodes, id, node, error) &&
           (*node < gexf->last_spells.count || array_push(&gexf->last_spells, NO_SPELL) ||
            fail_memory(error));
}

static bool add_label(Gexf *gexf, GexfLabels *labels, GexfOwner *owner, Text text, Text start,
                      ms_error *error) {
    GexfLabel label = {owner->index, .line = xml_line(&gexf->xml)};
    owner->has_label = true;
    return keep_word(gexf, text, &label.word, error) &&
           keep_word(gexf, start, &label.start, error) &&
           (label.word == NO_NAME || array_push(&labels->values, label) || fail_memory(error));
}

/* An element's own attributes, such as an edge's label and kind, serve unless one is declared. */
static bool offer_own_attributes(Gexf *gexf, GexfLabels *labels, GexfOwner *owner,
                                 XmlAttributes attributes, ms_error *error) {
    if (!labels->key->wanted.data || labels->id != NO_NAME) return true;
    for (; *attributes; attributes += 2)
        if (text_is_among(text_of(attributes[0]), "label kind weight pid") &&
            label_key_offer(labels->key, text_of(attributes[0])))
            return add_label(gexf, labels, owner, text_of(attributes[1]), (Text){0}, error);
    return true;
}

static bool begin_declaration(Gexf *gexf, Text name, XmlAttributes attributes, ms_error *error) {
    gexf->in_wanted &= !text_is(name, "attributes");
    if (text_is(name, "attributes"))
        gexf->declared = text_is(xml_attribute(attributes, "class"), "edge") ? &gexf->edge_labels
                                                                             : &gexf->node_labels;
    gexf->in_default = gexf->in_wanted && text_is(name, "default");
    if (!gexf->declared || !text_is(name, "attribute")) return true;
    gexf->fallback.length = 0;
    gexf->in_wanted = label_key_offer(gexf->declared->key, either(attributes, "title", "id"));
    return !gexf->in_wanted ||
           keep_word(gexf, xml_attribute(attributes, "id"), &gexf->declared->id, error);
}

static GexfLabels *labels_of(Gexf *gexf, const GexfOwner *owner) {
    return owner->kind == GEXF_EDGE ? &gexf->edge_labels : &gexf->node_labels;
}

static bool offer_value(Gexf *gexf, GexfOwner *owner, XmlAttributes attributes, ms_error *error) {
    GexfLabels *labels = labels_of(gexf, owner);
    if (labels->id == NO_NAME ||
        !text_equal(either(attributes, "for", "id"), gexf_word(gexf, labels->id)))
        return true;
    const Text start = either(attributes, "start", "startopen");
    return add_label(gexf, labels, owner, xml_attribute(attributes, "value"),
                     start.data ? start : xml_attribute(attributes, "timestamp"), error);
}

static bool begin_node(Gexf *gexf, GexfOwner *owner, XmlAttributes attributes, ms_error *error) {
    *owner = (GexfOwner){GEXF_NODE};
    return find_node(gexf, attributes, "id", &owner->index, error) &&
           captions_set(&gexf->captions, owner->index,
                        text_trim(xml_attribute(attributes, "label")), error) &&
           offer_own_attributes(gexf, &gexf->node_labels, owner, attributes, error) &&
           add_own_spells(gexf, &gexf->last_spells.items[owner->index], attributes, error);
}

static bool begin_edge(Gexf *gexf, GexfOwner *owner, XmlAttributes attributes, ms_error *error) {
    GexfEdge edge = {.stated =
                         direction_of_attribute(xml_attribute(attributes, "type"), gexf->stated),
                     .last_spell = NO_SPELL,
                     .line = xml_line(&gexf->xml)};
    if (gexf->edges.count == EDGES_MAX)
        return fail(error, MS_ERROR_LIMIT, "more than %d edges; split the network", EDGES_MAX);
    *owner = (GexfOwner){GEXF_EDGE, (uint32_t)gexf->edges.count};
    return find_node(gexf, attributes, "source", &edge.ends.u, error) &&
           find_node(gexf, attributes, "target", &edge.ends.v, error) &&
           keep_word(gexf, xml_attribute(attributes, "weight"), &edge.weight, error) &&
           offer_own_attributes(gexf, &gexf->edge_labels, owner, attributes, error) &&
           add_own_spells(gexf, &edge.last_spell, attributes, error) &&
           (array_push(&gexf->edges, edge) || fail_memory(error));
}

static bool begin_graph(Gexf *gexf, XmlAttributes attributes, ms_error *error) {
    if (++gexf->graphs > 1) return true;
    gexf->stated =
        direction_of_attribute(xml_attribute(attributes, "defaultedgetype"), STATED_UNDIRECTED);
    return !text_is(xml_attribute(attributes, "mode"), "slice") ||
           add_own_spells(gexf, &gexf->slice, attributes, error);
}

/* An element within a node or an edge belongs to it. A <slice> is GEXF 1.1's <spell>. */
static bool begin_element(void *context, Text name, XmlAttributes attributes, ms_error *error) {
    Gexf *gexf = context;
    GexfOwner *owner = &gexf->owners[gexf->xml.depth];
    *owner = owner[-1];
    if (gexf->xml.depth == 1)
        return text_is(name, "gexf") ||
               fail(error, MS_ERROR_INPUT,
                    "this XML is <%s>, not <gexf>; a network is read as GRAPH, or after -g",
                    text_shown(name).string);
    if (gexf->xml.depth == 2 && text_is(name, "graph")) return begin_graph(gexf, attributes, error);
    if (gexf->graphs != 1) return true;
    if (text_is(name, "node")) return begin_node(gexf, owner, attributes, error);
    if (text_is(name, "edge")) return begin_edge(gexf, owner, attributes, error);
    if (owner->kind == GEXF_OTHER) return begin_declaration(gexf, name, attributes, error);
    if (text_is(name, "attvalue") && !offer_value(gexf, owner, attributes, error)) return false;
    GexfEdge *edge = owner->kind == GEXF_EDGE ? &gexf->edges.items[owner->index] : NULL;
    if (text_is(name, "spell") || text_is(name, "slice"))
        return add_own_spells(gexf,
                              edge ? &edge->last_spell : &gexf->last_spells.items[owner->index],
                              attributes, error);
    return !edge || edge->weight != NO_NAME || !text_is(name, "attvalue") ||
           !text_is_any_case(xml_attribute(attributes, "for"), "weight") ||
           keep_word(gexf, xml_attribute(attributes, "value"), &edge->weight, error);
}

/* A node or an edge that has had no value gets the default. */
static bool end_element(void *context, Text name, ms_error *error) {
    Gexf *gexf = context;
    GexfOwner *owner = &gexf->owners[gexf->xml.depth];
    if (gexf->in_default) {
        gexf->in_default = gexf->in_wanted = false;
        return gexf->fallback.failed ? fail_memory(error)
                                     : keep_word(gexf, buffer_text(&gexf->fallback),
                                                 &gexf->declared->fallback, error);
    }
    if (owner->kind == GEXF_OTHER) return true;
    if (!text_is(name, "node") && !text_is(name, "edge")) {
        owner[-1].has_label = owner->has_label;
        return true;
    }
    GexfLabels *labels = labels_of(gexf, owner);
    return owner->has_label || labels->fallback == NO_NAME ||
           array_push(&labels->values,
                      (GexfLabel){owner->index, labels->fallback, NO_NAME, xml_line(&gexf->xml)}) ||
           fail_memory(error);
}

static void add_to_default(void *context, Text piece) {
    Gexf *gexf = context;
    if (gexf->in_default && gexf->fallback.length <= NAME_BYTES_MAX)
        buffer_add(&gexf->fallback, piece);
}

void gexf_open(Gexf *gexf, LabelKeys *keys) {
    static const XmlHandlers PLAIN = {begin_element},
                             LABELLED = {begin_element, end_element, add_to_default};
    const bool has_keys = keys->node.wanted.data || keys->edge.wanted.data;
    *gexf = (Gexf){.xml = {has_keys ? &LABELLED : &PLAIN, gexf},
                   .slice = NO_SPELL,
                   .node_labels = {&keys->node, NO_NAME, NO_NAME},
                   .edge_labels = {&keys->edge, NO_NAME, NO_NAME}};
}

bool gexf_finish(Gexf *gexf, ms_node_names choice, Buffer *how, ms_error *error) {
    if (!gexf->graphs) return fail(error, MS_ERROR_INPUT, "there is no <graph>");
    if (gexf->graphs > 1) buffer_add_string(how, ", the first graph only");
    return captions_apply(&gexf->captions, &gexf->nodes, choice, !gexf->has_own_ids, how, error);
}

void gexf_free(Gexf *gexf) {
    xml_close(&gexf->xml);
    names_free(&gexf->nodes);
    names_free(&gexf->words);
    array_free(&gexf->last_spells);
    array_free(&gexf->edges);
    array_free(&gexf->spells);
    captions_free(&gexf->captions);
    array_free(&gexf->node_labels.values);
    array_free(&gexf->edge_labels.values);
    buffer_free(&gexf->fallback);
}
