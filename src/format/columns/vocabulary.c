#include "format/columns/vocabulary.h"

#include "format/text/input_limits.h"

/* Word processors turn - into a minus sign or an en dash. */
bool op_parse(Text word, ms_op *op) {
    static const char *const WORDS[] = {
        [MS_INSERT] = "+ a add added addition i ins insert inserted insertion create",
        [MS_DELETE] = "- − – r rm rem remove removed removal d del delete deleted deletion",
        [MS_TOGGLE] = "~ toggle",
    };
    for (*op = MS_INSERT; *op <= MS_TOGGLE; ++*op)
        if (text_is_among(word, WORDS[*op])) return true;
    return false;
}

bool konect_parse(Text line, Konect *konect) {
    if (!text_starts_with(line, "%")) return false;
    Text rest = field_trim(text_after(line, 1)), shape;
    text_next_field(&rest, ' ', &shape);
    if (!text_is_among(shape, "sym asym bip")) return false;
    *konect =
        (Konect){.stated = text_is_any_case(shape, "asym") ? STATED_DIRECTED : STATED_UNDIRECTED,
                 .bipartite = text_is_any_case(shape, "bip"),
                 .dynamic = text_starts_with(text_trim(rest), "dynamic")};
    return true;
}

bool konect_name_sides(Buffer *room, Text *u, Text *v, ms_error *error) {
    room->length = 0;
    buffer_add_byte(room, 'L');
    buffer_add(room, *u);
    buffer_add_byte(room, 'R');
    buffer_add(room, *v);
    if (room->failed) return fail_memory(error);
    *u = (Text){room->data, u->length + 1};
    *v = text_after(buffer_text(room), u->length);
    return true;
}

bool read_options_check(const ms_read_options *options, WeightFilter *filter, ms_error *error) {
    const Text format = text_of(options->format), weight = text_of(options->min_weight);
    if (format.data && !text_is_among(format, "auto " NETWORK_FORMATS " " EDIT_FORMATS))
        return fail(error, MS_ERROR_USAGE,
                    "unknown --input-format '%s'; for networks there are: " NETWORK_FORMATS
                    "; for edits: " EDIT_FORMATS,
                    text_shown(format).string);
    *filter = (WeightFilter){.on = weight.data != NULL};
    return !filter->on || text_to_real(weight, &filter->least) ||
           fail(error, MS_ERROR_USAGE, "--min-weight takes a number, not '%s'",
                text_shown(weight).string);
}

bool weight_passes(const WeightFilter *filter, Text weight, bool *passes, ms_error *error) {
    double value;
    if (field_to_real(weight, &value)) {
        *passes = value >= filter->least;
        return true;
    }
    *passes = text_is_among(weight, "inf +inf infinity");
    return *passes || field_is_missing(weight) || text_is_among(weight, "- -inf -infinity") ||
           fail(error, MS_ERROR_INPUT,
                "the weight '%s' is not a number; mend it, or choose the column with --columns",
                text_shown(weight).string);
}

bool name_check(Text name, ms_error *error) {
    if (!name.length)
        return fail(error, MS_ERROR_INPUT, "a node's name is missing; fill it in or remove it");
    return name.length <= NAME_BYTES_MAX ||
           fail(error, MS_ERROR_LIMIT,
                "the name '%s' is longer than %d bytes; shorten it, or check the separators",
                text_shown(name).string, NAME_BYTES_MAX);
}
