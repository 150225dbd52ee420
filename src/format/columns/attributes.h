/* The attributes that NetworkX writes after an edge, as a dict of Python. */
#pragma once

#include "format/columns/label_key.h"

/* Cuts NetworkX's `{'weight': 1.0}` off the end of a line and returns it, or an absent text. */
Text cut_attributes(Text *line);

/* The value of the wanted key; absent if there is none, or no attributes. */
Text attributes_label(Text attributes, LabelKey *key);

/* The value of the key `weight`, or an absent text. The attributes must not be absent. */
Text attributes_weight(Text attributes);
