#include "pattern/temporal_notation.h"

#include <stdio.h>

#include "pattern/cypher.h"
#include "pattern/notation.h"

/* In the published grid the first event is a>b, the row gives the second and the column the third.
 */
enum { GRID_SIDE = 6, GRID_MOTIFS = GRID_SIDE * GRID_SIDE };
static const char *const SECOND_EVENTS[GRID_SIDE] = {"c>b", "b>c", "c>a", "a>c", "b>a", "a>b"};
static const char *const THIRD_EVENTS[GRID_SIDE] = {"a>b", "b>a", "a>c", "c>a", "b>c", "c>b"};

/* The stars are named as in that paper, by whether the two events on one edge come before the
 * other, around it or after it. */
static const struct {
    const char *name, *events;
} UNDIRECTED_CLASSES[] = {{"pair", "a-b,a-b,a-b"},
                          {"star_pre", "a-b,a-b,a-c"},
                          {"star_mid", "a-b,a-c,a-b"},
                          {"star_post", "a-b,a-c,a-c"},
                          {"triad", "a-b,a-c,b-c"}};

static size_t default_count(bool directed) {
    return directed ? GRID_MOTIFS : COUNT_OF(UNDIRECTED_CLASSES);
}

static PatternName default_name(bool directed, size_t index) {
    PatternName name;
    if (directed)
        snprintf(name.string, sizeof name.string, "M%zu%zu", index / GRID_SIDE + 1,
                 index % GRID_SIDE + 1);
    else
        snprintf(name.string, sizeof name.string, "%s", UNDIRECTED_CLASSES[index].name);
    return name;
}

bool temporal_catalog_find(Text name, EdgeListText *events) {
    for (size_t i = 0; i < GRID_MOTIFS; i++)
        if (text_is_any_case(name, default_name(true, i).string))
            return snprintf(events->bytes, sizeof events->bytes, "a>b,%s,%s",
                            SECOND_EVENTS[i / GRID_SIDE], THIRD_EVENTS[i % GRID_SIDE]);
    for (size_t i = 0; i < COUNT_OF(UNDIRECTED_CLASSES); i++)
        if (text_is_any_case(name, UNDIRECTED_CLASSES[i].name))
            return snprintf(events->bytes, sizeof events->bytes, "%s",
                            UNDIRECTED_CLASSES[i].events);
    return false;
}

static bool has_edge_labels(const NamedPattern *pattern) {
    for (unsigned u = 0; u < pattern->shape.node_count; u++)
        for (unsigned v = 0; v < pattern->shape.node_count; v++)
            if (pattern->labels.of_edge[u][v]) return true;
    return false;
}

static bool check_events(const TemporalPattern *pattern, bool directed, ms_error *error) {
    const unsigned count = pattern->events.count;
    if (count < TEMPORAL_MIN_EVENTS || count > ORDERED_EDGES_MAX)
        return fail(error, MS_ERROR_USAGE,
                    "it has %u event%s, and a temporal pattern needs %d to %d", count,
                    plural(count), TEMPORAL_MIN_EVENTS, ORDERED_EDGES_MAX);
    if (has_edge_labels(&pattern->named))
        return fail(
            error, MS_ERROR_USAGE,
            "only the nodes of a temporal pattern can have labels; drop those of its edges");
    return pattern_check_shape(&pattern->named.shape, directed, error);
}

/* By event and end: the places at which that node occurs, as bits. An undirected event's two ends
 * share one place, and are put in order. So it is the same however the nodes are named. */
typedef struct {
    unsigned of[ORDERED_EDGES_MAX][2];
} Occurrences;

static Occurrences occurrences_in(const TemporalPattern *pattern) {
    const EdgeOrder *events = &pattern->events;
    const bool directed = pattern->named.shape.directed;
    unsigned of_node[PATTERN_MAX_NODES] = {0};
    for (unsigned i = 0; i < events->count; i++) {
        of_node[events->edges[i].u] |= 1U << 2 * i;
        of_node[events->edges[i].v] |= 1U << (2 * i + directed);
    }
    Occurrences found = {{{0}}};
    for (unsigned i = 0; i < events->count; i++) {
        const unsigned u = of_node[events->edges[i].u], v = of_node[events->edges[i].v];
        found.of[i][!directed && u > v] = u;
        found.of[i][directed || u <= v] = v;
    }
    return found;
}

static bool parse_events(Text written, TemporalPattern *pattern, ms_error *error) {
    return notation_parse_in_order(written, &pattern->named.shape, &pattern->named.labels,
                                   &pattern->events, error);
}

static bool find_default_name(TemporalPattern *pattern) {
    const bool directed = pattern->named.shape.directed;
    const Occurrences own = occurrences_in(pattern);
    for (size_t i = 0; !pattern_has_labels(&pattern->named.labels) && i < default_count(directed);
         i++) {
        const PatternName name = default_name(directed, i);
        TemporalPattern known;
        EdgeListText events;
        if (!temporal_catalog_find(text_of(name.string), &events) ||
            !parse_events(text_of(events.bytes), &known, &(ms_error){0}))
            continue;
        const Occurrences other = occurrences_in(&known);
        if (memcmp(&own, &other, sizeof own) != 0) continue;
        pattern->named.name = name;
        return true;
    }
    return false;
}

static bool is_taken(const TemporalPatternList *list, const PatternName *name) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i].named.name.string, name->string) == 0) return true;
    return false;
}

static bool parse_named(const TemporalPatternList *list, Text spec, bool directed,
                        TemporalPattern *pattern, ms_error *error) {
    const Text given = pattern_spec_take_name(&spec), written = text_trim(spec);
    EdgeListText known;
    const bool is_known = temporal_catalog_find(written, &known);
    if (!is_known && !notation_has_edge(written))
        return fail(error, MS_ERROR_USAGE,
                    "unknown name; give all, %s, or events in their order such as %s",
                    directed ? "M11 to M66" : "pair, star_pre, star_mid, star_post, triad",
                    directed ? "a>b,b>c,c>a" : "a-b,b-c,c-a");
    if (!text_starts_with(written, "(") && pattern_seems_labelled(written))
        return fail(error, MS_ERROR_USAGE,
                    "name its nodes with letters or digits, and write labels as in "
                    "(a:S)-->(b),(b)-->(c:I)");
    if (!parse_events(is_known ? text_of(known.bytes) : written, pattern, error) ||
        !check_events(pattern, directed, error))
        return false;
    PatternName *name = &pattern->named.name;
    if (given.data) {
        if (!pattern_name_set(name, text_trim(given), error)) return false;
    } else if (!find_default_name(pattern) || (!is_known && is_taken(list, name))) {
        snprintf(name->string, sizeof name->string, "t%zu", list->count + 1);
    }
    return !is_taken(list, name) || pattern_name_refuse_repeat(name, error);
}

static bool add_one(TemporalPatternList *list, Text spec, bool directed, ms_error *error) {
    TemporalPattern pattern = {0};
    if (!parse_named(list, spec, directed, &pattern, error))
        return fail_within(error, "temporal pattern '%s'", text_shown(spec).string);
    return array_push(list, pattern) || fail_memory(error);
}

bool temporal_list_add(TemporalPatternList *list, Text spec, bool directed, ms_error *error) {
    if (!text_is_any_case(text_trim(spec), "all")) return add_one(list, spec, directed, error);
    for (size_t i = 0; i < default_count(directed); i++)
        if (!add_one(list, text_of(default_name(directed, i).string), directed, error))
            return false;
    return true;
}

void temporal_pattern_write(const TemporalPattern *pattern, Buffer *out) {
    const EdgeOrder *events = &pattern->events;
    const bool directed = pattern->named.shape.directed;
    if (pattern_has_labels(&pattern->named.labels)) {
        cypher_write_edges(events->edges, events->count, directed, &pattern->named.labels, out);
        return;
    }
    for (unsigned i = 0; i < events->count; i++)
        buffer_printf(out, "%s%c%c%c", i ? "," : "", 'a' + events->edges[i].u, directed ? '>' : '-',
                      'a' + events->edges[i].v);
}

bool temporal_count_name(const TemporalQuery *query, size_t count, PatternName *name) {
    const size_t patterns = query->patterns.count;
    const bool has_several = query->delta_count > 1;
    return (size_t)snprintf(
               name->string, sizeof name->string, "%s%s%s",
               query->patterns.items[count % patterns].named.name.string, has_several ? "_" : "",
               has_several ? query->deltas[count / patterns].typed : "") < sizeof name->string;
}
