/* A GEXF document, 1.1 to 1.3, read whole, since a node's name and its lifetime may follow the
 * edges that use it. Nested nodes are flattened. Start from gexf_open, and do not move it. */
#pragma once

#include "format/columns/captions.h"
#include "format/columns/label_key.h"
#include "format/columns/vocabulary.h"
#include "format/text/input_limits.h"
#include "format/text/xml.h"
#include "graph/network.h"

typedef uint32_t spell_id;
#define NO_SPELL UINT32_MAX

/* Its times are among the document's words, or NO_NAME where it is open. An instant has equal ones.
 */
typedef struct {
    name_id start, end;
    spell_id earlier; /* the one listed before it, for the same node or edge */
} GexfSpell;

typedef struct {
    Edge ends;
    StatedDirection stated;
    name_id weight;
    spell_id last_spell;
    uint64_t line;
} GexfEdge;

/* A value of the attribute that serves as the label. It holds from its start until the next one's.
 */
typedef struct {
    uint32_t owner;      /* the node, or the edge's place */
    name_id word, start; /* NO_NAME for a start that is open */
    uint64_t line;
} GexfLabel;

typedef struct {
    LabelKey *key;
    name_id id, fallback;    /* among the words: the attribute's id and its default; or NO_NAME */
    ARRAY(GexfLabel) values; /* in the document's order */
} GexfLabels;

typedef struct {
    enum { GEXF_OTHER, GEXF_NODE, GEXF_EDGE } kind;
    uint32_t index;
    bool has_label;
} GexfOwner;

typedef struct {
    XmlReader xml;
    Names nodes, words;
    ARRAY(spell_id) last_spells; /* by node */
    ARRAY(GexfEdge) edges;
    ARRAY(GexfSpell) spells;
    spell_id slice;    /* the time of a whole graph that is one slice, or NO_SPELL */
    bool has_instants; /* timestamps, as against intervals */
    size_t graphs;
    GexfLabels node_labels, edge_labels;

    Captions captions;
    bool has_own_ids;
    GexfLabels *declared; /* whose attributes are being declared */
    bool in_wanted, in_default;
    Buffer fallback;
    StatedDirection stated;
    GexfOwner owners[NESTING_MAX + 1]; /* by depth */
} Gexf;

/* The keys are borrowed. */
void gexf_open(Gexf *gexf, LabelKeys *keys);

/* Once `xml` has had the whole document: gives the nodes their names, as captions.h does. */
MUST_USE bool gexf_finish(Gexf *gexf, ms_node_names choice, Buffer *how, ms_error *error);
void gexf_free(Gexf *gexf);

/* Absent for NO_NAME. */
static inline Text gexf_word(const Gexf *gexf, name_id word) {
    return word == NO_NAME ? (Text){0} : names_text(&gexf->words, word);
}

/* An edge with none has the weight 1. */
static inline Text gexf_weight(const Gexf *gexf, const GexfEdge *edge) {
    return edge->weight == NO_NAME ? text_of("1") : gexf_word(gexf, edge->weight);
}

/* For the edges in their order, with a `*next` that starts at 0: where its labels lie. */
static inline Range gexf_labels_of_edge(const Gexf *gexf, uint32_t place, size_t *next) {
    const size_t start = *next, count = gexf->edge_labels.values.count;
    while (*next < count && gexf->edge_labels.values.items[*next].owner <= place) ++*next;
    return (Range){(uint32_t)start, (uint32_t)(*next - start)};
}
