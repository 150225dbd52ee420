#include "loop/sources/shortcut.h"

#include <unistd.h>
#include <xxhash.h>

/* A resumed run reads about this much again, and a shorter log is compared whole. */
enum { BYTES_BETWEEN_SHORTCUTS = 1 << 20 };

/* More samples notice more changes that keep a log's length, and cost a read each at every
 * shortcut. Stored digests depend on these. */
enum { SAMPLES = 32, SAMPLE_BYTES = 1024 };

/* Of blocks that are evenly spread from the top to `end`. 0 if they cannot be read. */
static uint64_t sample_digest(const LogFile *file, uint64_t end) {
    uint64_t digest = 0;
    for (uint64_t i = 0; i < SAMPLES; i++) {
        char block[SAMPLE_BYTES];
        const uint64_t at = (end - SAMPLE_BYTES) * i / (SAMPLES - 1);
        if (pread(file->descriptor, block, sizeof block, (off_t)at) != sizeof block) return 0;
        digest = XXH3_64bits_withSeed(block, sizeof block, digest);
    }
    return digest | 1;
}

void shortcut_renew(Place *place, const LogFile *file, Mark seen) {
    if (file->offset < place->shortcut.offset + BYTES_BETWEEN_SHORTCUTS) return;
    const EditReader *reader = file->feed.reader;
    Shortcut shortcut = {file->offset, edit_reader_line(reader), seen, edit_reader_digest(reader)};
    if (shortcut.reader_digest && (shortcut.sample_digest = sample_digest(file, file->offset)))
        place->shortcut = shortcut;
}

/* A log that was written to and has not grown was changed, perhaps between the samples. */
static bool was_rewritten(const Place *place, const LogFile *file) {
    return file->stamp.size <= place->stamp.size &&
           instant_before(place->stamp.modified, file->stamp.modified);
}

void shortcut_take(Place *place, LogFile *file, Mark *seen) {
    Shortcut *shortcut = &place->shortcut;
    if (shortcut->offset <= file->offset || place->identity != file->identity ||
        edit_reader_digest(file->feed.reader) != shortcut->reader_digest)
        return;
    if (was_rewritten(place, file) ||
        sample_digest(file, shortcut->offset) != shortcut->sample_digest ||
        !log_file_seek(file, shortcut->offset)) {
        *shortcut = (Shortcut){0};
        return;
    }
    edit_reader_skip_to(file->feed.reader, shortcut->line);
    seen->records = shortcut->mark.records;
    seen->hash = shortcut->mark.hash;
}
