/* An event u>v completes a triangle with an event of (u, w) and one of (v, w), for each common
 * neighbour w. Where those two pairs have few events, they are merged on the spot. Otherwise the
 * triangle is *kept*: it gets a wedge at each corner, which follows the events of its legs as they
 * come and expire, until one of the three pairs has none.
 *
 * A new triangle is always closed by a new pair, whose first event looks for common neighbours. So
 * a pair whose triangles are all kept need not look again. */
#include "tracker/temporal/triangle_counters.h"

#include "base/cpu.h"

/* A triangle is kept once the two pairs to be merged have this many events. Fewer would keep
 * triangles that are seldom read, and more would merge longer lists again and again. */
enum { EVENTS_TO_KEEP = 8 };

enum { KEPT_MAX = 1 << 29 };

/* (i + 1) % 3 */
static const unsigned AFTER[4] = {1, 2, 0, 1};

TriangleCounters triangle_counters_within(size_t bytes) {
    return (TriangleCounters){
        .most = SMALLER(bytes / (sizeof(KeptTriangle) + 4 * sizeof(ListLinks)), KEPT_MAX)};
}

static bool keep(TriangleCounters *triangles, const RecentEvents *recent, KeptTriangle triangle) {
    const size_t count = triangles->kept.count;
    if (!triangles->unused.count && !(array_resize(&triangles->kept, count + 1) &&
                                      array_resize(&triangles->links, 4 * (count + 1)) &&
                                      array_reserve(&triangles->unused, count + 1) &&
                                      array_push(&triangles->unused, (uint32_t)count)))
        return false;
    const uint32_t id = triangles->unused.items[--triangles->unused.count];
    for (uint32_t i = 0; i < 3; i++) {
        if (i)
            wedge_merge(&triangle.wedges[i], recent, triangle.corners[i], triangle.sides[AFTER[i]],
                        triangle.sides[AFTER[i + 1]]);
        list_push(&triangles->pairs.items[triangle.sides[i]].kept, triangles->links.items,
                  4 * id + i);
    }
    triangles->kept.items[id] = triangle;
    return true;
}

static bool read_unkept(TriangleCounters *triangles, const RecentEvents *recent,
                        const RecentEvent *event, ClosedTriangles *closed) {
    const node_id *ends = recent->pairs.items[event->pair].ends;
    const unsigned side = recent->nodes.items[ends[1]].degree < recent->nodes.items[ends[0]].degree;
    const node_id near = ends[side], far = ends[!side];
    PairTriangles *pairs = triangles->pairs.items;
    pairs[event->pair].has_all = true;
    for (uint32_t link = recent_first_link(recent, near); link != LIST_END;
         link = recent_next_link(recent, link)) {
        const node_id third = recent_neighbour(recent, link);
        if (triangles->met_in.items[third] == triangles->readings) continue;
        const pair_id near_leg = link / 2, far_leg = recent_find(recent, far, third);
        if (far_leg == NO_PAIR) continue;
        Wedge wedge;
        wedge_merge(&wedge, recent, third, near_leg, far_leg);
        wedge_close(&wedge, side ^ event->way, closed);
        if (recent->pairs.items[near_leg].held + recent->pairs.items[far_leg].held <
                EVENTS_TO_KEEP ||
            triangles->kept.count - triangles->unused.count == triangles->most)
            pairs[event->pair].has_all = pairs[near_leg].has_all = pairs[far_leg].has_all = false;
        else if (!keep(
                     triangles, recent,
                     (KeptTriangle){{third, far, near}, {event->pair, near_leg, far_leg}, {wedge}}))
            return false;
    }
    return true;
}

bool triangle_counters_read(TriangleCounters *triangles, const RecentEvents *recent,
                            const RecentEvent *event, Slots *slots) {
    if ((triangles->pairs.count < recent->pairs.count &&
         !array_resize(&triangles->pairs, recent->pairs.count)) ||
        (triangles->met_in.count < recent->nodes.count &&
         !array_resize(&triangles->met_in, recent->nodes.count)))
        return false;
    const PairTriangles *own = &triangles->pairs.items[event->pair];
    const node_id source = recent->pairs.items[event->pair].ends[event->way];
    const uint64_t reading = ++triangles->readings;
    ClosedTriangles closed = {0};
    for (uint32_t link = list_first(own->kept); link != LIST_END;
         link = triangles->links.items[link].next) {
        const KeptTriangle *triangle = &triangles->kept.items[link / 4];
        const unsigned apex = link % 4;
        wedge_close(&triangle->wedges[apex], triangle->corners[AFTER[apex + 1]] != source, &closed);
        triangles->met_in.items[triangle->corners[apex]] = reading;
    }
    ClosedTriangles all = closed;
    if (!own->has_all && !read_unkept(triangles, recent, event, &all)) return false;
    slots_set_triangles(slots, &all);
    return true;
}

/* What an event does to a wedge. Bits of a set, in the order in which they apply. */
enum { FOLLOWS = 1, ARRIVES = 2, EXPIRES = 4, PRECEDED = 8 };

ALWAYS_INLINE void update_wedge(Wedge *wedge, unsigned leg, unsigned inward, unsigned steps) {
    const ByWay own = one_way(inward), others = wedge->past[!leg];
    if (steps & FOLLOWS)
        FOR_BOTH (first) wedge->in_order[!leg][first] += others[first] & -own;
    if (steps & ARRIVES) wedge->past[leg] += own;
    if (steps & EXPIRES) wedge->past[leg] -= own;
    if (steps & PRECEDED) wedge->in_order[leg][inward] -= others;
}

ALWAYS_INLINE void update(TriangleCounters *triangles, const RecentEvents *recent, EventRun tie,
                          unsigned steps) {
    for (event_number number = tie.first; number != tie.end; number++) {
        const RecentEvent *event = recent_event(recent, number);
        const node_id source = recent->pairs.items[event->pair].ends[event->way];
        for (uint32_t link = list_first(triangles->pairs.items[event->pair].kept); link != LIST_END;
             link = triangles->links.items[link].next) {
            KeptTriangle *triangle = &triangles->kept.items[link / 4];
            const unsigned next = AFTER[link % 4], last = AFTER[link % 4 + 1];
            const unsigned is_inward_at_next = triangle->corners[next] != source;
            update_wedge(&triangle->wedges[next], 1, is_inward_at_next, steps);
            update_wedge(&triangle->wedges[last], 0, !is_inward_at_next, steps);
        }
    }
}

/* The events of a tie take each step together, so that none counts as before another. */
void triangle_counters_enter(TriangleCounters *triangles, const RecentEvents *recent,
                             EventRun tie) {
    if (tie.end - tie.first == 1) {
        update(triangles, recent, tie, FOLLOWS | ARRIVES);
        return;
    }
    update(triangles, recent, tie, FOLLOWS);
    update(triangles, recent, tie, ARRIVES);
}

void triangle_counters_leave(TriangleCounters *triangles, const RecentEvents *recent,
                             EventRun tie) {
    if (tie.end - tie.first == 1) {
        update(triangles, recent, tie, EXPIRES | PRECEDED);
        return;
    }
    update(triangles, recent, tie, EXPIRES);
    update(triangles, recent, tie, PRECEDED);
}

void triangle_counters_drop(TriangleCounters *triangles, pair_id pair) {
    PairTriangles *own = &triangles->pairs.items[pair];
    own->has_all = false;
    while (list_first(own->kept) != LIST_END) {
        const uint32_t id = list_first(own->kept) / 4;
        for (uint32_t i = 0; i < 3; i++)
            list_remove(&triangles->pairs.items[triangles->kept.items[id].sides[i]].kept,
                        triangles->links.items, 4 * id + i);
        triangles->unused.items[triangles->unused.count++] = id;
    }
}

void triangle_counters_free(TriangleCounters *triangles) {
    array_free(&triangles->kept);
    array_free(&triangles->links);
    array_free(&triangles->unused);
    array_free(&triangles->pairs);
    array_free(&triangles->met_in);
}
