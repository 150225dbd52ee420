/* Finds a largest packing of listed copies, and proves that it is one. */
#pragma once

#include "count/packings/relaxation.h"

/* The copies must be whole components. Replaces their packing by any larger one that it meets. True
 * if the search ended before the steps reached `limit`, so that the packing is a largest one. */
bool branch_and_bound(Relaxation *relaxation, CopySpan copies, uint64_t limit);
