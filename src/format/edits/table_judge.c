#include "format/edits/table_judge.h"

#include "format/edits/label_field.h"
#include "format/edits/native_line.h"
#include "format/layout/layout.h"
#include "format/text/input_limits.h"

/* A file that begins with more bad lines than this is not judged again at each. */
enum { ATTEMPTS_MAX = 4 * TITLE_ROWS_MAX };

/* The audit of a table of very long rows comes when they fill this. */
enum { OPENING_BYTES_MAX = 1 << 18 };

/* Some lines, and the layout that was found for them, which points into the sample. */
typedef struct {
    Sample sample;
    Layout layout;
} Hearing;

static void hearing_free(Hearing *hearing) {
    sample_free(&hearing->sample);
    layout_free(&hearing->layout);
}

static void add_line(Buffer *lines, Text line) {
    buffer_add(lines, line);
    buffer_add_byte(lines, '\n');
}

/* Lines with a sign stand among the rows without being rows, unless the first row has one too. */
static Buffer gather_lines(const EditSource *source, Text above, Text first) {
    Buffer lines = {0};
    if (above.length) add_line(&lines, above);
    add_line(&lines, first);
    const bool has_signs = separator_after_sign(field_trim(first));
    for (Text rest = source->ahead, line; text_next_line(&rest, &line);) {
        const Text trimmed = field_trim(line);
        if (!above.length) label_field_cut(&line, 0, 2);
        if (!separator_after_sign(trimmed) || (has_signs && trimmed.data[0] != '@'))
            add_line(&lines, line);
    }
    return lines;
}

/* The caller frees the hearing, whatever happens. */
static bool hear(const EditSource *source, const Buffer *lines, bool are_all, char separator,
                 ms_header header, TablePurpose purpose, Hearing *hearing, ms_error *error) {
    const EditReaderOptions *options = &source->options;
    const LayoutQuestion question = {&hearing->sample, &source->spec, &options->times,
                                     header,           purpose,       source->filter.on};
    *hearing = (Hearing){0};
    return (!lines->failed || fail_memory(error)) &&
           sample_take(&hearing->sample, buffer_text(lines), are_all, separator, &options->read,
                       &options->times, error) &&
           layout_judge(&question, &hearing->layout, error);
}

static TablePurpose purpose_of(const EditSource *source) {
    return needs_times(&source->options) && !source->options.wall_clock ? FOR_TIMED_EDITS
                                                                        : FOR_EDITS;
}

bool table_judge_header(TableJudge *judge, EditSource *source, Text line, char *separator,
                        bool *found, ms_error *error) {
    *found = false;
    if (!source->ahead.length || ++judge->attempts > ATTEMPTS_MAX) return true;
    Buffer lines = gather_lines(source, text_of(""), line);
    Hearing hearing;
    const bool done = hear(source, &lines, source->ahead_is_all, 0, MS_HEADER_AUTO,
                           purpose_of(source), &hearing, error);
    *found = hearing.layout.has_header_row && hearing.layout.first_row == 1 &&
             hearing.layout.header.count;
    *separator = hearing.sample.separator;
    hearing_free(&hearing);
    buffer_free(&lines);
    return done || error->status != MS_ERROR_MEMORY;
}

static void warn_of_doubt(TableJudge *judge, const EditSource *source, const Layout *layout) {
    if (!layout->doubt.length || judge->has_warned) return;
    judge->has_warned = true;
    observer_note(&source->observer, "warning: %s: %.*s", source->name, (int)layout->doubt.length,
                  layout->doubt.data);
}

/* Takes over the lines, if they are needed for an audit. */
static void accept_verdict(TableJudge *judge, const EditSource *source, const Hearing *hearing,
                           ms_header header, Buffer *lines) {
    const Layout *layout = &hearing->layout;
    judge->columns = layout->columns;
    judge->direction_column = layout->direction_column;
    judge->joins_times = hearing->sample.joins_times;
    judge->has_header = layout->header.count > 0;
    judge->separator = hearing->sample.separator;
    judge->header = header;
    warn_of_doubt(judge, source, layout);
    Buffer unused = {0};
    layout_describe_unused_times(layout, "", &unused);
    if (unused.length)
        observer_note(&source->observer, "%s: %s", source->name, buffer_string(&unused));
    buffer_free(&unused);
    if (source->options.reads_ahead || source->spec.kind != COLUMNS_DETECTED) return;
    buffer_free(&judge->opening);
    judge->opening = *lines;
    judge->opening_rows = 1;
    *lines = (Buffer){0};
}

/* The rows ahead will come again, so the audit starts without them. */
static void forget_rows_ahead(TableJudge *judge, Text above, Text first) {
    if (judge->opening.length)
        judge->opening.length = above.length + (above.length > 0) + first.length + 1;
}

bool table_judge_headed(TableJudge *judge, EditSource *source, Text header, char separator,
                        Text line, ms_error *error) {
    Buffer lines = gather_lines(source, header, line);
    Hearing hearing;
    const bool done = hear(source, &lines, source->ahead_is_all, separator, MS_HEADER_YES,
                           purpose_of(source), &hearing, error);
    if (done) accept_verdict(judge, source, &hearing, MS_HEADER_YES, &lines);
    forget_rows_ahead(judge, header, line);
    hearing_free(&hearing);
    buffer_free(&lines);
    return done || source_give_up(source);
}

bool table_judge_bare(TableJudge *judge, EditSource *source, Text comment, Text line,
                      ms_error *error) {
    judge->columns = NO_COLUMNS;
    judge->is_table = false;
    if (++judge->attempts > ATTEMPTS_MAX) return true;
    Buffer lines = gather_lines(source, comment, line);
    const ms_header header =
        source->options.read.header == MS_HEADER_NO ? MS_HEADER_NO : MS_HEADER_AUTO;
    Hearing hearing;
    bool done =
        hear(source, &lines, source->ahead_is_all, 0, header, purpose_of(source), &hearing, error);
    const Layout *layout = &hearing.layout;
    const Sample *sample = &hearing.sample;
    const bool is_first = (done || error->status != MS_ERROR_MEMORY) && sample->rows.count &&
                          !layout->first_row && sample_filled(sample, 0) >= 2;
    judge->is_table = is_first && sample->rows.count > 1 &&
                      sample_filled(sample, 0) == layout->width &&
                      sample_filled(sample, 1) == layout->width;
    if (done && is_first && (layout->header.count || needs_times(&source->options))) {
        accept_verdict(judge, source, &hearing, header, &lines);
        forget_rows_ahead(judge, comment, line);
    } else if (done && is_first) {
        judge->columns = layout_with_guesses(sample, layout, &source->options.times);
    }
    done = done || (!is_first && error->status != MS_ERROR_MEMORY);
    hearing_free(&hearing);
    buffer_free(&lines);
    return done || (judge->is_table && source_give_up(source));
}

/* Bad rows can hide a column of times, but those have been reported. */
static bool have_same_roles(const Columns *taken, const Columns *found) {
    for (Role role = ROLE_U; role < ROLE_COUNT; role++)
        if (role != ROLE_WEIGHT && taken->at[role] != found->at[role] &&
            (role != ROLE_TIME || found->at[role] != NO_COLUMN))
            return false;
    return true;
}

static bool refuse_change(const Columns *taken, const Columns *found, ms_error *error) {
    Buffer lists[2] = {0};
    columns_write_list(taken, &lists[0]);
    columns_write_list(found, &lists[1]);
    error_set(error, MS_ERROR_INPUT,
              "the first row was read as --columns %s, but the later ones look like --columns %s; "
              "give the flag that is right",
              buffer_string(&lists[0]), buffer_string(&lists[1]));
    buffer_free(&lists[0]);
    buffer_free(&lists[1]);
    return false;
}

bool table_judge_audit(TableJudge *judge, EditSource *source, Text line, ms_error *error) {
    if (!judge->opening.length) return true;
    if (line.data) add_line(&judge->opening, line);
    if (line.data && ++judge->opening_rows < SAMPLE_ROWS - 1 &&
        judge->opening.length < OPENING_BYTES_MAX)
        return true;
    Hearing hearing;
    const bool holds = hear(source, &judge->opening, !line.data, judge->separator, judge->header,
                            purpose_of(source), &hearing, error) &&
                       (have_same_roles(&judge->columns, &hearing.layout.columns) ||
                        refuse_change(&judge->columns, &hearing.layout.columns, error));
    if (holds) warn_of_doubt(judge, source, &hearing.layout);
    hearing_free(&hearing);
    buffer_free(&judge->opening);
    if (holds || error->status == MS_ERROR_MEMORY) return holds;
    if (!source->options.is_endless) return source_give_up(source);
    observer_note(&source->observer, "warning: %s may be misread: %s", source->name,
                  error->message);
    return true;
}

void table_judge_free(TableJudge *judge) {
    buffer_free(&judge->opening);
}
