#include "tracker/copy_changes.h"

#include "tracker/packings/logged_packing.h"
#include "tracker/state.h"

typedef struct {
    CopyChanges *changes;
    size_t index;
    LoggedPacking packings[2]; /* as the pattern's */
} LoggedPattern;

struct CopyChanges {
    struct Tracker *tracker;
    CopyListener listener;
    ARRAY(LoggedPattern) patterns;
    NodeList deleted_nodes;
};

typedef struct {
    CopyListener listener;
    CopyChange change;
    const View *relabelled; /* NULL unless a relabelling is under way in the pattern's view */
    ms_error *error;
} Telling;

static bool tell_copy(void *context, const node_id *image) {
    Telling *telling = context;
    telling->change.image = image;
    return (telling->relabelled && view_holds_copy(telling->relabelled, image)) ||
           telling->listener.call(telling->listener.context, &telling->change, telling->error);
}

static bool follow_pattern(void *context, const Lane *lane, Edge ends, bool inserted,
                           ms_error *error) {
    LoggedPattern *logged = context;
    const struct Tracker *tracker = logged->changes->tracker;
    TrackedPattern *tracked = tracker->by_pattern.items[logged->index];
    for (unsigned i = 0; !inserted && i < tracked->packing_count; i++)
        if (!logged_packing_note_deletion(&logged->packings[i], ends)) return fail_memory(error);
    if (!(lane->measures & MS_F1) || !tracked->counter->through) return true;
    const View *view = view_of(tracker, logged->index);
    Telling telling = {logged->changes->listener,
                       {logged->index, MS_F1, inserted ? MS_INSERT : MS_DELETE},
                       view && view->relabelling.is_on ? view : NULL,
                       error};
    return matcher_visit(&tracked->matcher, &(MatchQuery){&lane->graph.adjacency, ends}, tell_copy,
                         &telling) &&
           observer_go_on(lane->heartbeat.observer, error);
}

static bool follow_first_lane(void *context, const Lane *lane, Edge ends, bool inserted,
                              ms_error *error) {
    CopyChanges *changes = context;
    for (size_t i = 0; i < changes->patterns.count; i++)
        if (!view_of(changes->tracker, i) &&
            !follow_pattern(&changes->patterns.items[i], lane, ends, inserted, error))
            return false;
    return true;
}

static ms_measure measure_of(const struct Tracker *tracker, unsigned packing) {
    return packing || !(tracker->options.measures & MS_F2) ? MS_F3 : MS_F2;
}

bool tracker_listen_to_copies(struct Tracker *tracker, CopyListener listener, ms_error *error) {
    CopyChanges *changes = tracker->copy_changes = allocate(1, sizeof *changes);
    if (!changes || !array_resize(&changes->patterns, tracker->patterns.count))
        return fail_memory(error);
    changes->tracker = tracker;
    changes->listener = listener;
    tracker->lead.watcher = (LaneWatcher){follow_first_lane, changes};
    for (size_t i = 0; i < changes->patterns.count; i++) {
        LoggedPattern *logged = &changes->patterns.items[i];
        *logged = (LoggedPattern){changes, i};
        for (unsigned j = 0; j < COUNT_OF(logged->packings); j++)
            logged->packings[j] = (LoggedPacking){
                measure_of(tracker, j) == MS_F3, tracker->by_pattern.items[i]->counter->task.shape};
        View *view = view_of(tracker, i);
        if (view) view->lane.watcher = (LaneWatcher){follow_pattern, logged};
    }
    return true;
}

static bool tell_list(const CopyChanges *changes, CopyChange change, const CopyList *copies,
                      ms_error *error) {
    for (size_t i = 0; i < copy_list_count(copies); i++) {
        change.image = copy_list_at(copies, i);
        if (!changes->listener.call(changes->listener.context, &change, error)) return false;
    }
    return true;
}

bool tracker_end_edit(struct Tracker *tracker, ms_error *error) {
    CopyChanges *changes = tracker->copy_changes;
    for (size_t i = 0; i < changes->patterns.count; i++) {
        const TrackedPattern *tracked = tracker->by_pattern.items[i];
        for (unsigned j = 0; j < tracked->packing_count; j++) {
            LoggedPacking *logged = &changes->patterns.items[i].packings[j];
            const ms_measure measure = measure_of(tracker, j);
            if (!logged_packing_update(logged, tracked->packings[j])) return fail_memory(error);
            if (!tell_list(changes, (CopyChange){i, measure, MS_DELETE}, &logged->ended, error) ||
                !tell_list(changes, (CopyChange){i, measure, MS_INSERT}, &logged->begun, error))
                return false;
        }
    }
    for (size_t i = 0; i < changes->deleted_nodes.count; i++)
        names_remove(&tracker->lead.graph.names, changes->deleted_nodes.items[i]);
    changes->deleted_nodes.count = 0;
    return true;
}

bool copy_changes_hold_name(CopyChanges *changes, node_id node, ms_error *error) {
    return array_push(&changes->deleted_nodes, node) || fail_memory(error);
}

bool copy_changes_list(const CopyChanges *changes, size_t pattern, unsigned packing,
                       CopyList *copies) {
    return logged_packing_list(&changes->patterns.items[pattern].packings[packing], copies);
}

void copy_changes_free(CopyChanges *changes) {
    if (!changes) return;
    for (size_t i = 0; i < changes->patterns.count; i++)
        for (unsigned j = 0; j < COUNT_OF(changes->patterns.items[i].packings); j++)
            logged_packing_free(&changes->patterns.items[i].packings[j]);
    array_free(&changes->patterns);
    array_free(&changes->deleted_nodes);
    free(changes);
}
