/* The protocol on one connection, accepted or dialled. Lines are dealt with in order, so answers
 * come in order, and whatever a client does or fails to do holds up only itself. */
#pragma once

#include "loop/engine/commits.h"
#include "loop/engine/feed.h"
#include "loop/engine/status.h"
#include "loop/sockets/admission.h"
#include "loop/sockets/channel.h"
#include "loop/sockets/client_names.h"

/* What a client may leave unread. Past the first its lines wait, and past the second a subscriber
 * is dropped. More would outlast longer pauses, and cost that much for each client. */
enum { ANSWERS_BYTES_MAX = 1 << 20, SUBSCRIBER_MIB_MAX = 8 };

typedef struct Client Client;
typedef ARRAY(Client *) ClientList;

/* What all clients share. */
typedef struct {
    Events *events;
    Engine *engine;
    Commits *commits;
    const RunStatus *status;
    EditReaderOptions reading;
    Token token;
    const ClientList *clients;
} Service;

typedef enum {
    CLIENT_CONNECTING,
    CLIENT_OPENING, /* its first line is still to be judged */
    CLIENT_SERVED,
    CLIENT_SYNCING,
    CLIENT_SILENT,  /* a subscriber that will send no more */
    CLIENT_CLOSING, /* its last answers are on their way */
    CLIENT_GONE,
} ClientStage;

struct Client {
    Channel channel;
    const Service *service;
    char name[128];
    bool dialled; /* we connected to it, so it needs no admission */
    ClientStage stage;
    double deadline; /* of an opening or a parting */
    Feed feed;
    bool in_turn;       /* so the loop is being served from within its edit or command */
    bool command_waits; /* in the feed's record, for the edit of another source to end */
    bool has_commanded; /* so it reads answers */
    bool was_answered;  /* with an error, unasked */
    ClientName given_name;
    uint64_t sync_number, sync_position; /* to answer with, once the rows up to there are written */
    commit_number sync_commit;
    bool subscribed;
    uint64_t rows_position; /* in the sink, up to which a subscriber has been given rows */
};

/* A client still to be connected; NULL when memory ran out. */
MUST_USE Client *client_new(const Service *service, bool is_unix, const char *name);

/* Call one of these once its socket is connected. */
void client_start(Client *client);
void client_refuse(Client *client, const char *reason);

/* Once its first line has passed. */
void client_admit(Client *client);

/* A feed that we dialled gets no answer until it has sent a command. */
void client_answer_error(Client *client, uint64_t line, const char *reason);

/* Once it will send no more. */
void client_end_input(Client *client);

/* Gives a subscriber the pending rows, and the progress a named client's lines. Call it before
 * every sink_step and commits_step. */
void client_catch_up(Client *client);

/* Of those that have arrived. */
size_t client_unread_bytes(const Client *client);

/* Sends what is due. Returns whether it now has more to do. */
bool client_deliver(Client *client);

/* Once its channel is `closed`, in a later round, it may be freed. */
void client_close(Client *client);
void client_free(Client *client);
