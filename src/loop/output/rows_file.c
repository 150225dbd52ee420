#include "loop/output/rows_file.h"

#include <fcntl.h>
#include <inttypes.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

/* More tell another file more surely. These hold a row's seq, or else many of its counts. */
enum { TAIL_BYTES = 256 };

void rows_place_update(RowsPlace *place, const Rows *rows, const Sink *sink, uint64_t seq) {
    const Text last = sink_last_bytes(sink);
    if (last.length) {
        place->tail_length = SMALLER(last.length, TAIL_BYTES);
        place->tail_hash =
            XXH3_64bits(last.data + last.length - place->tail_length, place->tail_length);
    }
    place->seq = seq;
    place->bytes = sink_position(sink);
    place->writer.length = 0;
    rows_save(rows, &place->writer);
}

static bool holds_rows(int descriptor, const RowsPlace *place) {
    char tail[TAIL_BYTES];
    const size_t length = SMALLER(place->tail_length, TAIL_BYTES);
    return length &&
           pread(descriptor, tail, length, (off_t)(place->bytes - length)) == (ssize_t)length &&
           XXH3_64bits(tail, length) == place->tail_hash;
}

static bool refuse(const RowsFile *file, const char *cause, ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "%s %s, so this run cannot add to it; move it away, or name a new file after --out",
                file->path, cause);
}

static bool go_on(RowsFile *file, int descriptor, Rows *rows, ms_error *error) {
    const RowsPlace *place = file->place;
    if (!holds_rows(descriptor, place))
        return refuse(file, "does not hold the rows that the state has written", error);
    if (place->seq != file->seq)
        return refuse(file, "lacks the rows of a run that did not write to it", error);
    file->continues = rows_go_on(rows, file->seq, buffer_text(&place->writer));
    return file->continues || refuse(file, "has other columns or another format", error);
}

void sync_folder_of(const char *path) {
    char *copy = strdup(path);
    const int folder = copy ? open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    free(copy);
}

static bool start_anew(const RowsFile *file, ms_error *error) {
    RowsPlace *place = file->place;
    if (file->is_resumed && file->seq)
        observer_note(file->observer,
                      "%s starts at seq %" PRIu64 ", and lacks the rows before that", file->path,
                      file->seq);
    place->path.length = place->writer.length = place->bytes = place->tail_length = 0;
    place->seq = file->seq;
    buffer_add_string(&place->path, file->absolute_path);
    sync_folder_of(file->path);
    return !place->path.failed || fail_memory(error);
}

bool rows_file_open(RowsFile *file, Rows *rows, Sink *sink, ms_error *error) {
    struct stat status;
    const bool is_regular = stat(file->path, &status) != 0 || S_ISREG(status.st_mode);
    file->is_kept = file->place && is_regular;
    const int descriptor =
        open(file->path,
             (file->is_kept ? O_RDWR : O_WRONLY) | O_CREAT | O_APPEND | O_CLOEXEC | O_NOCTTY, 0666);
    if (descriptor < 0) return fail_errno(error, "cannot write %s", file->path);
    sink_redirect(sink, descriptor, file->path, 0);
    if (!file->is_kept) return true;
    if (fstat(descriptor, &status) != 0) return fail_errno(error, "cannot write %s", file->path);
    const bool has_no_commit =
        !file->place->bytes && text_is(buffer_text(&file->place->path), file->absolute_path);
    if (!file->is_resumed || !status.st_size || has_no_commit) return start_anew(file, error);
    if (!go_on(file, descriptor, rows, error)) return false;
    sink_redirect(sink, descriptor, file->path, file->place->bytes);
    return true;
}

bool rows_file_cut(const Sink *sink, uint64_t bytes, ms_error *error) {
    struct stat status;
    const off_t length = (off_t)bytes;
    return fstat(sink->descriptor, &status) != 0 || !S_ISREG(status.st_mode) ||
           status.st_size == length || ftruncate(sink->descriptor, length) == 0 ||
           fail_errno(error, "cannot write %s", sink->name);
}
