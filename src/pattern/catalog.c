#include "pattern/catalog.h"

#include <stdio.h>

#include "base/array.h"
#include "pattern/canonical.h"

typedef struct {
    const char *name;
    uint8_t node_count;
    bool directed;
    uint32_t mfinder_id;
} Entry;

static const Entry COMMON_NAMES[] = {
    {"wedge", 3, false, 78}, {"triangle", 3, false, 238},  {"claw", 4, false, 4382},
    {"paw", 4, false, 4958}, {"diamond", 4, false, 13278}, {"house", 5, false, 3320506},
    {"ffl", 3, true, 38},    {"loop3", 3, true, 98},       {"bifan", 4, true, 204},
    {"edge", 2, false, 6},   {"edge", 2, true, 2},         {"mutual", 2, true, 6},
};

/* Holland and Leinhardt's triads and Przulj's graphlets. */
static const Entry PUBLISHED_NAMES[] = {
    {"003", 3, true, 0},         {"012", 3, true, 2},        {"021D", 3, true, 6},
    {"102", 3, true, 10},        {"021C", 3, true, 12},      {"111U", 3, true, 14},
    {"021U", 3, true, 36},       {"030T", 3, true, 38},      {"120U", 3, true, 46},
    {"111D", 3, true, 74},       {"201", 3, true, 78},       {"030C", 3, true, 98},
    {"120C", 3, true, 102},      {"120D", 3, true, 108},     {"210", 3, true, 110},
    {"300", 3, true, 238},       {"G0", 2, false, 6},        {"G1", 3, false, 78},
    {"G2", 3, false, 238},       {"G3", 4, false, 4698},     {"G4", 4, false, 4382},
    {"G5", 4, false, 13260},     {"G6", 4, false, 4958},     {"G7", 4, false, 13278},
    {"G8", 4, false, 31710},     {"G9", 5, false, 1117588},  {"G10", 5, false, 1083578},
    {"G11", 5, false, 1082430},  {"G12", 5, false, 1117622}, {"G13", 5, false, 1255858},
    {"G14", 5, false, 1084606},  {"G15", 5, false, 3320472}, {"G16", 5, false, 1150364},
    {"G17", 5, false, 1150398},  {"G18", 5, false, 3319358}, {"G19", 5, false, 1256886},
    {"G20", 5, false, 3248028},  {"G21", 5, false, 3320506}, {"G22", 5, false, 3248062},
    {"G23", 5, false, 1289662},  {"G24", 5, false, 3321534}, {"G25", 5, false, 3387292},
    {"G26", 5, false, 3387326},  {"G27", 5, false, 7595838}, {"G28", 5, false, 7598014},
    {"G29", 5, false, 16510910},
};

typedef enum { FAMILY_PATH, FAMILY_STAR, FAMILY_CYCLE, FAMILY_CLIQUE, FAMILY_COUNT } Family;
static const char *const FAMILY_NAMES[FAMILY_COUNT] = {"path", "star", "cycle", "clique"};

static Pattern family_member(Family family, unsigned node_count) {
    Pattern pattern = {.node_count = (uint8_t)node_count};
    for (unsigned v = 1; v < node_count; v++)
        for (unsigned u = 0; u < v; u++)
            if (family == FAMILY_CLIQUE || u == (family == FAMILY_STAR ? 0 : v - 1) ||
                (family == FAMILY_CYCLE && v - u == node_count - 1))
                pattern_add_edge(&pattern, u, v);
    return pattern;
}

bool catalog_from_mfinder_id(uint64_t id, unsigned node_count, bool directed, Pattern *pattern) {
    if (node_count > 8 || (node_count < 8 && id >> node_count * node_count)) return false;
    *pattern = (Pattern){.node_count = (uint8_t)node_count, .directed = directed};
    for (uint64_t rest = id; rest; rest &= rest - 1) {
        const unsigned u = lowest_bit(rest) / node_count, v = lowest_bit(rest) % node_count;
        if (u == v || (!directed && !(id >> (v * node_count + u) & 1))) return false;
        pattern_add_edge(pattern, u, v);
    }
    return true;
}

static uint32_t least_sum(const Pattern *pattern, NodeMap *place, unsigned node, unsigned taken) {
    const unsigned count = pattern->node_count;
    if (node == count) {
        const Pattern moved = pattern_renumbered(pattern, place);
        uint32_t sum = 0;
        for (unsigned u = 0; u < count; u++) sum |= (uint32_t)moved.out[u] << u * count;
        return sum;
    }
    uint32_t least = UINT32_MAX;
    for (uint8_t at = 0; at < count; at++) {
        if (taken >> at & 1) continue;
        place->of[node] = at;
        const uint32_t sum = least_sum(pattern, place, node + 1, taken | 1U << at);
        if (sum < least) least = sum;
    }
    return least;
}

uint32_t catalog_mfinder_id(const Pattern *pattern) {
    NodeMap place = {{0}};
    return least_sum(pattern, &place, 0, 0);
}

Pattern catalog_mfinder_form(const Pattern *pattern) {
    Pattern form = {0};
    catalog_from_mfinder_id(catalog_mfinder_id(pattern), pattern->node_count, pattern->directed,
                            &form);
    return form;
}

static bool name_among(const Entry *entries, size_t count, const Pattern *pattern, uint32_t id,
                       PatternName *name) {
    for (const Entry *entry = entries; entry < entries + count; entry++)
        if (entry->mfinder_id == id && entry->node_count == pattern->node_count &&
            entry->directed == pattern->directed)
            return snprintf(name->string, sizeof name->string, "%s", entry->name) > 0;
    return false;
}

static bool name_in_family(const Pattern *pattern, PatternName *name) {
    const unsigned nodes = pattern->node_count, edges = pattern_edge_count(pattern);
    if (edges > nodes && 2 * edges != nodes * (nodes - 1)) return false;
    for (Family family = 0; family < FAMILY_COUNT; family++) {
        const Pattern member = family_member(family, nodes);
        if (pattern_isomorphic(pattern, &member))
            return snprintf(name->string, sizeof name->string, "%s%u", FAMILY_NAMES[family],
                            nodes) > 0;
    }
    return false;
}

bool catalog_name_of(const Pattern *pattern, PatternName *name) {
    if (pattern->node_count > (pattern->directed ? 4 : MFINDER_MAX_NODES))
        return !pattern->directed && name_in_family(pattern, name);
    const uint32_t id = catalog_mfinder_id(pattern);
    return name_among(COMMON_NAMES, COUNT_OF(COMMON_NAMES), pattern, id, name) ||
           (!pattern->directed && name_in_family(pattern, name)) ||
           name_among(PUBLISHED_NAMES, COUNT_OF(PUBLISHED_NAMES), pattern, id, name);
}

static bool find_among(const Entry *entries, size_t count, Text name, Pattern *pattern) {
    for (const Entry *entry = entries; entry < entries + count; entry++)
        if (text_is_any_case(name, entry->name))
            return catalog_from_mfinder_id(entry->mfinder_id, entry->node_count, entry->directed,
                                           pattern);
    return false;
}

CatalogMatch catalog_find(Text name, Pattern *pattern) {
    if (find_among(COMMON_NAMES, COUNT_OF(COMMON_NAMES), name, pattern)) return CATALOG_NAME;
    if (find_among(PUBLISHED_NAMES, COUNT_OF(PUBLISHED_NAMES), name, pattern))
        return CATALOG_PUBLISHED_ID;
    for (Family family = 0; family < FAMILY_COUNT; family++) {
        const size_t prefix = strlen(FAMILY_NAMES[family]);
        uint64_t size;
        if (name.length <= prefix ||
            !text_is_any_case((Text){name.data, prefix}, FAMILY_NAMES[family]) ||
            !text_to_count(text_after(name, prefix), &size))
            continue;
        if (family == FAMILY_CYCLE && size < MOTIF_MIN_NODES) break;
        if (size > PATTERN_MAX_NODES) return CATALOG_TOO_LARGE;
        *pattern = family_member(family, (unsigned)size);
        return CATALOG_NAME;
    }
    return CATALOG_UNKNOWN;
}

const char *catalog_suggest(Text typed) {
    static const char *const EXAMPLES[] = {"path4", "star5", "cycle4", "clique4"};
    Suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < COUNT_OF(COMMON_NAMES); i++)
        suggestion_offer(&suggestion, COMMON_NAMES[i].name);
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) suggestion_offer(&suggestion, EXAMPLES[i]);
    return suggestion.best;
}
