#include "loop/sockets/client.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "base/clock.h"
#include "loop/engine/status.h"
#include "loop/sockets/queries.h"

/* How long a client has to send its token, and to take its last answers. Longer times suit slower
 * clients, and let idle connections hold their places longer. */
static const double AUTH_SECONDS = 5, CLOSING_SECONDS = 30;

/* What a client may leave unread. Past the first its lines wait, and past the second a subscriber
 * is dropped. More would outlast longer pauses, and cost that much for each client. */
enum { ANSWERS_BYTES_MAX = 1 << 20, SUBSCRIBER_MIB_MAX = 8 };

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

static void answer_error(Client *client, uint64_t line, const char *reason) {
    buffer_printf(&client->channel.unsent, "error %" PRIu64 ": %s\n", line, reason);
}

void client_refuse(Client *client, const char *reason) {
    const EditReader *reader = client->feed.reader;
    answer_error(client, reader ? edit_reader_line(reader) : 1, reason);
    observer_note(client->service->engine->observer, "warning: dropped %s: %s", client->name,
                  reason);
    part(client, reader ? CLOSING_SECONDS : 1);
}

static void admit(Client *client) {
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
    if (client->dialled) admit(client);
}

static void warn_of_half_line(const Client *client) {
    observer_note(client->service->engine->observer,
                  "warning: %s left in the middle of a line, which is dropped", client->name);
}

static void judge_opening(Client *client) {
    const Channel *channel = &client->channel;
    switch (admission_of(buffer_text(&channel->received), &client->service->token)) {
    case ADMIT:
        admit(client);
        break;
    case ADMIT_LATER:
        if (!channel->input_ended) break;
        if (channel->received.length) warn_of_half_line(client);
        client_close(client);
        break;
    case REFUSE_HTTP:
        observer_note(client->service->engine->observer, "warning: dropped %s: it speaks HTTP",
                      client->name);
        client_close(client);
        break;
    case REFUSE_TOKEN:
        client_refuse(client, "the first line must be 'auth TOKEN', with the right token");
        break;
    }
}

void client_share_rows(Client *client) {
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

/* Commands */

static void subscribe(Client *client) {
    const Engine *engine = client->service->engine;
    if (client->subscribed) return;
    client->subscribed = true;
    client->rows_position = sink_position(engine->sink);
    buffer_add(&client->channel.unsent, rows_header(&engine->rows));
}

static void begin_sync(Client *client) {
    const Engine *engine = client->service->engine;
    client->stage = CLIENT_SYNCING;
    client->sync_seq = engine->seq;
    client->sync_position = sink_position(engine->sink);
    commits_reach(client->service->commits, engine->seq);
}

static bool end_sync(Client *client) {
    if (client->service->engine->sink->written < client->sync_position ||
        !commits_reach(client->service->commits, client->sync_seq))
        return false;
    buffer_printf(&client->channel.unsent, "ok %" PRIu64 "\n", client->sync_seq);
    client->stage = CLIENT_SERVED;
    return true;
}

static bool obey(Client *client, ms_error *error) {
    Engine *engine = client->service->engine;
    const Text word = client->feed.record.time, rest = text_trim(client->feed.record.u);
    if (text_is_any_case(word, "auth")) return true; /* judged on admission, if it matters */
    if (text_is_any_case(word, "copies")) {
        Text arguments[3];
        if (edit_reader_split(client->feed.reader, rest, arguments, 3) != 3)
            return fail(error, MS_ERROR_INPUT, "write: copies PATTERN u v");
        return answer_copies(engine, arguments, &client->channel.unsent, error);
    }
    if (rest.length)
        return fail(error, MS_ERROR_INPUT, "%s takes no argument, but has '%s'",
                    text_shown(word).string, text_shown(rest).string);
    if (text_is_any_case(word, "counts"))
        return answer_counts(engine, &client->channel.unsent, error);
    if (text_is(word, "status")) {
        status_write_json(engine, &client->channel.unsent);
        buffer_add_byte(&client->channel.unsent, '\n');
        return true;
    }
    (text_is_any_case(word, "sync") ? begin_sync : subscribe)(client);
    return true;
}

/* Turns */

static void pass_bad_line(Client *client, const char *reason) {
    const uint64_t line = edit_reader_line(client->feed.reader);
    answer_error(client, line, reason);
    engine_skip_line(client->service->engine, client->name, line, reason);
    feed_pass_bad_line(&client->feed);
}

/* Only a write shows whether a silent peer is still there, and a dialled one is the very source of
 * the rows to write. */
static void end_input(Client *client) {
    if (client->subscribed && !client->dialled)
        client->stage = CLIENT_SILENT;
    else
        part(client, CLOSING_SECONDS);
}

static Turn refill(Client *client) {
    Channel *channel = &client->channel;
    EditReader *reader = client->feed.reader;
    ms_error error;
    if (channel->received.length) {
        if (!edit_reader_feed(reader, buffer_text(&channel->received), &error))
            client_refuse(client, error.message);
        channel->received.length = 0;
    } else if (!channel->input_ended) {
        return TURN_WAITING;
    } else if (edit_reader_has_half_line(reader)) {
        warn_of_half_line(client);
        end_input(client);
    } else {
        edit_reader_end(reader);
    }
    return TURN_BUSY;
}

static Turn advance(Client *client, double deadline, ms_error *error) {
    Engine *engine = client->service->engine;
    if (client->stage != CLIENT_SERVED || client->channel.unsent.length > ANSWERS_BYTES_MAX)
        return TURN_WAITING;
    const FeedStatus status = feed_run(&client->feed, engine, deadline, error);
    if (status == FEED_FAILED) return TURN_FAILED;
    client_share_rows(client); /* so that an answer follows the rows before it */
    if (status == FEED_PAUSED || client->stage != CLIENT_SERVED) return TURN_WAITING;
    if (status == FEED_NEEDS_BYTES) return refill(client);
    if (status == FEED_BAD_LINE || (status == FEED_COMMAND && !obey(client, error))) {
        if (engine->broken) return TURN_FAILED;
        pass_bad_line(client, error->message);
    }
    if (status == FEED_BAD_SOURCE) client_refuse(client, error->message);
    if (status == FEED_ENDED) end_input(client);
    return TURN_BUSY;
}

Turn client_take_turn(Client *client, ms_error *error) {
    if (client->stage == CLIENT_OPENING) judge_opening(client);
    const double deadline = turn_deadline();
    Turn turn;
    do turn = advance(client, deadline, error);
    while (turn == TURN_BUSY && clock_seconds() < deadline);
    return turn;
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
    free(client);
}
