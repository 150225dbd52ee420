#include "loop/output/copy_log.h"

#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "format/tables/packing_table.h"
#include "loop/output/rows_file.h"
#include "store/blob.h"
#include "tracker/copy_changes.h"

/* The input pauses between edits once the sink is full. One edit may add this much before it waits
 * too, which it does in naps, so that the loop is served meanwhile. */
enum { PENDING_BYTES_MAX = 4 * SINK_BATCH_BYTES, NAP_MICROSECONDS = 200 };

/* Unlike the reader of the rows, this one does not end a run in order by leaving. */
static bool keep_failure(CopyLog *log, ms_error *error) {
    if (log->failure.status == MS_ERROR_CANCELLED)
        error_set(&log->failure, MS_ERROR_IO, "cannot write %s: its reader has closed it",
                  log->sink.name);
    *error = log->failure;
    return false;
}

bool copy_log_step(CopyLog *log, ms_error *error) {
    return (!log->failure.status && sink_step(&log->sink, &log->failure)) ||
           keep_failure(log, error);
}

bool copy_log_drain(CopyLog *log, ms_error *error) {
    if (log->failure.status || !sink_drain(&log->sink, &log->failure))
        return keep_failure(log, error);
    return rows_file_cut(&log->sink, log->settled_bytes, error);
}

static bool await_room(CopyLog *log, const char *subject, ms_error *error) {
    const TrackerOptions *options = tracker_options(log->tracker);
    while (copy_log_step(log, error)) {
        if (log->sink.pending.length < PENDING_BYTES_MAX) return true;
        if (options->while_busy.call)
            options->while_busy.call(options->while_busy.context, subject);
        if (!observer_go_on(options->observer, error)) return false;
        usleep(NAP_MICROSECONDS);
    }
    return false;
}

/* The table writes straight into the sink's buffer while it has it. */
static void swap_buffers(CopyLog *log) {
    const Buffer own = log->layout.pending;
    log->layout.pending = log->sink.pending;
    log->sink.pending = own;
}

static bool add_copy(void *context, const CopyChange *change, ms_error *error) {
    CopyLog *log = context;
    const NamedPattern *pattern = &tracker_patterns(log->tracker)->items[change->pattern];
    const CopyRows rows = {pattern, change->measure, tracker_names(log->tracker),
                           change->op == MS_DELETE ? "-" : "+", log->seq};
    swap_buffers(log);
    packing_table_add_copy(&log->layout, &rows, ++log->copies, change->image);
    swap_buffers(log);
    return (log->sink.pending.length < PENDING_BYTES_MAX && !log->sink.pending.failed) ||
           await_room(log, pattern->name.string, error);
}

bool copy_log_end_edit(CopyLog *log, bool takes_seq, ms_error *error) {
    if (!tracker_end_edit(log->tracker, error)) return false;
    log->seq += takes_seq;
    log->settled_bytes = sink_position(&log->sink);
    log->settled_copies = log->copies;
    return true;
}

void copy_log_update_place(CopyLog *log) {
    RowsPlace *place = log->place;
    if (!place) return;
    place->seq = log->seq - 1;
    place->bytes = log->settled_bytes;
    place->writer.length = 0;
    blob_put_number(&place->writer, log->layout.format);
    blob_put_number(&place->writer, log->settled_copies);
}

/* The packings of a resumed run may differ from those that were logged, so they are told anew. */
static void add_resets(CopyLog *log) {
    const PatternList *patterns = tracker_patterns(log->tracker);
    swap_buffers(log);
    for (size_t i = 0; i < patterns->count; i++)
        for (ms_measure measure = MS_F2; measure <= MS_F3; measure *= 2)
            if (tracker_options(log->tracker)->measures & measure)
                packing_table_add_copy(
                    &log->layout,
                    &(CopyRows){&patterns->items[i], measure, NULL, "reset", log->seq}, 0, NULL);
    swap_buffers(log);
}

static bool go_on(CopyLog *log, const CopyLogOptions *options, uint64_t size, ms_error *error) {
    const RowsPlace *place = options->place;
    BlobReader reader = {buffer_text(&place->writer)};
    const char *cause =
        !text_is(buffer_text(&place->path), options->absolute_path) || size < place->bytes
            ? "does not hold the copies that the state has written"
        : place->seq != options->seq ? "lacks the copies of a run that did not write to it"
        : blob_take_number(&reader) != options->format ? "has another format"
                                                       : NULL;
    if (cause)
        return fail(error, MS_ERROR_INPUT,
                    "%s %s, so this run cannot add to it; move it away, or name a new file after "
                    "--copy-log",
                    options->path, cause);
    log->copies = blob_take_number(&reader);
    sink_redirect(&log->sink, log->sink.descriptor, options->path, place->bytes);
    add_resets(log);
    return true;
}

bool copy_log_open(CopyLog *log, const CopyLogOptions *options, Tracker *tracker, Events *events,
                   ms_error *error) {
    *log = (CopyLog){.layout.format = options->format, .tracker = tracker, .seq = options->seq};
    sink_open(&log->sink, events);
    copy_log_header(&log->layout);
    struct stat status;
    const int descriptor =
        open(options->path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOCTTY, 0666);
    sink_redirect(&log->sink, descriptor, options->path, 0);
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        return fail_errno(error, "cannot write %s", options->path);
    log->place = S_ISREG(status.st_mode) ? options->place : NULL;
    if (log->place && options->is_resumed && status.st_size) {
        if (!go_on(log, options, (uint64_t)status.st_size, error)) return false;
    } else {
        buffer_add(&log->sink.pending, buffer_text(&log->layout.pending));
    }
    if (log->place) {
        buffer_replace(&log->place->path, text_of(options->absolute_path));
        sync_folder_of(options->path);
    }
    return rows_file_cut(&log->sink, log->sink.written, error) &&
           tracker_listen_to_copies(tracker, (CopyListener){add_copy, log}, error) &&
           copy_log_end_edit(log, true, error) && copy_log_drain(log, error);
}

void copy_log_close(CopyLog *log) {
    sink_close(&log->sink);
    table_close(&log->layout, false, &(ms_error){0});
}
