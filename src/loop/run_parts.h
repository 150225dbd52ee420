/* The parts of a run, for the files of this folder alone. */
#pragma once

#include "loop/checkpoints/checkpoints.h"
#include "loop/live_page.h"
#include "loop/run_options.h"
#include "loop/sources/files.h"

/* What the loop knows of the edit in hand, for when that takes long. */
typedef struct {
    double next_service; /* when the loop is to be served from within it */
    uint64_t seq;        /* the one before it, */
    double began;        /* and about when it began */
    bool has_served;     /* in this round */
    ms_error failure;    /* met while serving, for which the edit was abandoned */
} LongEdit;

typedef struct {
    const RunOptions *options;
    Origin origin;
    Events events;
    Monitor monitor;
    Sink sink;
    CopyLog copy_log;
    Engine engine;
    Files files;
    Server server;
    Commits commits;
    Checkpoints checkpoints;
    LivePage page;
    LongEdit long_edit;
    double next_lag_sample;
    bool has_started, sink_failed, sockets_go_first;
} Run;
