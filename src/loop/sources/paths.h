/* The names of logs: absolute paths, and what rotation makes of them. */
#pragma once

#include "base/buffer.h"

/* What follows the last slash. */
const char *path_base(const char *path);

/* Appends the folder that holds the path. */
void path_add_folder(Buffer *out, const char *path);

/* Appends the path from the root. A symbolic link in its last part is kept: it may be moved on. */
void path_add_absolute(Buffer *out, const char *path);

/* Whether a file's name is one that rotation gives to `base`: app.log.1, app.log-20240131.gz. */
bool is_rotated_name(const char *name, const char *base);

/* Whether it ends as the name of a compressed file does. */
bool is_compressed_name(const char *name);

/* Whether the two differ only in their numbers and their compression: old/a-1.log, old/a-22.log.gz.
 */
bool have_one_shape(const char *one, const char *other);

/* Whether two files' names differ only in numbers, punctuation and compression, as those of one
 * source's files do: app.log, app.log.2.gz, app-2024-01-31.log. */
bool are_of_one_family(const char *one, const char *other);
