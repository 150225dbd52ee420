#include "format/edits/edge_ids.h"

#include "format/text/times.h"
#include "graph/network.h"

static Edit edit_of(const EdgeIds *ids, ms_op op, Text u, Text v) {
    return (Edit){op, u, v, ids->time.length ? buffer_text(&ids->time) : (Text){0}, ids->label};
}

/* Nodes are known by the names that the edits will have, since two edges whose names the rules join
 * are parallel. A deleted node has no side, so --bipartite could not be followed. */
static bool fold_name(EditSource *source, Text *name, ms_error *error) {
    if (!source->rules.bipartite) return name_of_end(&source->rules, ROLE_U, name, error);
    error_set(error, MS_ERROR_INPUT,
              "--bipartite is for tables, and events with ids say themselves what their nodes are; "
              "drop the flag");
    return source_give_up(source);
}

static bool know_node(EdgeIds *ids, EditSource *source, Text name, name_id *node, ms_error *error) {
    if (!array_reserve(&ids->ends_at, ids->ends_at.count + 1)) return fail_memory(error);
    if (!fold_name(source, &name, error) || !intern_node(&ids->nodes, name, node, error))
        return false;
    if (*node == ids->ends_at.count) ids->ends_at.items[ids->ends_at.count++] = (List){0};
    return true;
}

/* The one or two edges of the tracker that an id stands for. */
static unsigned arcs_of(const EdgeIds *ids, name_id edge, bool directed, Edge arcs[2]) {
    const IdEnd *ends = &ids->ends.items[2 * (size_t)edge];
    arcs[0] = (Edge){ends[0].node, ends[1].node};
    arcs[1] = (Edge){ends[1].node, ends[0].node};
    return directed && ends[0].undirected && arcs[0].u != arcs[0].v ? 2 : 1;
}

/* With `announce`, queues the deletion of what no other id stands for. */
static bool forget_edge(EdgeIds *ids, EditSource *source, name_id edge, bool announce,
                        ms_error *error) {
    const bool directed = source->options.read.directed;
    Edge arcs[2];
    const unsigned count = arcs_of(ids, edge, directed, arcs);
    list_remove(&ids->ends_at.items[arcs[0].u], ids->links.items, 2 * edge);
    list_remove(&ids->ends_at.items[arcs[0].v], ids->links.items, 2 * edge + 1);
    names_remove(&ids->edges, edge);
    for (unsigned i = 0; i < count; i++) {
        const uint64_t key = edge_key(arcs[i], directed);
        if (--map_probe(&ids->multiplicity, key)->value) continue;
        map_remove(&ids->multiplicity, key);
        const Edit edit = edit_of(ids, MS_DELETE, names_text(&ids->nodes, arcs[i].u),
                                  names_text(&ids->nodes, arcs[i].v));
        if (announce && !source_queue(source, edit, UNSTATED, error)) return false;
    }
    return true;
}

bool ids_add_node(EdgeIds *ids, EditSource *source, Text node, ms_error *error) {
    name_id known;
    return know_node(ids, source, node, &known, error) &&
           source_queue(source, edit_of(ids, MS_INSERT, node, (Text){0}), UNSTATED, error);
}

bool ids_delete_node(EdgeIds *ids, EditSource *source, Text node, ms_error *error) {
    if (!source_queue(source, edit_of(ids, MS_DELETE, node, (Text){0}), UNSTATED, error) ||
        !fold_name(source, &node, error))
        return false;
    const name_id known = names_find(&ids->nodes, node);
    if (known == NO_NAME) return true;
    for (uint32_t end; (end = list_first(ids->ends_at.items[known])) != LIST_END;)
        if (!forget_edge(ids, source, end / 2, false, error)) return false;
    names_remove(&ids->nodes, known);
    return true;
}

bool ids_delete_all_nodes(EdgeIds *ids, EditSource *source, ms_error *error) {
    for (name_id node = 0; node < names_id_limit(&ids->nodes); node++)
        if (names_is_live(&ids->nodes, node) &&
            !ids_delete_node(ids, source, names_text(&ids->nodes, node), error))
            return false;
    names_free(&ids->nodes);
    ids->ends_at.count = 0;
    return true;
}

static bool remember_edge(EdgeIds *ids, Text id, Edge ends, StatedDirection stated, bool directed,
                          ms_error *error) {
    if (ids->edges.count == EDGES_MAX)
        return fail(error, MS_ERROR_LIMIT, "more than %d edges; split the network", EDGES_MAX);
    const size_t end_limit = 2 * ((size_t)names_id_limit(&ids->edges) + 1);
    if (!array_reserve(&ids->ends, end_limit) || !array_reserve(&ids->links, end_limit) ||
        !map_reserve(&ids->multiplicity, ids->multiplicity.count + 2))
        return fail_memory(error);
    const name_id edge = names_intern(&ids->edges, id);
    if (edge == NO_NAME) return fail_memory(error);
    for (uint32_t end = 2 * edge; end <= 2 * edge + 1; end++) {
        const name_id node = end % 2 ? ends.v : ends.u;
        ids->ends.items[end] = (IdEnd){node, stated == STATED_UNDIRECTED};
        list_push(&ids->ends_at.items[node], ids->links.items, end);
    }
    Edge arcs[2];
    for (unsigned i = arcs_of(ids, edge, directed, arcs); i--;) {
        const uint64_t key = edge_key(arcs[i], directed);
        const uint32_t before = map_get(&ids->multiplicity, key);
        if (!map_put(&ids->multiplicity, key, before == MAP_ABSENT ? 1 : before + 1))
            return fail_memory(error);
    }
    return true;
}

bool ids_add_edge(EdgeIds *ids, EditSource *source, Text id, Text u, Text v, StatedDirection stated,
                  ms_error *error) {
    Edge ends;
    if (!name_check(id, error) || !name_check(v, error) ||
        !know_node(ids, source, u, &ends.u, error) || !know_node(ids, source, v, &ends.v, error))
        return false;
    const name_id old = names_find(&ids->edges, id);
    if (old != NO_NAME) {
        const IdEnd *was = &ids->ends.items[2 * (size_t)old];
        const bool same = was[0].node == ends.u && was[1].node == ends.v &&
                          was[0].undirected == (stated == STATED_UNDIRECTED);
        if (!forget_edge(ids, source, old, !same, error)) return false;
    }
    return remember_edge(ids, id, ends, stated, source->options.read.directed, error) &&
           source_queue(source, edit_of(ids, MS_INSERT, u, v), stated, error);
}

bool ids_label_node(EdgeIds *ids, EditSource *source, Text node, ms_error *error) {
    name_id known;
    return !ids->label.data ||
           (know_node(ids, source, node, &known, error) &&
            source_queue(source, edit_of(ids, MS_LABEL, node, (Text){0}), UNSTATED, error));
}

bool ids_label_edge(EdgeIds *ids, EditSource *source, Text id, ms_error *error) {
    const name_id edge = ids->label.data ? names_find(&ids->edges, id) : NO_NAME;
    if (edge == NO_NAME) return true;
    const IdEnd *ends = &ids->ends.items[2 * (size_t)edge];
    const Edit edit = edit_of(ids, MS_INSERT, names_text(&ids->nodes, ends[0].node),
                              names_text(&ids->nodes, ends[1].node));
    return source_queue(source, edit, ends[0].undirected ? STATED_UNDIRECTED : UNSTATED, error);
}

bool ids_require_edge(const EdgeIds *ids, Text id, ms_error *error) {
    return names_find(&ids->edges, id) != NO_NAME ||
           fail(error, MS_ERROR_INPUT,
                "no edge of this source has the id '%s'; an edge must be added before it is "
                "deleted, and goes with its node",
                text_shown(id).string);
}

bool ids_delete_edge(EdgeIds *ids, EditSource *source, Text id, ms_error *error) {
    return ids_require_edge(ids, id, error) &&
           forget_edge(ids, source, names_find(&ids->edges, id), true, error);
}

bool ids_set_time(EdgeIds *ids, Text time, ms_error *error) {
    Instant instant;
    TimeNotation notation;
    if (time.data && !time_parse(time, &instant, &notation, error)) return false;
    ids->time.length = 0;
    buffer_add(&ids->time, time);
    return !ids->time.failed || fail_memory(error);
}

void ids_free(EdgeIds *ids) {
    names_free(&ids->nodes);
    names_free(&ids->edges);
    array_free(&ids->ends_at);
    array_free(&ids->links);
    array_free(&ids->ends);
    map_free(&ids->multiplicity);
    buffer_free(&ids->time);
}
