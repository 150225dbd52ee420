/* What a count of graphlets is asked. */
#pragma once

#include "base/cluster.h"
#include "base/observer.h"
#include "graphlets/shapes.h"

/* The copies of each graphlet of four nodes that hold one node, by graphlet less G_PATH4. They are
 * kept modulo 2^64, which leaves exact every induced count that fits 64 bits. */
typedef struct {
    uint64_t of[G_CLIQUE4 - G_PATH4 + 1];
} NodeGraphlets;

/* Zero is a usable default for every member but `wanted`. */
typedef struct {
    GraphletSet wanted;
    unsigned threads;
    const ms_observer *observer;
    const char *task;        /* the name under which progress is reported, if it is */
    Cluster *cluster;        /* every rank makes the call, and only the leader gets the counts */
    uint32_t *support;       /* if given, receives the number of triangles on each edge */
    NodeGraphlets *at_nodes; /* if given, is filled for each node; not with a cluster */
} GraphletOptions;
