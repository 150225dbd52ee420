/* Fast canonical forms for the census. They are not the forms of pattern_canonical. Every CPU level
 * gives the same form. */
#pragma once

#include "base/cpu.h"
#include "pattern/pattern.h"

/* `place`, if given, receives each node's number in the form. */
Pattern label_pattern(const Pattern *pattern, CpuLevel cpu, NodeMap *place);
