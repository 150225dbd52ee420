/* What a count of graphlets is asked. */
#pragma once

#include "base/cluster.h"
#include "base/observer.h"
#include "graphlets/shapes.h"

/* Zero is a usable default for every member but `wanted`. */
typedef struct {
    GraphletSet wanted;
    unsigned threads;
    const ms_observer *observer;
    const char *task;  /* the name under which progress is reported, if it is */
    Cluster *cluster;  /* every rank makes the call, and only the leader gets the counts */
    uint32_t *support; /* if given, receives the number of triangles on each edge */
} GraphletOptions;
