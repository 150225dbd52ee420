#include "format/event_file.h"

#include <inttypes.h>

#include "format/columns/name_watch.h"
#include "format/edits/edit_reader.h"
#include "format/files/input_file.h"
#include "format/network/node_labels.h"

/* Further bad lines are only counted, in the closing note. */
enum { WARNINGS_MAX = 10 };

typedef struct {
    InputFile input;
    const EditReaderOptions *options;
    const SpanUnits *units;
    const ms_observer *observer;
    EventCollector *collector;
    EditReader *reader;
    Names names;
    NameWatch watch;
    bool has_time, has_number; /* its first time was seen, and was a number */
    uint64_t skipped;
} EventFile;

static const char TASK[] = "reading the log";

/* Once the first bytes show how many events the file will have, so that they are not copied again
 * and again as their arrays grow. Room that stays unused costs nothing. */
static void make_room_for_all(EventFile *file) {
    EventLog *log = &file->collector->log;
    const size_t expected =
        SMALLER((size_t)(file->input.size / file->input.offset + 1) * log->events.count * 9 / 8,
                EVENTS_MAX);
    (void)!(array_reserve(&log->events, expected) && array_reserve(&log->times, expected));
}

static bool feed(EventFile *file, ms_error *error) {
    if (file->input.offset == 4 * (uint64_t)INPUT_CHUNK_BYTES) make_room_for_all(file);
    char room[INPUT_CHUNK_BYTES];
    Text chunk;
    if (!input_file_read(&file->input, room, &chunk, file->observer, TASK, error) ||
        !edit_reader_feed(file->reader, chunk, error))
        return fail_within(error, "%s", file->input.name);
    if (!chunk.length) edit_reader_end(file->reader);
    return true;
}

static bool find_node(EventFile *file, Text name, node_id *node, ms_error *error) {
    *node = name.data ? names_find(&file->names, name) : NO_NODE;
    return !name.data || *node != NO_NODE ||
           (intern_node(&file->names, name, node, error) &&
            name_watch_add(&file->watch, &file->names, *node, error));
}

static bool take_edit(EventFile *file, const Edit *edit, ms_error *error) {
    Instant time;
    TimeNotation notation;
    LoggedEdit numbered = {edit->op, .time = edit->time.data ? &time : NULL, .label = edit->label};
    if (numbered.time &&
        !time_parse_in(file->options->times.unit, edit->time, &time, &notation, error))
        return false;
    if (numbered.time && !file->has_time) {
        file->has_time = true;
        if ((file->has_number = notation == TIME_NUMBER))
            doubt_first_time(file->units, edit->time, time, file->observer);
    }
    return find_node(file, edit->u, &numbered.ends.u, error) &&
           find_node(file, edit->v, &numbered.ends.v, error) &&
           collector_add(file->collector, &numbered, error);
}

/* Puts the place before the error. True if the line is skipped. */
static bool pass_bad_line(EventFile *file, bool can_go_on, ms_error *error) {
    const uint64_t line = edit_reader_line(file->reader);
    if (line)
        error_prefix(error, "%s:%" PRIu64, file->input.name, line);
    else
        error_prefix(error, "%s", file->input.name);
    if (!can_go_on || file->options->read.on_error != MS_ON_ERROR_SKIP) return false;
    if (file->skipped++ < WARNINGS_MAX)
        observer_note(file->observer, "warning: skipped %s", error->message);
    return true;
}

static bool read_edits(EventFile *file, ms_error *error) {
    for (Edit edit;;) {
        const RecordStatus status = edit_reader_next(file->reader, &edit, error);
        if (status == RECORD_END) return true;
        if (status == RECORD_NONE_YET) {
            if (!feed(file, error)) return false;
        } else if (status != RECORD_EDIT || !take_edit(file, &edit, error)) {
            const bool can_go_on =
                status == RECORD_BAD || (status == RECORD_EDIT && error->status == MS_ERROR_INPUT);
            if (!pass_bad_line(file, can_go_on, error)) return false;
        }
    }
}

static bool open_reader(EventFile *file, ms_error *error) {
    EditReaderOptions options = *file->options;
    options.reads_ahead = true;
    file->reader = edit_reader_new(&options, file->input.name, file->observer, error);
    if (file->reader) edit_reader_lend(file->reader, input_file_lend(&file->input));
    return file->reader != NULL;
}

/* The log's nodes stand in a network of their own for the while. */
static bool take_node_labels(EventFile *file, ms_error *error) {
    const ms_read_options *reading = &file->options->read;
    if (!reading->node_labels) return true;
    Network nodes = {file->names, .labels = file->collector->log.labels};
    const bool done =
        node_labels_apply(reading->node_labels, reading, file->observer, &nodes, error);
    file->collector->log.labels = nodes.labels;
    return done;
}

static void add_remark(Buffer *line, const char *verb, uint64_t count, const char *noun) {
    if (count) buffer_printf(line, "; %s %" PRIu64 " %s%s", verb, count, noun, plural(count));
}

static void note_totals(const EventFile *file) {
    const EventCollector *collector = file->collector;
    const InstantList *times = &collector->log.times;
    if (file->has_number && times->count)
        doubt_extent(file->units, times->items[0], times->items[times->count - 1], file->observer);
    Buffer line = {0};
    buffer_printf(&line, "%s: %zu %s event%s among %" PRIu32 " node%s%s", file->input.name,
                  times->count, file->options->read.directed ? "directed" : "undirected",
                  plural(times->count), file->names.count, plural(file->names.count),
                  collector->is_unsorted ? ", put in the order of time" : "");
    add_remark(&line, "dropped", collector->loops, "self-loop");
    add_remark(&line, "passed over", collector->deletions, "deletion");
    add_remark(&line, "skipped", file->skipped, "bad line");
    observer_note(file->observer, "%s", buffer_string(&line));
    buffer_free(&line);
}

bool event_file_read(const char *path, const EditReaderOptions *options, const SpanUnits *units,
                     const ms_observer *observer, EventCollector *collector, ms_error *error) {
    EventFile file = {
        .options = options, .units = units, .observer = observer, .collector = collector};
    if (!input_file_open(&file.input, path, error)) return false;
    file.watch = name_watch_for(&options->read, file.input.name, observer);
    const bool done = open_reader(&file, error) && read_edits(&file, error) &&
                      take_node_labels(&file, error) && collector_finish(collector, error);
    observer_progress(observer, TASK, 1);
    collector->log.node_count = file.names.count;
    if (done) note_totals(&file);
    edit_reader_free(file.reader);
    name_watch_free(&file.watch);
    names_free(&file.names);
    input_file_close(&file.input);
    return done;
}
