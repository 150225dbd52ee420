/* One join: copies of a part of a pattern, and copies of basic patterns that share an edge with
 * them, give copies of a larger part. `count`, checkpoints and `mine --method join` all use it. */
#pragma once

#include "base/observer.h"
#include "count/joins/basic_copies.h"
#include "count/joins/copy_set.h"

/* A step is one basic copy compared. Finding those on an edge, storing a copy and fitting one to
 * the labels cost about as much time as this many. */
enum { STEPS_PER_LOOKUP = 12, STEPS_PER_STORED_COPY = 32, STEPS_PER_FITTING = 96 };

typedef struct {
    uint64_t steps; /* that are left */
    size_t copies;  /* the most that a set may hold */
    bool passed;    /* one of these was passed, or evidently would be, so copies are missing */
} JoinBudget;

typedef struct {
    const Host *host;
    const BasicCopies *basic; /* by piece kind; built for the kinds of the pieces */
    const ms_observer *observer;

    const Pattern *part;    /* numbered as the larger part is */
    const CopyList *copies; /* of `part`, with NO_NODE for the nodes that it lacks */
    const Piece *pieces;    /* each turns `part` into the larger part */
    size_t piece_count;
} Join;

/* Adds the joined copies to `grown`, which is a set for the larger part. If its traits have
 * labels, it adds only those that fit, numbered so that they do. */
MUST_USE bool join_copies(const Join *join, JoinBudget *budget, CopySet *grown, ms_error *error);
