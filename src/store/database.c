#include "store/database.h"

#include "base/buffer.h"
#include "store/state_file.h"

bool database_refuse_damaged(const Database *database, const char *sign, ms_error *error) {
    return fail(error, MS_ERROR_INPUT, "%s is damaged (%s); restore a copy, or start a new state",
                database->path, text_shown(text_of(sign)).string);
}

bool database_fail(const Database *database, ms_error *error) {
    const int cause = sqlite3_system_errno(database->connection);
    const char *message = sqlite3_errmsg(database->connection);
    switch (sqlite3_errcode(database->connection)) {
    case SQLITE_NOMEM:
        return fail_memory(error);
    case SQLITE_BUSY:
        return refuse_state_in_use(database->path, error);
    case SQLITE_NOTADB:
        return refuse_foreign_state(database->path, error);
    case SQLITE_CORRUPT:
    case SQLITE_ERROR: /* our own statements fail so only on tables that are not as we made them */
        return database_refuse_damaged(database, message, error);
    case SQLITE_CANTOPEN:
        return fail(error, MS_ERROR_IO, "cannot open %s: %s", database->path,
                    cause ? strerror(cause) : message);
    default:
        return fail(error, MS_ERROR_IO,
                    "cannot update %s: %s; its last commit is intact, so check the disk's room and "
                    "permissions and run again",
                    database->path, message);
    }
}

static void end_statement(Database *database) {
    sqlite3_finalize(database->statement);
    database->statement = NULL;
}

bool database_execute(Database *database, const char *script, ms_error *error) {
    end_statement(database);
    return sqlite3_exec(database->connection, script, NULL, NULL, NULL) == SQLITE_OK ||
           database_fail(database, error);
}

void database_roll_back(Database *database) {
    end_statement(database);
    sqlite3_exec(database->connection, "ROLLBACK", NULL, NULL, NULL);
}

bool database_prepare(Database *database, const char *sql, ms_error *error) {
    end_statement(database);
    return sqlite3_prepare_v2(database->connection, sql, -1, &database->statement, NULL) ==
               SQLITE_OK ||
           database_fail(database, error);
}

bool database_step(Database *database, int wanted, ms_error *error) {
    const int result = sqlite3_step(database->statement);
    if (result == wanted) return true;
    return result == SQLITE_DONE ? database_refuse_damaged(database, "a row is missing", error)
                                 : database_fail(database, error);
}

Text database_column(const Database *database, int column) {
    const char *data = sqlite3_column_blob(database->statement, column);
    return (Text){data ? data : "", (size_t)sqlite3_column_bytes(database->statement, column)};
}

void database_bind_bytes(const Database *database, int parameter, Text bytes) {
    sqlite3_bind_blob64(database->statement, parameter, bytes.data, bytes.length, SQLITE_STATIC);
}

bool database_query_number(Database *database, const char *sql, int64_t *number, ms_error *error) {
    if (!database_prepare(database, sql, error) || !database_step(database, SQLITE_ROW, error))
        return false;
    *number = sqlite3_column_int64(database->statement, 0);
    return true;
}

void database_bind_string(const Database *database, int parameter, const char *string) {
    sqlite3_bind_text(database->statement, parameter, string, -1, SQLITE_STATIC);
}

bool database_open(Database *database, const char *path, ms_error *error) {
    *database = (Database){path};
    Buffer name = {0}; /* "./" keeps SQLite from reading a meaning into ":memory:" or "file:" */
    buffer_printf(&name, "%s%s", path[0] == '/' ? "" : "./", path);
    const int result = name.failed ? SQLITE_NOMEM
                                   : sqlite3_open_v2(buffer_string(&name), &database->connection,
                                                     SQLITE_OPEN_READWRITE, NULL);
    buffer_free(&name);
    return result == SQLITE_OK || database_fail(database, error);
}

void database_close(Database *database) {
    end_statement(database);
    sqlite3_close(database->connection);
    database->connection = NULL;
}
