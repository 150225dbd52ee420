/* The attributes that NetworkX writes after an edge, as a dict of Python. */
#pragma once

#include "format/columns/label_key.h"

/* Cuts NetworkX's `{'weight': 1.0}` off the end of a line and returns it, or an absent text. */
Text cut_attributes(Text *line);

Text weight_in(Text attributes);
Text label_in(Text attributes, LabelKey *key);
