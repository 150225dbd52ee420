#include "loop/sockets/server.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/resource.h>

#include "loop/sockets/client_turn.h"
#include "loop/sockets/listener.h"

/* Room for the clients being turned away and for files. */
enum { SPARE_DESCRIPTORS = 1000 };

/* A silent subscriber may have left long ago, and only writing a row would show that. So it is
 * closed to make room, since the new client may be the one to send the edits. */
static bool make_room(Server *server) {
    size_t present = 0;
    Client *silent = NULL;
    for (size_t i = 0; i < server->clients.count; i++) {
        Client *client = server->clients.items[i];
        present += client->stage < CLIENT_CLOSING && !client->dialled;
        if (!silent && client->stage == CLIENT_SILENT) silent = client;
    }
    if (present < CLIENTS_MAX) return true;
    if (silent) client_refuse(silent, "too many clients are connected");
    return silent != NULL;
}

static void on_connection(uv_stream_t *listener, int status) {
    Server *server = listener->data;
    if (status < 0) return;
    char name[32];
    snprintf(name, sizeof name, "client %" PRIu64, ++server->accepted);
    const bool full = !make_room(server);
    Client *client = array_reserve(&server->clients, server->clients.count + 1)
                         ? client_new(&server->service, listener->type == UV_NAMED_PIPE, name)
                         : NULL;
    if (!client) {
        server->out_of_memory = true;
        return;
    }
    server->clients.items[server->clients.count++] = client;
    if (uv_accept(listener, &client->channel.socket.stream) < 0)
        client_close(client);
    else if (full)
        client_refuse(client, "too many clients are connected; try again later");
    else
        client_start(client);
}

static void allow_descriptors(void) {
    struct rlimit limit;
    const rlim_t wanted = CLIENTS_MAX + SPARE_DESCRIPTORS;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= wanted) return;
    limit.rlim_cur = SMALLER(wanted, limit.rlim_max);
    setrlimit(RLIMIT_NOFILE, &limit);
}

static bool listen_on(Server *server, Socket *socket, const char *written, ms_error *error) {
    const Service *service = &server->service;
    Address address;
    if (!address_parse(written, &address, error)) return false;
    allow_descriptors();
    const bool done = listener_open(socket, service->events, &address, service->token.length > 0,
                                    on_connection, service->engine->observer, error);
    socket->handle.data = server;
    address_free(&address);
    return done;
}

bool server_open(Server *server, const ServerOptions *options, ms_error *error) {
    server->service.reading.commands = true;
    server->service.clients = &server->clients;
    if (options->token_path && !token_read(options->token_path, &server->service.token, error))
        return false;
    if (!array_resize(&server->listeners, options->listen_count) ||
        !array_resize(&server->dialers, options->connect_count))
        return fail_memory(error);
    for (size_t i = 0; i < options->connect_count; i++) {
        server->dialers.items[i].service = &server->service;
        if (!address_parse(options->connect[i], &server->dialers.items[i].address, error))
            return false;
    }
    for (size_t i = 0; i < options->listen_count; i++)
        if (!listen_on(server, &server->listeners.items[i], options->listen[i], error))
            return false;
    return true;
}

static void forget_closed_clients(Server *server) {
    size_t kept = 0;
    for (size_t i = 0; i < server->clients.count; i++) {
        Client *client = server->clients.items[i];
        if (!client->channel.closed || client->in_turn) {
            server->clients.items[kept++] = client;
            continue;
        }
        for (size_t at = 0; at < server->dialers.count; at++)
            if (server->dialers.items[at].client == client)
                dialer_lose_client(&server->dialers.items[at]);
        client_free(client);
    }
    server->clients.count = kept;
}

static bool dial(Server *server) {
    if (!array_reserve(&server->clients, server->clients.count + server->dialers.count))
        return false;
    for (size_t i = 0; i < server->dialers.count; i++) {
        Client *client = dialer_step(&server->dialers.items[i]);
        if (client) server->clients.items[server->clients.count++] = client;
    }
    return true;
}

Turn server_take_turn(Server *server, ms_error *error) {
    if (!server->listeners.count && !server->dialers.count) return TURN_OVER;
    forget_closed_clients(server);
    if (server->out_of_memory || !dial(server)) {
        fail_memory(error);
        return TURN_FAILED;
    }
    const Engine *engine = server->service.engine;
    const size_t count = server->clients.count, first = server->next_client;
    Turn all = TURN_WAITING;
    /* Clients may come and go during a long edit. */
    for (size_t i = 0; i < count && count <= server->clients.count; i++) {
        const size_t at = (first + i) % count;
        const uint64_t seq = engine->seq;
        const Turn turn = client_take_turn(server->clients.items[at], error);
        if (turn == TURN_FAILED) return turn;
        if (turn == TURN_BUSY) all = turn;
        if (engine->seq != seq) server->next_client = at + 1;
    }
    return all;
}

void server_catch_up(Server *server) {
    for (size_t i = 0; i < server->clients.count; i++) client_catch_up(server->clients.items[i]);
}

uint64_t server_unread_bytes(const Server *server) {
    uint64_t bytes = 0;
    for (size_t i = 0; i < server->clients.count; i++)
        bytes += client_unread_bytes(server->clients.items[i]);
    return bytes;
}

bool server_deliver(Server *server) {
    bool busy = false;
    for (size_t i = 0; i < server->clients.count; i++)
        busy |= client_deliver(server->clients.items[i]);
    return busy;
}

bool server_has_backlog(const Server *server) {
    for (size_t i = 0; i < server->clients.count; i++)
        if (channel_backlog(&server->clients.items[i]->channel)) return true;
    return false;
}

void server_close(Server *server) {
    for (size_t i = 0; i < server->clients.count; i++) client_close(server->clients.items[i]);
}

void server_free(Server *server) {
    for (size_t i = 0; i < server->clients.count; i++) client_free(server->clients.items[i]);
    for (size_t i = 0; i < server->dialers.count; i++) dialer_free(&server->dialers.items[i]);
    array_free(&server->clients);
    array_free(&server->dialers);
    array_free(&server->listeners);
}
