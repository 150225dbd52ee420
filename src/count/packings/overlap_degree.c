#include "count/packings/overlap_degree.h"

static double choose(double count, unsigned chosen) {
    double ways = 1;
    for (unsigned i = 0; i < chosen; i++) ways *= (count - i) / (i + 1);
    return ways;
}

/* Stars on the same centre that use one of its edges, and stars centred on one of its leaves. */
static double star_overlaps(const uint32_t *degree, const Shape *shape, const node_id *image) {
    const unsigned leaves = shape->edge_count;
    double overlaps = -1;
    for (unsigned node = 0; node < shape->node_count; node++) {
        const double edges = degree[image[node]];
        overlaps += shape->degree[node] == 1
                        ? choose(edges - 1, leaves - 1)
                        : choose(edges, leaves) - choose(edges - leaves, leaves);
    }
    return overlaps;
}

static double path_overlaps(const uint32_t *degree, const Shape *shape, const node_id *image) {
    double overlaps = -1;
    for (unsigned i = 0; i < shape->edge_count; i++)
        overlaps +=
            (degree[image[shape->edges[i].u]] - 1.0) * (degree[image[shape->edges[i].v]] - 1.0);
    return overlaps;
}

double basic_overlap_degree(const Residual *residual, const Shape *shape, const node_id *image) {
    return shape->basic == BASIC_PATH4 ? path_overlaps(residual->free_count, shape, image)
                                       : star_overlaps(residual->free_count, shape, image);
}
