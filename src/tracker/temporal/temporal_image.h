/* All that a temporal counter needs to go on, as plain data. A zeroed image stands for no counter.
 */
#pragma once

#include "tracker/temporal/temporal_counter.h"

typedef ARRAY(uint64_t) CountList;

typedef struct {
    bool is_present, by_node, events_only;
    Names names;
    EventLog log; /* the events within the longest delta, and the nodes' labels */
    CountList counts;
    CountList at_node; /* as in the counter */
} TemporalImage;

/* Fills a zeroed image, which must be freed even on failure. `labels` are the counter's texts. */
MUST_USE bool temporal_counter_save(const TemporalCounter *counter, const Labels *labels,
                                    TemporalImage *image, ms_error *error);

/* Into a new counter of the same query and `by_node`. Its texts include the image's. */
MUST_USE bool temporal_counter_restore(TemporalCounter *counter, const TemporalImage *image,
                                       const Labels *labels, ms_error *error);

void temporal_image_free(TemporalImage *image);
