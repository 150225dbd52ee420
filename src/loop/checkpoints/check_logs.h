/* The --check-log and --mine-log tables, which may be read while they grow. */
#pragma once

#include "check/recount.h"
#include "format/tables/table.h"
#include "loop/checkpoints/check_options.h"

typedef struct {
    Table checks, motifs;
    bool has_f3, has_method; /* those groups of columns */
} CheckLogs;

MUST_USE bool check_logs_open(CheckLogs *logs, const CheckLogOptions *options, unsigned measures,
                              ms_error *error);
MUST_USE bool check_logs_add(CheckLogs *logs, const Recount *recount, uint64_t seq,
                             ms_error *error);
void check_logs_close(CheckLogs *logs);
