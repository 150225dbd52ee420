#include "loop/sockets/commands.h"

#include "loop/sockets/queries.h"

static const char HELP[] = "commands: sync, counts, status, copies PATTERN u v, node NAME, "
                           "subscribe [counts], client NAME, "
                           "auth TOKEN, help; edits: + u v [TIME] [label=X], - u v [TIME], ~ u v "
                           "[TIME], + u, - u, = u LABEL [TIME], @ TIME\n";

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

bool command_must_wait(const Client *client) {
    const Text word = client->feed.record.time;
    if (engine_is_settled(client->service->engine)) return false;
    const Client *earlier =
        text_is(word, "client") ? client_called(client->service, client->feed.record.u) : NULL;
    return text_is(word, "copies") || text_is(word, "node") || (earlier && earlier->in_turn);
}

bool command_obey(Client *client, ms_error *error) {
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
    if (text_is(word, "node")) {
        Text node;
        return edit_reader_split(client->feed.reader, rest, &node, 1) == 1
                   ? answer_node(engine, node, answers, error)
                   : fail(error, MS_ERROR_INPUT, "write: node NAME");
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
