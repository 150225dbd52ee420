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

static StatedDirection direction_of(Text type, StatedDirection otherwise) {
    return !type.data                           ? otherwise
           : text_is_any_case(type, "directed") ? STATED_DIRECTED
                                                : STATED_UNDIRECTED;
}

static bool begin_node(Gexf *gexf, GexfOwner *owner, XmlAttributes attributes, ms_error *error) {
    owner->kind = GEXF_NODE;
    return find_node(gexf, attributes, "id", &owner->index, error) &&
           captions_set(&gexf->captions, owner->index,
                        text_trim(xml_attribute(attributes, "label")), error) &&
           add_own_spells(gexf, &gexf->last_spells.items[owner->index], attributes, error);
}

static bool begin_edge(Gexf *gexf, GexfOwner *owner, XmlAttributes attributes, ms_error *error) {
    GexfEdge edge = {.stated = direction_of(xml_attribute(attributes, "type"), gexf->stated),
                     .last_spell = NO_SPELL,
                     .line = xml_line(&gexf->xml)};
    if (gexf->edges.count == EDGES_MAX)
        return fail(error, MS_ERROR_LIMIT, "more than %d edges; split the network", EDGES_MAX);
    *owner = (GexfOwner){GEXF_EDGE, (uint32_t)gexf->edges.count};
    return find_node(gexf, attributes, "source", &edge.ends.u, error) &&
           find_node(gexf, attributes, "target", &edge.ends.v, error) &&
           keep_word(gexf, xml_attribute(attributes, "weight"), &edge.weight, error) &&
           add_own_spells(gexf, &edge.last_spell, attributes, error) &&
           (array_push(&gexf->edges, edge) || fail_memory(error));
}

static bool begin_graph(Gexf *gexf, XmlAttributes attributes, ms_error *error) {
    if (++gexf->graphs > 1) return true;
    gexf->stated = direction_of(xml_attribute(attributes, "defaultedgetype"), STATED_UNDIRECTED);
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
    if (owner->kind == GEXF_OTHER) return true;
    GexfEdge *edge = owner->kind == GEXF_EDGE ? &gexf->edges.items[owner->index] : NULL;
    if (text_is(name, "spell") || text_is(name, "slice"))
        return add_own_spells(gexf,
                              edge ? &edge->last_spell : &gexf->last_spells.items[owner->index],
                              attributes, error);
    return !edge || edge->weight != NO_NAME || !text_is(name, "attvalue") ||
           !text_is_any_case(xml_attribute(attributes, "for"), "weight") ||
           keep_word(gexf, xml_attribute(attributes, "value"), &edge->weight, error);
}

void gexf_open(Gexf *gexf) {
    static const XmlHandlers HANDLERS = {begin_element};
    *gexf = (Gexf){.xml = {&HANDLERS, gexf}, .slice = NO_SPELL};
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
}
