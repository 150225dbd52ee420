/* Socket addresses as users write them: unix:PATH, or tcp://HOST:PORT with loopback for no host. */
#pragma once

#include <sys/socket.h>

#include "base/array.h"

typedef struct {
    struct sockaddr_storage socket;
    socklen_t length;
} Endpoint;

typedef struct {
    const char *written;
    const char *unix_path;     /* within `written`; NULL for TCP */
    ARRAY(Endpoint) endpoints; /* at least one */
} Address;

/* Looks the host up. `written` must outlive the address. On failure there is nothing to free. */
MUST_USE bool address_parse(const char *written, Address *address, ms_error *error);

/* Whether only this machine can reach it. */
bool endpoint_is_local(const Endpoint *endpoint);
void address_free(Address *address);
