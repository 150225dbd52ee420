/* From what users type after -t to temporal patterns, and back. Every failure is MS_ERROR_USAGE, or
 * memory. */
#pragma once

#include "pattern/parse.h"
#include "pattern/temporal_pattern.h"

/* Appends one pattern, or for "all" the default ones: M11 to M66 of Paranjape, Benson and Leskovec
 * (2017), or the five classes that those fall into without direction. */
MUST_USE bool temporal_list_add(TemporalPatternList *list, Text spec, bool directed,
                                ms_error *error);

/* The events of a name such as M24 or triad, as in "a>b,b>c,c>a". False if it is no such name. */
bool temporal_catalog_find(Text name, EdgeListText *events);

/* Appends its events in order, in Cypher's notation if it has labels. */
void temporal_pattern_write(const TemporalPattern *pattern, Buffer *out);

/* The pattern's name, and where there are several deltas an underscore and the delta. False if that
 * is too long for a name. */
bool temporal_count_name(const TemporalQuery *query, size_t count, PatternName *name);
