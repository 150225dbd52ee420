/* Keeps one outgoing connection up, trying again after pauses that grow while it fails. */
#pragma once

#include "loop/sockets/address.h"
#include "loop/sockets/client.h"

typedef struct {
    Address address;
    const Service *service;
    Client *client; /* the attempt or connection under way, which the server owns */
    uv_connect_t request;
    size_t attempts;
    double next_attempt, pause, connected_at;
    Buffer layout; /* of the last connection */
    bool connected, said_it_fails;
} Dialer;

/* A new client if it is time to try, else NULL. Call it in every round. */
MUST_USE Client *dialer_step(Dialer *dialer);

/* Call it when the dialer's client has closed. */
void dialer_lose_client(Dialer *dialer);
void dialer_free(Dialer *dialer);
