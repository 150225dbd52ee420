/* An edit takes three lookups. Deleting a node only retires its number, which leaves its edges in
 * the map but out of the checksum. Whenever the ledger has doubled, it is built again from the
 * edges that count, so its memory follows the live network. */
#include "check/ledger.h"

#include <xxhash.h>

#include "graph/ids.h"

/* A ledger this small is not worth building again. */
enum { REBUILD_LEAST = 1024 };

/* The edits whose slots are fetched together. More would push the first out of the cache. */
enum { GROUP_SIZE = 64 };

name_hash hash_of_long_name(Text name) {
    return XXH3_64bits(name.data, name.length) | (uint64_t)1 << 63;
}

uint32_t hash_of_label(Text label) {
    return label.length ? (uint32_t)(XXH3_64bits(label.data, label.length) >> 34) | 1 : 0;
}

void edge_checksum_add(EdgeChecksum *checksum, name_hash u, name_hash v, uint32_t label,
                       bool directed) {
    const uint64_t edge = directed || u < v ? mix_bits(mix_bits(u) + v) : mix_bits(mix_bits(v) + u);
    checksum->count++;
    checksum->sum += label ? mix_bits(edge + label) : edge;
}

static bool number_of(Ledger *ledger, name_hash hash, uint32_t *number) {
    if ((*number = map_get(&ledger->numbers, hash)) != MAP_ABSENT) return true;
    *number = (uint32_t)ledger->nodes.count;
    return array_push(&ledger->nodes, (LedgerNode){hash}) &&
           map_put(&ledger->numbers, hash, *number);
}

static void delete_node(Ledger *ledger, name_hash hash) {
    const uint32_t number = map_get(&ledger->numbers, hash);
    if (number == MAP_ABSENT) return;
    ledger->nodes.items[number].deleted = ledger->has_deletions = true;
    map_remove(&ledger->numbers, hash);
}

static bool find_key(Ledger *ledger, const LedgerEntry *entry, uint64_t *key) {
    Edge ends;
    if (!number_of(ledger, entry->u, &ends.u) || !number_of(ledger, entry->v, &ends.v))
        return false;
    *key = edge_key(ends, ledger->directed);
    return true;
}

/* The map must have room for one more edge. */
static void edit_edge(Ledger *ledger, const LedgerEntry *entry, uint64_t key) {
    MapSlot *slot = map_probe(&ledger->edges, key);
    const bool is_there = slot->value != MAP_ABSENT;
    if (is_there != entry->was_there && !ledger->disagrees) {
        ledger->disagrees = true;
        ledger->disagreement = *entry;
    }
    ledger->has_deletions |= entry->op != LEDGER_INSERT;
    if (is_there && entry->op != LEDGER_INSERT) map_remove_slot(&ledger->edges, slot);
    const bool labels = entry->label != KEEPS_LABEL;
    if (is_there && entry->op == LEDGER_INSERT && labels) slot->value = entry->label;
    if (!is_there && entry->op != LEDGER_DELETE)
        map_add(&ledger->edges, key, labels ? entry->label : 0);
}

/* False for an empty slot, and for an edge of a deleted node. */
static bool edge_in_slot(const Ledger *ledger, size_t at, LedgerEntry *insertion) {
    const MapSlot *slot = &ledger->edges.slots[at];
    if (slot->value == MAP_ABSENT) return false;
    const LedgerNode *u = &ledger->nodes.items[slot->key >> 32];
    const LedgerNode *v = &ledger->nodes.items[(uint32_t)slot->key];
    *insertion = (LedgerEntry){u->hash, v->hash, .label = slot->value};
    return !u->deleted && !v->deleted;
}

static size_t size_of(const Ledger *ledger) {
    return ledger->nodes.count + ledger->edges.count;
}

static bool rebuild(Ledger *ledger) {
    Ledger fresh = {ledger->directed, .disagrees = ledger->disagrees,
                    .disagreement = ledger->disagreement};
    bool done = map_reserve(&fresh.edges, ledger->edges.count);
    for (size_t at = 0; done && at < ledger->edges.capacity; at++) {
        LedgerEntry insertion;
        uint64_t key;
        if (edge_in_slot(ledger, at, &insertion) && (done = find_key(&fresh, &insertion, &key)))
            map_add(&fresh.edges, key, insertion.label);
    }
    ledger_free(ledger);
    *ledger = fresh;
    return done;
}

/* All the keys are found first, so that the waits for their slots overlap. */
static bool apply_group(Ledger *ledger, const LedgerEntry *entries, size_t count) {
    uint64_t keys[GROUP_SIZE] = {0};
    if (!map_reserve(&ledger->edges, ledger->edges.count + count)) return false;
    for (size_t i = 0; i < count; i++) {
        if (entries[i].op == LEDGER_DELETE_NODE) delete_node(ledger, entries[i].u);
        if (entries[i].u == entries[i].v) continue;
        if (!find_key(ledger, &entries[i], &keys[i])) return false;
        map_prefetch(&ledger->edges, keys[i]);
    }
    for (size_t i = 0; i < count; i++)
        if (entries[i].u != entries[i].v) edit_edge(ledger, &entries[i], keys[i]);
    return true;
}

bool ledger_apply(Ledger *ledger, const LedgerEntry *entries, size_t count) {
    for (size_t at = 0; at < count; at += GROUP_SIZE) {
        if (!apply_group(ledger, entries + at, SMALLER(count - at, GROUP_SIZE))) return false;
        if (size_of(ledger) <= ledger->rebuild_at) continue;
        if (ledger->has_deletions && !rebuild(ledger)) return false;
        ledger->rebuild_at = 2 * size_of(ledger) + REBUILD_LEAST;
    }
    return true;
}

EdgeChecksum ledger_checksum(const Ledger *ledger) {
    EdgeChecksum checksum = {0};
    LedgerEntry edge;
    for (size_t at = 0; at < ledger->edges.capacity; at++)
        if (edge_in_slot(ledger, at, &edge))
            edge_checksum_add(&checksum, edge.u, edge.v, edge.label, ledger->directed);
    return checksum;
}

void ledger_free(Ledger *ledger) {
    array_free(&ledger->nodes);
    map_free(&ledger->numbers);
    map_free(&ledger->edges);
}
