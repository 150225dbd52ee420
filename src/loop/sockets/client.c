#include "loop/sockets/client.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "base/clock.h"

/* How long a client has to send its token, and to take its last answers. Longer times suit slower
 * clients, and let idle connections hold their places longer. */
static const double AUTH_SECONDS = 5, CLOSING_SECONDS = 30;

Client *client_new(const Service *service, bool is_unix, const char *name) {
    Client *client = allocate(1, sizeof *client);
    if (!client) return NULL;
    client->service = service;
    client->deadline = INFINITY;
    snprintf(client->name, sizeof client->name, "%s", name);
    socket_init(&client->channel.socket, service->events, is_unix);
    return client;
}

static void part(Client *client, double patience) {
    client->stage = CLIENT_CLOSING;
    client->subscribed = false;
    client->deadline = clock_seconds() + patience;
}

/* A feed that never reads would stall on its answers, or reset the connection when it closes, which
 * loses the lines that are still on their way. */
void client_answer_error(Client *client, uint64_t line, const char *reason) {
    if (client->dialled && !client->has_commanded) return;
    buffer_printf(&client->channel.unsent, "error %" PRIu64 ": %s\n", line, reason);
}

void client_refuse(Client *client, const char *reason) {
    const EditReader *reader = client->feed.reader;
    client_answer_error(client, reader ? edit_reader_line(reader) : 1, reason);
    observer_note(client->service->engine->observer, "warning: dropped %s: %s", client->name,
                  reason);
    part(client, reader ? CLOSING_SECONDS : 1);
}

void client_admit(Client *client) {
    const Service *service = client->service;
    ms_error error;
    client->stage = CLIENT_SERVED;
    client->deadline = INFINITY;
    client->feed.reader =
        edit_reader_new(&service->reading, client->name, service->engine->observer, &error);
    if (!client->feed.reader) client_refuse(client, error.message);
}

void client_start(Client *client) {
    client->stage = CLIENT_OPENING;
    if (client->service->token.length) client->deadline = clock_seconds() + AUTH_SECONDS;
    if (client->dialled) client_admit(client);
}

/* Only a write shows whether a silent peer is still there, and a dialled one is the very source of
 * the rows to write. */
void client_end_input(Client *client) {
    if (client->channel.was_reset && client->was_answered && !client->has_commanded)
        observer_note(
            client->service->engine->observer,
            "warning: %s left without reading its errors, so its last lines may be lost; it "
            "should end with sync, and wait for the answer",
            client->name);
    if (client->subscribed && !client->dialled)
        client->stage = CLIENT_SILENT;
    else
        part(client, CLOSING_SECONDS);
}

void client_catch_up(Client *client) {
    client_name_record(&client->given_name, &client->feed, client->service->commits->progress);
    if (!client->subscribed) return;
    const Sink *sink = client->service->engine->sink;
    Channel *channel = &client->channel;
    const Text rows =
        text_after(buffer_text(&sink->pending), client->rows_position - sink->handed_over);
    client->rows_position = sink_position(sink);
    if (channel_backlog(channel) + rows.length <= (size_t)SUBSCRIBER_MIB_MAX << 20) {
        buffer_add(&channel->unsent, rows);
        return;
    }
    char reason[128];
    snprintf(reason, sizeof reason,
             "this subscriber fell more than %d MiB of rows behind; read faster, or use --emit",
             SUBSCRIBER_MIB_MAX);
    buffer_free(&channel->unsent);
    client_refuse(client, reason);
}

size_t client_unread_bytes(const Client *client) {
    if (client->stage != CLIENT_SERVED && client->stage != CLIENT_SYNCING) return 0;
    return channel_unread_bytes(&client->channel) + edit_reader_unread_bytes(client->feed.reader);
}

static bool end_sync(Client *client) {
    if (client->service->engine->sink->written < client->sync_position ||
        !commits_have_stored(client->service->commits, client->sync_commit))
        return false;
    buffer_printf(&client->channel.unsent, "ok %" PRIu64 "\n", client->sync_number);
    client->stage = CLIENT_SERVED;
    return true;
}

/* Closing a socket with unread input resets it, and the last answer may be lost with that. So the
 * input is read and thrown away until the peer has closed its side. */
static void go_on_parting(Client *client) {
    Channel *channel = &client->channel;
    channel->received.length = 0;
    channel_step(channel);
    if (events_reached(client->service->events, client->deadline) ||
        (channel->input_ended && !channel_backlog(channel)))
        client_close(client);
    else
        channel_shut_down(channel);
}

bool client_deliver(Client *client) {
    Channel *channel = &client->channel;
    if (client->stage == CLIENT_CONNECTING || client->stage == CLIENT_GONE) return false;
    if (client->stage == CLIENT_OPENING &&
        events_reached(client->service->events, client->deadline))
        client_refuse(client, "'auth TOKEN' did not come in time");
    if (client->stage == CLIENT_SILENT && channel->write_failed) part(client, 0);
    if (client->stage == CLIENT_CLOSING) {
        go_on_parting(client);
        return false;
    }
    const bool synced = client->stage == CLIENT_SYNCING && end_sync(client);
    const bool was_held = channel->unsent.length > ANSWERS_BYTES_MAX;
    channel_step(channel);
    return synced || (was_held && !channel->unsent.length);
}

void client_close(Client *client) {
    client->stage = CLIENT_GONE;
    client->subscribed = false;
    channel_close(&client->channel);
}

void client_free(Client *client) {
    if (client->feed.reader) edit_reader_free(client->feed.reader);
    buffer_free(&client->feed.layout);
    free(client);
}
