#include "format/tables/output.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_to_write(const Output *output, ms_error *error) {
    if (errno == EPIPE) return fail(error, MS_ERROR_CANCELLED, "the reader closed the pipe");
    return fail_errno(error, "cannot write %s", output->path);
}

bool output_open(Output *output, const char *path, ms_error *error) {
    const bool standard = strcmp(path, "-") == 0;
    *output = (Output){.path = strdup(standard ? "standard output" : path)};
    if (!output->path) return fail_memory(error);
    struct stat status;
    if (standard) {
        output->file = stdout;
    } else if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        output->file = fopen(path, "we");
    } else if (asprintf(&output->draft_path, "%s.%ld.part", path, (long)getpid()) >= 0) {
        output->file = fopen(output->draft_path, "we");
    } else {
        output->draft_path = NULL;
    }
    return output->file || output_close(output, fail_to_write(output, error), error);
}

bool output_write(Output *output, Text bytes, ms_error *error) {
    return bytes.length == 0 || fwrite(bytes.data, bytes.length, 1, output->file) == 1 ||
           fail_to_write(output, error);
}

bool output_flush(Output *output, ms_error *error) {
    return fflush(output->file) == 0 || fail_to_write(output, error);
}

bool output_close(Output *output, bool keep, ms_error *error) {
    if (output->file) {
        const bool flushed = (output->file == stdout ? fflush(stdout) : fclose(output->file)) == 0;
        if (keep && (!flushed || (output->draft_path && rename(output->draft_path, output->path))))
            keep = fail_to_write(output, error);
        if (!keep && output->draft_path) unlink(output->draft_path);
    }
    free(output->path);
    free(output->draft_path);
    *output = (Output){0};
    return keep;
}
