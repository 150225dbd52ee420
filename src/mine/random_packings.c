#include "mine/random_packings.h"

#include "mine/packers.h"

typedef struct {
    MineOptions options;
    const MineResult *result;
} Repacking;

static bool pack_in_random_network(void *context, const Snapshot *network, unsigned worker,
                                   uint64_t *counts, ms_error *error) {
    (void)worker;
    const Repacking *repacking = context;
    MineHost mined;
    PackerSlot slot = {0};
    bool done = mine_host_build(&mined, network, error);
    for (size_t i = 0; done && i < repacking->result->motifs.count; i++) {
        const ColouredPattern pattern = motif_pattern(&repacking->result->motifs.items[i]);
        done = pack_as_counted(&slot, &mined, &repacking->options, &pattern, 0, error);
        if (done) counts[i] = packer_size(slot.packer);
    }
    packer_slot_free(&slot);
    host_free(&mined.host);
    return done;
}

bool mine_significance(const Snapshot *snapshot, const MineOptions *options,
                       const MineResult *result, const NullOptions *null,
                       Significance *significance, ms_error *error) {
    uint64_t *observed = allocate(result->motifs.count, sizeof *observed);
    if (!observed) return fail_memory(error);
    for (size_t i = 0; i < result->motifs.count; i++)
        observed[i] = result->motifs.items[i].frequency;
    Repacking repacking = {mine_options_filled(options, snapshot), result};
    const Frequencies frequencies = {observed, result->motifs.count, pack_in_random_network,
                                     &repacking};
    const bool done = significance_measure(snapshot, &frequencies, null, significance, error);
    free(observed);
    return done;
}
