/* The network in a state, without its counts. */
#pragma once

#include "format/network/network_reader.h"
#include "store/store.h"
#include "tracker/image.h"

/* The snapshot with the journal applied, and no packings. On failure there is nothing to free. */
MUST_USE bool stored_image(const StoreContent *content, const ms_observer *observer,
                           TrackerImage *image, ms_error *error);

/* As network_read, but the file may also be a state. */
MUST_USE NetworkReader network_or_state_read;
