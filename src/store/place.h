/* How far each log has been applied. A place counts records, not bytes, so it holds for every
 * format and compression, and covers exactly what was applied: a bad line further on may be mended
 * freely. */
#pragma once

#include "base/array.h"
#include "graph/edit.h"
#include "store/blob.h"

/* A log's *opening* is this many records. More tell logs apart more surely before they are read to
 * their marks. Stored hashes depend on it. */
enum { OPENING_RECORDS = 16 };

/* Zero at the top of a log. */
typedef struct {
    uint64_t records; /* edits, and bad lines that were skipped */
    uint64_t hash;    /* of those records, in order */
    uint64_t opening; /* that hash as it was up to OPENING_RECORDS; 0 if unknown */
} Mark;

/* NULL is a line that could not be read. */
void mark_advance(Mark *mark, const Edit *edit);

/* The start of a line of a plain file, at or before the place, from which it can be read on. */
typedef struct {
    uint64_t offset; /* 0 for no shortcut */
    uint64_t line;   /* the number of the one before it */
    Mark mark;
    uint64_t reader_digest; /* as edit_reader_digest gave it there */
    uint64_t sample_digest; /* of some of the bytes before it */
} Shortcut;

typedef struct {
    uint64_t size;
    Instant modified;
} FileStamp;

typedef struct {
    char *path;        /* absolute */
    uint64_t identity; /* of the file, whatever its name; 0 if unknown */
    Mark mark;
    bool retired;    /* another file has since taken the path */
    FileStamp stamp; /* when it was last read; zero if unknown */
    Shortcut shortcut;
    Buffer inherited_layout; /* that its reader was given */
    Buffer layout;           /* that its reader has now */
} Place;

/* In the order in which they were first read. */
typedef ARRAY(Place) PlaceList;

/* Copies the path. */
MUST_USE bool places_add(PlaceList *places, Text path, uint64_t identity, ms_error *error);

/* Leaves out the oldest retired places, so that endless rotation takes bounded room. */
void places_encode(const PlaceList *places, Buffer *out);
MUST_USE bool places_decode(BlobReader *reader, unsigned format, PlaceList *places,
                            ms_error *error);
void places_free(PlaceList *places);
