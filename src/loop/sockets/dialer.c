#include "loop/sockets/dialer.h"

#include <math.h>

/* Shorter pauses find a returning server sooner, and send more attempts while it is away. */
static const double FIRST_PAUSE_SECONDS = 0.05, LONGEST_PAUSE_SECONDS = 3;

/* Dialling a local port that nobody listens on can, now and then, connect a socket to itself. */
static bool is_looped(const Socket *socket) {
    struct sockaddr_storage near = {0}, far = {0};
    int near_length = sizeof near, far_length = sizeof far;
    return socket->handle.type == UV_TCP &&
           !uv_tcp_getsockname(&socket->tcp, (struct sockaddr *)&near, &near_length) &&
           !uv_tcp_getpeername(&socket->tcp, (struct sockaddr *)&far, &far_length) &&
           memcmp(&near, &far, (size_t)near_length) == 0;
}

static void on_connected(uv_connect_t *request, int status) {
    Dialer *dialer = request->data;
    const ms_observer *observer = dialer->service->engine->observer;
    if (status == UV_ECANCELED) return;
    if (status == 0 && is_looped(&dialer->client->channel.socket)) status = UV_ECONNREFUSED;
    if (status < 0) {
        if (!dialer->said_it_fails)
            observer_note(observer, "warning: cannot connect to %s: %s; trying again",
                          dialer->address.written, uv_strerror(status));
        dialer->said_it_fails = true;
        client_close(dialer->client);
        return;
    }
    observer_note(observer, "connected to %s", dialer->address.written);
    dialer->connected = true;
    dialer->connected_at = dialer->service->events->now;
    dialer->said_it_fails = false;
    client_start(dialer->client);
    EditReader *reader = dialer->client->feed.reader;
    ms_error error;
    if (reader && !edit_reader_inherit(reader, buffer_text(&dialer->layout), &error))
        client_refuse(dialer->client, error.message);
}

static void back_off(Dialer *dialer) {
    dialer->pause = fmin(fmax(2 * dialer->pause, FIRST_PAUSE_SECONDS), LONGEST_PAUSE_SECONDS);
    dialer->next_attempt = dialer->service->events->now + dialer->pause;
    events_reached(dialer->service->events, dialer->next_attempt);
}

Client *dialer_step(Dialer *dialer) {
    const Address *address = &dialer->address;
    if (dialer->client || !events_reached(dialer->service->events, dialer->next_attempt))
        return NULL;
    dialer->client = client_new(dialer->service, address->unix_path != NULL, address->written);
    if (!dialer->client) {
        back_off(dialer);
        return NULL;
    }
    Socket *socket = &dialer->client->channel.socket;
    dialer->client->dialled = true;
    dialer->request.data = dialer;
    if (address->unix_path) {
        uv_pipe_connect(&dialer->request, &socket->pipe, address->unix_path, on_connected);
        return dialer->client;
    }
    const Endpoint *endpoint =
        &address->endpoints.items[dialer->attempts++ % address->endpoints.count];
    const int result = uv_tcp_connect(&dialer->request, &socket->tcp,
                                      (const struct sockaddr *)&endpoint->socket, on_connected);
    if (result < 0) on_connected(&dialer->request, result);
    return dialer->client;
}

void dialer_lose_client(Dialer *dialer) {
    const Service *service = dialer->service;
    if (dialer->connected) {
        observer_note(service->engine->observer, "%s has hung up; connecting again",
                      dialer->address.written);
        /* A peer that accepts and hangs up at once is backed off from like one that refuses. */
        if (service->events->now - dialer->connected_at > dialer->pause) dialer->pause = 0;
    }
    const EditReader *reader = dialer->client->feed.reader;
    if (reader) buffer_replace(&dialer->layout, edit_reader_layout(reader));
    dialer->connected = false;
    dialer->client = NULL;
    back_off(dialer);
}

void dialer_free(Dialer *dialer) {
    address_free(&dialer->address);
    buffer_free(&dialer->layout);
}
