#include "format/files/input_file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

/* How soon a wait for a silent pipe notices that it is cancelled. */
enum { LOOK_MS = 100 };

bool input_file_open(InputFile *file, const char *path, ms_error *error) {
    const bool is_standard = strcmp(path, "-") == 0;
    *file = (InputFile){is_standard ? "standard input" : path,
                        is_standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : open(path, O_RDONLY | O_CLOEXEC)};
    if (file->descriptor < 0) return fail_errno(error, "cannot open %s", file->name);
    struct stat status;
    if (fstat(file->descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        lseek(file->descriptor, 0, SEEK_CUR) == 0)
        file->size = (uint64_t)status.st_size;
    return true;
}

bool input_file_read(InputFile *file, char room[INPUT_CHUNK_BYTES], Text *chunk,
                     const ms_observer *observer, const char *task, ms_error *error) {
    if (file->offset < file->size)
        observer_progress(observer, task, (double)file->offset / (double)file->size);
    while (observer_go_on(observer, error)) {
        if (!file->size && poll(&(struct pollfd){file->descriptor, POLLIN}, 1, LOOK_MS) != 1)
            continue;
        const ssize_t count = read(file->descriptor, room, INPUT_CHUNK_BYTES);
        if (count >= 0) {
            file->offset += (uint64_t)count;
            *chunk = (Text){room, (size_t)count};
            return true;
        }
        if (errno != EAGAIN && errno != EINTR) return fail_errno(error, "cannot read it");
    }
    return false;
}

void input_file_close(InputFile *file) {
    if (file->descriptor >= 0) close(file->descriptor);
    file->descriptor = -1;
}
