/* A log is read once for each layout that the candidates began with, and only as far as the longest
 * of those whose opening it has. */
#include "loop/sources/recognise.h"

#include <fcntl.h>
#include <unistd.h>

#include "loop/sources/paths.h"
#include "loop/sources/shortcut.h"

typedef struct {
    const KnownLogs *known;
    PlaceChoice candidates;
    ARRAY(size_t) left; /* the candidates with the layout in hand that the log may yet hold */
    LogFile file;
    Mark seen;
    Recognition *found;
} Comparison;

static Place *place_at(const Comparison *comparison, size_t index) {
    return &comparison->known->places->items[index];
}

/* Stops short at the end of the log, and where it cannot be decoded. */
static bool read_on(Comparison *comparison, uint64_t records, ms_error *error) {
    LogFile *file = &comparison->file;
    const ms_observer *observer = comparison->known->observer;
    while (feed_skip(&file->feed, &comparison->seen, records, error) == FEED_NEEDS_BYTES) {
        if (comparison->left.count == 1 && comparison->seen.records >= OPENING_RECORDS)
            shortcut_take(place_at(comparison, comparison->left.items[0]), file, &comparison->seen);
        if (file->offset < file->stamp.size)
            observer_progress(observer, "comparing a log with the state",
                              (double)file->offset / (double)file->stamp.size);
        if (!observer_go_on(observer, error)) return false;
        const ReadResult result = log_file_read(file, NULL, false, error);
        if (result == READ_FAILED) return false;
        if (result == READ_AT_END) edit_reader_end(file->feed.reader);
    }
    return error->status != MS_ERROR_MEMORY;
}

static uint64_t next_stop(const Comparison *comparison) {
    const uint64_t records = comparison->seen.records;
    uint64_t stop = records < OPENING_RECORDS ? records + 1 : UINT64_MAX;
    for (size_t i = 0; i < comparison->left.count; i++)
        stop = SMALLER(stop, place_at(comparison, comparison->left.items[i])->mark.records);
    return stop;
}

/* Whether the candidate is still undecided. */
static bool judge(Comparison *comparison, size_t index) {
    Recognition *found = comparison->found;
    const Mark mark = place_at(comparison, index)->mark, seen = comparison->seen;
    bool holds = mark.records == seen.records && mark.hash == seen.hash;
    if (seen.records == OPENING_RECORDS && mark.records > seen.records && mark.opening) {
        if (mark.opening != seen.opening) return false;
        found->alike = index;
        holds = comparison->candidates.opening_suffices;
    }
    if (holds && (found->place == NO_PLACE ||
                  place_at(comparison, found->place)->mark.records < mark.records)) {
        found->place = index;
        found->ends_there = true;
    }
    return !holds && mark.records > seen.records;
}

static bool compare(Comparison *comparison, ms_error *error) {
    Recognition *found = comparison->found;
    for (;;) {
        size_t kept = 0;
        for (size_t i = 0; i < comparison->left.count; i++)
            if (judge(comparison, comparison->left.items[i]))
                comparison->left.items[kept++] = comparison->left.items[i];
        comparison->left.count = kept;

        const uint64_t before = comparison->seen.records;
        const uint64_t stop = kept ? next_stop(comparison) : before + 1;
        if (!read_on(comparison, stop, error)) return false;
        if (comparison->seen.records == 1) found->first_hash = comparison->seen.hash;
        if (found->place != NO_PLACE &&
            place_at(comparison, found->place)->mark.records < comparison->seen.records)
            found->ends_there = false;
        found->is_shorter |= kept && comparison->seen.records < stop && before >= OPENING_RECORDS;
        if (!kept || comparison->seen.records < stop) return true;
    }
}

static bool compare_under(Comparison *comparison, int descriptor, const char *path, Text layout,
                          ms_error *error) {
    if (!log_file_adopt(&comparison->file, fcntl(descriptor, F_DUPFD_CLOEXEC, 0), path,
                        &comparison->known->reading, NULL, error))
        return false;
    comparison->seen = (Mark){0};
    error->status = MS_OK;
    const bool done = edit_reader_inherit(comparison->file.feed.reader, layout, error) &&
                      compare(comparison, error);
    observer_progress(comparison->known->observer, path, 1);
    log_file_close(&comparison->file);
    return done;
}

bool recognise_log(const KnownLogs *known, int descriptor, const char *path, PlaceChoice candidates,
                   Recognition *found, ms_error *error) {
    *found = (Recognition){NO_PLACE, .alike = NO_PLACE};
    if (descriptor < 0) return fail_errno(error, "cannot open %s", path);
    Comparison comparison = {known, candidates, .found = found};
    ARRAY(size_t) waiting = {0};
    bool done = true;
    for (size_t i = 0; done && i < known->places->count; i++)
        if (candidates.is_candidate ? candidates.is_candidate(candidates.context, i)
                                    : i == candidates.only)
            done = (array_push(&waiting, i) && array_reserve(&comparison.left, waiting.count)) ||
                   fail_memory(error);
    while (done && waiting.count) {
        const Text layout = buffer_text(&place_at(&comparison, waiting.items[0])->inherited_layout);
        size_t later = comparison.left.count = 0;
        for (size_t i = 0; i < waiting.count; i++) {
            const size_t index = waiting.items[i];
            if (text_equal(layout, buffer_text(&place_at(&comparison, index)->inherited_layout)))
                comparison.left.items[comparison.left.count++] = index;
            else
                waiting.items[later++] = index;
        }
        waiting.count = later;
        done = compare_under(&comparison, descriptor, path, layout, error);
    }
    array_free(&waiting);
    array_free(&comparison.left);
    return done;
}

bool recognise_log_at(const KnownLogs *known, const char *path, PlaceChoice candidates,
                      Recognition *found, ms_error *error) {
    const int descriptor = log_descriptor(path, false);
    const bool done = recognise_log(known, descriptor, path, candidates, found, error);
    if (descriptor >= 0) close(descriptor);
    return done;
}

Text layout_for(const KnownLogs *known, const char *path) {
    for (size_t i = known->places->count; i--;) {
        const Place *place = &known->places->items[i];
        if (are_of_one_family(place->path, path)) return buffer_text(&place->layout);
    }
    return text_of("");
}
