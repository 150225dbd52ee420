/* Reads a whole network from a file or standard input ("-"), in any supported format. */
#pragma once

#include "base/observer.h"
#include "format/columns/read_options.h"
#include "graph/network.h"

/* Fills and finishes `network`, and notes in one line how it was read. `format`, if given, receives
 * the format's name. On failure there is nothing to free. */
MUST_USE bool network_read(const char *path, const ms_read_options *options,
                           const ms_observer *observer, Network *network, const char **format,
                           ms_error *error);

typedef bool NetworkReader(const char *path, const ms_read_options *options,
                           const ms_observer *observer, Network *network, const char **format,
                           ms_error *error);

/* The same from memory, unless `bytes` is absent; `name` stands for the path in messages. */
MUST_USE bool network_read_bytes(const char *name, Text bytes, const ms_read_options *options,
                                 const ms_observer *observer, Network *network, const char **format,
                                 ms_error *error);
