/* The host of a search, and the packers that work in it. Without labels one packer serves pattern
 * after pattern. With them each pattern gets a host narrowed to it, and so a packer of its own. */
#pragma once

#include "count/match/narrowing.h"
#include "count/packings/pack.h"
#include "mine/options.h"
#include "pattern/coloured.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    Host host;
    Labels labels; /* a view of the snapshot's, if they are in use */
    LabelledParts parts;
} MineHost;

/* Free its `host` in any case. The snapshot must outlast it. */
MUST_USE bool mine_host_build(MineHost *mined, const Snapshot *snapshot, ms_error *error);

/* One thread's. A zeroed one is empty. */
typedef struct {
    Packer *packer;
    Narrowing narrowing;
} PackerSlot;

/* Readies the slot's packer for the pattern, though it does not start it. Without labels the
 * pattern is not read. */
MUST_USE bool packer_slot_fill(PackerSlot *slot, const MineHost *mined, const MineOptions *options,
                               const ColouredPattern *pattern, ms_error *error);
void packer_slot_free(PackerSlot *slot);

/* Leaves the standard packing in the slot's packer, with its copies numbered as the pattern is. Its
 * size is that of `count`, however the pattern is numbered. It may stop short of `wanted`. */
MUST_USE bool pack_as_counted(PackerSlot *slot, const MineHost *mined, const MineOptions *options,
                              const ColouredPattern *pattern, uint64_t wanted, ms_error *error);
