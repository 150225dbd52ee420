#include "format/expression/single_cell.h"

#include <dirent.h>
#include <inttypes.h>
#include <unistd.h>

#include "format/columns/name_rules.h"

/* The matrix is held dense, at eight bytes a value. */
enum { VALUES_MAX = 500000000 };

#define NO_ROW UINT32_MAX

static const char MATRIX_NAME[] = "matrix.mtx";
static const char *const ENDINGS[] = {"", ".gz", ".bz2", ".xz", ".zst"};

typedef struct {
    uint32_t feature, barcode;
    double value;
} MatrixEntry;

typedef struct {
    TextFile *file;
    const ExpressionOptions *options;
    Axis features;
    ARRAY(bool) is_gene; /* by feature */
    ARRAY(MatrixEntry) entries;
} SingleCell;

static bool is_matrix_name(const char *name) {
    const char *stem = strstr(name, MATRIX_NAME);
    for (size_t i = 0; stem && name[0] != '.' && i < COUNT_OF(ENDINGS); i++)
        if (strcmp(stem + strlen(MATRIX_NAME), ENDINGS[i]) == 0) return true;
    return false;
}

bool single_cell_find_matrix(const char *path, Buffer *found, ms_error *error) {
    DIR *folder = strcmp(path, "-") == 0 ? NULL : opendir(path);
    if (!folder) return true;
    Buffer names = {0};
    size_t count = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (!is_matrix_name(entry->d_name)) continue;
        buffer_add_choice(&names, text_of(entry->d_name));
        if (!count++) buffer_printf(found, "%s/%s", path, entry->d_name);
    }
    closedir(folder);
    if (count > 1)
        error_set(error, MS_ERROR_INPUT, "%s holds several matrices; name one of them: %s", path,
                  buffer_string(&names));
    if (!count)
        error_set(error, MS_ERROR_INPUT,
                  "%s holds no matrix.mtx; name a 10x folder, with that, features.tsv and "
                  "barcodes.tsv, or a table",
                  path);
    buffer_free(&names);
    return count == 1 && (!found->failed || fail_memory(error));
}

/* `names` are the alternatives, between spaces. */
static bool find_companion(const char *matrix_path, const char *names, Buffer *found) {
    const char *slash = strrchr(matrix_path, '/'), *base = slash ? slash + 1 : matrix_path;
    const char *stem = strstr(base, MATRIX_NAME);
    for (Text rest = text_of(names), name; text_next_word(&rest, &name);) {
        for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
            buffer_replace(found,
                           (Text){matrix_path, (size_t)((stem ? stem : base) - matrix_path)});
            buffer_add(found, name);
            buffer_add_string(found, ENDINGS[i]);
            if (access(buffer_string(found), F_OK) == 0) return true;
        }
    }
    return false;
}

/* A feature is its id, its symbol and its kind. A barcode has the first alone. */
static bool read_names(SingleCell *reader, const char *path, Axis *axis, bool are_features,
                       ms_error *error) {
    TextFile file;
    if (!text_file_open_as(&file, path, (Text){0}, &reader->options->file, reader->file->observer,
                           error))
        return false;
    const bool wants_symbol = are_features && reader->options->file.node_names != MS_NODE_NAMES_ID;
    while (text_file_row(&file, '\t', error)) {
        const Text name = fields_at(&file.row, wants_symbol && fields_at(&file.row, 1).length),
                   kind = fields_at(&file.row, 2);
        if (!name_check(name, error) || !axis_append(axis, name, error) ||
            (are_features &&
             !array_push(&reader->is_gene,
                         !kind.length || text_is_any_case(kind, "Gene Expression")) &&
             !fail_memory(error)))
            text_file_blame(&file, error);
    }
    reader->file->failed |= file.failed; /* the error has its place already */
    return text_file_close(&file);
}

static bool read_companions(SingleCell *reader, ExpressionMatrix *matrix, ms_error *error) {
    Buffer features = {0}, barcodes = {0};
    const bool has_features =
        find_companion(reader->file->name, "features.tsv genes.tsv", &features);
    const bool has_barcodes = find_companion(reader->file->name, "barcodes.tsv", &barcodes);
    const bool done = has_features && has_barcodes
                          ? read_names(reader, features.data, &reader->features, true, error) &&
                                read_names(reader, barcodes.data, &matrix->samples, false, error)
                          : fail(error, MS_ERROR_INPUT,
                                 "a Matrix Market file names neither its genes nor its cells, and "
                                 "there is no %s beside it; give the whole 10x folder",
                                 has_features   ? "barcodes.tsv"
                                 : has_barcodes ? "features.tsv"
                                                : "features.tsv and no barcodes.tsv");
    buffer_free(&features);
    buffer_free(&barcodes);
    return done;
}

static bool read_entry(SingleCell *reader, Text line, const uint64_t sizes[2], ms_error *error) {
    uint64_t feature, barcode;
    double value;
    Text rest = line, word;
    if (!text_next_count(&rest, &feature) || !text_next_count(&rest, &barcode) ||
        !text_next_word(&rest, &word) || !text_to_real(word, &value) || feature - 1 >= sizes[0] ||
        barcode - 1 >= sizes[1])
        return fail(error, MS_ERROR_INPUT,
                    "'%s' needs a feature from 1 to %" PRIu64 ", a barcode from 1 to %" PRIu64
                    " and a value; correct it",
                    text_shown(line).string, sizes[0], sizes[1]);
    if (value < 0 && reader->options->log2)
        return fail(error, MS_ERROR_INPUT,
                    "'%s' is below zero; if the values are logarithms already, leave out --log2",
                    text_shown(word).string);
    return value == 0 || !reader->is_gene.items[feature - 1] ||
           array_push(&reader->entries,
                      (MatrixEntry){(uint32_t)feature - 1, (uint32_t)barcode - 1, value}) ||
           fail_memory(error);
}

static bool read_entries(SingleCell *reader, const ExpressionMatrix *matrix, ms_error *error) {
    TextFile *file = reader->file;
    Text line = {"", 0};
    uint64_t sizes[3], seen = 0;
    if (!text_file_line(file, &line, error)) return false;
    if (!text_holds(line, "coordinate") || !text_holds(line, "general"))
        return fail(
            error, MS_ERROR_INPUT,
            "only a general matrix of coordinates is read here; export the values as a table");
    if (!text_file_content_line(file, &line, error) || !text_next_count(&line, &sizes[0]) ||
        !text_next_count(&line, &sizes[1]) || !text_next_count(&line, &sizes[2]))
        return !file->failed &&
               fail(error, MS_ERROR_INPUT,
                    "the line should give the features, the barcodes and the entries");
    if (sizes[0] != axis_length(&reader->features) || sizes[1] != axis_length(&matrix->samples))
        return fail(error, MS_ERROR_INPUT,
                    "the matrix has %" PRIu64 " rows and %" PRIu64
                    " columns, but %u features and %u barcodes are named; take all three files "
                    "from one run",
                    sizes[0], sizes[1], axis_length(&reader->features),
                    axis_length(&matrix->samples));
    file->skips_bad_rows = reader->options->file.on_error == MS_ON_ERROR_SKIP;
    for (; text_file_content_line(file, &line, error); seen++)
        if (!read_entry(reader, line, sizes, error) && !text_file_reject(file, error)) return false;
    return !file->failed &&
           (seen == sizes[2] ||
            fail(error, MS_ERROR_INPUT,
                 "it has %" PRIu64 " entries but declares %" PRIu64 "; is it truncated?", seen,
                 sizes[2]));
}

static bool make_dense(SingleCell *reader, uint32_t *rows, ExpressionMatrix *matrix,
                       ms_error *error) {
    for (size_t i = 0; i < reader->entries.count; i++) rows[reader->entries.items[i].feature] = 1;
    for (uint32_t feature = 0; feature < axis_length(&reader->features); feature++) {
        rows[feature] = rows[feature] ? axis_length(&matrix->genes) : NO_ROW;
        if (rows[feature] != NO_ROW &&
            !axis_append(&matrix->genes, axis_name(&reader->features, feature), error))
            return false;
    }
    const size_t values = (size_t)axis_length(&matrix->genes) * axis_length(&matrix->samples);
    reader->file->line = 0;
    if (!values) return fail(error, MS_ERROR_INPUT, "no gene has a count; check the matrix");
    if (values > VALUES_MAX)
        return fail(
            error, MS_ERROR_LIMIT,
            "%u genes by %u cells are more than %d values; keep fewer cells, or sum them by sample",
            axis_length(&matrix->genes), axis_length(&matrix->samples), VALUES_MAX);
    if (!array_resize(&matrix->values, values)) return fail_memory(error);
    for (const MatrixEntry *entry = reader->entries.items;
         entry < reader->entries.items + reader->entries.count; entry++)
        expression_row(matrix, rows[entry->feature])[entry->barcode] += entry->value;
    return true;
}

bool single_cell_read(TextFile *file, const ExpressionOptions *options, ExpressionMatrix *matrix,
                      ms_error *error) {
    SingleCell reader = {file, options};
    bool done = read_companions(&reader, matrix, error) && read_entries(&reader, matrix, error);
    uint32_t *rows = allocate(axis_length(&reader.features), sizeof *rows);
    done = done && (rows ? make_dense(&reader, rows, matrix, error) : fail_memory(error));
    Buffer skipped = {0};
    text_file_describe_skipped(file, &skipped);
    if (done)
        observer_note(file->observer,
                      "%s: %u genes by %u cells (10x; left out %u features that have no count or "
                      "are no genes%s)",
                      file->name, axis_length(&matrix->genes), axis_length(&matrix->samples),
                      axis_length(&reader.features) - axis_length(&matrix->genes),
                      buffer_string(&skipped));
    buffer_free(&skipped);
    free(rows);
    axis_free(&reader.features);
    array_free(&reader.is_gene);
    array_free(&reader.entries);
    return done;
}
