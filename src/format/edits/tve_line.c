#include "format/edits/tve_line.h"

#include "format/text/fields.h"

bool tve_line_parse(Text line, Edit *edit, ms_error *error) {
    Text rest = line, tag = {0};
    text_next_word(&rest, &tag);
    *edit = (Edit){.op = text_starts_with(tag, "-") ? MS_DELETE : MS_INSERT};
    if (text_is(tag, "t")) return true;
    tag = text_after(tag, edit->op == MS_DELETE);
    if (!(text_is(tag, "v") || text_is(tag, "e")) || !text_next_word(&rest, &edit->u) ||
        !(text_is(tag, "v") || text_next_word(&rest, &edit->v)))
        return fail(error, MS_ERROR_INPUT, "'%s' is no line of tve; write 'v ID LABEL' or 'e U V'",
                    text_shown(line).string);
    if (edit->op == MS_DELETE || !text_next_word(&rest, &edit->label)) edit->label = (Text){0};
    return true;
}

bool tve_line_detect(Text line) {
    Edit edit;
    ms_error ignored;
    uint64_t id;
    Text rest = line, words[4] = {0};
    size_t count = 0;
    while (count < 4 && text_next_word(&rest, &words[count])) count++;
    if (count < 2 || words[0].length > 2 || !tve_line_parse(line, &edit, &ignored)) return false;
    if (!edit.u.data)
        return count > 2 && (text_is(words[1], "#") || text_to_count(words[1], &id)) &&
               field_is_number(words[2]);
    return (count > 2 || edit.op == MS_DELETE) && text_to_count(edit.u, &id) &&
           (!edit.v.data || text_to_count(edit.v, &id));
}
