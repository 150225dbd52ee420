#include "loop/sockets/channel.h"

#include <sys/ioctl.h>

/* What one client may have waiting. More would save calls, and cost that much for each client. */
enum { RECEIVE_BYTES = 1 << 16 };

void socket_init(Socket *socket, Events *events, bool is_unix) {
    if (is_unix) {
        uv_pipe_init(&events->loop, &socket->pipe, 0);
    } else {
        uv_tcp_init(&events->loop, &socket->tcp);
        uv_tcp_nodelay(&socket->tcp, 1);
        uv_tcp_keepalive(&socket->tcp, 1, 60);
    }
}

static void on_room_wanted(uv_handle_t *handle, size_t suggested, uv_buf_t *room) {
    (void)suggested;
    Channel *channel = (Channel *)handle;
    char *end = buffer_room(&channel->received, RECEIVE_BYTES);
    *room = uv_buf_init(end, end ? RECEIVE_BYTES : 0);
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *room) {
    (void)room;
    Channel *channel = (Channel *)stream;
    channel->was_reset |= count == UV_ECONNRESET && stream->type == UV_TCP;
    if (count < 0)
        channel->input_ended = true;
    else
        channel->received.length += (size_t)count;
    if (channel->input_ended || channel->received.length >= RECEIVE_BYTES) {
        uv_read_stop(stream);
        channel->reading = false;
    }
}

static void on_written(uv_write_t *write, int status) {
    Channel *channel = (Channel *)write->handle;
    channel->write_failed |= status < 0;
    buffer_free(&channel->sending);
}

static void send_unsent(Channel *channel) {
    channel->write_failed |= channel->unsent.failed;
    if (channel->write_failed) buffer_free(&channel->unsent);
    if (channel->sending.length || !channel->unsent.length) return;
    channel->sending = channel->unsent;
    channel->unsent = (Buffer){0};
    const uv_buf_t bytes = {.base = channel->sending.data, .len = channel->sending.length};
    if (uv_write(&channel->write, &channel->socket.stream, &bytes, 1, on_written) == 0) return;
    channel->write_failed = true;
    buffer_free(&channel->sending);
}

void channel_step(Channel *channel) {
    if (uv_is_closing(&channel->socket.handle)) return;
    if (!channel->reading && !channel->input_ended && channel->received.length < RECEIVE_BYTES) {
        channel->reading = uv_read_start(&channel->socket.stream, on_room_wanted, on_read) == 0;
        channel->input_ended = !channel->reading;
    }
    send_unsent(channel);
}

size_t channel_unread_bytes(const Channel *channel) {
    uv_os_fd_t descriptor;
    int waiting;
    if (uv_fileno(&channel->socket.handle, &descriptor) || ioctl(descriptor, FIONREAD, &waiting))
        waiting = 0;
    return channel->received.length + (size_t)waiting;
}

void channel_shut_down(Channel *channel) {
    if (channel->shutdown_sent || channel_backlog(channel)) return;
    channel->shutdown_sent = true;
    uv_shutdown(&channel->shutdown, &channel->socket.stream, NULL);
}

static void on_closed(uv_handle_t *handle) {
    Channel *channel = (Channel *)handle;
    buffer_free(&channel->received);
    buffer_free(&channel->unsent);
    buffer_free(&channel->sending);
    channel->closed = true;
}

void channel_close(Channel *channel) {
    if (!uv_is_closing(&channel->socket.handle)) uv_close(&channel->socket.handle, on_closed);
}
