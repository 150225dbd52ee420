/* F1 of any pattern, by counting the copies through the edge with tracker/match/matcher.h. Nothing
 * is stored. An edit costs about the partial copies around the edge. */
#include "tracker/counters/counter.h"

static bool suits(const CounterTask *task) {
    return task->pattern;
}

static bool update(Counter *counter, const EditedEdge *edge, ms_error *error) {
    const MatchQuery query = copies_through(counter, edge);
    return counter_record(counter, edge, matcher_count(counter->task.matcher, &query), error);
}

const CounterKind SEARCH_COUNTER = {sizeof(Counter), suits, ask_for_triangles, update};
