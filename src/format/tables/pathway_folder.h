/* The folder that `coexpr` fills: start.tsv, edits.log, stages.tsv and a stage-NAME.tsv for each
 * stage. No file takes its place until all are written, so a failure leaves what was there. */
#pragma once

#include "coexpr/pathway.h"

/* Makes the folder, with its parents, if need be. Notes a summary of each stage. */
MUST_USE bool pathway_folder_write(const char *folder, const Pathway *pathway,
                                   const StageList *stages, const Names *genes, bool is_signed,
                                   uint64_t seed, const ms_observer *observer, ms_error *error);
