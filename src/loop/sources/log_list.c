#include "loop/sources/log_list.h"

#include <fcntl.h>
#include <limits.h>

#include "loop/sources/paths.h"

bool logs_insert(LogList *logs, size_t index, const char *path, size_t place, ms_error *error) {
    char *copy = strdup(path);
    if (!copy || !array_reserve(logs, logs->count + 1)) {
        free(copy);
        return fail_memory(error);
    }
    memmove(&logs->items[index + 1], &logs->items[index],
            (logs->count++ - index) * sizeof(LogSource));
    struct stat status;
    logs->items[index] =
        (LogSource){copy, place, .size = stat(path, &status) == 0 ? (uint64_t)status.st_size : 0,
                    .identity = strcmp(path, "-") ? file_identity(AT_FDCWD, path) : 0};
    return true;
}

void logs_free(LogList *logs) {
    for (size_t i = 0; i < logs->count; i++) free(logs->items[i].path);
    array_free(logs);
}

void add_place_path(Buffer *out, const char *path) {
    char resolved[PATH_MAX];
    if (strcmp(path, "-") == 0 && realpath("/dev/stdin", resolved))
        buffer_add_string(out, resolved);
    else
        path_add_absolute(out, path);
}

static bool keeps_its_path(const LogList *logs, size_t index, const Place *place) {
    const LogSource *log = &logs->items[index];
    if (log->is_rotated || is_rotated_name(path_base(log->path), path_base(place->path)))
        return true;
    bool has_successor = place->retired && index + 1 < logs->count;
    Buffer later = {0};
    for (size_t i = index + 1; i < logs->count && !has_successor; i++, later.length = 0) {
        add_place_path(&later, logs->items[i].path);
        has_successor = text_is(buffer_text(&later), place->path);
    }
    buffer_free(&later);
    return has_successor;
}

/* The log itself, unless its name is a rotated one of a later log. */
static const LogSource *successor_of(const LogList *logs, size_t index) {
    const char *name = path_base(logs->items[index].path);
    for (size_t i = logs->count; --i > index;)
        if (is_rotated_name(name, path_base(logs->items[i].path))) return &logs->items[i];
    return &logs->items[index];
}

static bool add_place(const KnownLogs *known, const char *path, ms_error *error) {
    const Text layout = layout_for(known, path);
    if (!places_add(known->places, text_of(""), 0, error)) return false;
    Place *place = &known->places->items[known->places->count - 1];
    buffer_add(&place->inherited_layout, layout);
    buffer_add(&place->layout, layout);
    return !(place->inherited_layout.failed || place->layout.failed) || fail_memory(error);
}

bool logs_settle_place(const LogList *logs, size_t index, const KnownLogs *known, size_t *place,
                       ms_error *error) {
    PlaceList *places = known->places;
    if (*place != NO_PLACE && keeps_its_path(logs, index, &places->items[*place])) return true;
    const LogSource *owner = successor_of(logs, index);
    Buffer path = {0};
    add_place_path(&path, owner->path);
    buffer_string(&path);
    if ((path.failed && !fail_memory(error)) ||
        (*place == NO_PLACE && !add_place(known, path.data, error))) {
        buffer_free(&path);
        return false;
    }
    if (*place == NO_PLACE) *place = places->count - 1;
    const bool is_outdated = owner != &logs->items[index] && owner->place != NO_PLACE;
    for (size_t i = 0; !is_outdated && i < places->count; i++)
        places->items[i].retired |= strcmp(places->items[i].path, path.data) == 0;
    free(places->items[*place].path);
    places->items[*place].path = path.data;
    places->items[*place].retired = is_outdated;
    return true;
}
