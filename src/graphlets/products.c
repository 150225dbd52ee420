/* The graphlets that are cut at one node or one edge into leaves, 2-paths and triangles. Their sums
 * are products of degrees and supports, and take one look at each edge from each of its ends. A
 * difference that wraps below zero is always multiplied by zero. */
#include "graphlets/products.h"

void sum_degree_products(const GraphletRun *run, GraphletWorker *worker, node_id node) {
    const Host *host = run->host;
    const uint64_t degree = host_degree(host, node);
    wide_count *sums = worker->sums.of;
    sums[G_WEDGE] += pairs_of(degree);
    sums[G_CLAW] += triples_of(degree);
    sums[G_STAR5] += triples_of(degree) * (degree - 3);
    if (!run_needs(run, G_PATH4) && !run_needs(run, G_PATH5) && !run_needs(run, G_FORK)) return;
    uint64_t paths = 0, alike = 0; /* 2-paths from the node, and pairs of them that begin alike */
    for (place_id place = host->first[node]; place < host->first[node + 1]; place++) {
        const uint64_t onward = host_degree(host, host->neighbours[place]) - 1;
        paths += onward;
        alike += onward * onward;
    }
    sums[G_PATH4] += (wide_count)paths * (degree - 1);
    sums[G_PATH5] += (wide_count)paths * paths - alike;
    sums[G_FORK] += (wide_count)paths * pairs_of(degree - 1);
}

void sum_support_products(const GraphletRun *run, GraphletWorker *worker, node_id node) {
    const Host *host = run->host;
    const uint64_t degree = host_degree(host, node);
    uint64_t supports = 0, paths = 0, diamonds = 0, far_paws = 0;
    wide_count books = 0;
    for (place_id place = host->first[node]; place < host->first[node + 1]; place++) {
        const uint64_t support = support_at(run, place);
        const uint64_t onward = host_degree(host, host->neighbours[place]) - 1;
        supports += support;
        paths += onward;
        diamonds += pairs_of(support);
        far_paws += support * (onward - 1);
        books += (wide_count)pairs_of(support) * (support - 2);
    }
    const uint64_t triangles = supports / 2;
    wide_count *sums = worker->sums.of;
    sums[G_PAW] += (wide_count)triangles * (degree - 2);
    sums[G_DIAMOND] += diamonds;
    sums[G_BULL] += (wide_count)far_paws * (degree - 2);
    sums[G_TADPOLE] += (wide_count)triangles * paths;
    sums[G_CRICKET] += (wide_count)triangles * pairs_of(degree - 2);
    sums[G_DART] += (wide_count)diamonds * (degree - 3);
    sums[G_BOWTIE] += pairs_of(triangles);
    sums[G_BOOK] += books;
}
