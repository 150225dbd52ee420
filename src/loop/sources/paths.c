#include "loop/sources/paths.h"

#include <ctype.h>
#include <dirent.h>
#include <limits.h>
#include <sys/stat.h>

#include "loop/sources/log_file.h"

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

static bool has_place(const PlaceList *places, uint64_t identity) {
    for (size_t i = 0; i < places->count; i++)
        if (places->items[i].identity == identity) return true;
    return false;
}

static Instant modified(const struct stat *status) {
    return (Instant){status->st_mtim.tv_sec, (uint32_t)status->st_mtim.tv_nsec};
}

static void set_sibling(Buffer *out, const char *path, const char *name) {
    out->length = 0;
    buffer_printf(out, "%.*s%s", (int)(path_base(path) - path), path, name);
}

Rotation rotation_find(const char *path, uint64_t identity, const PlaceList *places) {
    Rotation rotation = {0};
    Buffer folder_path = {0};
    path_add_folder(&folder_path, path);
    DIR *folder = opendir(buffer_string(&folder_path));
    buffer_free(&folder_path);
    if (!folder) return rotation;
    Instant renamed_time = {0}, unread_time = {0};
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        if (!is_rotated_name(entry->d_name, path_base(path)) ||
            fstatat(dirfd(folder), entry->d_name, &status, 0) != 0)
            continue;
        const uint64_t found = file_identity(dirfd(folder), entry->d_name);
        if (found && found == identity) {
            set_sibling(&rotation.renamed, path, entry->d_name);
            renamed_time = modified(&status);
        } else if (found && status.st_size && !has_place(places, found) &&
                   !instant_before(modified(&status), unread_time)) {
            set_sibling(&rotation.unread, path, entry->d_name);
            unread_time = modified(&status);
        }
    }
    closedir(folder);
    if (!rotation.renamed.length || instant_before(unread_time, renamed_time))
        rotation.unread.length = 0;
    return rotation;
}

void rotation_free(Rotation *rotation) {
    buffer_free(&rotation->renamed);
    buffer_free(&rotation->unread);
}
