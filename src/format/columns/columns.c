#include "format/columns/columns.h"

#include "base/numbers.h"

static const char *const ROLE_NAMES[ROLE_COUNT] = {"u",     "v",   "time",    "op",   "weight",
                                                   "start", "end", "timeset", "label"};

const char *role_name(Role role) {
    return ROLE_NAMES[role];
}

static Role role_named(Text word) {
    Role role = ROLE_U;
    while (role < ROLE_COUNT && !text_is(word, ROLE_NAMES[role])) role++;
    return role;
}

static bool refuse_list(Text list, const char *fault, Text word, ms_error *error) {
    return fail(error, MS_ERROR_USAGE,
                "--columns '%s' %s '%s'; list u, v, time, op, weight, start, end, label and _ by "
                "position, as in time,u,v, or give header names, as in u=from,v=to,weight=score",
                text_shown(list).string, fault, text_shown(word).string);
}

/* Of `label=HEADER`; otherwise absent. */
static Text label_name_in(Text word) {
    return text_starts_with(word, "label=") ? text_trim(text_after(word, strlen("label=")))
                                            : (Text){0};
}

static bool parse_positions(Text list, ColumnSpec *spec, ms_error *error) {
    spec->kind = COLUMNS_BY_POSITION;
    size_t column = 0;
    for (Text rest = list, word; text_next_field(&rest, ',', &word); column++) {
        word = text_trim(word);
        if (text_is(word, "_")) continue;
        const Text name = label_name_in(word);
        const Role role = name.length ? ROLE_LABEL : role_named(word);
        if (role == ROLE_COUNT) return refuse_list(list, "has the unknown role", word, error);
        if (spec->positions.at[role] != NO_COLUMN || spec->names[role].data)
            return refuse_list(list, "repeats", word, error);
        if (name.length)
            spec->names[role] = name;
        else
            spec->positions.at[role] = column;
    }
    return true;
}

/* `start,end` are the nodes, but in `source,target,start,end` they are times. */
static bool lists_spell(Text list) {
    size_t names = 0, starts = 0, ends = 0;
    for (Text word; text_next_field(&list, ',', &word); names++) {
        starts += header_word(word).hint == ROLE_START;
        ends += header_word(word).hint == ROLE_END;
    }
    return names >= 4 && starts == 1 && ends == 1;
}

static Role role_of_bare_name(Text name, bool has_spell) {
    const HeaderWord word = header_word(text_trim(name));
    const bool is_bound = word.hint == ROLE_START || word.hint == ROLE_END;
    return word.hint == ROLE_TIMESET || (has_spell && is_bound) ? word.hint : word.role;
}

static bool parse_names(Text list, Role spare, ColumnSpec *spec, ms_error *error) {
    spec->kind = COLUMNS_BY_NAME;
    const bool has_spell = lists_spell(list);
    for (Text rest = list, word; text_next_field(&rest, ',', &word);) {
        Text name = word, before;
        text_next_field(&name, '=', &before);
        Role role = name.data ? role_named(text_trim(before)) : role_of_bare_name(word, has_spell);
        if (name.data && role == ROLE_COUNT)
            return refuse_list(list, "has the unknown role", before, error);
        if (!name.data && (role <= ROLE_V || role == ROLE_COUNT))
            role = !spec->names[ROLE_U].data           ? ROLE_U
                   : !spec->names[ROLE_V].data         ? ROLE_V
                   : text_is(text_trim(word), "label") ? ROLE_LABEL
                                                       : spare;
        name = text_trim(name.data ? name : word);
        if (spec->names[role].data || !name.length)
            return refuse_list(list, "has no role for", name, error);
        spec->names[role] = name;
    }
    return true;
}

bool column_spec_parse(const char *written, Role spare, ColumnSpec *spec, ms_error *error) {
    const Text list = text_of(written);
    *spec = (ColumnSpec){.positions = NO_COLUMNS};
    if (!written) return true;
    if (!strchr(written, ',') && label_name_in(list).length) {
        spec->names[ROLE_LABEL] = label_name_in(list);
        return true;
    }
    bool positional = false;
    for (Text rest = list, word; text_next_field(&rest, ',', &word);)
        positional |= role_named(text_trim(word)) <= ROLE_V || text_is(text_trim(word), "_");
    if (!(positional ? parse_positions(list, spec, error) : parse_names(list, spare, spec, error)))
        return false;
    for (Role end = ROLE_U; end <= ROLE_V; end++)
        if (spec->positions.at[end] == NO_COLUMN && !spec->names[end].data)
            return refuse_list(list, "lacks", text_of(ROLE_NAMES[end]), error);
    return true;
}

bool column_spec_add_key(ColumnSpec *spec, const char *key, ms_error *error) {
    if (!key) return true;
    if (column_spec_has_label(spec))
        return fail(error, MS_ERROR_USAGE,
                    "--columns and --edge-label both choose the labels; drop one");
    spec->names[ROLE_LABEL] = text_of(key);
    spec->label_is_key = true;
    return true;
}

Text label_of_cell(const Fields *row, size_t column, Text missing, bool is_quoted_table) {
    const Text cell = fields_at(row, column);
    const bool is_missing =
        text_equal(cell, missing) || (is_quoted_table && fields_is_bare_na(row, column));
    return is_missing ? (Text){"", 0} : cell;
}

Columns columns_listed(Text list) {
    ColumnSpec spec = {.positions = NO_COLUMNS};
    ms_error ignored;
    return parse_positions(list, &spec, &ignored) ? spec.positions : NO_COLUMNS;
}

Role columns_role_of(const Columns *columns, size_t column) {
    Role role = ROLE_U;
    while (role < ROLE_COUNT && columns->at[role] != column) role++;
    return role;
}

void columns_join_times(const Columns *columns, Fields *row, const TimeRules *rules) {
    for (size_t column = 0; column + 1 < row->count; column++) {
        const Role role = columns_role_of(columns, column);
        if (role == ROLE_TIME || role == ROLE_START || role == ROLE_END)
            fields_join_time(row, column, rules);
    }
}

void columns_write_list(const Columns *columns, Buffer *out) {
    size_t count = 0;
    for (Role role = ROLE_U; role < ROLE_COUNT; role++)
        count = LARGER(count, columns->at[role] + 1);
    for (size_t column = 0; column < count; column++) {
        const Role role = columns_role_of(columns, column);
        buffer_printf(out, "%s%s", column ? "," : "", role == ROLE_COUNT ? "_" : ROLE_NAMES[role]);
    }
}

void columns_describe(const Columns *columns, const Fields *header, Buffer *out) {
    for (Role role = ROLE_U; role < ROLE_COUNT; role++) {
        const size_t column = columns->at[role];
        if (column == NO_COLUMN) continue;
        buffer_printf(out, "%s%s=", role ? " " : "", ROLE_NAMES[role]);
        if (header)
            buffer_printf(out, "'%s'", text_shown(fields_at(header, column)).string);
        else
            buffer_add_count(out, column + 1);
    }
}
