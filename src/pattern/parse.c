#include "pattern/parse.h"

#include <ctype.h>
#include <stdio.h>

#include "pattern/cypher.h"
#include "pattern/notation.h"

bool pattern_check_shape(const Pattern *shape, bool directed, ms_error *error) {
    if (shape->node_count < PATTERN_MIN_NODES)
        return fail(error, MS_ERROR_USAGE, "it has %u node%s, and a pattern needs %d to %d",
                    shape->node_count, plural(shape->node_count), PATTERN_MIN_NODES,
                    PATTERN_MAX_NODES);
    if (!pattern_is_connected(shape))
        return fail(error, MS_ERROR_USAGE, "it is disconnected; join its parts or give each apart");
    if (shape->directed && !directed)
        return fail(error, MS_ERROR_USAGE, "it is directed and the network is not; add --directed");
    if (!shape->directed && directed)
        return fail(error, MS_ERROR_USAGE,
                    "it is undirected and the network is directed; write its arcs as a>b,b>c or "
                    "(a)-->(b), or drop --directed");
    return true;
}

/* A name becomes part of column names and a word of the socket protocol. */
bool pattern_name_set(PatternName *name, Text typed, ms_error *error) {
    bool valid = typed.length > 0 && typed.length < sizeof name->string;
    for (Text rest = typed; valid && rest.length;) {
        const unsigned char lead = (unsigned char)rest.data[0];
        const size_t length = text_utf8_length(rest);
        valid = length > 1 ? lead > 0xc2 : isalnum(lead) || (lead && strchr("_.:-", lead));
        rest = text_after(rest, length);
    }
    if (!valid)
        return fail(error, MS_ERROR_USAGE, "a name is 1 to %d letters, digits and any of _ . : -",
                    PATTERN_NAME_BYTES - 1);
    snprintf(name->string, sizeof name->string, "%.*s", (int)typed.length, typed.data);
    return true;
}

bool pattern_name_refuse_repeat(const PatternName *name, ms_error *error) {
    return fail(error, MS_ERROR_USAGE,
                "the name %s is used twice; drop one, or rename it as NAME=PATTERN", name->string);
}

static bool is_taken(const PatternList *list, const PatternName *name) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i].name.string, name->string) == 0) return true;
    return false;
}

/* A label may hold an equals sign too. */
Text pattern_spec_take_name(Text *spec) {
    Text name = {0};
    if (memchr(spec->data, '=', spec->length) && !text_starts_with(text_trim(*spec), "("))
        text_next_field(spec, '=', &name);
    return name;
}

static bool parse_named(const PatternList *list, Text spec, bool directed, NamedPattern *pattern,
                        Notation *notation, ms_error *error) {
    const Text given = pattern_spec_take_name(&spec), written = text_trim(spec);
    if (!notation_parse(written, directed, &pattern->shape, &pattern->labels, notation, error) ||
        !pattern_check_shape(&pattern->shape, directed, error))
        return false;
    if (given.data || *notation == NOTATION_NAME || *notation == NOTATION_PUBLISHED_ID) {
        if (!pattern_name_set(&pattern->name, given.data ? text_trim(given) : written, error))
            return false;
    } else if (pattern_has_labels(&pattern->labels) ||
               !catalog_name_of(&pattern->shape, &pattern->name) ||
               is_taken(list, &pattern->name)) {
        snprintf(pattern->name.string, sizeof pattern->name.string, "p%zu", list->count + 1);
    }
    return !is_taken(list, &pattern->name) || pattern_name_refuse_repeat(&pattern->name, error);
}

bool pattern_seems_labelled(Text spec) {
    pattern_spec_take_name(&spec);
    if (text_starts_with(text_trim(spec), "g6:")) return false;
    while (spec.length && !strchr(":[({+<|", spec.data[0])) spec = text_after(spec, 1);
    return spec.length > 0;
}

bool pattern_list_add(PatternList *list, Text spec, bool directed, const ms_observer *observer,
                      ms_error *error) {
    NamedPattern pattern = {0};
    Notation notation;
    if (!parse_named(list, spec, directed, &pattern, &notation, error))
        return fail_within(error, "pattern '%s'", text_shown(spec).string);
    if (notation == NOTATION_EDGES && pattern_seems_labelled(spec))
        observer_note(observer,
                      "warning: pattern '%s' has no labels: in a>b:act the whole of b:act is one "
                      "node's name, and any edge fits; write labels as in (a)-[:act]->(b:TF)",
                      text_shown(spec).string);
    if (notation == NOTATION_PUBLISHED_ID)
        observer_note(observer,
                      "%s: copies need not be induced, so there may be more than 'census' finds",
                      pattern.name.string);
    return array_push(list, pattern) || fail_memory(error);
}

void named_pattern_write(const NamedPattern *pattern, Buffer *out) {
    EdgeListText room;
    if (pattern_has_labels(&pattern->labels))
        cypher_write(&pattern->shape, &pattern->labels, out);
    else
        buffer_add(out, pattern_edge_list(&pattern->shape, &room));
}

bool pattern_list_has_labels(const PatternList *list) {
    for (size_t i = 0; i < list->count; i++)
        if (pattern_has_labels(&list->items[i].labels)) return true;
    return false;
}

bool pattern_list_add_defaults(PatternList *list, bool directed, ms_error *error) {
    Text rest = text_of(directed ? "ffl loop3 bifan" : "wedge triangle claw path4"), name;
    while (text_next_field(&rest, ' ', &name))
        if (!pattern_list_add(list, name, directed, NULL, error)) return false;
    return true;
}
