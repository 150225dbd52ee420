/* Picks the kernels that are quickest on this processor, which are not always the widest. */
#pragma once

#include "graph/kernels.h"

/* From the levels up to that one. It takes some tens of microseconds. */
Kernels kernels_quickest(CpuLevel level);
