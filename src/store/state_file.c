#include "store/state_file.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* From SQLite's file format: the header, and two places in it. */
static const char MAGIC[] = "SQLite format 3";
enum { HEADER_BYTES = 100, WRITE_VERSION_AT = 18, APPLICATION_ID_AT = 68, WRITE_AHEAD_LOG = 2 };

/* The writer locks this byte. SQLite's own locks take the 512 from 2^30 on. */
static const struct flock CLAIM = {.l_type = F_WRLCK, .l_start = (1 << 30) + 1024, .l_len = 1};

/* A longer wait outlasts a slower exit of the previous run, and delays the refusal of a second one.
 */
enum { CLAIM_WAIT_MS = 300 };

bool refuse_foreign_state(const char *path, ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "%s is not a motifstream state, or is damaged; name another file after --state",
                path);
}

bool refuse_state_in_use(const char *path, ms_error *error) {
    return fail(error, MS_ERROR_IO,
                "%s is in use by another process; stop that one, or name another state", path);
}

static bool read_header(int descriptor, char *header) {
    return pread(descriptor, header, HEADER_BYTES, 0) == HEADER_BYTES &&
           memcmp(header, MAGIC, sizeof MAGIC) == 0;
}

bool is_state_file(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) return false;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return false;
    char header[HEADER_BYTES];
    const uint32_t id = htobe32(STATE_APPLICATION_ID);
    const bool is_state =
        read_header(descriptor, header) && memcmp(header + APPLICATION_ID_AT, &id, sizeof id) == 0;
    close(descriptor);
    return is_state;
}

static bool lock(const StateFile *file, ms_error *error) {
    for (unsigned waited = 0; waited < CLAIM_WAIT_MS; waited++) {
        if (fcntl(file->descriptor, F_OFD_SETLK, &CLAIM) == 0) return true;
        if (errno != EAGAIN && errno != EACCES)
            return fail_errno(error, "cannot lock %s", file->path);
        usleep(1000);
    }
    return refuse_state_in_use(file->path, error);
}

bool state_file_claim(StateFile *file, const char *path, ms_error *error) {
    struct stat status;
    const bool was_there = stat(path, &status) == 0;
    *file = (StateFile){path};
    if (was_there && !S_ISREG(status.st_mode))
        return fail(error, MS_ERROR_IO, "%s is not an ordinary file; name one after --state", path);
    file->descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0644);
    file->is_open = file->descriptor >= 0;
    if (!file->is_open) return fail_errno(error, "cannot open %s", path);
    if (!lock(file, error)) return false;
    if (fstat(file->descriptor, &status) != 0) return fail_errno(error, "cannot open %s", path);
    file->was_made = !was_there && status.st_size == 0;
    /* SQLite takes any file of one byte for an empty database, and leaves files of its own beside
     * one that has a write-ahead log. */
    char header[HEADER_BYTES];
    return (status.st_size != 1 && !(read_header(file->descriptor, header) &&
                                     header[WRITE_VERSION_AT] == WRITE_AHEAD_LOG)) ||
           refuse_foreign_state(path, error);
}

bool state_file_is_claimed(const char *path) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return false;
    struct flock holder = CLAIM;
    const bool claimed = fcntl(descriptor, F_OFD_GETLK, &holder) == 0 && holder.l_type != F_UNLCK;
    close(descriptor);
    return claimed;
}

bool state_file_is_in_place(const StateFile *file) {
    struct stat held, named;
    return file->is_open && fstat(file->descriptor, &held) == 0 && stat(file->path, &named) == 0 &&
           held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

void state_file_close(StateFile *file) {
    struct stat status;
    if (file->was_made && state_file_is_in_place(file) && lstat(file->path, &status) == 0 &&
        status.st_size == 0)
        unlink(file->path);
    if (file->is_open) close(file->descriptor);
    *file = (StateFile){file->path};
}
