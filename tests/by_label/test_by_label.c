#include "by_label/by_label.h"

#include "null/switching.h"
#include "pattern/canonical.h"
#include "support/allocation.h"
#include "support/colours.h"
#include "support/testing.h"

SUITE(by_label);

typedef struct {
    ColouredPattern form;
    uint64_t count, at_node[COLOURED_MAX_NODES];
} BruteClass;

typedef ARRAY(BruteClass) BruteClasses;

/* Up to four nodes by every numbering; beyond, by nauty, which test_coloured.c checks. */
static BruteClass *class_of(BruteClasses *classes, const ColouredPattern *pattern) {
    const ColouredPattern form = pattern->shape.node_count <= 4 ? brute_canonical(pattern)
                                                                : coloured_canonical(pattern, NULL);
    for (size_t i = 0; i < classes->count; i++)
        if (coloured_equal(&classes->items[i].form, &form)) return &classes->items[i];
    cr_assert(array_push(classes, (BruteClass){form}));
    return &classes->items[classes->count - 1];
}

static BruteClasses try_every_set(const ColouredNetwork *coloured, unsigned size) {
    BruteClasses classes = {0};
    for (unsigned set = 0; set < 1U << coloured->matrix.node_count; set++) {
        if (count_bits(set) != size) continue;
        node_id nodes[PATTERN_MAX_NODES] = {0};
        for (unsigned i = 0, rest = set; rest; rest &= rest - 1) nodes[i++] = lowest_bit(rest);
        const ColouredPattern pattern = coloured_induced(coloured, nodes, size);
        if (!pattern_is_connected(&pattern.shape)) continue;
        BruteClass *class = class_of(&classes, &pattern);
        class->count++;
        for (unsigned i = 0; i < size; i++) class->at_node[nodes[i]]++;
    }
    return classes;
}

static ColouredCensus taken(const Snapshot *network, CensusOptions options) {
    ColouredCensus census;
    ms_error error;
    assert_ok(by_label_take(network, &options, &census, &error));
    return census;
}

static bool same_rows(const ColouredCensus *a, const ColouredCensus *b) {
    bool same = a->rows.count == b->rows.count;
    for (size_t i = 0; same && i < a->rows.count; i++)
        same = a->rows.items[i].count == b->rows.items[i].count &&
               text_equal(a->rows.items[i].form, b->rows.items[i].form);
    return same;
}

/* Many labels make links share slots, and at 13 nodes codes pass 64 bits. */
Test(by_label, classes_and_counts_by_node_match_brute_force) {
    for (unsigned seed = 0; seed < 48; seed++) {
        Random random = random_seeded(seed, 0);
        const unsigned sizes[] = {3, 4, 5, 6, 9, 13}, kinds[] = {1, 2, 3, 2000};
        const unsigned size = sizes[seed % 6], nodes = LARGER(size + 2, 10);
        const Matrix matrix = matrix_random(&random, nodes, 0.2 + 0.01 * seed, seed / 6 % 2);
        ColouredNetwork *coloured =
            coloured_network(&random, &matrix, kinds[random_below(&random, 4)], kinds[seed / 12]);
        Snapshot network = coloured_snapshot(coloured);
        BruteClasses brute = try_every_set(coloured, size);
        const CensusOptions options = {size, .threads = 1 + seed % 5};
        ColouredCensus census = taken(&network, options);
        const size_t classes = census.rows.count, kept = classes - (classes > 1);
        cr_assert_eq(classes, brute.count, "seed %u", seed);
        uint64_t *at_nodes;
        ms_error error;
        assert_ok(by_label_per_node(&network, &options, &census, kept, &at_nodes, &error));
        for (size_t row = 0; row < classes; row++) {
            const ColouredPattern pattern = coloured_unpack(census.rows.items[row].form);
            BruteClass *class = class_of(&brute, &pattern);
            cr_assert_eq(census.rows.items[row].count, class->count, "seed %u", seed);
            cr_assert(!row || census.rows.items[row - 1].count >= class->count);
            for (node_id node = 0; row < kept && node < nodes; node++)
                cr_assert_eq(at_nodes[node * kept + row], class->at_node[node]);
            class->count = 0;
        }
        free(at_nodes);
        array_free(&brute);
        coloured_census_free(&census);
        snapshot_free(&network);
        coloured_network_free(coloured);
    }
}

/* With many threads each cache is at its least, and is emptied all the time. */
Test(by_label, rows_do_not_depend_on_threads_or_memory_and_too_many_are_refused) {
    Random random = random_seeded(0, 1);
    const Matrix matrix = matrix_random(&random, 40, 0.15, false);
    ColouredNetwork *coloured = coloured_network(&random, &matrix, 2, 2);
    Snapshot network = coloured_snapshot(coloured);
    for (unsigned size = 3; size <= 4; size++) {
        ColouredCensus one = taken(&network, (CensusOptions){size}), none;
        ColouredCensus many =
            taken(&network, (CensusOptions){size, .threads = 16, .memory_limit = 200000});
        cr_assert(one.rows.count > 30 && same_rows(&one, &many));
        ms_error error;
        assert_fails(
            by_label_take(&network, &(CensusOptions){size, .memory_limit = 4000}, &none, &error),
            MS_ERROR_LIMIT, "raise --memory");
        coloured_census_free(&one);
        coloured_census_free(&many);
    }
    snapshot_free(&network);
    coloured_network_free(coloured);
}

Test(by_label, too_many_kinds_of_link_for_the_size_are_refused) {
    Random random = random_seeded(0, 2);
    const Matrix matrix = matrix_random(&random, 30, 0.5, true);
    ColouredNetwork *coloured = coloured_network(&random, &matrix, 1, 1000);
    Snapshot network = coloured_snapshot(coloured);
    ColouredCensus census;
    ms_error error;
    assert_fails(by_label_take(&network, &(CensusOptions){15}, &census, &error), MS_ERROR_LIMIT,
                 "tells 255 apart");
    snapshot_free(&network);
    coloured_network_free(coloured);
}

typedef struct {
    const ColouredCensus *real;
    unsigned size;
} Recount;

static bool count_afresh(void *context, const Snapshot *network, unsigned worker, uint64_t *counts,
                         ms_error *error) {
    (void)worker, (void)error;
    const Recount *recount = context;
    ColouredCensus own = taken(network, (CensusOptions){recount->size});
    for (size_t row = 0; row < recount->real->rows.count; row++)
        for (size_t i = 0; i < own.rows.count; i++)
            if (text_equal(own.rows.items[i].form, recount->real->rows.items[row].form))
                counts[row] = own.rows.items[i].count;
    coloured_census_free(&own);
    return true;
}

Test(by_label, random_networks_get_the_counts_of_a_census_of_their_own) {
    for (unsigned seed = 0; seed < 4; seed++) {
        Random random = random_seeded(seed, 3);
        const Matrix matrix = matrix_random(&random, 16, 0.2, seed % 2);
        ColouredNetwork *coloured = coloured_network(&random, &matrix, 2, 2);
        Snapshot network = coloured_snapshot(coloured);
        const CensusOptions options = {3 + seed / 2};
        ColouredCensus census = taken(&network, options);
        const size_t rows = census.rows.count;
        NullOptions null = {5, SWAPS_PER_EDGE_DEFAULT, seed, 2, true};
        Significance fast, slow;
        ms_error error;
        assert_ok(by_label_significance(&network, &options, &census, rows, &null, &fast, &error));
        null.threads = 1;
        const Frequencies afresh = {fast.counts, rows, count_afresh,
                                    &(Recount){&census, options.size}};
        assert_ok(significance_measure(&network, &afresh, &null, &slow, &error));
        cr_assert_arr_eq(fast.counts, slow.counts, 5 * rows * sizeof *fast.counts);
        significance_free(&fast);
        significance_free(&slow);
        coloured_census_free(&census);
        snapshot_free(&network);
        coloured_network_free(coloured);
    }
}

Test(by_label, any_failed_allocation_is_an_error) {
    Random random = random_seeded(0, 5);
    const Matrix matrix = matrix_random(&random, 7, 0.3, true);
    ColouredNetwork *coloured = coloured_network(&random, &matrix, 2, 2);
    Snapshot network = coloured_snapshot(coloured);
    const CensusOptions options = {3};
    for (long allowed = 0, failed = true; failed; allowed++) {
        ColouredCensus census;
        Significance significance = {0};
        uint64_t *counts = NULL;
        ms_error error;
        fail_allocation_after(allowed);
        const bool done = by_label_take(&network, &options, &census, &error) &&
                          by_label_per_node(&network, &options, &census, 2, &counts, &error) &&
                          by_label_significance(&network, &options, &census, 2,
                                                &(NullOptions){1, 1, 1, 1}, &significance, &error);
        failed = allocation_failed();
        cr_assert(done ? allowed > 30 : failed && error.status == MS_ERROR_MEMORY);
        free(counts);
        significance_free(&significance);
        coloured_census_free(&census);
    }
    snapshot_free(&network);
    coloured_network_free(coloured);
}
