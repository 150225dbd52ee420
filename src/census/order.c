#include "census/order.h"

#include "pattern/catalog.h"

/* Below this an insertion sort beats a radix pass. */
enum { FEW_ROWS = 24, COUNT_BYTES = sizeof(uint64_t) };

/* The sort key, a byte at a time: the count's complement, then the rows from the last. */
static inline unsigned key_byte(const CensusClass *row, unsigned at) {
    if (at < COUNT_BYTES) return (uint8_t)(~row->count >> 8 * (COUNT_BYTES - 1 - at));
    const unsigned within = at - COUNT_BYTES;
    return (uint8_t)(row->shape.out[row->shape.node_count - 1 - within / 2] >>
                     (within % 2 ? 0 : 8));
}

static bool comes_before(const CensusClass *a, const CensusClass *b) {
    if (a->count != b->count) return a->count > b->count;
    unsigned node = a->shape.node_count - 1U;
    while (node && a->shape.out[node] == b->shape.out[node]) node--;
    return a->shape.out[node] < b->shape.out[node];
}

static void insertion_sort(CensusClass *rows, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const CensusClass row = rows[i];
        size_t at = i;
        for (; at && comes_before(&row, &rows[at - 1]); at--) rows[at] = rows[at - 1];
        rows[at] = row;
    }
}

/* The first byte of the key in which some of the rows differ; no two are equal. */
static unsigned first_difference(const CensusClass *rows, size_t count) {
    CensusClass changes = {.shape.node_count = rows->shape.node_count};
    for (size_t i = 1; i < count; i++) {
        changes.count |= rows[i].count ^ rows->count;
        for (unsigned node = 0; node < PATTERN_MAX_NODES; node++)
            changes.shape.out[node] |= rows[i].shape.out[node] ^ rows->shape.out[node];
    }
    changes.count = ~changes.count;
    unsigned at = 0;
    while (!key_byte(&changes, at)) at++;
    return at;
}

/* Brings each row into the range of its byte, which runs from `next` to `ends`. */
static void distribute(CensusClass *rows, unsigned at, uint32_t *next, const uint32_t *ends) {
    for (unsigned byte = 0; byte < 256; byte++) {
        while (next[byte] < ends[byte]) {
            CensusClass row = rows[next[byte]];
            for (unsigned home; (home = key_byte(&row, at)) != byte;) {
                const CensusClass displaced = rows[next[home]];
                rows[next[home]++] = row;
                row = displaced;
            }
            rows[next[byte]++] = row;
        }
    }
}

/* A radix sort in place, from the first byte down: there may be millions of classes. */
static void sort_rows(CensusClass *rows, size_t count) {
    if (count <= FEW_ROWS) {
        insertion_sort(rows, count);
        return;
    }
    const unsigned at = first_difference(rows, count);
    uint32_t next[256], ends[256] = {0};
    for (size_t i = 0; i < count; i++) ends[key_byte(&rows[i], at)]++;
    for (uint32_t byte = 0, start = 0; byte < 256; byte++) {
        next[byte] = start;
        ends[byte] = start += ends[byte];
    }
    distribute(rows, at, next, ends);
    for (uint32_t byte = 0, start = 0; start < count; start = ends[byte++])
        if (ends[byte] - start > 1) sort_rows(rows + start, ends[byte] - start);
}

void census_put_in_order(Census *census) {
    for (size_t i = 0; i < census->count; i++) {
        Pattern *shape = &census->items[i].shape;
        if (shape->node_count > MFINDER_MAX_NODES) break;
        *shape = catalog_mfinder_form(shape);
    }
    sort_rows(census->items, census->count);
}
