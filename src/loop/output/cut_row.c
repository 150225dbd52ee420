#include "loop/output/cut_row.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/numbers.h"
#include "base/text.h"

/* Negative if the file cannot be read. */
static off_t end_of_last_line(int reader, off_t end) {
    char block[4096];
    while (end > 0) {
        const off_t length = SMALLER(end, (off_t)sizeof block);
        end -= length;
        if (pread(reader, block, (size_t)length, end) != length) return -1;
        const char *newline = memrchr(block, '\n', (size_t)length);
        if (newline) return end + (newline + 1 - block);
    }
    return 0;
}

/* The descriptor is open for writing alone, so the file is read through its other name. */
bool end_cut_row(int descriptor) {
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) || !status.st_size ||
        (!(fcntl(descriptor, F_GETFL) & O_APPEND) &&
         lseek(descriptor, 0, SEEK_CUR) != status.st_size))
        return false;
    char path[32], start[8] = "";
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    const int reader = open(path, O_RDONLY | O_CLOEXEC);
    if (reader < 0) return false;
    const off_t end = end_of_last_line(reader, status.st_size);
    const bool is_table = pread(reader, start, sizeof start - 1, 0) > 0 &&
                          (text_starts_with(text_of(start), "seq\t") ||
                           text_starts_with(text_of(start), "{\"seq\":"));
    close(reader);
    if (end < 0 || end == status.st_size) return false;
    if (is_table && ftruncate(descriptor, end) == 0) return lseek(descriptor, end, SEEK_SET) == end;
    while (write(descriptor, "\n", 1) < 0 && errno == EINTR) continue;
    return false;
}
