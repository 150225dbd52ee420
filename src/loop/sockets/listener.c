#include "loop/sockets/listener.h"

#include <errno.h>
#include <netdb.h>
#include <sys/stat.h>
#include <unistd.h>

static bool remove_stale_socket(const Address *address, ms_error *error) {
    const char *path = address->unix_path;
    struct stat status;
    if (lstat(path, &status) != 0) return true;
    if (!S_ISSOCK(status.st_mode))
        return fail(error, MS_ERROR_IO, "%s exists and is not a socket; listen on another path",
                    path);
    const int probe = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (probe < 0) return fail_errno(error, "cannot listen on %s", address->written);
    const Endpoint *endpoint = &address->endpoints.items[0];
    const bool stale =
        connect(probe, (const struct sockaddr *)&endpoint->socket, endpoint->length) &&
        errno == ECONNREFUSED;
    close(probe);
    if (!stale)
        return fail(error, MS_ERROR_IO,
                    "%s is in use by another process; stop that one, or listen on another path",
                    path);
    return unlink(path) == 0 || fail_errno(error, "cannot replace the stale socket %s", path);
}

static bool bind_unix(Socket *socket, const Address *address, ms_error *error) {
    if (!remove_stale_socket(address, error)) return false;
    const mode_t mask = umask(0177);
    const int result = uv_pipe_bind(&socket->pipe, address->unix_path);
    umask(mask);
    /* libuv reports a missing folder as a lack of permission. */
    if (result == UV_EACCES)
        return fail(error, MS_ERROR_IO,
                    "cannot listen on %s: its folder is missing or not writable", address->written);
    return result == 0 || fail_uv(error, result, "listen on", address->written);
}

/* Of a name's several addresses, such as those of localhost, the IPv4 one is the one expected. */
static const Endpoint *preferred_endpoint(const Address *address) {
    for (size_t i = 0; i < address->endpoints.count; i++)
        if (address->endpoints.items[i].socket.ss_family == AF_INET)
            return &address->endpoints.items[i];
    return &address->endpoints.items[0];
}

static bool bind_tcp(Socket *socket, const Address *address, bool has_token, ms_error *error) {
    const Endpoint *endpoint = preferred_endpoint(address);
    if (!endpoint_is_local(endpoint) && !has_token)
        return fail(error, MS_ERROR_USAGE,
                    "other machines can reach %s, so it needs --token-file; or listen on loopback "
                    "with tcp://:PORT",
                    address->written);
    const int result = uv_tcp_bind(&socket->tcp, (const struct sockaddr *)&endpoint->socket, 0);
    return result == 0 || fail_uv(error, result, "listen on", address->written);
}

/* With the port that the system chose, if 0 was asked for. */
static void note_address(const Socket *socket, const Address *address,
                         const ms_observer *observer) {
    struct sockaddr_storage bound = {0};
    int length = sizeof bound;
    char host[NI_MAXHOST], port[NI_MAXSERV];
    if (address->unix_path ||
        uv_tcp_getsockname(&socket->tcp, (struct sockaddr *)&bound, &length) ||
        getnameinfo((struct sockaddr *)&bound, (socklen_t)length, host, sizeof host, port,
                    sizeof port, NI_NUMERICHOST | NI_NUMERICSERV))
        observer_note(observer, "listening on %s", address->written);
    else if (bound.ss_family == AF_INET6)
        observer_note(observer, "listening on tcp://[%s]:%s", host, port);
    else
        observer_note(observer, "listening on tcp://%s:%s", host, port);
}

bool listener_open(Socket *socket, Events *events, const Address *address, bool has_token,
                   uv_connection_cb on_connection, const ms_observer *observer, ms_error *error) {
    socket_init(socket, events, address->unix_path != NULL);
    if (!(address->unix_path ? bind_unix(socket, address, error)
                             : bind_tcp(socket, address, has_token, error)))
        return false;
    const int result = uv_listen(&socket->stream, SOMAXCONN, on_connection);
    if (result < 0) return fail_uv(error, result, "listen on", address->written);
    note_address(socket, address, observer);
    return true;
}
