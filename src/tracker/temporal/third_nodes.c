#include "tracker/temporal/third_nodes.h"

#include "tracker/temporal/wedge.h"

/* The stars at one end of the event, whose other pair is that of the link. */
static void set_stars(const StarCounters *stars, const RecentEvents *recent,
                      const RecentEvent *event, unsigned end, uint32_t link, Slots *slots) {
    const node_id centre = recent->pairs.items[event->pair].ends[end ^ event->way];
    const unsigned side = link % 2;
    Wedge wedge;
    wedge_merge(&wedge, recent, centre, event->pair, link / 2);
    for (unsigned inward = 0; inward < 2; inward++) {
        const unsigned third = arc_to_third(end, inward);
        slots->of[slot_of_one(third)] = wedge.past[1][inward];
        for (unsigned other = 0; other < 2; other++) {
            slots->of[slot_of_two(other ^ end, third)] = wedge.in_order[0][other][inward];
            slots->of[slot_of_two(third, other ^ end)] = wedge.in_order[1][inward][other];
            slots->of[slot_of_two(third, arc_to_third(end, other))] =
                stars->pairs.items[link / 2].in_order[inward ^ side][other ^ side];
        }
    }
}

void third_nodes_visit(const StarCounters *stars, const RecentEvents *recent,
                       const RecentEvent *event, ThirdNodeVisitor visit, void *context) {
    const node_id *ends = recent->pairs.items[event->pair].ends;
    for (unsigned end = 0; end < 2; end++)
        for (uint32_t link = recent_first_link(recent, ends[end ^ event->way]); link != LIST_END;
             link = recent_next_link(recent, link)) {
            if (link / 2 == event->pair) continue;
            const node_id third = recent_neighbour(recent, link);
            const pair_id closing = end ? NO_PAIR : recent_find(recent, ends[!event->way], third);
            Slots slots = {{0}};
            set_stars(stars, recent, event, end, link, &slots);
            if (closing != NO_PAIR) {
                Wedge wedge;
                wedge_merge(&wedge, recent, third, link / 2, closing);
                ClosedTriangles closed = {0};
                wedge_close(&wedge, 0, &closed);
                slots_set_triangles(&slots, &closed);
            }
            visit(context, third, &slots);
        }
}
