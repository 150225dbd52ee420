/* Opens a listening socket, safely: a Unix one is its owner's alone and replaces nothing but a
 * stale socket, and a TCP one that other machines can reach needs a token. */
#pragma once

#include "base/observer.h"
#include "loop/sockets/address.h"
#include "loop/sockets/channel.h"

/* The socket ends with the loop, which also removes a Unix socket's file. Notes the address. */
MUST_USE bool listener_open(Socket *socket, Events *events, const Address *address, bool has_token,
                            uv_connection_cb on_connection, const ms_observer *observer,
                            ms_error *error);
