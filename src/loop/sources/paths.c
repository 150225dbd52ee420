#include "loop/sources/paths.h"

#include <ctype.h>
#include <limits.h>

#include "base/array.h"
#include "format/text/words.h"

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void path_add_folder(Buffer *out, const char *path) {
    const size_t length = (size_t)(path_base(path) - path);
    buffer_add(out, length ? (Text){path, length} : text_of("./"));
}

void path_add_absolute(Buffer *out, const char *path) {
    Buffer folder = {0};
    path_add_folder(&folder, path);
    char resolved[PATH_MAX];
    if (realpath(buffer_string(&folder), resolved))
        buffer_printf(out, "%s/%s", strcmp(resolved, "/") ? resolved : "", path_base(path));
    else
        buffer_add_string(out, path);
    out->failed |= folder.failed;
    buffer_free(&folder);
}

bool is_rotated_name(const char *name, const char *base) {
    if (!text_starts_with(text_of(name), base)) return false;
    const char *suffix = name + strlen(base);
    return *suffix && strchr(".-_", *suffix) && isdigit((unsigned char)suffix[1]);
}

static Text without_compression(const char *name) {
    static const char *const ENDINGS[] = {".gz", ".bz2", ".xz", ".zst", ".zip"};
    const char *dot = strrchr(name, '.');
    for (size_t i = 0; dot && i < COUNT_OF(ENDINGS); i++)
        if (strcmp(dot, ENDINGS[i]) == 0) return (Text){name, (size_t)(dot - name)};
    return text_of(name);
}

bool is_compressed_name(const char *name) {
    return without_compression(name).length < strlen(name);
}

static bool equal_but_for(const char *ignored, const char *one, const char *other) {
    Text texts[] = {without_compression(one), without_compression(other)};
    for (;; texts[0] = text_after(texts[0], 1), texts[1] = text_after(texts[1], 1)) {
        for (Text *text = texts; text < texts + 2; text++) *text = text_skip(*text, ignored);
        if (!texts[0].length || !texts[1].length) return texts[0].length == texts[1].length;
        if (texts[0].data[0] != texts[1].data[0]) return false;
    }
}

bool have_one_shape(const char *one, const char *other) {
    return equal_but_for("0123456789", one, other);
}

bool are_of_one_family(const char *one, const char *other) {
    return equal_but_for("0123456789.-_", path_base(one), path_base(other));
}
