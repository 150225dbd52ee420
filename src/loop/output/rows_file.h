/* Files of rows that outlast a crash. The state says where the file of --out ended at its last
 * commit, and a resumed run cuts it there, so each row is in it once. */
#pragma once

#include "loop/output/rows.h"
#include "loop/output/sink.h"
#include "store/progress.h"

typedef struct {
    const char *path;
    const char *absolute_path;
    RowsPlace *place; /* NULL without durable state */
    bool is_resumed;
    uint64_t seq;
    const ms_observer *observer;

    bool is_kept;   /* in the place: there is a state, and this is a regular file */
    bool continues; /* the rows have gone on from those in it */
} RowsFile;

/* Gives the file to the sink, and changes nothing in it. Refuses one whose content a resumed run
 * would destroy. Unless it `continues`, the place is that of an empty file, and must be committed
 * before rows_file_cut. */
MUST_USE bool rows_file_open(RowsFile *file, Rows *rows, Sink *sink, ms_error *error);

/* Removes all that is past that many bytes, if the sink's file is a regular one. */
MUST_USE bool rows_file_cut(const Sink *sink, uint64_t bytes, ms_error *error);

/* A new file's name must reach the disk before a commit counts on its rows. */
void sync_folder_of(const char *path);

/* Makes the place that of all the rows so far. */
void rows_place_update(RowsPlace *place, const Rows *rows, const Sink *sink, uint64_t seq);
