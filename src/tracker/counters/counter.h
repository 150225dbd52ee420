/* A way of keeping exact counts current: the F1 of one pattern, or the induced counts of a census.
 * A count changes by the copies through the edited edge, and each kind finds those in its own way.
 * A new kind is one file here and one line in the list of counter.c. */
#pragma once

#include "base/random.h"
#include "graph/graph.h"
#include "pattern/parse.h"
#include "tracker/match/basic_shapes.h"
#include "tracker/match/bitmap.h"
#include "tracker/match/matcher.h"
#include "tracker/terms/term_table.h"

#define NOT_COUNTED UINT64_MAX

/* An edge that is in the graph, having just been inserted or being about to be deleted. */
typedef struct {
    edge_id id;
    Edge ends;
    int64_t sign;       /* +1 for an insertion, -1 for a deletion */
    uint64_t triangles; /* on the edge; NOT_COUNTED unless some counter `needs_triangles` */
} EditedEdge;

typedef enum { BITMAP_AUTO, BITMAP_ON, BITMAP_OFF } BitmapMode;

/* The memory for stored copies, which all counters share. */
typedef struct {
    BitmapMode mode;
    size_t limit, used;    /* bytes */
    size_t starting_edges; /* so that a bitmap is judged against the whole starting network */
} BitmapBudget;

/* Below this edge limit, that many bitmaps cannot get in each other's way. */
size_t edges_within_budget(const BitmapBudget *budget, size_t bitmaps);

/* What a counter is to count. Everything that it points to outlives the counter. */
typedef struct {
    const Graph *graph;
    unsigned census_size; /* if above 0, the classes of that many nodes, and no pattern */
    Heartbeat heartbeat;  /* the census's own, or the one that a pattern's matcher starts from */
    const NamedPattern *pattern;
    const LabelBits *label_bits; /* NULL unless a copy's labels must be tested */
    BasicShape shape;
    Matcher *matcher;     /* the pattern's own */
    unsigned measures;    /* a set of ms_measure */
    BitmapBudget *budget; /* NULL if the copies may not be stored */
    TermTable *terms;     /* the tracker opens it at each edit */
} CounterTask;

typedef struct Counter Counter;

typedef struct {
    size_t size; /* of the kind's own struct, which starts with a Counter and starts out zeroed */
    bool (*suits)(const CounterTask *task);
    bool (*start)(Counter *counter, ms_error *error); /* optional */
    bool (*update)(Counter *counter, const EditedEdge *edge, ms_error *error);
    void (*release)(Counter *counter); /* optional; also called after a failed start */
} CounterKind;

struct Counter {
    const CounterKind *kind;
    uint64_t *values;           /* set by the owner: F1 if wanted, or a count for each class */
    uint64_t through;           /* the copies through the last edge, or NOT_COUNTED */
    bool needs_triangles;       /* set by `start`: the edge's triangles must be counted for it */
    bool must_be_replaced;      /* it was right for the last edge, but cannot count another */
    const Bitmap *bitmap;       /* set by a kind that stores the copies */
    const PatternList *classes; /* set by a kind that takes a census */
    CounterTask task;
};

extern const CounterKind INDUCED_TERMS_COUNTER, INDUCED_COUNTER, STORED_COUNTER, STAR_COUNTER,
    TRIANGLE_COUNTER, PATH4_COUNTER, DECOMPOSED_COUNTER, SEARCH_COUNTER;

/* A counter of the first kind that suits the task. It goes on from the counts in its `values`. */
MUST_USE Counter *counter_new(const CounterTask *task, ms_error *error);
void counter_free(Counter *counter);

/* For a new STORED_COUNTER on a graph that has edges. Unless the copies fit with room to spare, it
 * may only be freed. */
MUST_USE bool store_all_copies(Counter *counter, Random *random, bool *fits, ms_error *error);

MUST_USE bool fail_count_overflow(const Counter *counter, ms_error *error);
MUST_USE bool fail_class_overflow(const Counter *counter, size_t class, ms_error *error);

/* How a pattern's counter ends an update: records the copies through the edge, and moves F1. */
MUST_USE static inline bool counter_record(Counter *counter, const EditedEdge *edge,
                                           wide_count copies, ms_error *error) {
    const uint64_t before = *counter->values, through = counter->through = (uint64_t)copies;
    const uint64_t after = *counter->values = before + through * (uint64_t)edge->sign;
    return (copies == through && !((after < before) & (edge->sign > 0))) ||
           fail_count_overflow(counter, error);
}

/* A `start`: asks for the triangles on each edge if the pattern is undirected and has one. */
bool ask_for_triangles(Counter *counter, ms_error *error);

/* The edge must be the one being counted. Plans that need a triangle are skipped if it is known to
 * be in none. */
static inline MatchQuery copies_through(const Counter *counter, const EditedEdge *edge) {
    return (MatchQuery){&counter->task.graph->adjacency, edge->ends, edge->triangles == 0};
}
