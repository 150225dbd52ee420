#include "format/columns/json_row.h"

#include "format/text/json.h"

static bool find_columns(JsonRow *row, const ColumnSpec *spec, Text object, ms_error *error) {
    const Text keys = buffer_text(&row->keys.unquoted);
    if (keys.length && text_equal(keys, buffer_text(&row->known_keys))) return true;
    row->known_keys.length = 0;
    if (spec->kind == COLUMNS_DETECTED && !columns_is_header(spec, &row->keys))
        return fail(error, MS_ERROR_INPUT,
                    "'%s' has no keys for the ends of an edge, such as u and v or source and "
                    "target; name them with --columns",
                    text_shown(object).string);
    /* Any object may lack the label, and one that labels a node may have it for its second key. */
    ColumnSpec others = *spec;
    others.names[ROLE_LABEL] = (Text){0};
    if (!columns_of_header(&others, &row->keys, &row->columns, error)) return false;
    size_t *at = row->columns.at;
    if (spec->names[ROLE_LABEL].data)
        at[ROLE_LABEL] = header_find(&row->keys, spec->names[ROLE_LABEL]);
    if (at[ROLE_LABEL] == at[ROLE_V]) at[ROLE_V] = NO_COLUMN;
    buffer_add(&row->known_keys, keys);
    return true;
}

bool json_row_read(JsonRow *row, const ColumnSpec *spec, Text object, ms_error *error) {
    row->keys.count = row->values.count = row->keys.unquoted.length = 0;
    for (Text rest = object, key, value; json_next_member(&rest, &key, &value);) {
        buffer_add(&row->keys.unquoted, key);
        if (row->keys.unquoted.failed ||
            !array_push(&row->keys, (Field){{key.data + 1, key.length - 2}}) ||
            !array_push(&row->values, (Field){value}))
            return fail_memory(error);
    }
    if (!find_columns(row, spec, object, error)) return false;
    for (Role role = ROLE_U; role < ROLE_COUNT; role++) {
        const Text value = fields_at(&row->values, row->columns.at[role]);
        row->cells[role] = json_scalar(value, &row->rooms[role]);
        if (row->rooms[role].failed) return fail_memory(error);
        if (!row->cells[role].data && value.length && !text_is(value, "null"))
            return fail(error, MS_ERROR_INPUT, "'%s' should be a string or a number",
                        text_shown(value).string);
    }
    return true;
}

void json_row_offer_keys(const JsonRow *row, LabelKey *key) {
    key->found |= row->columns.at[ROLE_LABEL] != NO_COLUMN;
    for (size_t i = 0; key->wanted.data && !key->found && i < row->keys.count; i++)
        label_key_offer(key, row->keys.items[i].text);
}

void json_row_free(JsonRow *row) {
    fields_free(&row->keys);
    fields_free(&row->values);
    buffer_free(&row->known_keys);
    for (Role role = ROLE_U; role < ROLE_COUNT; role++) buffer_free(&row->rooms[role]);
}
