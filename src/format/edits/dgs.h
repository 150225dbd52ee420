/* GraphStream's DGS, versions 3 and 4. Of the attributes, only those that serve as labels are read.
 */
#pragma once

#include "format/edits/edge_ids.h"

bool dgs_is_first_line(Text line);

/* Whether the line is the one after that, `name steps events`, which some writers leave out. */
bool dgs_is_name_line(Text line);

MUST_USE bool dgs_read(EdgeIds *ids, EditSource *source, Text line, ms_error *error);
