/* Reads what a client has sent. */
#pragma once

#include "loop/sockets/client.h"

/* Applies its edits and answers its commands. Never TURN_OVER. */
MUST_USE Turn client_take_turn(Client *client, ms_error *error);
