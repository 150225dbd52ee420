#include "check/node_ledger.h"

static bool is_in_roster(const NodeLedger *ledger, name_hash node) {
    const uint32_t value = map_get(&ledger->labels, node);
    return value != MAP_ABSENT && value % 2;
}

void node_ledger_set(NodeLedger *ledger, Text node, Text label, bool enrols) {
    const name_hash hash = hash_of_name(node);
    const uint32_t value = 2 * hash_of_label(label) + (enrols || is_in_roster(ledger, hash));
    if (value)
        ledger->out_of_memory |= !map_put(&ledger->labels, hash, value);
    else
        map_remove(&ledger->labels, hash);
}

void node_ledger_forget(NodeLedger *ledger, Text node) {
    if (!is_in_roster(ledger, hash_of_name(node))) map_remove(&ledger->labels, hash_of_name(node));
}

uint32_t node_ledger_label(const NodeLedger *ledger, name_hash node) {
    const uint32_t value = map_get(&ledger->labels, node);
    return value == MAP_ABSENT ? 0 : value / 2;
}

void node_ledger_free(NodeLedger *ledger) {
    map_free(&ledger->labels);
}
