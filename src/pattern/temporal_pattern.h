/* Temporal patterns, whose edges are *events* that come in a given order, and what is asked about
 * them. All is plain data, which the tracker and the batch count both read. */
#pragma once

#include "base/instant.h"
#include "pattern/named_pattern.h"

enum { TEMPORAL_MIN_EVENTS = 2, TEMPORAL_MAX_NODES = ORDERED_EDGES_MAX + 1, DELTAS_MAX = 16 };

typedef struct {
    NamedPattern named; /* its shape has the events without their order; only nodes have labels */
    EdgeOrder events;
} TemporalPattern;

/* Names are unique within a list. */
typedef ARRAY(TemporalPattern) TemporalPatternList;

typedef struct {
    Instant span;
    char typed[32];
} Delta;

/* There is a count for each delta and pattern, at [delta * patterns.count + pattern]. */
typedef struct {
    TemporalPatternList patterns;
    Delta deltas[DELTAS_MAX];
    size_t delta_count;
    bool strict_ties; /* events of one time are in no order, so no instance has two of them */
} TemporalQuery;

static inline size_t temporal_count_total(const TemporalQuery *query) {
    return query->delta_count * query->patterns.count;
}

/* The place of the longest delta. */
static inline size_t temporal_widest(const TemporalQuery *query) {
    size_t widest = 0;
    for (size_t i = 1; i < query->delta_count; i++)
        if (instant_before(query->deltas[widest].span, query->deltas[i].span)) widest = i;
    return widest;
}

static inline bool temporal_has_labels(const TemporalQuery *query) {
    for (size_t i = 0; i < query->patterns.count; i++)
        if (pattern_has_labels(&query->patterns.items[i].named.labels)) return true;
    return false;
}

/* A count stays below UINT64_MAX, which stands for any larger number. */
MUST_USE static inline bool temporal_refuse_overflow(const PatternName *name, ms_error *error) {
    return fail(error, MS_ERROR_LIMIT,
                "the instances of %s pass 64 bits; give a shorter --delta, or split the log",
                name->string);
}

static inline void temporal_warn_of_unseen_labels(const TemporalQuery *query, const Labels *labels,
                                                  const ms_observer *observer) {
    for (size_t i = 0; i < query->patterns.count; i++) {
        const NamedPattern *pattern = &query->patterns.items[i].named;
        warn_of_unseen_labels(pattern->name.string, &pattern->labels, labels, observer);
    }
}
