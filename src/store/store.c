#include "store/store.h"

#include <sqlite3.h>
#include <sys/stat.h>
#include <xxhash.h>

#include "base/array.h"
#include "base/numbers.h"

/* A longer wait outlasts a slower exit of the previous run, and delays the refusal of a second
 * one. */
enum { LOCK_TIMEOUT_MS = 300 };

/* Far below the size that SQLite allows a blob. Larger parts would mean fewer rows, and larger
 * copies in memory. */
enum { PART_BYTES_MAX = 1 << 24 };

#define APPLICATION_ID 1297306708 /* "MSTT" */
#define FORMAT_VERSION 1
#define SPELLED(macro) QUOTED(macro)
#define QUOTED(word) #word

static const char SCHEMA[] =
    "CREATE TABLE settings(name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;"
    "CREATE TABLE snapshot(part INTEGER PRIMARY KEY, bytes BLOB NOT NULL);"
    "CREATE TABLE journal(part INTEGER PRIMARY KEY, bytes BLOB NOT NULL);"
    "CREATE TABLE head(seq INTEGER NOT NULL, checksum INTEGER NOT NULL, places BLOB NOT NULL);"
    "INSERT INTO head VALUES(0, 0, x'');"
    "PRAGMA application_id = " SPELLED(APPLICATION_ID) ";"
                                                       "PRAGMA user_version = " SPELLED(
                                                           FORMAT_VERSION);

struct Store {
    sqlite3 *database;
    sqlite3_stmt *statement; /* the one in use */
    const char *path;
    const StoreSetting *settings;
    size_t setting_count;
    bool is_new;
    uint64_t chain; /* the hash of the stored parts, in order */
};

static bool refuse_foreign(const Store *store, ms_error *error) {
    return fail(error, MS_ERROR_INPUT,
                "%s is not a motifstream state, or is damaged; name another file after --state",
                store->path);
}

static bool refuse_damaged(const Store *store, const char *sign, ms_error *error) {
    return fail(error, MS_ERROR_INPUT, "%s is damaged (%s); restore a copy, or start a new state",
                store->path, text_shown(text_of(sign)).string);
}

static bool fail_in_database(const Store *store, ms_error *error) {
    const int cause = sqlite3_system_errno(store->database);
    const char *message = sqlite3_errmsg(store->database);
    switch (sqlite3_errcode(store->database)) {
    case SQLITE_NOMEM:
        return fail_memory(error);
    case SQLITE_BUSY:
        return fail(error, MS_ERROR_IO,
                    "%s is in use by another process; stop that one, or name another state",
                    store->path);
    case SQLITE_NOTADB:
        return refuse_foreign(store, error);
    case SQLITE_CORRUPT:
    case SQLITE_ERROR: /* our own statements fail so only on tables that are not as we made them */
        return refuse_damaged(store, message, error);
    case SQLITE_CANTOPEN:
        return fail(error, MS_ERROR_IO, "cannot open %s: %s", store->path,
                    cause ? strerror(cause) : message);
    default:
        return fail(error, MS_ERROR_IO,
                    "cannot update %s: %s; its last commit is intact, so check the disk's room and "
                    "permissions and run again",
                    store->path, message);
    }
}

static void end_statement(Store *store) {
    sqlite3_finalize(store->statement);
    store->statement = NULL;
}

static bool execute(Store *store, const char *script, ms_error *error) {
    end_statement(store);
    return sqlite3_exec(store->database, script, NULL, NULL, NULL) == SQLITE_OK ||
           fail_in_database(store, error);
}

static bool prepare(Store *store, const char *sql, ms_error *error) {
    end_statement(store);
    return sqlite3_prepare_v2(store->database, sql, -1, &store->statement, NULL) == SQLITE_OK ||
           fail_in_database(store, error);
}

/* Runs the statement to its next row, which is missing unless the result is `wanted`. */
static bool step(Store *store, int wanted, ms_error *error) {
    const int result = sqlite3_step(store->statement);
    if (result == wanted) return true;
    return result == SQLITE_DONE ? refuse_damaged(store, "a row is missing", error)
                                 : fail_in_database(store, error);
}

static Text column_bytes(const Store *store, int column) {
    const char *data = sqlite3_column_blob(store->statement, column);
    return (Text){data ? data : "", (size_t)sqlite3_column_bytes(store->statement, column)};
}

static void bind_bytes(const Store *store, int parameter, Text bytes) {
    sqlite3_bind_blob64(store->statement, parameter, bytes.data, bytes.length, SQLITE_STATIC);
}

static bool query_number(Store *store, const char *sql, int64_t *number, ms_error *error) {
    if (!prepare(store, sql, error) || !step(store, SQLITE_ROW, error)) return false;
    *number = sqlite3_column_int64(store->statement, 0);
    return true;
}

static int64_t checksum(const Store *store, const StoreContent *content) {
    const Text places = buffer_text(&content->places);
    return (int64_t)XXH3_64bits_withSeed(places.data, places.length,
                                         store->chain ^ mix_bits(content->seq));
}

/* Opening */

/* The lock is taken by the first transaction, and this locking mode never gives it back. */
static bool open_locked(Store *store, ms_error *error) {
    Buffer name = {0}; /* "./" keeps SQLite from reading a meaning into ":memory:" or "file:" */
    buffer_printf(&name, "%s%s", store->path[0] == '/' ? "" : "./", store->path);
    const int result =
        name.failed ? SQLITE_NOMEM : sqlite3_open(buffer_string(&name), &store->database);
    buffer_free(&name);
    if (result != SQLITE_OK) return fail_in_database(store, error);
    sqlite3_busy_timeout(store->database, LOCK_TIMEOUT_MS);
    sqlite3_db_config(store->database, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    return execute(store,
                   "PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = FULL;"
                   "PRAGMA secure_delete = OFF; PRAGMA journal_size_limit = 65536;"
                   "BEGIN EXCLUSIVE; ROLLBACK",
                   error);
}

static bool check_format(Store *store, off_t file_size, ms_error *error) {
    int64_t application, version, tables;
    if (!query_number(store, "PRAGMA application_id", &application, error) ||
        !query_number(store, "PRAGMA user_version", &version, error) ||
        !query_number(store, "SELECT count(*) FROM sqlite_master", &tables, error))
        return false;
    /* SQLite takes any file of one byte for an empty database. */
    store->is_new = !application && !version && !tables && file_size != 1;
    if (store->is_new) return true;
    if (application != APPLICATION_ID || version < 1) return refuse_foreign(store, error);
    if (version > FORMAT_VERSION)
        return fail(error, MS_ERROR_INPUT,
                    "%s has state format %lld, which is newer than this program's %d; upgrade "
                    "motifstream",
                    store->path, (long long)version, FORMAT_VERSION);
    if (!prepare(store, "PRAGMA quick_check(1)", error) || !step(store, SQLITE_ROW, error))
        return false;
    return text_is(column_bytes(store, 0), "ok") ||
           refuse_damaged(store, "its pages do not fit together", error);
}

static bool check_settings(Store *store, ms_error *error) {
    for (size_t i = 0; i < store->setting_count; i++) {
        const StoreSetting *setting = &store->settings[i];
        if (!prepare(store, "SELECT value FROM settings WHERE name = ?", error)) return false;
        sqlite3_bind_text(store->statement, 1, setting->name, -1, SQLITE_STATIC);
        if (!step(store, SQLITE_ROW, error)) return false;
        const Text stored = column_bytes(store, 0);
        if (!text_is(stored, setting->value))
            return fail(error, MS_ERROR_INPUT,
                        "%s was made with %s '%s', but this run has '%s'; use the same as before, "
                        "or a new state",
                        store->path, setting->name, text_shown(stored).string,
                        text_shown(text_of(setting->value)).string);
    }
    return true;
}

static bool read_parts(Store *store, const char *sql, Buffer *out, ms_error *error) {
    if (!prepare(store, sql, error)) return false;
    int result;
    while ((result = sqlite3_step(store->statement)) == SQLITE_ROW) {
        const Text part = column_bytes(store, 0);
        store->chain = XXH3_64bits_withSeed(part.data, part.length, store->chain);
        buffer_add(out, part);
    }
    if (result != SQLITE_DONE) return fail_in_database(store, error);
    return !out->failed || fail_memory(error);
}

static bool read_content(Store *store, StoreContent *content, ms_error *error) {
    if (!read_parts(store, "SELECT bytes FROM snapshot ORDER BY part", &content->snapshot, error) ||
        !read_parts(store, "SELECT bytes FROM journal ORDER BY part", &content->journal, error) ||
        !prepare(store, "SELECT seq, checksum, places FROM head", error) ||
        !step(store, SQLITE_ROW, error))
        return false;
    content->seq = (uint64_t)sqlite3_column_int64(store->statement, 0);
    buffer_add(&content->places, column_bytes(store, 2));
    if (content->places.failed) return fail_memory(error);
    return sqlite3_column_int64(store->statement, 1) == checksum(store, content) ||
           refuse_damaged(store, "its checksum is wrong", error);
}

static bool load(Store *store, StoreContent *content, ms_error *error) {
    struct stat status = {0};
    if (stat(store->path, &status) == 0 && !S_ISREG(status.st_mode))
        return fail(error, MS_ERROR_IO, "%s is not an ordinary file; name one after --state",
                    store->path);
    return open_locked(store, error) && check_format(store, status.st_size, error) &&
           (store->is_new || (check_settings(store, error) && read_content(store, content, error)));
}

Store *store_open(const char *path, const StoreSetting *settings, size_t setting_count,
                  StoreContent *content, ms_error *error) {
    Store *store = allocate(1, sizeof *store);
    if (!store) {
        fail_memory(error);
        return NULL;
    }
    *store = (Store){.path = path, .settings = settings, .setting_count = setting_count};
    if (load(store, content, error)) {
        end_statement(store);
        return store;
    }
    store_close(store);
    store_content_free(content);
    return NULL;
}

/* Committing */

static bool create_tables(Store *store, ms_error *error) {
    if (!execute(store, SCHEMA, error)) return false;
    for (size_t i = 0; i < store->setting_count; i++) {
        if (!prepare(store, "INSERT INTO settings VALUES(?, ?)", error)) return false;
        sqlite3_bind_text(store->statement, 1, store->settings[i].name, -1, SQLITE_STATIC);
        sqlite3_bind_text(store->statement, 2, store->settings[i].value, -1, SQLITE_STATIC);
        if (!step(store, SQLITE_DONE, error)) return false;
    }
    return true;
}

static bool write_parts(Store *store, const char *sql, const Buffer *bytes, ms_error *error) {
    for (Text rest = buffer_text(bytes); rest.length;) {
        const Text part = {rest.data, SMALLER(rest.length, PART_BYTES_MAX)};
        if (!prepare(store, sql, error)) return false;
        bind_bytes(store, 1, part);
        if (!step(store, SQLITE_DONE, error)) return false;
        store->chain = XXH3_64bits_withSeed(part.data, part.length, store->chain);
        rest = text_after(rest, part.length);
    }
    return true;
}

static bool write_content(Store *store, const StoreContent *content, ms_error *error) {
    if (content->snapshot.length) {
        if (!execute(store, "DELETE FROM snapshot; DELETE FROM journal", error)) return false;
        store->chain = 0;
    }
    if (!write_parts(store, "INSERT INTO snapshot(bytes) VALUES(?)", &content->snapshot, error) ||
        !write_parts(store, "INSERT INTO journal(bytes) VALUES(?)", &content->journal, error) ||
        !prepare(store, "UPDATE head SET seq = ?, checksum = ?, places = ?", error))
        return false;
    sqlite3_bind_int64(store->statement, 1, (int64_t)content->seq);
    sqlite3_bind_int64(store->statement, 2, checksum(store, content));
    bind_bytes(store, 3, buffer_text(&content->places));
    return step(store, SQLITE_DONE, error);
}

bool store_commit(Store *store, const StoreContent *content, ms_error *error) {
    const uint64_t chain = store->chain;
    /* Auto-vacuum hands freed pages back, so the file shrinks with the graph. Taking the lock has
     * already fixed the layout, so only a VACUUM turns it on. */
    if (execute(store, store->is_new ? "PRAGMA auto_vacuum = FULL; VACUUM; BEGIN" : "BEGIN",
                error) &&
        (!store->is_new || create_tables(store, error)) && write_content(store, content, error) &&
        execute(store, "COMMIT", error)) {
        store->is_new = false;
        return true;
    }
    end_statement(store);
    sqlite3_exec(store->database, "ROLLBACK", NULL, NULL, NULL);
    store->chain = chain;
    return false;
}

void store_close(Store *store) {
    if (!store) return;
    end_statement(store);
    sqlite3_close(store->database);
    free(store);
}

void store_content_free(StoreContent *content) {
    buffer_free(&content->snapshot);
    buffer_free(&content->journal);
    buffer_free(&content->places);
}
