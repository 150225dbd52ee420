/* Finds what rotation has made of a log, in its folder or up to two folders below. */
#pragma once

#include "loop/sources/recognise.h"

/* Each is a path, or empty. */
typedef struct {
    Buffer holder;   /* a rotated file that begins with the place's records */
    Buffer unread;   /* a later one, of which no place knows */
    Buffer doubtful; /* the same, but named in another way, so it may be another source's log */
} Rotation;

typedef struct {
    const char *path; /* that the log had */
    size_t place;
    bool trusts_identity; /* a file with the place's identity need not be read */
    /* Whether the run will read that file anyway; NULL if it reads no other. */
    bool (*is_named)(const void *context, uint64_t identity);
    const void *context;
} RotationQuery;

/* Fills a zeroed rotation, which must be freed even on failure. */
MUST_USE bool rotation_find(const KnownLogs *known, const RotationQuery *query, Rotation *rotation,
                            ms_error *error);
void rotation_free(Rotation *rotation);
