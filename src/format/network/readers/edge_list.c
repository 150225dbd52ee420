/* Delimited edge lists of every origin, KONECT and STRING among them. */
#include "base/numbers.h"
#include "format/columns/attributes.h"
#include "format/edits/dgs.h"
#include "format/files/plain_word.h"
#include "format/layout/layout.h"
#include "format/layout/other_tables.h"
#include "format/network/count_line.h"
#include "format/network/formats.h"
#include "format/text/input_limits.h"

/* Enough rows for the cache misses of their names to overlap. More would gain nothing. */
enum { BATCH_ROWS = 64 };

typedef struct {
    Loader *loader;
    Layout layout;
    Konect konect;       /* its direction also holds what a SNAP comment declares */
    uint64_t first_line; /* of the rows */
    bool any_separator;  /* no name holds a space, so an odd row may be split another way */
    uint64_t rows;
} EdgeListReader;

static void read_comments(EdgeListReader *reader) {
    Text head = reader->loader->file.head;
    for (Text line; text_next_line(&head, &line) && (!line.length || line_is_comment(line));) {
        if (konect_parse(line, &reader->konect)) reader->loader->format = "konect";
        if (text_starts_with(line, "# Directed graph")) reader->konect.stated = STATED_DIRECTED;
        if (text_starts_with(line, "# Undirected graph")) reader->konect.stated = STATED_UNDIRECTED;
    }
}

static bool has_end(const EdgeListReader *reader, const Fields *row, Role end) {
    const size_t column = reader->layout.columns.at[end];
    const Text name = fields_at(row, column);
    if (!name.length || row->items[column].quoted) return name.length > 0;
    return !text_is(name, "#") &&
           !(text_is(name, "NA") && fields_start_quoted(&reader->layout.header));
}

static bool has_ends(const EdgeListReader *reader, const Fields *row) {
    return has_end(reader, row, ROLE_U) && has_end(reader, row, ROLE_V);
}

/* For files typed by hand or joined from two sources, whose separators vary. */
static bool split_another_way(const EdgeListReader *reader, Text line, ms_error *error) {
    Fields *row = &reader->loader->file.row;
    const char separator = separator_detect(line);
    if (!fields_split(row, line, (char)(separator == '\t' ? BLANKS : separator), error))
        return false;
    if (row->count != LARGER(reader->layout.width, 2)) row->count = 0;
    return true;
}

static bool repeats_header(const Layout *layout, Text u, Text v) {
    return layout->header.count &&
           text_equal(u, fields_at(&layout->header, layout->columns.at[ROLE_U])) &&
           text_equal(v, fields_at(&layout->header, layout->columns.at[ROLE_V]));
}

/* R's header is one cell short of its rows. */
static bool is_header_again(const Layout *layout, const Fields *row) {
    const size_t *at = layout->columns.at;
    const size_t short_by =
        row->count + 1 == layout->header.count && !layout->header.items[0].text.length;
    return repeats_header(layout, fields_at(row, at[ROLE_U] - short_by),
                          fields_at(row, at[ROLE_V] - short_by));
}

/* --columns counts a date and its clock as one column only where it names a time. */
static void join_times(const EdgeListReader *reader, Fields *row) {
    const TimeRules times = {0};
    if (!reader->loader->sample.joins_times) return;
    if (reader->loader->spec.kind == COLUMNS_BY_POSITION)
        columns_join_times(&reader->layout.columns, row, &times);
    else
        sample_join_times(row, &times);
}

static bool read_row(EdgeListReader *reader, Text line, ms_error *error) {
    Loader *loader = reader->loader;
    const Layout *layout = &reader->layout;
    const size_t *at = layout->columns.at;
    Fields *row = &loader->file.row;
    const Text attributes = cut_attributes(&line);
    const char *comment = layout->header.count ? NULL : memmem(line.data, line.length, " # ", 3);
    if (comment && !memchr(line.data, '"', line.length) && reader->any_separator)
        line.length = (size_t)(comment - line.data);
    if (!text_file_split(&loader->file, line, loader->sample.separator, error)) return false;
    if (loader->file.line < reader->first_line || row_is_filler(row)) return true;
    if (is_header_again(layout, row)) {
        loader->passed.headers++;
        return true;
    }
    join_times(reader, row);
    if (loader->file.line != loader->file.lines.number) line = buffer_text(&row->open_row);
    if (!has_ends(reader, row) && reader->any_separator && !layout->header.count &&
        !split_another_way(reader, line, error))
        return false;
    if (!has_ends(reader, row))
        return fail(error, MS_ERROR_INPUT,
                    "'%s' lacks a node in column %zu or %zu; complete the row, leave it out with "
                    "--on-error skip, or check --columns and --separator",
                    text_shown(line).string, at[ROLE_U] + 1, at[ROLE_V] + 1);
    const Text u = fields_at(row, at[ROLE_U]), v = fields_at(row, at[ROLE_V]);
    for (Role end = ROLE_U; end <= ROLE_V; end++)
        if (row->items[at[end]].quoted && name_marks_missing(row->items[at[end]].text))
            loader->watch.watches_missing = false;
    reader->rows++;
    const Text weight = attributes.data && loader->filter.on ? attributes_weight(attributes)
                                                             : fields_at(row, at[ROLE_WEIGHT]);
    if (loader->filter.on && !field_check_ungrouped(weight, loader->sample.separator, error))
        return false;
    const StatedDirection stated =
        direction_of_cell(fields_at(row, layout->direction_column), reader->konect.stated);
    loader->edge_label = loader->keys.edge.wanted.data
                             ? attributes_label(attributes, &loader->keys.edge)
                             : label_of_cell(row, at[ROLE_LABEL], loader->rules.missing,
                                             fields_start_quoted(&layout->header));
    return loader_named_edge(loader, u, v, stated, weight, error);
}

/* The fast twin of read_row's splitting, for a row that starts with two plain names and holds no
 * quote. Returns the row's LF, or NULL for any other line. */
static inline const char *scan_plain_row(const Layout *layout, char gap, const char *u,
                                         Text names[2]) {
    const char other_gap = (char)(gap == BLANKS ? '\t' : gap);
    const char *u_end = plain_word_end(u, gap);
    if (u_end == u || (*u_end != gap && *u_end != other_gap)) return NULL;
    const char *v = u_end + 1, *v_end = plain_word_end(v, gap), *end = v_end;
    if (*end == gap || *end == other_gap) end += strcspn(end, "\r\n\"");
    names[0] = (Text){u, (size_t)(u_end - u)};
    names[1] = (Text){v, (size_t)(v_end - v)};
    if (v_end == v || v_end - u > NAME_BYTES_MAX || *v == '{') return NULL;
    if (layout->header.count && (repeats_header(layout, names[0], names[1]) ||
                                 text_is(names[0], "NA") || text_is(names[1], "NA")))
        return NULL;
    return newline_at(end);
}

/* Looks all the names up before it acts on any, so that their cache misses overlap. */
static bool add_batch(EdgeListReader *reader, const Text *names, size_t rows, ms_error *error) {
    Loader *loader = reader->loader;
    Names *known = &loader->network->names;
    node_id ends[2 * BATCH_ROWS];
    for (size_t i = 0; i < 2 * rows; i++) ends[i] = names_find(known, names[i]);
    for (size_t i = 0; i < 2 * rows; i++)
        if (ends[i] == NO_NAME && !intern_node(known, names[i], &ends[i], error)) return false;
    for (size_t i = 0; i < 2 * rows; i += 2)
        if (!loader_add_edge(loader, (Edge){ends[i], ends[i + 1]}, reader->konect.stated, error))
            return false;
    reader->rows += rows;
    return true;
}

/* Reads on until it meets a line that is not plain. */
static bool read_plain_rows(EdgeListReader *reader, ms_error *error) {
    Lines *lines = &reader->loader->file.lines;
    const char gap = reader->loader->sample.separator;
    for (const char *at = lines_peek(lines); at;) {
        Text names[2 * BATCH_ROWS];
        size_t rows = 0;
        for (;
             rows < BATCH_ROWS && (at = scan_plain_row(&reader->layout, gap, at, names + 2 * rows));
             rows++)
            lines_take(lines, at++);
        reader->loader->file.line = lines->number;
        if (!add_batch(reader, names, rows, error)) return false;
    }
    return true;
}

static bool read_rows(EdgeListReader *reader, ms_error *error) {
    Loader *loader = reader->loader;
    const size_t *at = reader->layout.columns.at;
    const bool plain = at[ROLE_U] == 0 && at[ROLE_V] == 1 && at[ROLE_LABEL] == NO_COLUMN &&
                       !loader->keys.edge.wanted.data && !loader->filter.on &&
                       name_rules_are_idle(&loader->rules) && !loader->sample.joins_times &&
                       reader->layout.direction_column == NO_COLUMN &&
                       strchr(" \t,;|", loader->sample.separator);
    for (Text line; text_file_line(&loader->file, &line, error);) {
        const bool follows_row =
            reader->rows ||
            (reader->layout.has_header_row &&
             loader->file.line > loader->sample.rows.items[reader->layout.title_rows].line);
        if (!loader_passes_comment(loader, line, follows_row, reader->layout.width) &&
            !read_row(reader, line, error) && !text_file_reject(&loader->file, error))
            return false;
        if (plain && reader->rows && !read_plain_rows(reader, error)) return false;
        if (!loader_sweep(loader, error)) return false;
    }
    return !loader->file.failed;
}

static bool is_joined_to_others(const Network *network) {
    for (size_t i = 1; i < network->edges.count; i++)
        if (SMALLER(network->edges.items[i].u, network->edges.items[i].v) < 2) return true;
    return false;
}

/* A header of unknown words, over rows of words, shows only as an edge joined to no other. */
static void doubt_first_edge(Loader *loader, const Layout *layout) {
    const Fields cells = sample_row(&loader->sample, layout->first_row);
    const Text u = fields_at(&cells, layout->columns.at[ROLE_U]);
    const Text v = fields_at(&cells, layout->columns.at[ROLE_V]);
    if (field_is_number(u) || field_is_number(v) || field_is_number(fields_at(&cells, 2))) return;
    const Text below =
        layout->first_row + 1 < loader->sample.rows.count
            ? sample_cell(&loader->sample, layout->first_row + 1, layout->columns.at[ROLE_U])
            : u;
    const bool are_ids =
        text_has_digit(u) && text_has_digit(v) && text_has_digit(below) && u.length == below.length;
    if (!columns_is_header(&loader->spec, &cells) &&
        (are_ids || loader->network->edges.count < 2 || is_joined_to_others(loader->network)))
        return;
    observer_note(loader->file.observer,
                  "warning: %s: the first row, '%s' '%s', is taken as an edge; if it is a header, "
                  "add --header yes, and if not, --header no",
                  loader->file.name, text_shown(u).string, text_shown(v).string);
}

static bool has_no_spaced_name(const Sample *sample, size_t first_row) {
    for (size_t row = first_row; row < sample->rows.count; row++) {
        const Fields cells = sample_row(sample, row);
        for (size_t i = 0; cells.count > 1 && i < 2; i++)
            if (memchr(cells.items[i].text.data, ' ', cells.items[i].text.length)) return false;
    }
    return true;
}

static void describe_layout(Loader *loader, const Layout *layout) {
    const bool is_named = layout->header.count && loader->spec.kind != COLUMNS_BY_POSITION;
    buffer_printf(&loader->how, ", %s, %s ", separator_name(loader->sample.separator),
                  is_named               ? "header"
                  : layout->header.count ? "a header, columns"
                                         : "columns");
    columns_describe(&layout->columns, is_named ? &layout->header : NULL, &loader->how);
    if (layout->title_rows)
        buffer_printf(&loader->remarks, "; passed over the title '%s'%s",
                      text_shown(first_content_line(loader->file.head)).string,
                      layout->title_rows > 1 ? " and what follows it" : "");
    layout_describe_unused_times(layout, "; ", &loader->remarks);
    if (layout->doubt.length)
        observer_note(loader->file.observer, "warning: %s: %.*s", loader->file.name,
                      (int)layout->doubt.length, layout->doubt.data);
}

static bool judge_layout(EdgeListReader *reader, ms_error *error) {
    Loader *loader = reader->loader;
    const Sample *sample = &loader->sample;
    const TimeRules times = {0};
    const LayoutQuestion question = {sample,
                                     &loader->spec,
                                     &times,
                                     loader->options->header,
                                     FOR_NETWORK,
                                     loader->filter.on,
                                     loader->declares_edges};
    const bool done = layout_judge(&question, &reader->layout, error);
    const size_t row = done ? reader->layout.first_row : reader->layout.faulty_row;
    reader->first_line = row < sample->rows.count ? sample->rows.items[row].line
                         : row                    ? sample->rows.items[row - 1].line + 1
                                                  : 0;
    if (!done) {
        loader->file.line = row < sample->rows.count ? reader->first_line : 0;
        return false;
    }
    reader->any_separator = loader->spec.kind == COLUMNS_DETECTED && !loader->options->separator &&
                            has_no_spaced_name(sample, row);
    describe_layout(loader, &reader->layout);
    const Fields *header = &reader->layout.header;
    if (text_is_among(fields_at(header, 0), "protein1 node1") &&
        text_is(fields_at(header, reader->layout.columns.at[ROLE_WEIGHT]), "combined_score"))
        loader->format = "string";
    return true;
}

static bool read_edge_list(Loader *loader, ms_error *error) {
    EdgeListReader reader = {.loader = loader};
    read_comments(&reader);
    if (loader->spec.kind == COLUMNS_DETECTED && !loader->declares_edges &&
        (reader.konect.dynamic || dgs_is_first_line(first_content_line(loader->file.head))))
        return refuse_edit_log(error);
    loader->watch.is_sided = loader->rules.bipartite |= reader.konect.bipartite;
    Text first = first_content_line(loader->file.head);
    if (loader->spec.label_is_key && cut_attributes(&first).data) {
        loader->keys.edge.wanted = loader->spec.names[ROLE_LABEL];
        loader->spec.names[ROLE_LABEL] = (Text){0};
    }
    loader_allow_skipping(loader);
    bool done = judge_layout(&reader, error) && read_rows(&reader, error);
    if (done && reader.layout.counts.numbers)
        done = count_line_settle(&reader.layout.counts, loader, reader.rows, reader.konect.stated,
                                 error);
    else if (done && reader.layout.first_in_doubt)
        doubt_first_edge(loader, &reader.layout);
    layout_free(&reader.layout);
    return done;
}

const NetworkFormat EDGE_LIST_FORMAT = {"edges", "konect string", true, NULL, read_edge_list,
                                        true,    LABELS_IN_COLUMN};
