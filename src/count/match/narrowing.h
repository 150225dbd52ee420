/* A host *narrowed* to one labelled pattern: the edges that might be an edge of it, as a host of
 * their own with a `fit`. It has all the pattern's copies, and serves no other pattern. */
#pragma once

#include "count/match/traits.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    const Host *host; /* the one to use, which for a pattern without labels is the one given */
    Host narrowed;
    HostFit fit;
} Narrowing;

/* The labels may be NULL. Free it even on failure. */
MUST_USE bool narrow_host(Narrowing *narrowing, const Host *host, const Pattern *pattern,
                          const PatternLabels *labels, ms_error *error);
void narrowing_free(Narrowing *narrowing);

/* Takes from each node's `roles` those that its label or its neighbours rule out. The host has a
 * fit, and the traits have the labels of its pattern or of a variant. */
void narrow_roles(const Host *host, const PatternTraits *traits, NodeMask *roles);
