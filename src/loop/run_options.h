/* All that the user has asked of a run of `stream`. */
#pragma once

#include "loop/checkpoints/check_options.h"
#include "loop/monitor.h"
#include "loop/origin.h"
#include "loop/sockets/server.h"
#include "loop/sources/resume.h"

typedef struct {
    OriginOptions origin;
    ClockOptions clock;
    const char *const *log_paths;
    size_t log_count;
    EditReaderOptions reading; /* but for what depends on the kind of source */
    bool follow, skip_bad_lines, strict;
    ChangedLog on_changed_log;
    ServerOptions sockets;
    ms_format format;
    Emit emit;
    const char *out_path; /* NULL for standard output */
    const char *packing_path, *per_node_path, *copy_log_path, *report_path;
    CheckOptions checks;
    const ms_observer *observer;
    Screen screen;
} RunOptions;
