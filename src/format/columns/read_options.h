/* What the user has said about an input; whatever is left zero is detected from its content. */
#pragma once

#include <stdbool.h>

typedef enum { HEADER_AUTO, HEADER_YES, HEADER_NO } HeaderChoice;
typedef enum {
    SEPARATOR_AUTO,
    SEPARATOR_TAB,
    SEPARATOR_COMMA,
    SEPARATOR_SEMICOLON,
    SEPARATOR_SPACE
} SeparatorChoice;
typedef enum { NODE_NAMES_AUTO, NODE_NAMES_ID, NODE_NAMES_LABEL } NodeNameChoice;

typedef struct {
    bool directed;
    const char *columns;    /* --columns */
    const char *format;     /* --input-format */
    const char *min_weight; /* --min-weight */
    const char *encoding;   /* --encoding */
    HeaderChoice header;
    SeparatorChoice separator;
    NodeNameChoice node_names;
} ReadOptions;

/* As fields.h takes it, or 0 if it is to be detected. */
static inline char chosen_separator(const ReadOptions *options) {
    return "\0\t,; "[options->separator];
}
