/* A whole run of `stream`. An edit travels one way: source, reader, engine, rows, sink, and only
 * then the store. Each round of the loop gives every source a turn and moves the later stages on.
 */
#pragma once

#include "loop/checkpoints/check_options.h"
#include "loop/origin.h"
#include "loop/sockets/server.h"
#include "loop/sources/resume.h"

typedef struct {
    OriginOptions origin;
    const char *const *log_paths;
    size_t log_count;
    ms_read_options reading;
    bool follow, skip_bad_lines, strict;
    ChangedLog on_changed_log;
    ServerOptions sockets;
    ms_format format;
    Emit emit;
    const char *packing_path;
    CheckOptions checks;
    const ms_observer *observer;
} RunOptions;

/* Writes the rows to standard output. It takes over SIGINT and SIGTERM. */
MUST_USE bool run_stream(const RunOptions *options, ms_error *error);
