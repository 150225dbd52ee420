#include "temporal/label_history.h"

bool label_history_build(LabelHistory *history, const EventLog *log) {
    const size_t count = log->changes.count;
    history->log = log;
    if (!count) return true;
    if (!array_resize(&history->starts, (size_t)log->node_count + 1) ||
        !array_resize(&history->changes, count))
        return false;
    size_t *starts = history->starts.items;
    for (size_t i = 0; i < count; i++) starts[log->changes.items[i].node]++;
    for (node_id node = 0; node < log->node_count; node++) starts[node + 1] += starts[node];
    for (size_t i = count; i--;) history->changes.items[--starts[log->changes.items[i].node]] = i;
    return true;
}

label_id label_history_at(const LabelHistory *history, node_id node, size_t event) {
    label_id label = label_at(&history->log->labels.of_node, node);
    if (!history->starts.count) return label;
    for (size_t low = history->starts.items[node], high = history->starts.items[node + 1];
         low < high;) {
        const size_t middle = low + (high - low) / 2;
        const LabelChange *change = &history->log->changes.items[history->changes.items[middle]];
        if (change->from_event <= event) {
            label = change->label;
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return label;
}

void label_history_free(LabelHistory *history) {
    array_free(&history->starts);
    array_free(&history->changes);
}
