/* One HTML page from the tables that the commands write. It needs no network and no other file,
 * and the same tables always give the same bytes. */
#pragma once

#include "base/buffer.h"
#include "report/history.h"
#include "report/options.h"

/* Appends the page, with a section for each table. A table is known by its columns. */
MUST_USE bool report_build(const char *const *paths, size_t path_count,
                           const ReportOptions *options, Buffer *page, ms_error *error);

/* The page of a run, under a line that says how it stands. While that `goes_on`, the page loads
 * itself again every few seconds. */
MUST_USE bool report_build_live(const History *history, Text standing, bool goes_on, Buffer *page,
                                ms_error *error);
