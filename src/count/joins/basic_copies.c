#include "count/joins/basic_copies.h"

/* A slot with more entries than this is sorted by node 2, and searched. A shorter one is quicker to
 * read whole. */
enum { LONG_SLOT = 12 };

typedef struct {
    NodeMap orders[BASIC_SYMMETRIES_MAX];
    unsigned count;
} Renumberings;

/* Of at most four nodes, so every order of them is tried. */
static void list_renumberings(const Pattern *basic, NodeMap order, unsigned node, unsigned used,
                              Renumberings *found) {
    if (node == basic->node_count) {
        const Pattern moved = pattern_renumbered(basic, &order);
        if (pattern_equal(&moved, basic)) found->orders[found->count++] = order;
        return;
    }
    for (uint8_t target = 0; target < basic->node_count; target++) {
        order.of[node] = target;
        if (!(used >> target & 1))
            list_renumberings(basic, order, node + 1, used | 1U << target, found);
    }
}

static int by_nodes(const void *a, const void *b) {
    const node_id *x = ((const FarNodes *)a)->nodes, *y = ((const FarNodes *)b)->nodes;
    const unsigned at = x[0] == y[0];
    return (x[at] > y[at]) - (x[at] < y[at]);
}

static void sort_long_slots(BasicCopies *index, size_t slots) {
    for (const uint32_t *first = index->first; first < index->first + slots; first++)
        if (first[1] - first[0] > LONG_SLOT)
            qsort(index->entries + first[0], first[1] - first[0], sizeof(FarNodes), by_nodes);
}

FarNodeRange basic_copies_in_slot(const BasicCopies *index, size_t slot, node_id third) {
    const FarNodes *first = index->entries + index->first[slot];
    const FarNodes *end = index->entries + index->first[slot + 1];
    if (third == NO_NODE || end - first <= LONG_SLOT) return (FarNodeRange){first, end};
    for (ptrdiff_t span = end - first; span > 1; span -= span / 2)
        first += first[span / 2].nodes[0] < third ? span / 2 : 0;
    first += first->nodes[0] < third;
    const FarNodes *last = first;
    while (last < end && last->nodes[0] == third) last++;
    return (FarNodeRange){first, last};
}

/* A counting sort by slot: the first pass counts, and the second fills from each slot's end. */
bool basic_copies_index(BasicCopies *index, const Host *host, piece_kind kind,
                        const CopyList *copies, ms_error *error) {
    const Pattern basic = piece_pattern(kind, host->directed);
    Renumberings ways = {0};
    list_renumberings(&basic, (NodeMap){{0}}, 0, 0, &ways);
    const size_t slots = 2 * (size_t)host->edge_count, count = copy_list_count(copies);
    *index = (BasicCopies){allocate(slots + 1, sizeof(uint32_t)),
                           allocate(count * ways.count, sizeof(FarNodes)), count * ways.count};
    if (!index->first || !index->entries) return fail_memory(error);
    for (unsigned pass = 0; pass < 2; pass++) {
        for (size_t copy = 0; copy < count; copy++) {
            const node_id *image = copy_list_at(copies, copy);
            for (const NodeMap *way = ways.orders; way < ways.orders + ways.count; way++) {
                uint32_t *end = &index->first[basic_copies_slot(host, kind, image[way->of[0]],
                                                                image[way->of[1]])];
                if (pass == 0)
                    ++*end;
                else
                    index->entries[--*end] = (FarNodes){{image[way->of[2]], image[way->of[3]]}};
            }
        }
        for (size_t slot = 0; pass == 0 && slot < slots; slot++)
            index->first[slot + 1] += index->first[slot];
    }
    sort_long_slots(index, slots);
    return true;
}

void basic_copies_free(BasicCopies *index) {
    free(index->first);
    free(index->entries);
    *index = (BasicCopies){0};
}
