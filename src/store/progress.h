/* How far a run has got in its logs, its named clients and its files of rows. It is committed with
 * the tracker, as one blob, so all of them are of the same seq. A zeroed one is at the start. */
#pragma once

#include "base/names.h"
#include "format/edits/edit_reader.h"
#include "format/text/times.h"
#include "store/place.h"

typedef struct {
    LineCount taken;
    Buffer layout;
} ClientPlace;

/* The file of --out, or of --copy-log. */
typedef struct {
    Buffer path; /* absolute; empty if there has been none */
    uint64_t seq;
    uint64_t bytes;                  /* of the rows up to that seq */
    uint64_t tail_length, tail_hash; /* of the last of those bytes */
    Buffer writer;                   /* what the writer of the rows needs to go on */
} RowsPlace;

typedef struct {
    PlaceList logs;
    Names client_names;
    ARRAY(ClientPlace) clients; /* by the ids of those */
    RowsPlace rows, copies;
    TimeNotation time_notation; /* of the last time seen */
    bool changed;               /* other than with an edit, since it was last sealed */
} Progress;

/* Finds or adds it. */
MUST_USE bool progress_client(Progress *progress, Text name, name_id *id, ms_error *error);

void progress_encode(const Progress *progress, Buffer *out);

/* Fills a zeroed one, which must be freed even on failure. */
MUST_USE bool progress_decode(Text blob, unsigned format, Progress *progress, ms_error *error);
void progress_free(Progress *progress);
