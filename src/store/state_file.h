/* The file under a store, apart from what SQLite keeps in it: who may write it, and whether it
 * still has its name. */
#pragma once

#include "base/error.h"

/* Closing any descriptor of a file drops SQLite's locks on it, so this is closed after the
 * database, and the process must not open the file in any other way meanwhile. */
typedef struct {
    const char *path;
    int descriptor;
    bool is_open;
    bool was_made; /* by this process */
} StateFile;

/* Whether the path names a regular file with a state's signature. */
bool is_state_file(const char *path);

/* Opens or makes it, as its one writer. Readers are not kept out. Close it even on failure. */
MUST_USE bool state_file_claim(StateFile *file, const char *path, ms_error *error);

/* Whether some run has claimed the file. */
bool state_file_is_claimed(const char *path);

/* False once it has been deleted, moved or replaced. */
bool state_file_is_in_place(const StateFile *file);

/* Removes a file that was made and never written. */
void state_file_close(StateFile *file);

bool refuse_foreign_state(const char *path, ms_error *error);
bool refuse_state_in_use(const char *path, ms_error *error);

#define STATE_APPLICATION_ID 1297306708 /* "MSTT" */
