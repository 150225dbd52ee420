/* The greedy of Elhesha and Kahveci (2016). The *overlap graph* has a node for each copy, and joins
 * copies that share an element. Take a copy of least degree, drop its neighbours, and repeat. Every
 * degree is kept exact among the copies that are left, in a bucket queue.
 *
 * Unlike the paper, this does not build the graph: the lists of copies through each element imply
 * it. The cost is the sum of the squares of those lists' lengths, and memory is in proportion to
 * the copies. */
#include "count/packings/overlap.h"

#include "count/packings/buckets.h"

typedef uint32_t copy_id;
#define DROPPED UINT32_MAX

typedef struct {
    uint32_t copy_count, element_count;
    unsigned width;     /* elements a copy */
    uint32_t *elements; /* `width` for each copy */
    uint32_t *start;    /* by element: where its list begins in `through` */
    uint32_t *length;   /* by element; dropped copies leave a list when it is next walked */
    copy_id *through;
    uint32_t *degree; /* by copy, or DROPPED */
    bool *seen;       /* by copy; all false between walks */
    copy_id *near, *dropped;
    Buckets queue;
} Overlaps;

static void overlaps_free(Overlaps *graph) {
    free(graph->elements);
    free(graph->start);
    free(graph->length);
    free(graph->through);
    free(graph->degree);
    free(graph->seen);
    free(graph->near);
    free(graph->dropped);
    buckets_free(&graph->queue);
}

static bool overlaps_allocate(Overlaps *graph) {
    const size_t incidences = (size_t)graph->copy_count * graph->width;
    graph->elements = allocate(incidences, sizeof *graph->elements);
    graph->start = allocate(graph->element_count, sizeof *graph->start);
    graph->length = allocate(graph->element_count, sizeof *graph->length);
    graph->through = allocate(incidences, sizeof *graph->through);
    graph->degree = allocate(graph->copy_count, sizeof *graph->degree);
    graph->seen = allocate(graph->copy_count, sizeof *graph->seen);
    graph->near = allocate(graph->copy_count, sizeof *graph->near);
    graph->dropped = allocate(graph->copy_count, sizeof *graph->dropped);
    return graph->elements && graph->start && graph->length && graph->through && graph->degree &&
           graph->seen && graph->near && graph->dropped &&
           buckets_init(&graph->queue, graph->copy_count, graph->copy_count);
}

/* Returns the number of pairs of copies, counted once for each element that they share. */
static uint64_t index_elements(Overlaps *graph, const Packer *packer, const CopyList *copies) {
    const PatternEdge *edges = packer->matcher.traits.edges;
    uint32_t *element = graph->elements;
    for (copy_id copy = 0; copy < graph->copy_count; copy++) {
        const node_id *image = copy_list_at(copies, copy);
        for (unsigned i = 0; i < graph->width; i++, element++) {
            *element = packer->measure == MS_F3
                           ? image[i]
                           : host_edge(packer->host, image[edges[i].u], image[edges[i].v]);
            graph->length[*element]++;
        }
    }
    uint64_t pairs = 0;
    for (uint32_t i = 0, end = 0; i < graph->element_count; i++) {
        graph->start[i] = end += graph->length[i];
        pairs += (uint64_t)graph->length[i] * graph->length[i];
    }
    for (copy_id copy = graph->copy_count; copy-- > 0;)
        for (unsigned i = 0; i < graph->width; i++)
            graph->through[--graph->start[*--element]] = copy;
    return pairs;
}

/* Lists once each live copy that shares an element with this one, itself included if it is live. */
static uint32_t list_near(Overlaps *graph, copy_id copy, copy_id *near) {
    uint32_t count = 0;
    for (unsigned i = 0; i < graph->width; i++) {
        const uint32_t element = graph->elements[(size_t)copy * graph->width + i];
        copy_id *list = graph->through + graph->start[element];
        uint32_t live = 0;
        for (uint32_t at = 0, length = graph->length[element]; at < length; at++) {
            const copy_id other = list[at];
            if (graph->degree[other] == DROPPED) continue;
            list[live++] = other;
            if (graph->seen[other]) continue;
            graph->seen[other] = true;
            near[count++] = other;
        }
        graph->length[element] = live;
    }
    for (uint32_t i = 0; i < count; i++) graph->seen[near[i]] = false;
    return count;
}

/* How many of a copy's elements it takes to meet the `near` copies just listed for it. */
static unsigned elements_to_cover(const Overlaps *graph, copy_id copy, uint32_t near) {
    unsigned shared = 0;
    for (unsigned i = 0; i < graph->width; i++) {
        const uint32_t length = graph->length[graph->elements[(size_t)copy * graph->width + i]];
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
    for (copy_id copy = 0; copy < graph->copy_count; copy++) {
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
    Overlaps graph = {
        .copy_count = (uint32_t)copy_list_count(copies),
        .element_count = host_element_count(packer->host, packer->measure),
        .width = elements_per_copy(&packer->matcher.traits, packer->measure),
    };
    if (copy_list_count(copies) > INT32_MAX / graph.width) return true;
    bool done = overlaps_allocate(&graph) || fail_memory(error);
    result->packed = done && index_elements(&graph, packer, copies) <= most_pairs;
    if (result->packed) done = run_greedy(&graph, packer, copies, &result->cover, error);
    overlaps_free(&graph);
    return done;
}
