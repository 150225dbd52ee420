#include "cli/flags/pattern_flags.h"

#include "base/text.h"

#define AT(member) offsetof(PatternSettings, member)

const Flag PATTERN_FLAGS[] = {
    {"pattern", 'p', FLAG_WORDS, AT(specs), "PATTERN",
     "a name (cycle4, ffl), edges (0-1,1-2 or NAME=a>b,b>c), Cypher with labels ((a:S)--(b:I)), an "
     "id (G7, id38, g6:STRING) or "
     "@FILE, a table from mine or census; "
     "repeatable (default: wedge, triangle, claw and path4, or ffl, loop3 and bifan if directed)"},
    {"measures", 0, FLAG_WORD, AT(measures), "LIST",
     "any of f1 (all copies), f2 (edge-disjoint) and f3 (node-disjoint) (default f1,f2)"},
    {"packing", 0, FLAG_WORD, AT(packing_path), "FILE",
     "write the copies behind the final F2 and F3, one edge a row"},
    {"per-node", 0, FLAG_WORD, AT(per_node_path), "FILE",
     "write how many of the final copies of each pattern hold each node"},
    SHARED_FLAGS_END("Choosing patterns"),
};

bool chosen_measures(const PatternSettings *settings, unsigned *measures, ms_error *error) {
    *measures = 0;
    Text rest = text_of(settings->measures ? settings->measures : "f1,f2"), word;
    while (text_next_field(&rest, ',', &word)) {
        word = text_trim(word);
        const unsigned measure = text_is_any_case(word, "f1")   ? MS_F1
                                 : text_is_any_case(word, "f2") ? MS_F2
                                 : text_is_any_case(word, "f3") ? MS_F3
                                                                : 0;
        if (!measure)
            return fail(error, MS_ERROR_USAGE, "--measures takes a list of f1, f2 and f3, not '%s'",
                        text_shown(word).string);
        *measures |= measure;
    }
    if (settings->packing_path && *measures == MS_F1)
        return fail(error, MS_ERROR_USAGE, "--packing needs f2 or f3 among the --measures");
    return true;
}
