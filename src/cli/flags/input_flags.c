#include "cli/flags/input_flags.h"

#define AT(member) offsetof(ms_read_options, member)

const Flag INPUT_FLAGS[] = {
    {"directed", 'd', FLAG_SWITCH, AT(directed), NULL, "treat 'u v' and 'v u' as two edges"},
    {"columns", 0, FLAG_WORD, AT(columns), "LIST",
     "columns in order, from u, v, time, op, weight and _ (skip), or header names"},
    {"min-weight", 0, FLAG_WORD, AT(min_weight), "X", "keep only edges with a weight of X or more"},
    {"input-format", 0, FLAG_WORD, AT(format), "NAME",
     "such as edges, sif, matrix, gml, edits or dgs (default: by content)"},
    {"header", 0, FLAG_CHOICE, AT(header), "auto|yes|no",
     "whether a table's first row names its columns (default auto)"},
    {"separator", 0, FLAG_CHOICE, AT(separator), "auto|tab|comma|semicolon|space",
     "what separates a table's fields (default auto)"},
    ENCODING_FLAG(AT(encoding)),
    {"node-names", 0, FLAG_CHOICE, AT(node_names), "auto|id|label",
     "what names the nodes of GML, GraphML and Pajek (default auto)"},
    {0},
};
