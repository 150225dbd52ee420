#include "format/edits/json_events.h"

#include "format/edits/spells.h"
#include "format/text/json.h"

/* An object is walked twice, so that a fault late in it leaves the ids as they were. */
typedef struct {
    JsonEvents *events;
    EdgeIds *ids;
    EditSource *source;
    bool checking;
} EventWalk;

static bool is_event(Text key) {
    return text_is_among(key, "\"an\" \"cn\" \"dn\" \"ae\" \"ce\" \"de\" \"cg\"");
}

static bool is_gephi(Text object) {
    for (Text key, value; json_next_member(&object, &key, &value);)
        if (is_event(key) && text_starts_with(value, "{")) return true;
    return false;
}

/* Gives the ids the label among an element's attributes, if the key has one there. Null removes it.
 */
static bool find_label(const EventWalk *walk, LabelKey *key, Text attributes, ms_error *error) {
    Buffer *room = &walk->events->label;
    walk->ids->label = (Text){0};
    if (!key->wanted.data || !text_starts_with(attributes, "{")) return true;
    for (Text name, value; json_next_member(&attributes, &name, &value);) {
        if (!label_key_offer(key, json_scalar(name, room))) continue;
        const Text label = json_scalar(value, room);
        walk->ids->label = label.length ? label : text_of("");
        break;
    }
    return room->failed ? fail_memory(error) : label_check(walk->ids->label, error);
}

/* Gephi takes an edge as directed unless it says otherwise. */
static bool add_edge(const EventWalk *walk, Text id, Text attributes, ms_error *error) {
    JsonEvents *events = walk->events;
    const Text u = json_scalar(json_member(attributes, "source"), &events->u);
    const Text v = json_scalar(json_member(attributes, "target"), &events->v);
    if (events->u.failed || events->v.failed) return fail_memory(error);
    if (!u.data || !v.data)
        return fail(error, MS_ERROR_INPUT, "the edge '%s' needs a \"source\" and a \"target\"",
                    text_shown(id).string);
    if (walk->checking) return name_check(u, error) && name_check(v, error);
    const Text directed = json_member(attributes, "directed");
    const StatedDirection stated = !directed.data                               ? UNSTATED
                                   : text_is_among(directed, "false \"false\"") ? STATED_UNDIRECTED
                                                                                : STATED_DIRECTED;
    return ids_add_edge(walk->ids, walk->source, id, u, v, stated, error);
}

static bool read_element(const EventWalk *walk, Text event, Text key, Text attributes,
                         ms_error *error) {
    const Text id = json_scalar(key, &walk->events->id);
    if (walk->events->id.failed) return fail_memory(error);
    LabelKeys *keys = &walk->source->keys;
    const bool is_edge = text_is_among(event, "\"ae\" \"ce\" \"de\"");
    if (!find_label(walk, is_edge ? &keys->edge : &keys->node, attributes, error)) return false;
    if (text_is_among(event, "\"cn\" \"ce\""))
        return walk->checking ||
               (is_edge ? ids_label_edge : ids_label_node)(walk->ids, walk->source, id, error);
    if (!name_check(id, error)) return false;
    if (text_is_any_case(event, "\"ae\"")) return add_edge(walk, id, attributes, error);
    if (text_is(id, "filter") && !text_starts_with(attributes, "{")) {
        if (!text_is_any_case(event, "\"dn\"") || !text_is_any_case(attributes, "\"all\""))
            return fail(error, MS_ERROR_INPUT,
                        "the only filter read is ALL, on \"dn\"; list the ids");
        return walk->checking || ids_delete_all_nodes(walk->ids, walk->source, error);
    }
    if (text_is_any_case(event, "\"de\""))
        return walk->checking ? ids_require_edge(walk->ids, id, error)
                              : names_find(&walk->ids->edges, id) == NO_NAME ||
                                    ids_delete_edge(walk->ids, walk->source, id, error);
    return walk->checking || (text_is_any_case(event, "\"an\"") ? ids_add_node : ids_delete_node)(
                                 walk->ids, walk->source, id, error);
}

static bool walk_events(const EventWalk *walk, Text object, ms_error *error) {
    for (Text event, elements; json_next_member(&object, &event, &elements);) {
        if (!is_event(event) || text_is_any_case(event, "\"cg\"")) continue;
        for (Text key, attributes; json_next_member(&elements, &key, &attributes);)
            if (!read_element(walk, event, key, attributes, error)) return false;
    }
    return true;
}

static bool read_gephi(EventWalk walk, Text object, ms_error *error) {
    if (!ids_set_time(walk.ids, json_scalar(json_member(object, "t"), &walk.events->id), error))
        return false;
    walk.checking = true;
    if (!walk_events(&walk, object, error)) return false;
    walk.checking = false;
    return walk_events(&walk, object, error);
}

static bool read_flat(JsonEvents *events, EditSource *source, Text object, ms_error *error) {
    JsonRow *row = &events->row;
    if (!json_row_read(row, &source->spec, object, error)) return false;
    const Text *cells = row->cells;
    if (text_is(fields_at(&row->keys, 0), "seq") && text_is(fields_at(&row->keys, 2), "op") &&
        !source_replays(source, fields_at(&row->values, 0), cells[ROLE_OP]))
        return true;
    json_row_offer_keys(row, &source->keys.edge);
    Edit edit = {MS_INSERT, cells[ROLE_U], cells[ROLE_V], .label = cells[ROLE_LABEL]};
    const bool has_op = row->columns.at[ROLE_OP] != NO_COLUMN;
    if (has_op && !op_of_cell(cells[ROLE_OP], &edit.op, error)) return false;
    if ((!has_op || edit.op == MS_TOGGLE) && !name_check(edit.v, error)) return false;
    const bool is_timed = columns_have_times(&row->columns);
    if (!is_timed && !events->saw_time && edit.op != MS_LABEL &&
        !source_check_untimed(source, error))
        return false;
    events->saw_time |= is_timed;
    /* Null is a missing weight or an open bound, as an empty cell is. */
    for (Role role = ROLE_WEIGHT; role <= ROLE_TIMESET; role++)
        if (!cells[role].data && row->columns.at[role] != NO_COLUMN) row->cells[role] = text_of("");
    return row_queue(source, edit, cells, UNSTATED, error);
}

bool json_events_read(JsonEvents *events, EdgeIds *ids, EditSource *source, Text line,
                      ms_error *error) {
    Text object;
    if (!json_whole_line(line, &object, error)) return false;
    events->gephi = is_gephi(object);
    return events->gephi ? read_gephi((EventWalk){events, ids, source}, object, error)
                         : read_flat(events, source, object, error);
}

void json_events_free(JsonEvents *events) {
    json_row_free(&events->row);
    buffer_free(&events->id);
    buffer_free(&events->u);
    buffer_free(&events->v);
    buffer_free(&events->label);
}
