#include "format/pattern_files.h"

#include "format/columns/columns.h"
#include "format/files/text_file.h"
#include "format/text/json.h"

typedef struct {
    TextFile file;
    PatternList *patterns;
    bool directed;
    bool induced; /* the table is a census */
    Buffer spec;
} PatternTable;

static bool fail_no_edge_list(ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "no edge_list is given; -p @FILE takes a table written by mine or census");
}

/* Two tables may use one name for different patterns, so a name that is taken is not kept. */
static bool add_row(PatternTable *table, Text name, Text edge_list, ms_error *error) {
    if (edge_list.length == 0) return fail_no_edge_list(error);
    for (size_t i = 0; i < table->patterns->count; i++)
        if (text_is(name, table->patterns->items[i].name.string)) name.length = 0;
    table->spec.length = 0;
    if (name.length) {
        buffer_add(&table->spec, name);
        buffer_add_byte(&table->spec, '=');
    }
    buffer_add(&table->spec, edge_list);
    if (table->spec.failed) return fail_memory(error);
    return pattern_list_add(table->patterns, buffer_text(&table->spec), table->directed, NULL,
                            error);
}

static bool add_object(PatternTable *table, Text line, ms_error *error) {
    Text object;
    if (!json_whole_line(line, &object, error)) return false;
    Buffer name_room = {0}, edges_room = {0};
    const Text name = json_scalar(json_member(object, "pattern"), &name_room);
    const Text edge_list = json_scalar(json_member(object, "edge_list"), &edges_room);
    table->induced |= json_member(object, "concentration").length > 0;
    const bool done = name_room.failed || edges_room.failed
                          ? fail_memory(error)
                          : add_row(table, name, edge_list, error);
    buffer_free(&name_room);
    buffer_free(&edges_room);
    return done;
}

static void read_objects(PatternTable *table, ms_error *error) {
    for (Text line; text_file_line(&table->file, &line, error);)
        if (text_trim(line).length && !add_object(table, text_trim(line), error))
            text_file_blame(&table->file, error);
}

static size_t column_named(const Fields *header, const char *name) {
    for (size_t column = 0; column < header->count; column++)
        if (text_is(fields_at(header, column), name)) return column;
    return NO_COLUMN;
}

static void read_rows(PatternTable *table, ms_error *error) {
    TextFile *file = &table->file;
    Text head = file->head, header = {0};
    while (text_next_line(&head, &header) && (!header.length || line_is_comment(header))) {
    }
    /* The header alone decides, since edge lists hold commas. */
    const char separator = separator_detect(header);
    size_t name = NO_COLUMN, edge_list = NO_COLUMN;
    while (text_file_row(file, separator, error)) {
        const Fields *row = &file->row;
        if (line_is_comment(fields_at(row, 0))) continue;
        if (edge_list != NO_COLUMN) {
            if (!add_row(table, fields_at(row, name), fields_at(row, edge_list), error))
                text_file_blame(file, error);
            continue;
        }
        name = column_named(row, "pattern");
        edge_list = column_named(row, "edge_list");
        table->induced = column_named(row, "concentration") != NO_COLUMN;
        if (edge_list == NO_COLUMN && !fail_no_edge_list(error)) text_file_blame(file, error);
    }
}

static bool add_table(PatternList *patterns, const char *path, bool directed,
                      const ms_observer *observer, ms_error *error) {
    if (!*path) return fail(error, MS_ERROR_USAGE, "-p @FILE needs a file's name after the @");
    PatternTable table = {.patterns = patterns, .directed = directed};
    if (!text_file_open(&table.file, path, error)) return false;
    const size_t before = patterns->count;
    const ShownText name = text_shown(text_of(table.file.name));
    (text_starts_with(text_trim(table.file.head), "{") ? read_objects : read_rows)(&table, error);
    buffer_free(&table.spec);
    if (!text_file_close(&table.file)) return false;
    if (patterns->count == before)
        return fail(error, MS_ERROR_INPUT, "%s: the table lists no pattern; give one with rows",
                    name.string);
    if (table.induced)
        observer_note(observer,
                      "%s: copies need not be induced, so there may be more than 'census' found",
                      name.string);
    return true;
}

bool patterns_read(const char *const *written, size_t count, bool directed,
                   const ms_observer *observer, PatternList *patterns, ms_error *error) {
    bool done = count > 0 || pattern_list_add_defaults(patterns, directed, error);
    for (size_t i = 0; done && i < count; i++) {
        const char *spec = written[i] ? written[i] : "";
        done = spec[0] == '@'
                   ? add_table(patterns, spec + 1, directed, observer, error)
                   : pattern_list_add(patterns, text_of(spec), directed, observer, error);
    }
    if (!done) array_free(patterns);
    return done;
}
