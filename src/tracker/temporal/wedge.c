#include "tracker/temporal/wedge.h"

typedef struct {
    const RecentEvent *event; /* the next one to take */
    uint32_t left, rank;      /* its rank, or UINT32_MAX once none is left */
    unsigned apex_side;
} Leg;

static inline void move_to(Leg *leg, const RecentEvents *recent, event_number number) {
    leg->event = recent_event(recent, number);
    leg->rank = leg->left ? recent_rank(recent, leg->event) : UINT32_MAX;
}

/* Takes the leg's events of that rank, and counts them by whether they are inward. */
static inline ByWay take_tie(Leg *leg, const RecentEvents *recent, uint32_t rank) {
    ByWay taken = {0};
    for (; leg->rank == rank; leg->left--, move_to(leg, recent, leg->event->next))
        taken += one_way(leg->event->way ^ leg->apex_side);
    return taken;
}

void wedge_merge(Wedge *wedge, const RecentEvents *recent, node_id apex, pair_id leg0,
                 pair_id leg1) {
    Leg legs[2];
    Wedge merged = {0};
    FOR_BOTH (i) {
        const RecentPair *pair = &recent->pairs.items[i ? leg1 : leg0];
        legs[i] = (Leg){.left = recent_past(pair), .apex_side = pair->ends[0] != apex};
        move_to(&legs[i], recent, pair->oldest);
    }
    while (legs[0].left || legs[1].left) {
        const uint32_t rank = SMALLER(legs[0].rank, legs[1].rank);
        const ByWay taken[2] = {take_tie(&legs[0], recent, rank), take_tie(&legs[1], recent, rank)};
        FOR_BOTH (leg)
            FOR_BOTH (first) merged.in_order[leg][first] += merged.past[leg][first] * taken[!leg];
        FOR_BOTH (leg) merged.past[leg] += taken[leg];
    }
    *wedge = merged;
}
