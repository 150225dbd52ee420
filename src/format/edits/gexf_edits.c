#include "format/edits/gexf_edits.h"

#include "format/edits/spells.h"

#define ALWAYS ((Lifespan){EARLIEST_TIME, LATEST_TIME, NO_NAME, NO_NAME})

static bool read_bound(const Gexf *document, const EditSource *source, name_id word, name_id *kept,
                       Instant *time, ms_error *error) {
    if (spell_bound_is_open(gexf_word(document, word))) return true;
    *kept = word;
    return time_of_cell(&source->options.times, gexf_word(document, word), time, error);
}

static int compare_starts(const void *first, const void *second) {
    const Lifespan *a = first, *b = second;
    return instant_before(b->from, a->from) - instant_before(a->from, b->from);
}

/* In the order of their starts; one that is open at both ends if there is no spell. */
static bool list_lifespans(const Gexf *document, const EditSource *source, spell_id last,
                           Lifespans *out, ms_error *error) {
    out->count = 0;
    for (spell_id id = last; id != NO_SPELL; id = document->spells.items[id].earlier) {
        const GexfSpell *spell = &document->spells.items[id];
        Lifespan span = ALWAYS;
        if (!read_bound(document, source, spell->start, &span.start, &span.from, error) ||
            !read_bound(document, source, spell->end, &span.end, &span.until, error))
            return false;
        if (instant_before(span.until, span.from))
            return fail(error, MS_ERROR_INPUT,
                        "a spell ends at %s, before its start at %s; correct it",
                        text_shown(gexf_word(document, span.end)).string,
                        text_shown(gexf_word(document, span.start)).string);
        if (!array_push(out, span)) return fail_memory(error);
    }
    if (!out->count && !array_push(out, ALWAYS)) return fail_memory(error);
    qsort(out->items, out->count, sizeof *out->items, compare_starts);
    return true;
}

static bool add_node(GexfEdits *edits, const EditSource *source, node_id node, ms_error *error) {
    Lifespans *own = &edits->of_edge, *all = &edits->of_nodes;
    if (!list_lifespans(&edits->document, source, edits->document.last_spells.items[node], own,
                        error))
        return fail_within(error, "node '%s'",
                           text_shown(names_text(&edits->document.nodes, node)).string);
    for (size_t i = 0; i < own->count; i++) {
        const Lifespan span = own->items[i];
        Lifespan *last = i ? &all->items[all->count - 1] : NULL;
        if (!last || instant_before(last->until, span.from)) {
            if (!array_push(all, span)) return fail_memory(error);
        } else if (instant_before(last->until, span.until)) {
            last->until = span.until;
            last->end = span.end;
        }
    }
    return array_push(&edits->node_ends, all->count) || fail_memory(error);
}

static bool queue_node_labels(const Gexf *document, EditSource *source, ms_error *error) {
    for (size_t i = 0; i < document->node_labels.values.count; i++) {
        const GexfLabel *label = &document->node_labels.values.items[i];
        const Text node = names_text(&document->nodes, label->owner);
        name_id start = NO_NAME;
        Instant time;
        if (!read_bound(document, source, label->start, &start, &time, error) ||
            !source_queue(source,
                          (Edit){MS_LABEL, node, .time = gexf_word(document, start),
                                 .label = gexf_word(document, label->word)},
                          UNSTATED, error))
            return fail_within(error, "node '%s'", text_shown(node).string);
    }
    return true;
}

bool gexf_edits_begin(GexfEdits *edits, EditSource *source, ms_error *error) {
    Gexf *document = &edits->document;
    if (source->rules.bipartite)
        return fail(
            error, MS_ERROR_INPUT,
            "--bipartite is for tables, and GEXF says itself what its nodes are; drop the flag");
    if (!gexf_finish(document, source->options.read.node_names, &edits->how, error) ||
        !label_keys_check(&source->keys, error) ||
        (!document->spells.count && !source_check_untimed(source, error)))
        return false;
    source->gathers = true;
    for (node_id node = 0; node < names_id_limit(&document->nodes); node++)
        if (!add_node(edits, source, node, error)) return false;
    return queue_node_labels(document, source, error);
}

/* Keeps of the edge's lifespans the parts within the node's. Intervals that only touch have none.
 */
static bool clip_to_node(GexfEdits *edits, node_id node, ms_error *error) {
    const Lifespan *lives = edits->of_nodes.items;
    const size_t first = node ? edits->node_ends.items[node - 1] : 0,
                 end = edits->node_ends.items[node];
    edits->clipped.count = 0;
    for (size_t i = 0; i < edits->of_edge.count; i++) {
        const Lifespan span = edits->of_edge.items[i];
        size_t low = first;
        for (size_t high = end; low < high;) {
            const size_t middle = (low + high) / 2;
            if (instant_before(lives[middle].until, span.from))
                low = middle + 1;
            else
                high = middle;
        }
        for (; low < end && !instant_before(span.until, lives[low].from); low++) {
            const Lifespan *later =
                instant_before(span.from, lives[low].from) ? &lives[low] : &span;
            const Lifespan *sooner =
                instant_before(lives[low].until, span.until) ? &lives[low] : &span;
            const bool only_touch = later != sooner &&
                                    !instant_before(later->from, sooner->until) &&
                                    !edits->document.has_instants;
            if (!only_touch && !array_push(&edits->clipped, (Lifespan){later->from, sooner->until,
                                                                       later->start, sooner->end}))
                return fail_memory(error);
        }
    }
    return array_copy(&edits->of_edge, &edits->clipped) || fail_memory(error);
}

/* The spell has the label that was last given by its start. Each later one starts a further spell,
 * which relabels the edge. */
static bool queue_lifespan(const Gexf *document, EditSource *source, const GexfEdge *edge,
                           Range labels, Lifespan span, ms_error *error) {
    Edit edit = {MS_INSERT, names_text(&document->nodes, edge->ends.u),
                 names_text(&document->nodes, edge->ends.v), gexf_word(document, span.start)};
    const Text end = gexf_word(document, span.end);
    const bool has_spells = !takes_instants(&source->options);
    Instant latest = EARLIEST_TIME;
    for (uint32_t i = labels.start; i < labels.start + labels.count; i++) {
        const GexfLabel *label = &document->edge_labels.values.items[i];
        name_id start = NO_NAME;
        Instant from = EARLIEST_TIME;
        if (!read_bound(document, source, label->start, &start, &from, error)) return false;
        const Edit later = {MS_INSERT, edit.u, edit.v, gexf_word(document, start),
                            gexf_word(document, label->word)};
        if (instant_before(span.from, from)) {
            if (has_spells && instant_before(from, span.until) &&
                !spell_queue(source, later, end, edge->stated, error))
                return false;
        } else if (!instant_before(from, latest)) {
            latest = from;
            edit.label = later.label;
        }
    }
    const bool is_instant =
        document->has_instants && span.start != NO_NAME && !instant_before(span.from, span.until);
    return is_instant ? instant_queue(source, edit, edge->stated, error)
                      : spell_queue(source, edit, end, edge->stated, error);
}

bool gexf_edits_next(GexfEdits *edits, EditSource *source, ms_error *error) {
    const Gexf *document = &edits->document;
    const Range labels =
        gexf_labels_of_edge(document, (uint32_t)edits->next_edge, &edits->next_label);
    const GexfEdge *edge = &document->edges.items[edits->next_edge++];
    source->line = edge->line;
    bool keeps;
    if (!source_keeps(source, gexf_weight(document, edge), &keeps, error)) return false;
    if (!keeps) return true;
    if (!list_lifespans(document, source,
                        edge->last_spell == NO_SPELL ? document->slice : edge->last_spell,
                        &edits->of_edge, error) ||
        !clip_to_node(edits, edge->ends.u, error) || !clip_to_node(edits, edge->ends.v, error))
        return false;
    source->nodeless_edges += !edits->of_edge.count;
    for (size_t i = 0; i < edits->of_edge.count; i++)
        if (!queue_lifespan(document, source, edge, labels, edits->of_edge.items[i], error))
            return false;
    return true;
}

void gexf_edits_free(GexfEdits *edits) {
    gexf_free(&edits->document);
    buffer_free(&edits->how);
    array_free(&edits->of_nodes);
    array_free(&edits->node_ends);
    array_free(&edits->of_edge);
    array_free(&edits->clipped);
}
