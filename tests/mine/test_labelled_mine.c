#include "mine/mine.h"
#include "mine/random_packings.h"
#include "null/switching.h"
#include "support/allocation.h"
#include "support/colours.h"
#include "support/labelled.h"
#include "support/testing.h"

SUITE(labelled_mine);

typedef struct {
    LabelledMatrix matrix;
    Network network;
    Snapshot snapshot;
} Sample;

/* Odd seeds are directed. Free it with sample_free. */
static Sample *sample_of(unsigned seed, unsigned nodes, double density, unsigned node_kinds,
                         unsigned edge_kinds) {
    Random random = random_seeded(seed, 0);
    Sample *sample = allocate(1, sizeof *sample);
    sample->matrix = labelled_random(&random, nodes, density, seed & 1, node_kinds, edge_kinds);
    sample->network = labelled_network(&sample->matrix);
    ms_error error;
    assert_ok(snapshot_of_network(&sample->snapshot, &sample->network, &error) &&
              snapshot_use_labels(&sample->snapshot, &sample->network.labels, &error));
    return sample;
}

static void sample_free(Sample *sample) {
    snapshot_free(&sample->snapshot);
    network_free(&sample->network);
    free(sample);
}

static NamedPattern asked_for(const Sample *sample, const ColouredPattern *pattern) {
    const Labels *labels = &sample->network.labels;
    NamedPattern named = {pattern->shape};
    ms_error error;
    assert_ok(coloured_labels(pattern, labels, labelled_parts(labels), &named.labels, &error));
    return named;
}

static bool holds(const Pattern *shape, ms_measure measure, const node_id *copy, Edge edge) {
    FOR_ARCS(u, v, shape) {
        if (measure == MS_F2
                ? copy[u] == edge.u && copy[v] == edge.v
                : copy[u] == edge.u || copy[u] == edge.v || copy[v] == edge.u || copy[v] == edge.v)
            return true;
    }
    return false;
}

static bool has_two_disjoint(const Sample *sample, const ColouredPattern *pattern,
                             ms_measure measure) {
    const NamedPattern named = asked_for(sample, pattern);
    CopyList copies = labelled_copies(&sample->matrix, &named);
    bool found = false;
    for (size_t a = 0; !found && a < copy_list_count(&copies); a++) {
        for (size_t b = 0; !found && b < a; b++) {
            const node_id *first = copy_list_at(&copies, a), *second = copy_list_at(&copies, b);
            found = true;
            FOR_ARCS(u, v, &named.shape)
            found &= !holds(&named.shape, measure, first, (Edge){second[u], second[v]});
        }
    }
    copy_list_free(&copies);
    return found;
}

/* The digits give each node its label, and then each pair no edge or a label. */
static ColouredPattern spelled(unsigned digits, unsigned size, bool directed, unsigned node_kinds,
                               unsigned edge_kinds, bool *is_past) {
    ColouredPattern pattern = {{.node_count = size, .directed = directed}};
    for (unsigned node = 0; node < size; node++, digits /= node_kinds + 1)
        pattern.of_node[node] = digits % (node_kinds + 1);
    for (unsigned u = 0; u < size; u++) {
        for (unsigned v = directed ? 0 : u; v < size; v++) {
            if (u == v) continue;
            if (digits % (edge_kinds + 2))
                coloured_add_edge(&pattern, u, v, digits % (edge_kinds + 2) - 1);
            digits /= edge_kinds + 2;
        }
    }
    *is_past = digits;
    return pattern;
}

Test(labelled_mine, finds_exactly_the_patterns_with_two_disjoint_copies) {
    for (unsigned seed = 0; seed < 16; seed++) {
        const bool directed = seed & 1;
        const unsigned size = seed & 8 && !directed ? 4 : 3;
        const unsigned node_kinds = seed % 3 != 0, edge_kinds = !node_kinds || size == 3;
        Sample *sample = sample_of(seed, 13, directed ? 0.22 : 0.3, node_kinds, edge_kinds);
        const MineOptions options = {size,
                                     2,
                                     seed & 2 ? MS_F3 : MS_F2,
                                     seed & 4 ? MINE_JOIN : MINE_TREE,
                                     .threads = 2,
                                     .keep_packings = true};
        MineResult result;
        ms_error error;
        assert_ok(mine_motifs(&sample->snapshot, &options, &result, &error));
        ColouredPattern *forms = allocate(result.motifs.count, sizeof *forms);
        for (size_t i = 0; i < result.motifs.count; i++) {
            const Motif *motif = &result.motifs.items[i];
            const ColouredPattern pattern = motif_pattern(motif);
            const NamedPattern named = asked_for(sample, &pattern);
            labelled_check_packing(&sample->matrix, &named, options.measure, &motif->copies);
            cr_assert(copy_list_count(&motif->copies) == motif->frequency && motif->frequency >= 2);
            forms[i] = brute_canonical(&pattern);
        }
        size_t frequent = 0;
        for (unsigned digits = 0;; digits++) {
            bool is_past;
            const ColouredPattern pattern =
                spelled(digits, size, directed, node_kinds, edge_kinds, &is_past);
            if (is_past) break;
            const ColouredPattern form = brute_canonical(&pattern);
            if (!coloured_equal(&form, &pattern) || !pattern_is_connected(&pattern.shape)) continue;
            unsigned listed = 0;
            for (size_t i = 0; i < result.motifs.count; i++)
                listed += coloured_equal(&forms[i], &form);
            cr_assert_eq(listed, has_two_disjoint(sample, &pattern, options.measure), "seed %u",
                         seed);
            frequent += listed;
        }
        cr_assert(frequent && frequent == result.motifs.count && !result.cut_by_beam, "seed %u",
                  seed);
        cr_assert(size == 3 || result.inherited_copies, "seed %u", seed);
        free(forms);
        mine_result_free(&result);
        sample_free(sample);
    }
}

Test(labelled_mine, a_level_with_no_room_for_its_proposals_says_that_it_was_cut) {
    Sample *sample = sample_of(0, 30, 0.3, 4, 4);
    MineResult result;
    ms_error error;
    assert_ok(mine_motifs(&sample->snapshot, &(MineOptions){4, 1, .beam = 3}, &result, &error));
    cr_assert(result.cut_by_beam && result.motifs.count);
    mine_result_free(&result);
    sample_free(sample);
}

/* A clique cannot be switched, so each random network is the real one with its edges in another
 * order. */
Test(labelled_mine, random_networks_are_packed_as_the_real_one) {
    Sample *sample = sample_of(0, 12, 1, 2, 2);
    const MineOptions options = {4, 3, .top = 6};
    MineResult result;
    Significance significance;
    ms_error error;
    assert_ok(mine_motifs(&sample->snapshot, &options, &result, &error) &&
              mine_significance(&sample->snapshot, &options, &result,
                                &(NullOptions){2, SWAPS_PER_EDGE_DEFAULT, 1, 2}, &significance,
                                &error));
    cr_assert_eq(result.motifs.count, 6);
    for (size_t i = 0; i < result.motifs.count; i++)
        cr_assert_eq(significance.scores[i].mean, (double)result.motifs.items[i].frequency);
    significance_free(&significance);
    mine_result_free(&result);
    sample_free(sample);
}

Test(labelled_mine, any_failed_allocation_is_an_error) {
    Sample *sample = sample_of(0, 7, 0.5, 1, 0);
    for (MineMethod method = MINE_TREE; method <= MINE_JOIN; method++) {
        for (long allowed = 0, failed = true; failed; allowed += 1 + allowed / 100) {
            MineResult result;
            ms_error error;
            fail_allocation_after(allowed);
            const bool done = mine_motifs(&sample->snapshot, &(MineOptions){3, 1, .method = method},
                                          &result, &error);
            failed = allocation_failed();
            cr_assert(done ? allowed > 30 : failed && error.status == MS_ERROR_MEMORY);
            if (done) mine_result_free(&result);
        }
    }
    sample_free(sample);
}
