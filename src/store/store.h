/* The state file, an SQLite database with one writer, which others may read between its commits.
 * Nothing is written before the first commit, so a refused file is left as it was. One checksum
 * covers all that a commit leaves in it. Any thread may use a store, one at a time. */
#pragma once

#include "base/buffer.h"
#include "base/observer.h"

/* Format 2 adds labels and temporal counts, and has more in the blob of progress.h. */
#define STORE_FORMAT 2

typedef struct Store Store;

/* Something that must be the same in every run on a state, such as "measures" and "f1,f2". */
typedef struct {
    const char *name, *value;
    bool may_change;  /* the first commit then stores the new value */
    bool has_changed; /* set by store_open */
} StoreSetting;

typedef struct {
    uint64_t seq;
    Buffer snapshot, journal, progress;

    /* As it was found. */
    unsigned format;
    bool directed, windowed;
    bool settings_differ;
} StoreContent;

/* Fills zeroed `content`, whose snapshot stays empty for a new state. The path, the settings and
 * the observer must outlive the store. */
MUST_USE Store *store_open(const char *path, StoreSetting *settings, size_t setting_count,
                           const ms_observer *observer, StoreContent *content, ms_error *error);

/* Fills zeroed `content` with the last commit, also of a state that a run is writing. */
MUST_USE bool store_read(const char *path, StoreContent *content, ms_error *error);

/* All or nothing, and on disk when it returns. A snapshot, which the first commit must have,
 * replaces the stored snapshot and journal; a journal is appended; seq and progress are replaced.
 * It also brings an older file to STORE_FORMAT. It waits for as long as others are reading. */
MUST_USE bool store_commit(Store *store, const StoreContent *content, ms_error *error);

/* False once the file has been deleted, moved or replaced. Safe beside a commit. */
bool store_is_in_place(const Store *store);

/* After that: makes a new, empty state under the same name, unless another file has taken it. */
MUST_USE bool store_start_again(Store *store, ms_error *error);

void store_close(Store *store);
void store_content_free(StoreContent *content);
