/* The copies are taken out of the host one by one, so one that overlaps an earlier one finds an
 * element gone. What is left is then searched once. The cost is the copies' edges, and that search.
 */
#include "count/verify/claimed_packing.h"

#include "count/match/narrowing.h"
#include "count/packings/packer.h"
#include "count/verify/real_copy.h"

/* Under F3 a taken node takes its edges along, so free edges are enough under either measure. */
static bool is_free(const Packer *packer, const node_id *image) {
    const PatternTraits *traits = &packer->matcher.traits;
    for (const PatternEdge *edge = traits->edges; edge < traits->edges + traits->edge_count; edge++)
        if (!residual_has_edge(&packer->residual, image[edge->u], image[edge->v])) return false;
    return true;
}

static bool take_claimed(Packer *packer, const CopyList *copies, ms_error *error) {
    node_id image[PATTERN_MAX_NODES] = {0};
    for (size_t copy = 0; copy < copy_list_count(copies); copy++) {
        if (!is_real_copy(packer->host, &packer->matcher.traits, copy_list_at(copies, copy), image))
            return fail_unreal_copy(packer->host, "holds", error);
        if (!is_free(packer, image))
            return fail(error, MS_ERROR_MISMATCH, "holds two copies that share %s",
                        packer->measure == MS_F2 ? "an edge" : "a node");
        packer_take(packer, image);
    }
    return true;
}

bool verify_packing(const Host *host, ClaimedPacking claim, uint64_t steps,
                    const ms_observer *observer, bool *proven_maximal, ms_error *error) {
    Narrowing narrowing;
    Packer *packer = narrow_host(&narrowing, host, claim.pattern, claim.labels, error)
                         ? packer_new(narrowing.host, claim.measure, observer, error)
                         : NULL;
    bool done = packer && packer_start(packer, claim.pattern, error) &&
                take_claimed(packer, claim.copies, error) &&
                packer_fill_within(packer, steps, error);
    if (done && packer_size(packer) > copy_list_count(claim.copies))
        done = fail(error, MS_ERROR_MISMATCH, "is not maximal, since a further copy fits");
    *proven_maximal = done && packer->maximal;
    packer_free(packer);
    narrowing_free(&narrowing);
    return done;
}
