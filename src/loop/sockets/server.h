/* All the sockets of a run. Clients get equal turns, in a ring that goes on where it stopped. */
#pragma once

#include "loop/sockets/dialer.h"

enum { CLIENTS_MAX = 1000 };

typedef struct {
    const char *const *listen, *const *connect;
    size_t listen_count, connect_count;
    const char *token_path;
} ServerOptions;

typedef struct {
    Service service; /* set by the owner, but for its token and its clients */
    ARRAY(Socket) listeners;
    ARRAY(Dialer) dialers;
    ClientList clients;
    size_t next_client;
    uint64_t accepted;
    bool out_of_memory;
} Server;

MUST_USE bool server_open(Server *server, const ServerOptions *options, ms_error *error);

/* TURN_OVER only for a server with no address at all. It may be called again from within an edit.
 */
MUST_USE Turn server_take_turn(Server *server, ms_error *error);

/* As client_catch_up, client_unread_bytes and client_deliver, for all. */
void server_catch_up(Server *server);
uint64_t server_unread_bytes(const Server *server);
bool server_deliver(Server *server);
bool server_has_backlog(const Server *server);

/* The one goes before events_close, the other after it. */
void server_close(Server *server);
void server_free(Server *server);
