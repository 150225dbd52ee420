/* SQLite with this project's errors, and one statement at a time. A zeroed database is closed. */
#pragma once

#include <sqlite3.h>

#include "base/text.h"

typedef struct {
    const char *path;
    sqlite3 *connection;
    sqlite3_stmt *statement; /* the one in use */
} Database;

/* The file must exist. Close it even on failure. */
MUST_USE bool database_open(Database *database, const char *path, ms_error *error);
void database_close(Database *database);

MUST_USE bool database_execute(Database *database, const char *script, ms_error *error);
MUST_USE bool database_prepare(Database *database, const char *sql, ms_error *error);

void database_roll_back(Database *database);

/* The bytes must last until the statement has run. Parameters count from 1. */
void database_bind_bytes(const Database *database, int parameter, Text bytes);
void database_bind_string(const Database *database, int parameter, const char *string);

/* Runs the statement to its next row, which is missing unless the result is `wanted`. */
MUST_USE bool database_step(Database *database, int wanted, ms_error *error);
Text database_column(const Database *database, int column);
MUST_USE bool database_query_number(Database *database, const char *sql, int64_t *number,
                                    ms_error *error);

/* For the last call of SQLite, which has failed. */
bool database_fail(const Database *database, ms_error *error);
bool database_refuse_damaged(const Database *database, const char *sign, ms_error *error);
