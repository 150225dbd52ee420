/* The words that people put in the headers of edge tables. Letter case, punctuation and CamelCase
 * do not matter: "Source ID", source_id and SourceId are the same. */
#pragma once

#include "format/text/fields.h"

typedef enum {
    ROLE_U,
    ROLE_V,
    ROLE_TIME,
    ROLE_OP,
    ROLE_WEIGHT,
    ROLE_START,
    ROLE_END,
    ROLE_TIMESET,
    ROLE_LABEL, /* which no word gives: it must be asked for */
    ROLE_COUNT
} Role;

typedef struct {
    bool known;    /* every word in it is one that headers use */
    bool outright; /* source or target, where Gene A and node2 only suggest an end */
    Role role;     /* ROLE_COUNT if it tells none */
    /* What it may also be, which the other columns and the values must confirm: ROLE_START,
     * ROLE_END or ROLE_TIMESET; ROLE_TIME for year or created_at; ROLE_U and ROLE_V for start_node
     * and end_node. */
    Role hint;
    uint64_t other_words; /* a hash of its other words, so equal for "Gene A" and "Gene B" */
} HeaderWord;

HeaderWord header_word(Text cell);

/* Whether it is a word such as type or cell_class, which may head a column of labels. */
bool header_is_of_labels(Text cell);
