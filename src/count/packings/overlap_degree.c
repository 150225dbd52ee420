/* Elhesha and Kahveci (2016) compute the overlaps of a basic pattern's copy from degrees, where
 * listing would be too slow. Here the degrees are those of the free edges, so the result follows
 * the packing as it grows, and the 4-path's is an estimate. It takes constant time. */
#include "count/packings/overlap_degree.h"

static double choose(double count, unsigned chosen) {
    double ways = 1;
    for (unsigned i = 0; i < chosen; i++) ways *= (count - i) / (i + 1);
    return ways;
}

/* Stars on the same centre that use one of its edges, and stars centred on one of its leaves. */
static double star_overlaps(const uint32_t *degree, const PatternTraits *traits,
                            const node_id *image) {
    const unsigned leaves = traits->edge_count;
    double overlaps = -1;
    for (unsigned node = 0; node < traits->node_count; node++) {
        const double edges = degree[image[node]];
        overlaps += traits->degree[node] == 1
                        ? choose(edges - 1, leaves - 1)
                        : choose(edges, leaves) - choose(edges - leaves, leaves);
    }
    return overlaps;
}

static double path_overlaps(const uint32_t *degree, const PatternTraits *traits,
                            const node_id *image) {
    double overlaps = -1;
    for (unsigned i = 0; i < traits->edge_count; i++)
        overlaps +=
            (degree[image[traits->edges[i].u]] - 1.0) * (degree[image[traits->edges[i].v]] - 1.0);
    return overlaps;
}

double basic_overlap_degree(const Residual *residual, const PatternTraits *traits,
                            const node_id *image) {
    return traits->basic == BASIC_PATH4 ? path_overlaps(residual->free_count, traits, image)
                                        : star_overlaps(residual->free_count, traits, image);
}
