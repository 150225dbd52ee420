#include "format/expression/sample_sheet.h"

#include "format/columns/header_roles.h"
#include "format/files/text_file.h"

static const char STAGE_WORDS[] =
    "stage timepoint time_point time day condition group treatment cluster cell_type celltype";

typedef struct {
    Names words;
    ARRAY(name_id) cells; /* row after row, the header first */
    ARRAY(uint64_t) lines;
    size_t width;
} SampleSheet;

static Text cell_at(const SampleSheet *sheet, size_t row, size_t column) {
    return names_text(&sheet->words, sheet->cells.items[row * sheet->width + column]);
}

/* A header that is one cell short stands above R's row names. */
static bool add_row(SampleSheet *sheet, const TextFile *file, ms_error *error) {
    const bool has_row_names = sheet->lines.count == 1 && file->row.count == sheet->width + 1;
    if (!sheet->lines.count || has_row_names) sheet->width = file->row.count;
    if (has_row_names) {
        const name_id empty = names_intern(&sheet->words, text_of(""));
        if (empty == NO_NAME || !array_push(&sheet->cells, empty)) return fail_memory(error);
        memmove(sheet->cells.items + 1, sheet->cells.items, (sheet->width - 1) * sizeof empty);
        sheet->cells.items[0] = empty;
    }
    for (size_t column = 0; column < sheet->width; column++) {
        const name_id word = names_intern(&sheet->words, fields_at(&file->row, column));
        if (word == NO_NAME || !array_push(&sheet->cells, word)) return fail_memory(error);
    }
    return array_push(&sheet->lines, file->line) || fail_memory(error);
}

/* featureCounts heads a sample with the path of its alignments. A sheet may leave out the folders,
 * and the endings of a name such as s1.sorted.bam, which are therefore cut off one by one. */
static name_id find_word(const SampleSheet *sheet, const uint8_t *is_listed, Text sample) {
    const bool is_alignment = text_is_any_case(text_after_last(sample, '.'), "bam");
    name_id word = names_find(&sheet->words, sample);
    for (Text name = text_after_last(sample, '/'); word == NO_NAME || !is_listed[word];) {
        if (!name.data) return NO_NAME;
        word = names_find(&sheet->words, name);
        const char *dot = is_alignment ? memrchr(name.data, '.', name.length) : NULL;
        name = dot ? (Text){name.data, (size_t)(dot - name.data)} : (Text){0};
    }
    return word;
}

static void mark_column(const SampleSheet *sheet, size_t column, uint8_t *is_listed, uint8_t mark) {
    for (size_t row = 1; row < sheet->lines.count; row++)
        is_listed[sheet->cells.items[row * sheet->width + column]] = mark;
}

static size_t find_samples(const SampleSheet *sheet, const Axis *samples, uint8_t *is_listed) {
    size_t best = NO_COLUMN, most = 0;
    for (size_t column = 0; column < sheet->width && column < COLUMNS_SEARCHED; column++) {
        size_t found = 0;
        mark_column(sheet, column, is_listed, 1);
        for (uint32_t sample = 0; sample < axis_length(samples); sample++)
            found += find_word(sheet, is_listed, axis_name(samples, sample)) != NO_NAME;
        mark_column(sheet, column, is_listed, 0);
        if (found > most) best = column;
        if (found > most) most = found;
    }
    return best;
}

static bool find_stages(const SampleSheet *sheet, size_t of_samples, const char *wanted,
                        size_t *found, ms_error *error) {
    size_t matches = 0;
    Buffer names = {0};
    *found = !of_samples;
    for (size_t column = 0; column < sheet->width; column++) {
        const Text word = cell_at(sheet, 0, column);
        if (column == of_samples) continue;
        buffer_add_choice(&names, word);
        if (wanted ? text_is_any_case(word, wanted) : text_is_among(word, STAGE_WORDS)) {
            *found = column;
            matches++;
        }
    }
    const bool done = matches == 1 || (!wanted && sheet->width == 2) ||
                      fail(error, MS_ERROR_INPUT, "%s; choose with --stage-column from %s",
                           wanted ? "no one column has the name that --stage-column gives"
                                  : "it is not clear which column holds the stages",
                           buffer_string(&names));
    buffer_free(&names);
    return done;
}

static bool assign_groups(const SampleSheet *sheet, TextFile *file, const size_t columns[2],
                          const Axis *samples, uint8_t *is_listed, Axis *groups, ms_error *error) {
    Map by_sample = {0};
    bool done = true;
    for (size_t row = 1; done && row < sheet->lines.count; row++) {
        const name_id sample = sheet->cells.items[row * sheet->width + columns[0]];
        const Text stage = cell_at(sheet, row, columns[1]);
        const name_id group = names_intern(
            &groups->names, stage.length && !text_is(stage, "NA") ? stage : text_of(""));
        const uint32_t earlier = map_get(&by_sample, sample);
        file->line = sheet->lines.items[row];
        done = earlier != MAP_ABSENT && earlier != group && group != NO_NAME
                   ? fail(error, MS_ERROR_INPUT, "the sample '%s' is in two stages; keep one row",
                          text_shown(names_text(&sheet->words, sample)).string)
                   : (group != NO_NAME && map_put(&by_sample, sample, group)) || fail_memory(error);
    }
    mark_column(sheet, columns[0], is_listed, 1);
    size_t unlisted = 0;
    for (uint32_t sample = 0; done && sample < axis_length(samples); sample++) {
        const name_id word = find_word(sheet, is_listed, axis_name(samples, sample));
        const name_id group =
            word == NO_NAME ? names_intern(&groups->names, text_of("")) : map_get(&by_sample, word);
        done = (group != NO_NAME && array_push(&groups->labels, group)) || fail_memory(error);
        unlisted += done && !names_text(&groups->names, group).length;
    }
    const size_t listed = axis_length(samples) - unlisted;
    if (done)
        observer_note(file->observer,
                      "%s%s: stages from the column '%s'; %zu of the matrix's %u samples have one, "
                      "and the sheet lists %zu",
                      unlisted || listed < by_sample.count ? "warning: " : "", file->name,
                      text_shown(cell_at(sheet, 0, columns[1])).string, listed,
                      axis_length(samples), by_sample.count);
    map_free(&by_sample);
    return done;
}

static bool use_sheet(const SampleSheet *sheet, TextFile *file, const char *column,
                      const Axis *samples, Axis *groups, ms_error *error) {
    uint8_t *is_listed = allocate(sheet->words.count, 1);
    if (!is_listed) return fail_memory(error);
    size_t columns[] = {find_samples(sheet, samples, is_listed), NO_COLUMN};
    file->line = 0;
    const bool done =
        (columns[0] != NO_COLUMN ||
         fail(error, MS_ERROR_INPUT,
              "no column holds the names of the matrix's samples, such as '%s'; give a header, and "
              "a row for each sample",
              axis_length(samples) ? text_shown(axis_name(samples, 0)).string : "")) &&
        find_stages(sheet, columns[0], column, &columns[1], error) &&
        assign_groups(sheet, file, columns, samples, is_listed, groups, error);
    free(is_listed);
    return done;
}

bool sample_sheet_read(const char *path, const char *column, const ms_read_options *options,
                       const Axis *samples, const ms_observer *observer, Axis *groups,
                       ms_error *error) {
    TextFile file;
    SampleSheet sheet = {0};
    if (!text_file_open_as(&file, path, (Text){0}, options, observer, error)) return false;
    const char separator = separator_detect(file.head);
    while (text_file_row(&file, separator, error))
        if ((sheet.lines.count || fields_filled(&file.row) > 1 || file.row.count == 2) &&
            !text_starts_with(fields_at(&file.row, 0), "# ") && !add_row(&sheet, &file, error))
            text_file_blame(&file, error);
    if (!file.failed && !use_sheet(&sheet, &file, column, samples, groups, error))
        text_file_blame(&file, error);
    names_free(&sheet.words);
    array_free(&sheet.cells);
    array_free(&sheet.lines);
    return text_file_close(&file);
}
