/* Takes edits and spells in any order, and gives edits in the order of time. Edits of one time keep
 * their order. A spell becomes an insertion and a deletion, the deletions of a time go first, and
 * spells of one edge that touch or overlap become one, in which a start with another label
 * relabels the edge. Beyond the sorter's, its memory follows the edges that exist at one time. */
#pragma once

#include "base/names.h"
#include "format/timeline/sorter.h"
#include "graph/edit.h"

/* Where a row stood. */
typedef struct {
    name_id source;
    uint64_t line;
} RowOrigin;

/* A time, as it was typed and as a value. */
typedef struct {
    Text text; /* absent for no time */
    Instant value;
} TypedTime;

typedef struct {
    uint32_t open_spells;
    name_id label_plus_one; /* 0 for none */
    bool is_inserted;
} SpellCount;

typedef struct {
    bool directed;
    Names sources; /* the owner interns their names */
    Sorter sorter;
    Names live;   /* the edges that have open spells, by their two names */
    Names labels; /* of the spells so far */
    ARRAY(SpellCount) counts;
    Buffer scratch;
} Timeline;

Timeline timeline_empty(bool directed);
void timeline_free(Timeline *timeline);

MUST_USE bool timeline_add_edit(Timeline *timeline, const Edit *edit, Instant time,
                                RowOrigin origin, ms_error *error);

/* The edge is there from `start`, which is the edit's time, until just before `end`, which must be
 * later. With no end it stays. */
MUST_USE bool timeline_add_spell(Timeline *timeline, const Edit *edit, Instant start, TypedTime end,
                                 RowOrigin origin, ms_error *error);

/* The edit lasts until the next call. Nothing can be added afterwards. */
MUST_USE bool timeline_next(Timeline *timeline, Edit *edit, RowOrigin *origin, bool *ended,
                            ms_error *error);
