/* Runs the program in the background and talks to it. Every wait is for an event, with a deadline,
 * and whatever a test starts dies with it. */
#pragma once

#include <stdio.h>
#include <sys/types.h>

#include "support/program.h"

/* Starts `motifstream ARGUMENTS` in the scratch folder, writing the files "out" and "err" there
 * unless the arguments redirect them. */
PRINTF_LIKE(1) pid_t start_program(const char *format, ...);

/* As Run.status. */
int await_exit(pid_t process);
int stop_program(pid_t process, int signal_number);

/* Stops it with SIGSTOP, so that it sees nothing until it gets SIGCONT. */
void freeze(pid_t process);

/* Ends it with SIGTERM, requiring status 0. Returns the first ends of all its edits, in order. */
const char *finish(pid_t process);

/* Runs `stream --state db ARGUMENTS`. Returns its first seq, and then the first ends of its edits.
 */
const char *story(const char *arguments);

/* Waits until the file holds the text, and returns all of it. */
char *await_text(const char *name, const char *part);

/* Waits until "out" holds the row with that seq. */
void await_row(uint64_t seq);

/* One step of a wait that began with `*naps` at 0; fails the test after too many. */
void nap(unsigned *naps, const char *awaited);

void append_to(const char *name, const char *text);

typedef struct {
    int socket;
    FILE *answers;
} Peer;

/* To a Unix socket in the scratch folder, once it listens. */
Peer connect_to(const char *name);
Peer connect_to_port(unsigned port);

/* A listening socket of the test's own: a Unix one, or one on a free loopback port. */
int listen_at(const char *name);
int listen_on_free_port(unsigned *port);
Peer accept_peer(int listener);

void tell(Peer peer, const char *text);

/* The next line without its newline; NULL once the other side has closed. */
char *hear(Peer peer);
char *ask(Peer peer, const char *text);
void hang_up(Peer peer);
