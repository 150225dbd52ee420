#include "count/packings/overlap.h"

#include "count/packings/buckets.h"

typedef uint32_t copy_id;
#define DROPPED UINT32_MAX

typedef struct {
    uint32_t copy_count, unit_count;
    unsigned width;   /* units a copy */
    uint32_t *units;  /* `width` for each copy */
    uint32_t *start;  /* by unit: where its list begins in `through` */
    uint32_t *length; /* by unit; dropped copies leave a list when it is next walked */
    copy_id *through;
    uint32_t *degree; /* by copy, or DROPPED */
    bool *seen;       /* by copy; all false between walks */
    copy_id *near, *losers;
    Buckets queue;
} Overlaps;

static void overlaps_free(Overlaps *graph) {
    free(graph->units);
    free(graph->start);
    free(graph->length);
    free(graph->through);
    free(graph->degree);
    free(graph->seen);
    free(graph->near);
    free(graph->losers);
    buckets_free(&graph->queue);
}

static bool overlaps_allocate(Overlaps *graph) {
    const size_t incidences = (size_t)graph->copy_count * graph->width;
    graph->units = allocate(incidences, sizeof *graph->units);
    graph->start = allocate(graph->unit_count, sizeof *graph->start);
    graph->length = allocate(graph->unit_count, sizeof *graph->length);
    graph->through = allocate(incidences, sizeof *graph->through);
    graph->degree = allocate(graph->copy_count, sizeof *graph->degree);
    graph->seen = allocate(graph->copy_count, sizeof *graph->seen);
    graph->near = allocate(graph->copy_count, sizeof *graph->near);
    graph->losers = allocate(graph->copy_count, sizeof *graph->losers);
    return graph->units && graph->start && graph->length && graph->through && graph->degree &&
           graph->seen && graph->near && graph->losers &&
           buckets_init(&graph->queue, graph->copy_count, graph->copy_count);
}

/* Returns the number of pairs of copies, counted once for each unit that they share. */
static uint64_t index_units(Overlaps *graph, const Packer *packer, const CopyList *copies) {
    const PatternEdge *edges = packer->search.shape.edges;
    uint32_t *unit = graph->units;
    for (copy_id copy = 0; copy < graph->copy_count; copy++) {
        const node_id *image = copy_list_at(copies, copy);
        for (unsigned i = 0; i < graph->width; i++, unit++) {
            *unit = packer->measure == MS_F3
                        ? image[i]
                        : host_edge(packer->host, image[edges[i].u], image[edges[i].v]);
            graph->length[*unit]++;
        }
    }
    uint64_t pairs = 0;
    for (uint32_t i = 0, end = 0; i < graph->unit_count; i++) {
        graph->start[i] = end += graph->length[i];
        pairs += (uint64_t)graph->length[i] * graph->length[i];
    }
    for (copy_id copy = graph->copy_count; copy-- > 0;)
        for (unsigned i = 0; i < graph->width; i++) graph->through[--graph->start[*--unit]] = copy;
    return pairs;
}

/* Lists once each live copy that shares a unit with this one, itself included if it is live. */
static uint32_t list_near(Overlaps *graph, copy_id copy, copy_id *near) {
    uint32_t count = 0;
    for (unsigned i = 0; i < graph->width; i++) {
        const uint32_t unit = graph->units[(size_t)copy * graph->width + i];
        copy_id *list = graph->through + graph->start[unit];
        uint32_t live = 0;
        for (uint32_t at = 0, length = graph->length[unit]; at < length; at++) {
            const copy_id other = list[at];
            if (graph->degree[other] == DROPPED) continue;
            list[live++] = other;
            if (graph->seen[other]) continue;
            graph->seen[other] = true;
            near[count++] = other;
        }
        graph->length[unit] = live;
    }
    for (uint32_t i = 0; i < count; i++) graph->seen[near[i]] = false;
    return count;
}

/* How many of a copy's units it takes to meet the `near` copies just listed for it. */
static unsigned units_to_cover(const Overlaps *graph, copy_id copy, uint32_t near) {
    unsigned shared = 0;
    for (unsigned i = 0; i < graph->width; i++) {
        const uint32_t length = graph->length[graph->units[(size_t)copy * graph->width + i]];
        if (length == near) return 1;
        shared += length > 1;
    }
    return shared;
}

static void drop_losers(Overlaps *graph, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        buckets_remove(&graph->queue, graph->losers[i]);
        graph->degree[graph->losers[i]] = DROPPED;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t near = list_near(graph, graph->losers[i], graph->near);
        for (uint32_t j = 0; j < near; j++) {
            const copy_id other = graph->near[j];
            buckets_remove(&graph->queue, other);
            buckets_insert(&graph->queue, other, --graph->degree[other]);
        }
    }
}

static bool run_greedy(Overlaps *graph, Packer *packer, const CopyList *copies, uint64_t *cover,
                       ms_error *error) {
    for (copy_id copy = 0; copy < graph->copy_count; copy++) {
        if (!observer_go_on(packer->observer, error)) return false;
        graph->degree[copy] = list_near(graph, copy, graph->near) - 1;
        buckets_insert(&graph->queue, copy, graph->degree[copy]);
    }
    for (copy_id copy; (copy = buckets_least(&graph->queue)) != NO_ITEM;) {
        if (!observer_go_on(packer->observer, error)) return false;
        packer_take(packer, copy_list_at(copies, copy));
        const uint32_t losers = list_near(graph, copy, graph->losers);
        *cover += units_to_cover(graph, copy, losers);
        drop_losers(graph, losers);
    }
    return true;
}

bool pack_by_overlaps(Packer *packer, const CopyList *copies, uint64_t most_pairs,
                      OverlapResult *result, ms_error *error) {
    *result = (OverlapResult){0};
    Overlaps graph = {
        .copy_count = (uint32_t)copy_list_count(copies),
        .unit_count = host_unit_count(packer->host, packer->measure),
        .width = shape_unit_count(&packer->search.shape, packer->measure),
    };
    if (copy_list_count(copies) > INT32_MAX / graph.width) return true;
    bool done = overlaps_allocate(&graph) || fail_memory(error);
    result->packed = done && index_units(&graph, packer, copies) <= most_pairs;
    if (result->packed) done = run_greedy(&graph, packer, copies, &result->cover, error);
    overlaps_free(&graph);
    return done;
}
