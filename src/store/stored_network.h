/* The network in a state, without its counts. */
#pragma once

#include "format/network/network_reader.h"
#include "store/store.h"
#include "tracker/image.h"

/* Applies the journal to the image of the snapshot, which loses its packings. It loses its temporal
 * counts too, unless their query is given. On failure it is left empty. */
MUST_USE bool stored_image_catch_up(const StoreContent *content, const TemporalQuery *query,
                                    const ms_observer *observer, TrackerImage *image,
                                    ms_error *error);

/* As network_read, but the file may also be a state. */
MUST_USE NetworkReader network_or_state_read;
