#include "temporal/tally.h"

static unsigned code_of(const EdgeOrder *events, unsigned index) {
    if (index == events->count) return 0;
    const PatternEdge first = events->edges[0], own = events->edges[index];
    const unsigned u = own.u == first.u ? 0 : own.u == first.v ? 1 : 2;
    const unsigned v = own.v == first.u ? 0 : own.v == first.v ? 1 : 2;
    return 3 * u + v;
}

void shape_tally_add(ShapeTally *tally, EdgeOrder events, wide_count count) {
    tally->of[code_of(&events, 1)][code_of(&events, 2)] += count;
}

bool shape_tally_covers(const TemporalPattern *pattern) {
    return pattern->events.count <= 3 && pattern->named.shape.node_count <= 3 &&
           !pattern_has_labels(&pattern->named.labels);
}

/* An undirected pattern's instances are those of each way to give its events directions. */
wide_count shape_tally_of(const ShapeTally *tally, const TemporalPattern *pattern) {
    const unsigned ways = pattern->named.shape.directed ? 1 : 1U << pattern->events.count;
    bool is_taken[9][9] = {{false}};
    wide_count count = 0;
    for (unsigned way = 0; way < ways; way++) {
        EdgeOrder events = pattern->events;
        for (unsigned i = 0; i < events.count; i++)
            events.edges[i] = arc_between(events.edges[i].u, events.edges[i].v, way >> i & 1);
        const unsigned second = code_of(&events, 1), third = code_of(&events, 2);
        if (!is_taken[second][third]) count += tally->of[second][third];
        is_taken[second][third] = true;
    }
    return count;
}
