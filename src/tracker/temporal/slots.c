#include "tracker/temporal/slots.h"

static unsigned arc_beside(PatternEdge last, PatternEdge event) {
    const bool leaves = event.u == last.u || event.u == last.v;
    const bool enters = event.v == last.u || event.v == last.v;
    if (leaves && enters) return event.u == last.v;
    return arc_to_third((leaves ? event.u : event.v) == last.v, enters);
}

SlotSet slots_of_pattern(const TemporalPattern *pattern) {
    const unsigned count = pattern->events.count;
    const Pattern *shape = &pattern->named.shape;
    if (count > 3 || shape->node_count > 3 || pattern_has_labels(&pattern->named.labels)) return 0;
    SlotSet set = 0;
    for (unsigned turned = 0; turned < (shape->directed ? 1U : 1U << count); turned++) {
        PatternEdge events[3] = {{0}};
        for (unsigned i = 0; i < count; i++) {
            const PatternEdge event = pattern->events.edges[i];
            events[i] = turned >> i & 1 ? (PatternEdge){event.v, event.u} : event;
        }
        set |= (SlotSet)1 << (count == 2 ? slot_of_one(arc_beside(events[1], events[0]))
                                         : slot_of_two(arc_beside(events[2], events[0]),
                                                       arc_beside(events[2], events[1])));
    }
    return set;
}

bool slots_have_triangles(SlotSet set) {
    for (unsigned end = 0; end < 2; end++)
        for (unsigned ways = 0; ways < 4; ways++)
            if (set >> slot_of_two(arc_to_third(end, ways / 2), arc_to_third(!end, ways % 2)) & 1)
                return true;
    return false;
}
