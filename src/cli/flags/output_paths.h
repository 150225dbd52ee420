/* Refuses, before any work, an output file that would destroy another file of the same run. */
#pragma once

#include "base/error.h"

/* For the files written besides the table on standard output. Any path may be NULL.
 * Fails with MS_ERROR_USAGE. */
MUST_USE bool check_output_paths(const char *const *outputs, size_t output_count,
                                 const char *const *inputs, size_t input_count, ms_error *error);
