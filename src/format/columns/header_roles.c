#include "format/columns/header_roles.h"

#include <strings.h>

#include "base/numbers.h"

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

static bool find_names(const ColumnSpec *spec, const Fields *header, Columns *columns,
                       ms_error *error) {
    for (Role role = ROLE_U; role < ROLE_COUNT; role++) {
        const char *flag = role == ROLE_LABEL ? column_spec_label_flag(spec) : "--columns";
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
