#include "loop/sockets/address.h"

#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <sys/un.h>

#include "base/text.h"

static bool refuse_form(const Address *address, ms_error *error) {
    return fail(error, MS_ERROR_USAGE,
                "'%s' is not an address; write unix:PATH, tcp://HOST:PORT or tcp://:PORT",
                text_shown(text_of(address->written)).string);
}

static bool add_endpoint(Address *address, const void *socket, socklen_t length, ms_error *error) {
    Endpoint endpoint = {.length = length};
    memcpy(&endpoint.socket, socket, length);
    return array_push(&address->endpoints, endpoint) || fail_memory(error);
}

/* libuv would silently cut a path that is too long. */
static bool parse_unix(Address *address, const char *path, ms_error *error) {
    struct sockaddr_un socket = {.sun_family = AF_UNIX};
    if (!*path) return refuse_form(address, error);
    if (strlen(path) >= sizeof socket.sun_path)
        return fail(error, MS_ERROR_USAGE,
                    "the socket path %s is longer than %zu bytes; use a shorter or a relative one",
                    path, sizeof socket.sun_path - 1);
    memcpy(socket.sun_path, path, strlen(path));
    address->unix_path = path;
    return add_endpoint(address, &socket, sizeof socket, error);
}

static bool parse_tcp(Address *address, const char *rest, ms_error *error) {
    const char *colon = strrchr(rest, ':'), *port = colon ? colon + 1 : rest;
    Text host = {rest, colon ? (size_t)(colon - rest) : 0};
    if (host.length >= 2 && host.data[0] == '[' && host.data[host.length - 1] == ']')
        host = (Text){host.data + 1, host.length - 2};
    if (!host.length) host = text_of("127.0.0.1");
    char name[NI_MAXHOST];
    uint64_t number;
    if (!text_to_count(text_of(port), &number) || number > UINT16_MAX || host.length >= sizeof name)
        return refuse_form(address, error);
    snprintf(name, sizeof name, "%.*s", (int)host.length, host.data);

    const struct addrinfo wanted = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found;
    const int result = getaddrinfo(name, port, &wanted, &found);
    if (result)
        return fail(error, MS_ERROR_IO, "cannot find the host %s: %s", text_shown(host).string,
                    gai_strerror(result));
    bool done = true;
    for (const struct addrinfo *entry = found; done && entry; entry = entry->ai_next)
        done = add_endpoint(address, entry->ai_addr, entry->ai_addrlen, error);
    freeaddrinfo(found);
    return done;
}

bool address_parse(const char *written, Address *address, ms_error *error) {
    *address = (Address){.written = written};
    const Text text = text_of(written);
    const bool done =
        text_starts_with(text, "unix:")    ? parse_unix(address, written + strlen("unix:"), error)
        : text_starts_with(text, "tcp://") ? parse_tcp(address, written + strlen("tcp://"), error)
                                           : refuse_form(address, error);
    if (!done) address_free(address);
    return done;
}

bool endpoint_is_local(const Endpoint *endpoint) {
    const void *socket = &endpoint->socket;
    if (endpoint->socket.ss_family == AF_INET)
        return ntohl(((const struct sockaddr_in *)socket)->sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
    if (endpoint->socket.ss_family == AF_INET6)
        return IN6_IS_ADDR_LOOPBACK(&((const struct sockaddr_in6 *)socket)->sin6_addr);
    return true;
}

void address_free(Address *address) {
    array_free(&address->endpoints);
}
