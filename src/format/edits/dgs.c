#include "format/edits/dgs.h"

static const char EVENTS[] = "an cn dn ae ce de cg st cl";

bool dgs_is_first_line(Text line) {
    return text_is_among(line, "DGS003 DGS004");
}

static Text take_word(Text *rest) {
    *rest = text_trim(*rest);
    return text_take_until(rest, " \t<>#");
}

bool dgs_is_name_line(Text line) {
    return !text_is_among(take_word(&line), EVENTS);
}

/* A quoted id goes into `room`, which must have space for the whole line. */
static bool take_id(Text *rest, Buffer *room, Text *id) {
    *rest = text_trim(*rest);
    if (!rest->length || !strchr("\"'", rest->data[0])) {
        *id = take_word(rest);
        return id->length > 0;
    }
    const char quote = rest->data[0];
    const size_t start = room->length;
    for (size_t i = 1; i < rest->length; i++) {
        if (rest->data[i] == quote) {
            *id = text_after(buffer_text(room), start);
            *rest = text_after(*rest, i + 1);
            return true;
        }
        if (rest->data[i] == '\\' && i + 1 < rest->length &&
            (rest->data[i + 1] == quote || rest->data[i + 1] == '\\'))
            i++;
        buffer_add_byte(room, rest->data[i]);
    }
    return false;
}

static bool refuse(Text line, const char *form, ms_error *error) {
    return fail(error, MS_ERROR_INPUT, "'%s' is not a DGS event; write %s", text_shown(line).string,
                form);
}

/* A name or a value: quoted, or up to a blank or one of the `ends`. Brackets count as one value. */
static bool take_part(Text *rest, const char *ends, Buffer *room, Text *part) {
    *rest = text_trim(*rest);
    if (rest->length && strchr("\"'", rest->data[0])) return take_id(rest, room, part);
    *part = (Text){rest->data, 0};
    for (int depth = 0; part->length < rest->length; part->length++) {
        const char byte = rest->data[part->length];
        if (depth <= 0 && strchr(ends, byte)) break;
        depth += (byte == '[' || byte == '{') - (byte == ']' || byte == '}');
    }
    *rest = text_after(*rest, part->length);
    return part->length > 0;
}

/* Among `name=value`, `name:value`, a bare name, which is true, and `-name`, which removes it. Of a
 * list of values, the first is taken. */
static bool find_label(EdgeIds *ids, EditSource *source, LabelKey *key, Text rest,
                       ms_error *error) {
    Buffer *room = &source->scratch;
    for (Text name, other; key->wanted.data && (rest = text_trim(rest)).length;) {
        const bool removes = rest.data[0] == '-';
        rest = text_after(rest, removes || rest.data[0] == '+');
        if (!take_part(&rest, " \t=:#", room, &name)) break;
        Text value = text_of(removes ? "" : "true");
        for (Text *into = &value; (rest = text_trim(rest)).length && strchr("=:,", rest.data[0]);
             into = &other) {
            rest = text_after(rest, 1);
            take_part(&rest, " \t,", room, into);
        }
        if (label_key_offer(key, name)) ids->label = value;
    }
    return label_check(ids->label, error);
}

static bool read_new_edge(EdgeIds *ids, EditSource *source, Text line, Text rest, ms_error *error) {
    Text id, u, v;
    const bool begun =
        take_id(&rest, &source->scratch, &id) && take_id(&rest, &source->scratch, &u);
    rest = text_trim(rest);
    const bool backwards = text_starts_with(rest, "<");
    const bool directed = backwards || text_starts_with(rest, ">");
    rest = text_after(rest, directed);
    if (!begun || !take_id(&rest, &source->scratch, &v))
        return refuse(line, "ae ID FROM TO, with > or < between the nodes of an arc", error);
    return find_label(ids, source, &source->keys.edge, rest, error) &&
           ids_add_edge(ids, source, id, backwards ? v : u, backwards ? u : v,
                        directed ? STATED_DIRECTED : STATED_UNDIRECTED, error);
}

bool dgs_read(EdgeIds *ids, EditSource *source, Text line, ms_error *error) {
    source->scratch.length = 0;
    if (!buffer_room(&source->scratch, line.length + 1)) return fail_memory(error);
    ids->label = (Text){0};
    Text rest = line, id;
    const Text event = take_word(&rest);
    if (!text_is_among(event, EVENTS))
        return refuse(line, "an, cn, dn, ae, ce, de, cg, st or cl first", error);
    if (text_is_among(event, "cn ce")) {
        const bool is_edge = text_is_any_case(event, "ce");
        LabelKey *key = is_edge ? &source->keys.edge : &source->keys.node;
        return !take_id(&rest, &source->scratch, &id) ||
               (find_label(ids, source, key, rest, error) &&
                (is_edge ? ids_label_edge : ids_label_node)(ids, source, id, error));
    }
    if (text_is_any_case(event, "cg")) return true;
    if (text_is_any_case(event, "cl")) return ids_delete_all_nodes(ids, source, error);
    if (text_is_any_case(event, "ae")) return read_new_edge(ids, source, line, rest, error);
    if (!take_id(&rest, &source->scratch, &id))
        return refuse(line, "an id, or a step's time, after the event", error);
    if (text_is_any_case(event, "st")) return ids_set_time(ids, id, error);
    if (text_is_any_case(event, "an"))
        return find_label(ids, source, &source->keys.node, rest, error) &&
               ids_add_node(ids, source, id, error);
    if (text_is_any_case(event, "dn")) return ids_delete_node(ids, source, id, error);
    return ids_delete_edge(ids, source, id, error);
}
