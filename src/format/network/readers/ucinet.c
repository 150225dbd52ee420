/* UCINET's DL: full and half matrices, edge lists and node lists, of one mode or two. Of several
 * matrices the first is read. The nodes of two modes are L1, L2, ... and R1, R2, ... unless
 * labelled. */
#include <inttypes.h>

#include "format/network/formats.h"
#include "format/network/readers/dl_header.h"

typedef struct {
    Loader *loader;
    DlHeader header;
    uint64_t row, column; /* of a matrix's next cell, from 0 */
    uint64_t headings;    /* embedded labels of columns so far */
    bool row_is_labelled, is_finished;
} Ucinet;

static bool detect_ucinet(const Loader *loader, bool *found, ms_error *error) {
    Text head = text_trim(loader->file.head), line, first, word;
    (void)error;
    *found = false;
    if (!text_next_line(&head, &line) || !dl_next_word(&line, &first) ||
        !text_is_any_case(first, "dl"))
        return true;
    Text size = text_trim(line).length ? line : text_trim(head);
    const bool size_follows = dl_next_word(&size, &word) &&
                              text_is_among(word, "n nr nc nm format") &&
                              text_starts_with(text_trim(size), "=");
    do {
        while (!*found && dl_next_word(&line, &word))
            *found = text_is_any_case(word, "data:") ||
                     (text_is_any_case(word, "data") && text_is(text_trim(line), ":"));
    } while (!*found && text_next_line(&head, &line));
    /* The labels of a large network may fill the head. */
    *found |= !loader->file.head_is_all && size_follows;
    return true;
}

static size_t axis_of(const Ucinet *dl, size_t axis) {
    return dl->header.has_two_modes ? axis : DL_ROWS;
}

static const char *prefix_of(const Ucinet *dl, size_t axis) {
    return !dl->header.has_two_modes ? "" : axis == DL_ROWS ? "L" : "R";
}

static bool node_at(Ucinet *dl, size_t axis, uint64_t position, node_id *node, ms_error *error) {
    return loader_numbered_node(dl->loader, prefix_of(dl, axis), position + 1, node, error);
}

/* A label takes the next position when it first appears. */
static bool find_position(Ucinet *dl, size_t axis, Text word, uint64_t *position, ms_error *error) {
    const uint64_t size = dl->header.sizes[axis];
    if (!dl->header.is_embedded[axis]) {
        if (text_to_count(word, position) && --*position < size) return true;
        return fail(error, MS_ERROR_INPUT,
                    "'%s' is not a number from 1 to %" PRIu64
                    "; correct it, or add 'labels embedded'",
                    text_shown(word).string, size);
    }
    name_id found;
    if (!dl_find_label(&dl->header, axis_of(dl, axis), word, &found, error)) return false;
    *position = found;
    return *position < size ||
           fail(error, MS_ERROR_INPUT,
                "'%s' is one label more than the %" PRIu64 " declared; correct the size",
                text_shown(word).string, size);
}

/* A value of 0 is no edge, and neither is one that is missing. */
static bool add_tie(Ucinet *dl, uint64_t row, uint64_t column, Text value, ms_error *error) {
    double number = 0;
    if (!text_to_real(value, &number) && !field_is_missing(value) && !text_is(value, "."))
        return fail(error, MS_ERROR_INPUT,
                    "'%s' is not a number; correct it, or add 'labels embedded'",
                    text_shown(value).string);
    const bool is_half = dl->header.shape == DL_UPPER_HALF || dl->header.shape == DL_LOWER_HALF;
    Edge edge;
    return number == 0 || number >= 1e37 /* UCINET's own mark for a missing value is 1E38 */ ||
           (node_at(dl, DL_ROWS, row, &edge.u, error) &&
            node_at(dl, DL_COLUMNS, column, &edge.v, error) &&
            loader_edge(dl->loader, edge, is_half ? STATED_UNDIRECTED : UNSTATED, value, error));
}

static bool read_list_line(Ucinet *dl, Text line, ms_error *error) {
    const DlShape shape = dl->header.shape;
    Text rest = line, word, value = text_of("1");
    uint64_t row = dl->row, column;
    if (!dl_next_word(&rest, &word)) return true;
    dl->is_finished = text_is(word, "!");
    if (dl->is_finished) return true;
    if (shape == DL_COUNTED_LIST && dl->row++ == dl->header.sizes[DL_ROWS]) {
        dl->is_finished = dl->header.matrices > 1;
        return dl->is_finished ||
               fail(error, MS_ERROR_INPUT, "more rows than are declared; correct the size");
    }
    if (shape != DL_COUNTED_LIST && !find_position(dl, DL_ROWS, word, &row, error)) return false;
    while (dl_next_word(&rest, &word)) {
        if (!find_position(dl, DL_COLUMNS, word, &column, error)) return false;
        if (shape == DL_EDGE_LIST && dl_next_word(&rest, &value)) rest.length = 0;
        if (!add_tie(dl, row, column, value, error)) return false;
    }
    return true;
}

static bool is_stored(const Ucinet *dl) {
    if (dl->row == dl->column) return !dl->header.lacks_diagonal || dl->header.has_two_modes;
    return dl->header.shape == DL_FULL_MATRIX ||
           (dl->header.shape == DL_UPPER_HALF) == (dl->column > dl->row);
}

/* Moves on to the next cell that is stored, or to the next row that awaits its label. */
static void find_next_cell(Ucinet *dl) {
    while (dl->row < dl->header.sizes[DL_ROWS] &&
           (dl->row_is_labelled || !dl->header.is_embedded[DL_ROWS])) {
        if (dl->header.shape == DL_UPPER_HALF && dl->column < dl->row) dl->column = dl->row;
        if (dl->column < dl->header.sizes[DL_COLUMNS] && is_stored(dl)) return;
        if (++dl->column < dl->header.sizes[DL_COLUMNS] &&
            (dl->header.shape != DL_LOWER_HALF || dl->column <= dl->row))
            continue;
        dl->row++;
        dl->column = dl->row_is_labelled = 0;
    }
}

static bool take_heading(Ucinet *dl, size_t axis, uint64_t wanted, Text word, ms_error *error) {
    uint64_t position;
    if (!find_position(dl, axis, word, &position, error)) return false;
    return position == wanted || fail(error, MS_ERROR_INPUT,
                                      "the label '%s' is repeated or out of order; a matrix of one "
                                      "mode has the same labels on both sides",
                                      text_shown(word).string);
}

static bool read_matrix_word(Ucinet *dl, Text word, ms_error *error) {
    if (dl->header.is_embedded[DL_COLUMNS] && dl->headings < dl->header.sizes[DL_COLUMNS])
        return take_heading(dl, DL_COLUMNS, dl->headings++, word, error);
    if (dl->row == dl->header.sizes[DL_ROWS]) {
        dl->is_finished = dl->header.matrices > 1;
        return dl->is_finished ||
               fail(error, MS_ERROR_INPUT, "'%s' is past the end of the matrix; correct the size",
                    text_shown(word).string);
    }
    const bool is_label = dl->header.is_embedded[DL_ROWS] && !dl->row_is_labelled;
    dl->row_is_labelled = true;
    if (!(is_label ? take_heading(dl, DL_ROWS, dl->row, word, error)
                   : add_tie(dl, dl->row, dl->column++, word, error)))
        return false;
    find_next_cell(dl);
    return true;
}

static bool read_data(Ucinet *dl, Text line, ms_error *error) {
    const bool is_matrix = dl->header.shape <= DL_LOWER_HALF;
    if (is_matrix) find_next_cell(dl);
    do {
        if (!is_matrix && !dl->is_finished && !read_list_line(dl, line, error)) return false;
        for (Text word; is_matrix && !dl->is_finished && dl_next_word(&line, &word);)
            if (!read_matrix_word(dl, word, error)) return false;
    } while (text_file_line(&dl->loader->file, &line, error));
    if (dl->header.matrices > 1 || dl->is_finished)
        buffer_add_string(&dl->loader->remarks, "; only the first matrix is read");
    return !dl->loader->file.failed &&
           (!is_matrix || dl->row == dl->header.sizes[DL_ROWS] ||
            fail(error, MS_ERROR_INPUT,
                 "the matrix ends in row %" PRIu64 " of %" PRIu64 "; is the file truncated?",
                 dl->row + 1, dl->header.sizes[DL_ROWS]));
}

static bool name_nodes(Ucinet *dl, ms_error *error) {
    Captions captions = {0};
    bool done = true;
    for (size_t axis = DL_ROWS; done && axis <= axis_of(dl, DL_COLUMNS); axis++) {
        const Names *given = &dl->header.labels[axis];
        node_id node;
        for (name_id position = 0; done && position < given->count; position++)
            done = node_at(dl, axis, position, &node, error) &&
                   captions_set(&captions, node, names_text(given, position), error);
        done = done && loader_declare_nodes(dl->loader, prefix_of(dl, axis), 1,
                                            dl->header.sizes[axis], error);
    }
    done = done && loader_apply_captions(dl->loader, &captions, true, error);
    captions_free(&captions);
    return done;
}

/* UCINET exports one mode as nr and nc too, and then gives both sides the same labels. */
static bool settle_modes(DlHeader *header, ms_error *error) {
    const Names *rows = &header->labels[DL_ROWS], *columns = &header->labels[DL_COLUMNS];
    bool are_same = header->sizes[DL_ROWS] == header->sizes[DL_COLUMNS] && rows->count &&
                    rows->count == columns->count;
    for (name_id position = 0; are_same && position < rows->count; position++)
        are_same = text_equal(names_text(rows, position), names_text(columns, position));
    if (are_same) header->has_two_modes = false;
    for (name_id position = rows->count, found; !header->has_two_modes && position < columns->count;
         position++)
        if (!dl_find_label(header, DL_ROWS, names_text(columns, position), &found, error))
            return false;
    if (!header->sizes[DL_ROWS] || !header->sizes[DL_COLUMNS])
        return fail(error, MS_ERROR_INPUT,
                    "a DL file needs its size before 'data:', as n=5, or as nr=5 nc=3");
    return loader_check_size(header->sizes[DL_ROWS], error) &&
           loader_check_size(header->sizes[DL_COLUMNS], error) &&
           (!header->has_two_modes ||
            (header->shape != DL_UPPER_HALF && header->shape != DL_LOWER_HALF) ||
            fail(error, MS_ERROR_INPUT, "half a matrix must have one mode; give its size as n"));
}

static bool read_ucinet(Loader *loader, ms_error *error) {
    Ucinet dl = {.loader = loader};
    Text rest;
    const bool done = dl_header_read(&dl.header, &loader->file, &rest, error) &&
                      settle_modes(&dl.header, error) && read_data(&dl, rest, error) &&
                      name_nodes(&dl, error);
    dl_header_free(&dl.header);
    return done;
}

const NetworkFormat UCINET_FORMAT = {"dl", NULL, false, detect_ucinet, read_ucinet};
