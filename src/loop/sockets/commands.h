/* The lines of a client that are no edits. Each is in the record of its feed. */
#pragma once

#include "loop/sockets/client.h"

/* Whether it needs the end of the edit that another source is in the middle of. */
bool command_must_wait(const Client *client);

/* False makes it a bad line, unless the engine is broken. */
MUST_USE bool command_obey(Client *client, ms_error *error);
