#include "loop/sockets/client.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "base/clock.h"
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

/* A feed that never reads would stall on its answers, or reset the connection when it closes, which
 * loses the lines that are still on their way. */
static bool reads_answers(const Client *client) {
    return !client->dialled || client->has_commanded;
}

static void answer_error(Client *client, uint64_t line, const char *reason) {
    buffer_printf(&client->channel.unsent, "error %" PRIu64 ": %s\n", line, reason);
}

void client_refuse(Client *client, const char *reason) {
    const EditReader *reader = client->feed.reader;
    if (reads_answers(client)) answer_error(client, reader ? edit_reader_line(reader) : 1, reason);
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

/* Commands */

static const char HELP[] =
    "commands: sync, counts, status, copies PATTERN u v, subscribe [counts], client NAME, auth "
    "TOKEN, "
    "help; edits: + u v [TIME], - u v [TIME], ~ u v [TIME], + u, - u, @ TIME\n";

static void subscribe(Client *client, bool with_counts) {
    const Engine *engine = client->service->engine;
    if (!client->subscribed) {
        client->subscribed = true;
        client->rows_position = sink_position(engine->sink);
        buffer_add(&client->channel.unsent, rows_header(&engine->rows));
    }
    if (with_counts) rows_write_init(&engine->rows, engine->seq, &client->channel.unsent);
}

/* `ok NUMBER` follows once all that is done so far is written and stored. */
static void begin_sync(Client *client, uint64_t number) {
    client->stage = CLIENT_SYNCING;
    client->sync_number = number;
    client->sync_position = sink_position(client->service->engine->sink);
    client->sync_commit = commits_hurry(client->service->commits);
}

static bool end_sync(Client *client) {
    if (client->service->engine->sink->written < client->sync_position ||
        !commits_have_stored(client->service->commits, client->sync_commit))
        return false;
    buffer_printf(&client->channel.unsent, "ok %" PRIu64 "\n", client->sync_number);
    client->stage = CLIENT_SERVED;
    return true;
}

/* The connection that has the name; NULL if none has. */
static Client *client_called(const Service *service, Text name) {
    const name_id id = names_find(&service->commits->progress->client_names, name);
    for (size_t i = 0; i < service->clients->count; i++) {
        Client *client = service->clients->items[i];
        if (client->given_name.is_named && client->given_name.id == id) return client;
    }
    return NULL;
}

/* An earlier connection of that name may be dead without having shown it. Whatever it has sent that
 * was not taken is dropped, since the answer asks for those lines again. */
static bool take_name(Client *client, Text name, ms_error *error) {
    if (!name.length) return fail(error, MS_ERROR_INPUT, "write: client NAME");
    if (client->given_name.is_named)
        return fail(error, MS_ERROR_INPUT,
                    "this connection has a name; open another for a second one");
    Client *earlier = client_called(client->service, name);
    if (earlier) {
        client_catch_up(earlier);
        earlier->given_name.is_named = false;
        if (earlier->stage < CLIENT_CLOSING)
            client_refuse(earlier, "a new connection has given the same name");
    }
    if (!client_name_take(&client->given_name, name, &client->feed,
                          client->service->commits->progress, error))
        return false;
    begin_sync(client, client->given_name.before.lines);
    return true;
}

static bool must_wait(const Client *client) {
    const Text word = client->feed.record.time;
    if (engine_is_settled(client->service->engine)) return false;
    const Client *earlier =
        text_is(word, "client") ? client_called(client->service, client->feed.record.u) : NULL;
    return text_is(word, "copies") || (earlier && earlier->in_turn);
}

static bool obey(Client *client, ms_error *error) {
    Engine *engine = client->service->engine;
    Buffer *answers = &client->channel.unsent;
    const Text word = client->feed.record.time, rest = client->feed.record.u;
    client->has_commanded = true;
    if (text_is(word, "auth")) return true; /* judged on admission, if it matters */
    if (text_is(word, "client")) return take_name(client, rest, error);
    if (text_is(word, "copies")) {
        Text arguments[3];
        if (edit_reader_split(client->feed.reader, rest, arguments, 3) != 3)
            return fail(error, MS_ERROR_INPUT, "write: copies PATTERN u v");
        return answer_copies(engine, arguments, answers, error);
    }
    const bool subscribes = text_is(word, "subscribe");
    if (rest.length && !(subscribes && text_is(rest, "counts")))
        return fail(error, MS_ERROR_INPUT, "%s takes no argument%s, but has '%s'",
                    text_shown(word).string, subscribes ? " other than counts" : "",
                    text_shown(rest).string);
    if (text_is(word, "counts")) return answer_counts(engine, answers, error);
    if (subscribes) subscribe(client, rest.length > 0);
    if (text_is(word, "sync")) begin_sync(client, engine->seq);
    if (text_is(word, "help")) buffer_add_string(answers, HELP);
    if (text_is(word, "status")) {
        status_write_json(client->service->status, answers);
        buffer_add_byte(answers, '\n');
    }
    return true;
}

/* Turns */

static void pass_bad_line(Client *client, const char *reason) {
    const uint64_t line = edit_reader_line(client->feed.reader);
    if (reads_answers(client)) answer_error(client, line, reason);
    client->was_answered |= !client->dialled && !client->has_commanded;
    engine_skip_line(client->service->engine, client->name, line, reason);
    feed_pass_bad_line(&client->feed);
}

/* Only a write shows whether a silent peer is still there, and a dialled one is the very source of
 * the rows to write. */
static void end_input(Client *client) {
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
    const FeedStatus status =
        client->command_waits ? FEED_COMMAND : feed_run(&client->feed, engine, deadline, error);
    if (status == FEED_FAILED) return TURN_FAILED;
    client_catch_up(client); /* so that an answer follows the rows before it */
    client->command_waits = status == FEED_COMMAND && must_wait(client);
    if (status == FEED_PAUSED || client->command_waits || client->stage != CLIENT_SERVED)
        return TURN_WAITING;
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
    if (client->in_turn) return TURN_WAITING;
    if (client->stage == CLIENT_OPENING) judge_opening(client);
    client->in_turn = true;
    const double deadline = turn_deadline();
    Turn turn;
    do turn = advance(client, deadline, error);
    while (turn == TURN_BUSY && clock_seconds() < deadline);
    client->in_turn = false;
    client_catch_up(client);
    return turn;
}

size_t client_unread_bytes(const Client *client) {
    if (client->stage != CLIENT_SERVED && client->stage != CLIENT_SYNCING) return 0;
    return channel_unread_bytes(&client->channel) + edit_reader_unread_bytes(client->feed.reader);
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
