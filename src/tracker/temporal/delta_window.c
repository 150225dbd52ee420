#include "tracker/temporal/delta_window.h"

static void expire_oldest(DeltaWindow *window, IdleListener listener) {
    RecentEvents *recent = &window->recent;
    const EventRun tie = recent_oldest_tie(recent);
    star_counters_leave(&window->stars, recent, tie);
    if (window->counts_triangles) triangle_counters_leave(&window->triangles, recent, tie);
    while (recent->first != tie.end) {
        const pair_id pair = recent_event(recent, recent->first)->pair;
        if (!recent_drop_oldest(recent)) continue;
        if (window->counts_triangles) triangle_counters_drop(&window->triangles, pair);
        for (unsigned side = 0; listener.call && side < 2; side++) {
            const node_id node = recent->pairs.items[pair].ends[side];
            if (!recent->nodes.items[node].degree) listener.call(listener.context, node);
        }
    }
}

void delta_window_advance(DeltaWindow *window, Instant now, IdleListener listener) {
    RecentEvents *recent = &window->recent;
    if (recent->first == recent->end) return;
    const Instant latest = recent_event(recent, recent->end - 1)->time;
    const bool is_set_back = instant_before(now, latest);
    if (window->strict_ties && !is_set_back && !instant_before(latest, now)) return;
    const EventRun waiting = {recent->first_waiting, recent->end};
    star_counters_enter(&window->stars, recent, waiting);
    if (window->counts_triangles) triangle_counters_enter(&window->triangles, recent, waiting);
    recent->first_waiting = recent->end;
    while (recent->first != recent->end &&
           (is_set_back ||
            instant_before(instant_add(recent_event(recent, recent->first)->time, window->delta),
                           now)))
        expire_oldest(window, listener);
}

const RecentEvent *delta_window_add(DeltaWindow *window, Edge ends, Instant now, Slots *slots,
                                    ms_error *error) {
    RecentEvents *recent = &window->recent;
    if (!recent_add(recent, ends, now, error)) return NULL;
    const RecentEvent *event = recent_event(recent, recent->end - 1);
    if (!star_counters_fit(&window->stars, recent)) return fail_memory(error), NULL;
    star_counters_read(&window->stars, recent, event, slots);
    if (window->counts_triangles &&
        !triangle_counters_read(&window->triangles, recent, event, slots))
        return fail_memory(error), NULL;
    return event;
}

void delta_window_free(DeltaWindow *window) {
    recent_free(&window->recent);
    star_counters_free(&window->stars);
    triangle_counters_free(&window->triangles);
}
