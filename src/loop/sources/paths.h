/* The names of logs: absolute paths, and what rotation makes of them. */
#pragma once

#include "store/place.h"

/* What follows the last slash. */
const char *path_base(const char *path);

/* Appends the folder that holds the path. */
void path_add_folder(Buffer *out, const char *path);

/* Appends the path from the root. A symbolic link in its last part is kept: it may be moved on. */
void path_add_absolute(Buffer *out, const char *path);

/* Whether a file's name is one that rotation gives to `base`: app.log.1, app.log-20240131.gz. */
bool is_rotated_name(const char *name, const char *base);

/* What has become of a log that is no longer at its path. Each is a path, or empty. */
typedef struct {
    Buffer renamed; /* the log itself, under a rotated name */
    Buffer unread;  /* another rotated file that is no older, and that has no place */
} Rotation;

Rotation rotation_find(const char *path, uint64_t identity, const PlaceList *places);
void rotation_free(Rotation *rotation);
