#include "format/columns/columns.h"

#include <strings.h>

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

size_t header_find(const Fields *header, Text name) {
    size_t near = NO_COLUMN;
    for (size_t column = 0; column < header->count; column++) {
        Text cell = header->items[column].text;
        if (text_equal(cell, name)) return column;
        if (text_starts_with(cell, "#")) cell = text_trim(text_after(cell, 1));
        if (near == NO_COLUMN && cell.length == name.length &&
            strncasecmp(cell.data, name.data, name.length) == 0)
            near = column;
    }
    return near;
}

bool header_require(const Fields *header, Text name, const char *flag, size_t *column,
                    ms_error *error) {
    *column = header_find(header, name);
    if (*column != NO_COLUMN) return true;
    Buffer cells = {0};
    for (size_t i = 0; i < header->count; i++) buffer_add_choice(&cells, fields_at(header, i));
    error_set(error, MS_ERROR_INPUT, "%s names '%s', which is not in the header; choose from %s",
              flag, text_shown(name).string, buffer_string(&cells));
    buffer_free(&cells);
    return false;
}

Text label_of_cell(const Fields *row, size_t column, Text missing, bool is_quoted_table) {
    const Text cell = fields_at(row, column);
    const bool is_missing = text_equal(cell, missing) ||
                            (is_quoted_table && text_is(cell, "NA") && !row->items[column].quoted);
    return is_missing ? (Text){"", 0} : cell;
}

static bool find_names(const ColumnSpec *spec, const Fields *header, Columns *columns,
                       ms_error *error) {
    for (Role role = ROLE_U; role < ROLE_COUNT; role++) {
        const char *flag = role == ROLE_LABEL && spec->label_is_key ? "--edge-label" : "--columns";
        if (spec->names[role].data &&
            !header_require(header, spec->names[role], flag, &columns->at[role], error))
            return false;
    }
    return true;
}

/* Statnet has the tail first, and knowledge graphs the head, so their order decides. */
static bool find_head_and_tail(const Fields *header, Columns *columns) {
    const size_t head = header_find(header, text_of("head")),
                 tail = header_find(header, text_of("tail"));
    if (head == NO_COLUMN || tail == NO_COLUMN) return false;
    columns->at[ROLE_U] = SMALLER(head, tail);
    columns->at[ROLE_V] = LARGER(head, tail);
    return true;
}

/* Source and target are preferred to Gene A and Gene B, and a pair whose other words are the same
 * to one whose are not. */
static bool find_ends(const Fields *header, const HeaderWord *words, size_t count,
                      Columns *columns) {
    int best = 0;
    for (size_t u = 0; u < count; u++) {
        for (size_t v = 0; words[u].role == ROLE_U && v < count; v++) {
            if (words[v].role != ROLE_V || !words[u].known || !words[v].known) continue;
            const int merit = 2 * (words[u].other_words == words[v].other_words) +
                              (words[u].outright && words[v].outright);
            if (merit <= best) continue;
            best = merit;
            columns->at[ROLE_U] = u;
            columns->at[ROLE_V] = v;
        }
    }
    return best > 0 || find_head_and_tail(header, columns);
}

bool header_is_index(Text cell) {
    return !cell.length || text_starts_with(cell, "Unnamed: ") ||
           text_is_among(cell, "index row ...1 #");
}

static size_t read_header(const Fields *header, HeaderWord words[COLUMNS_SEARCHED]) {
    const size_t count = SMALLER(header->count, COLUMNS_SEARCHED);
    for (size_t column = 0; column < count; column++)
        words[column] = header_word(header->items[column].text);
    return count;
}

bool header_names_ends(const Fields *header) {
    HeaderWord words[COLUMNS_SEARCHED] = {0};
    Columns columns;
    return find_ends(header, words, read_header(header, words), &columns);
}

static Role end_of(HeaderWord word) {
    return word.hint <= ROLE_V || word.role > ROLE_V ? word.hint : word.role;
}

bool header_next_pair(const Fields *header, Columns *pair) {
    HeaderWord words[COLUMNS_SEARCHED];
    const size_t count = read_header(header, words);
    for (size_t u = pair->at[ROLE_U] + 1; u < count; u++) {
        for (size_t v = 0; end_of(words[u]) == ROLE_U && words[u].hint != ROLE_START && v < count;
             v++) {
            if (end_of(words[v]) != ROLE_V || words[u].other_words != words[v].other_words)
                continue;
            pair->at[ROLE_U] = u;
            pair->at[ROLE_V] = v;
            return true;
        }
    }
    return false;
}

static bool has_own_role(HeaderWord word) {
    return word.known && word.role > ROLE_V && word.role < ROLE_COUNT;
}

/* A start and an end are times only where two other columns are left for the nodes. */
static void find_spell(const Fields *header, const HeaderWord *words, size_t count,
                       Columns *columns) {
    Columns spell = NO_COLUMNS;
    size_t others = 0;
    for (size_t column = 0; column < count; column++) {
        const HeaderWord word = words[column];
        const Text cell = header->items[column].text;
        if (word.hint >= ROLE_START && word.hint < ROLE_COUNT) {
            if (spell.at[word.hint] == NO_COLUMN) spell.at[word.hint] = column;
        } else {
            others += !has_own_role(word) && !header_is_index(cell) &&
                      !text_is_among(cell, "id type label");
        }
    }
    if (others < 2) return;
    columns->at[ROLE_TIMESET] = spell.at[ROLE_TIMESET];
    if (spell.at[ROLE_START] == NO_COLUMN || spell.at[ROLE_END] == NO_COLUMN) return;
    columns->at[ROLE_TIMESET] = NO_COLUMN;
    columns->at[ROLE_START] = spell.at[ROLE_START];
    columns->at[ROLE_END] = spell.at[ROLE_END];
}

/* Returns whether the words of the two ends are known ones. */
static bool read_words(const Fields *header, Columns *columns) {
    HeaderWord words[COLUMNS_SEARCHED] = {0};
    const size_t count = read_header(header, words);
    find_spell(header, words, count, columns);
    for (size_t column = 0; column < count; column++) {
        const HeaderWord word = words[column];
        if (has_own_role(word) && columns->at[word.role] == NO_COLUMN &&
            columns_role_of(columns, column) == ROLE_COUNT)
            columns->at[word.role] = column;
    }
    if (find_ends(header, words, count, columns)) return true;
    Role end = ROLE_U;
    bool known = true;
    for (size_t column = 0; column < count && end <= ROLE_V; column++) {
        if (header_is_index(header->items[column].text) || has_own_role(words[column]) ||
            columns_role_of(columns, column) != ROLE_COUNT)
            continue;
        columns->at[end++] = column;
        known = known && words[column].known;
    }
    return known && end > ROLE_V;
}

bool columns_is_header(const ColumnSpec *spec, const Fields *row) {
    if (spec->kind == COLUMNS_BY_NAME)
        return header_find(row, spec->names[ROLE_U]) != NO_COLUMN &&
               header_find(row, spec->names[ROLE_V]) != NO_COLUMN;
    Columns columns = NO_COLUMNS;
    return read_words(row, &columns);
}

bool columns_of_header(const ColumnSpec *spec, const Fields *header, Columns *columns,
                       ms_error *error) {
    *columns = spec->positions;
    if (!find_names(spec, header, columns, error)) return false;
    if (spec->kind != COLUMNS_DETECTED) return true;
    read_words(header, columns);
    return columns->at[ROLE_V] != NO_COLUMN ||
           fail(error, MS_ERROR_INPUT,
                "the header does not name two columns of nodes; choose them with --columns");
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
