/* The published names and ids of patterns. */
#pragma once

#include "pattern/named_pattern.h"

enum { MFINDER_MAX_NODES = 5 };

/* wedge, path5, ffl, 021D, G17, ...: false if the pattern has none. A name is valid after -p. */
bool catalog_name_of(const Pattern *pattern, PatternName *name);

typedef enum {
    CATALOG_UNKNOWN,
    CATALOG_TOO_LARGE,
    CATALOG_NAME,
    CATALOG_PUBLISHED_ID
} CatalogMatch;

/* The pattern of that name, in any letter case. It may be too small or disconnected. */
CatalogMatch catalog_find(Text name, Pattern *pattern);

/* The nearest known name to a mistyped one, or NULL. */
const char *catalog_suggest(Text typed);

/* The least sum of 2^(u * nodes + v) over the arcs under any numbering; up to MFINDER_MAX_NODES. */
uint32_t catalog_mfinder_id(const Pattern *pattern);

/* The pattern in the numbering that gives that sum. */
Pattern catalog_mfinder_form(const Pattern *pattern);

/* The pattern whose arcs are the bits of such a sum, be it the least or not: false if the sum has
 * a loop, too many bits, or an arc without its reverse where the pattern is to be undirected. */
bool catalog_from_mfinder_id(uint64_t id, unsigned node_count, bool directed, Pattern *pattern);
