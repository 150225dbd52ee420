/* One change to a network, by node name. The texts are borrowed from whoever made it. */
#pragma once

#include "base/text.h"

typedef struct {
    ms_op op;
    Text u;    /* absent in a stream's line that only moves the clock */
    Text v;    /* absent for an edit of the node u */
    Text time; /* as typed; may be absent */
} Edit;
