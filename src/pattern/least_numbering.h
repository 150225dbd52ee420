/* The numbering in which a coloured pattern is shown. */
#pragma once

#include "pattern/coloured.h"

/* The renumbering that leaves the shape as it is, and puts the labels' texts in their least order:
 * node by node, its own label and then those of its edges to earlier nodes. It depends on neither
 * nauty's version nor the labels' ids, so it may be published. */
NodeMap coloured_least_numbering(const ColouredPattern *pattern, const Labels *labels);
