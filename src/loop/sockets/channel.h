/* A connected socket as two buffers. Reading stops while `received` is full, which holds a flood
 * back in the sender; `unsent` is bounded by the channel's owner. */
#pragma once

#include "base/buffer.h"
#include "loop/events/events.h"

typedef union {
    uv_handle_t handle;
    uv_stream_t stream;
    uv_pipe_t pipe;
    uv_tcp_t tcp;
} Socket;

void socket_init(Socket *socket, Events *events, bool is_unix);

typedef struct {
    Socket socket;   /* first, so that a handle is its channel */
    Buffer received; /* the owner empties it */
    Buffer unsent;   /* the owner appends to it */
    Buffer sending;
    uv_write_t write;
    uv_shutdown_t shutdown;
    bool reading, shutdown_sent;
    bool input_ended;
    bool was_reset;    /* over TCP, so some of what the peer sent may be lost */
    bool write_failed; /* the peer takes nothing more; what it sent may still be read */
    bool closed;       /* the channel may be freed */
} Channel;

/* Reads if there is room, and sends what is waiting. Call it in every round once connected. */
void channel_step(Channel *channel);

static inline size_t channel_backlog(const Channel *channel) {
    return channel->unsent.length + channel->sending.length;
}

/* The bytes that have arrived, and that the owner has not taken. */
size_t channel_unread_bytes(const Channel *channel);

/* Tells the peer that nothing follows, once all is sent. */
void channel_shut_down(Channel *channel);

/* `closed` turns true in a later round. */
void channel_close(Channel *channel);
