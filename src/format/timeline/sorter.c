/* An external merge sort. Records are sorted in runs that fit memory, and a single run never leaves
 * it. Several go to a temporary file and are merged in one pass, with a block of each in memory. */
#include "format/timeline/sorter.h"

#include "base/numbers.h"

/* A run's block is this fraction of it. Smaller ones take more reads, and larger ones more memory.
 */
enum { BLOCKS_IN_A_RUN = 1024 };

static int compare_entries(const void *first, const void *second) {
    const SortEntry *a = first, *b = second;
    const int order = sort_key_order(a->key, b->key);
    return order ? order : (a->start > b->start) - (a->start < b->start);
}

static void sort_entries(Sorter *sorter) {
    SortEntry *entries = sorter->entries.items;
    size_t ordered = 1;
    while (ordered < sorter->entries.count &&
           compare_entries(&entries[ordered - 1], &entries[ordered]) < 0)
        ordered++;
    if (ordered < sorter->entries.count)
        qsort(entries, sorter->entries.count, sizeof *entries, compare_entries);
}

static bool write_run(Sorter *sorter, ms_error *error) {
    SortRun run = {sorter->spool.size};
    Buffer block = {0};
    bool done = true;
    sort_entries(sorter);
    for (size_t i = 0; done && i < sorter->entries.count; i++) {
        const SortEntry *entry = &sorter->entries.items[i];
        buffer_add(&block, (Text){(const char *)entry, sizeof *entry});
        buffer_add(&block, (Text){sorter->bytes.data + entry->start, entry->length});
        if (block.length < sorter->run_bytes / BLOCKS_IN_A_RUN && i + 1 < sorter->entries.count)
            continue;
        done = block.failed ? fail_memory(error)
                            : spool_add(&sorter->spool, buffer_text(&block), error);
        block.length = 0;
    }
    buffer_free(&block);
    run.end = sorter->spool.size;
    sorter->entries.count = sorter->bytes.length = 0;
    return done && (array_push(&sorter->runs, run) || fail_memory(error));
}

bool sorter_add(Sorter *sorter, SortKey key, Text record, ms_error *error) {
    if (sorter->bytes.length + sorter->entries.count * sizeof(SortEntry) >= sorter->run_bytes &&
        !write_run(sorter, error))
        return false;
    const SortEntry entry = {key, (uint32_t)sorter->bytes.length, (uint32_t)record.length};
    buffer_add(&sorter->bytes, record);
    return (!sorter->bytes.failed && array_push(&sorter->entries, entry)) || fail_memory(error);
}

/* Has that many of the run's bytes at `at`. */
static bool fill_block(const Sorter *sorter, SortRun *run, size_t wanted, ms_error *error) {
    if (run->block.length - run->at >= wanted) return true;
    buffer_drop(&run->block, run->at);
    run->at = 0;
    const size_t length = (size_t)SMALLER(run->end - run->offset,
                                          LARGER(wanted, sorter->run_bytes / BLOCKS_IN_A_RUN));
    char *room = buffer_room(&run->block, length);
    if (!room) return fail_memory(error);
    run->block.length += length;
    run->offset += length;
    return spool_read(&sorter->spool, run->offset - length, room, length, error);
}

static bool load_next(const Sorter *sorter, SortRun *run, ms_error *error) {
    if (!fill_block(sorter, run, sizeof run->next, error)) return false;
    memcpy(&run->next, run->block.data + run->at, sizeof run->next);
    run->at += sizeof run->next;
    return fill_block(sorter, run, run->next.length, error);
}

static bool run_precedes(const Sorter *sorter, uint32_t a, uint32_t b) {
    const int order =
        sort_key_order(sorter->runs.items[a].next.key, sorter->runs.items[b].next.key);
    return order ? order < 0 : a < b;
}

static void sift_down(Sorter *sorter, size_t at) {
    uint32_t *heap = sorter->heap.items;
    for (size_t child; (child = 2 * at + 1) < sorter->heap.count; at = child) {
        child +=
            child + 1 < sorter->heap.count && run_precedes(sorter, heap[child + 1], heap[child]);
        if (!run_precedes(sorter, heap[child], heap[at])) return;
        const uint32_t parent = heap[at];
        heap[at] = heap[child];
        heap[child] = parent;
    }
}

static bool begin_merge(Sorter *sorter, ms_error *error) {
    if (!write_run(sorter, error)) return false;
    array_free(&sorter->entries);
    buffer_free(&sorter->bytes);
    for (uint32_t run = 0; run < sorter->runs.count; run++)
        if (!load_next(sorter, &sorter->runs.items[run], error) ||
            !(array_push(&sorter->heap, run) || fail_memory(error)))
            return false;
    for (size_t at = sorter->heap.count; at--;) sift_down(sorter, at);
    return true;
}

/* Past the record that was given last. */
static bool advance_merge(Sorter *sorter, ms_error *error) {
    if (!sorter->heap.count) return true;
    SortRun *run = &sorter->runs.items[sorter->heap.items[0]];
    run->at += run->next.length;
    if (run->at == run->block.length && run->offset == run->end)
        sorter->heap.items[0] = sorter->heap.items[--sorter->heap.count];
    else if (!load_next(sorter, run, error))
        return false;
    sift_down(sorter, 0);
    return true;
}

bool sorter_next(Sorter *sorter, SortKey *key, Text *record, ms_error *error) {
    const bool is_first = !sorter->is_reading;
    sorter->is_reading = true;
    *record = (Text){0};
    if (!sorter->runs.count) {
        if (is_first) sort_entries(sorter);
        if (sorter->taken == sorter->entries.count) return true;
        const SortEntry *entry = &sorter->entries.items[sorter->taken++];
        *key = entry->key;
        *record = (Text){buffer_text(&sorter->bytes).data + entry->start, entry->length};
        return true;
    }
    if (!(is_first ? begin_merge : advance_merge)(sorter, error)) return false;
    if (!sorter->heap.count) return true;
    const SortRun *run = &sorter->runs.items[sorter->heap.items[0]];
    *key = run->next.key;
    *record = (Text){run->block.data + run->at, run->next.length};
    return true;
}

void sorter_free(Sorter *sorter) {
    for (size_t i = 0; i < sorter->runs.count; i++) buffer_free(&sorter->runs.items[i].block);
    array_free(&sorter->runs);
    array_free(&sorter->heap);
    array_free(&sorter->entries);
    buffer_free(&sorter->bytes);
    spool_free(&sorter->spool);
}
