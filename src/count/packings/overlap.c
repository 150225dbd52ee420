/* The greedy of Elhesha and Kahveci (2016). The *overlap graph* has a node for each copy, and joins
 * copies that share an element. Take a copy of least degree, drop its neighbours, and repeat. Every
 * degree is kept exact among the copies that are left, in a bucket queue.
 *
 * Unlike the paper, this does not build the graph: the lists of copies through each element imply
 * it. The cost is the sum of the squares of those lists' lengths, and memory is in proportion to
 * the copies. */
#include "count/packings/overlap.h"

#include "count/packings/buckets.h"
#include "count/packings/set_system.h"

#define DROPPED UINT32_MAX

typedef struct {
    SetSystem sets;   /* dropped copies leave an element's list when it is next walked */
    uint32_t *degree; /* by copy, or DROPPED */
    bool *seen;       /* by copy; all false between walks */
    copy_id *near, *dropped;
    Buckets queue;
} Overlaps;

static void overlaps_free(Overlaps *graph) {
    set_system_free(&graph->sets);
    free(graph->degree);
    free(graph->seen);
    free(graph->near);
    free(graph->dropped);
    buckets_free(&graph->queue);
}

static bool overlaps_init(Overlaps *graph, const Packer *packer, const CopyList *copies) {
    const uint32_t count = (uint32_t)copy_list_count(copies);
    graph->degree = allocate(count, sizeof *graph->degree);
    graph->seen = allocate(count, sizeof *graph->seen);
    graph->near = allocate(count, sizeof *graph->near);
    graph->dropped = allocate(count, sizeof *graph->dropped);
    return graph->degree && graph->seen && graph->near && graph->dropped &&
           buckets_init(&graph->queue, count, count) &&
           set_system_init(&graph->sets, packer, copies);
}

/* The pairs of copies, counted once for each element that they share. */
static uint64_t count_pairs(const SetSystem *sets) {
    uint64_t pairs = 0;
    for (host_element i = 0; i < sets->element_count; i++)
        pairs += (uint64_t)sets->length[i] * sets->length[i];
    return pairs;
}

/* Lists once each live copy that shares an element with this one, itself included if it is live. */
static uint32_t list_near(Overlaps *graph, copy_id copy, copy_id *near) {
    uint32_t count = 0;
    for (unsigned i = 0; i < graph->sets.width; i++) {
        const host_element element = elements_of(&graph->sets, copy)[i];
        copy_id *list = copies_through(&graph->sets, element).items;
        uint32_t live = 0;
        for (uint32_t at = 0, length = graph->sets.length[element]; at < length; at++) {
            const copy_id other = list[at];
            if (graph->degree[other] == DROPPED) continue;
            list[live++] = other;
            if (graph->seen[other]) continue;
            graph->seen[other] = true;
            near[count++] = other;
        }
        graph->sets.length[element] = live;
    }
    for (uint32_t i = 0; i < count; i++) graph->seen[near[i]] = false;
    return count;
}

/* How many of a copy's elements it takes to meet the `near` copies just listed for it. */
static unsigned elements_to_cover(const Overlaps *graph, copy_id copy, uint32_t near) {
    unsigned shared = 0;
    for (unsigned i = 0; i < graph->sets.width; i++) {
        const uint32_t length = graph->sets.length[elements_of(&graph->sets, copy)[i]];
        if (length == near) return 1;
        shared += length > 1;
    }
    return shared;
}

static void drop_copies(Overlaps *graph, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        buckets_remove(&graph->queue, graph->dropped[i], graph->degree[graph->dropped[i]]);
        graph->degree[graph->dropped[i]] = DROPPED;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t near = list_near(graph, graph->dropped[i], graph->near);
        for (uint32_t j = 0; j < near; j++) {
            const copy_id other = graph->near[j];
            buckets_remove(&graph->queue, other, graph->degree[other]);
            buckets_insert(&graph->queue, other, --graph->degree[other]);
        }
    }
}

static bool run_greedy(Overlaps *graph, Packer *packer, const CopyList *copies, uint64_t *cover,
                       ms_error *error) {
    for (copy_id copy = 0; copy < graph->sets.copy_count; copy++) {
        if (!observer_go_on(packer->observer, error)) return false;
        graph->degree[copy] = list_near(graph, copy, graph->near) - 1;
        buckets_insert(&graph->queue, copy, graph->degree[copy]);
    }
    for (copy_id copy; (copy = buckets_least(&graph->queue)) != LIST_END;) {
        if (!observer_go_on(packer->observer, error)) return false;
        packer_take(packer, copy_list_at(copies, copy));
        const uint32_t dropped = list_near(graph, copy, graph->dropped);
        *cover += elements_to_cover(graph, copy, dropped);
        drop_copies(graph, dropped);
    }
    return true;
}

bool pack_by_overlaps(Packer *packer, const CopyList *copies, uint64_t most_pairs,
                      OverlapResult *result, ms_error *error) {
    *result = (OverlapResult){0};
    if (copy_list_count(copies) > set_system_most_copies(packer)) return true;
    Overlaps graph = {0};
    bool done = overlaps_init(&graph, packer, copies) || fail_memory(error);
    result->packed = done && count_pairs(&graph.sets) <= most_pairs;
    if (result->packed) done = run_greedy(&graph, packer, copies, &result->cover, error);
    overlaps_free(&graph);
    return done;
}
