#include "cli/flags/output_paths.h"

#include <string.h>
#include <sys/stat.h>

static bool is_same_file(const char *output, const char *other) {
    struct stat first, second;
    if (!other) return false;
    if (stat(output, &first) != 0) return strcmp(output, other) == 0;
    return S_ISREG(first.st_mode) && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool check_output_paths(const char *const *outputs, size_t output_count, const char *const *inputs,
                        size_t input_count, ms_error *error) {
    for (size_t i = 0; i < output_count; i++) {
        const char *path = outputs[i];
        if (!path) continue;
        if (!*path || strcmp(path, "-") == 0)
            return fail(error, MS_ERROR_USAGE,
                        "standard output holds the rows; name a file for each other output");
        bool clashes = false;
        for (size_t at = 0; at < i; at++) clashes |= is_same_file(path, outputs[at]);
        for (size_t at = 0; at < input_count; at++) clashes |= is_same_file(path, inputs[at]);
        if (clashes)
            return fail(error, MS_ERROR_USAGE,
                        "%s is named twice and would be overwritten; give each output its own file",
                        path);
    }
    return true;
}
