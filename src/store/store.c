#include "store/store.h"

#include <unistd.h>
#include <xxhash.h>

#include "base/array.h"
#include "base/numbers.h"
#include "store/database.h"
#include "store/state_file.h"

/* How long to wait for a lock at the start. A run that has claimed the file holds one only for a
 * commit. A release of format 1 makes no claim, and holds its lock until it ends. */
enum { CLAIMED_WAIT_MS = 60000, UNCLAIMED_WAIT_MS = 300 };

/* A commit that readers have kept waiting for this long gets a warning. */
enum { QUIET_WAIT_MS = 10000 };

/* Far below the size that SQLite allows a blob. Larger parts would mean fewer rows, and larger
 * copies in memory. */
enum { PART_BYTES_MAX = 1 << 24 };

#define SPELLED(macro) QUOTED(macro)
#define QUOTED(word) #word

static const char SCHEMA[] =
    "CREATE TABLE settings(name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;"
    "CREATE TABLE snapshot(part INTEGER PRIMARY KEY, bytes BLOB NOT NULL);"
    "CREATE TABLE journal(part INTEGER PRIMARY KEY, bytes BLOB NOT NULL);"
    "CREATE TABLE head(seq INTEGER NOT NULL, checksum INTEGER NOT NULL, places BLOB NOT NULL);"
    "INSERT INTO head VALUES(0, 0, x'');"
    "PRAGMA application_id = " SPELLED(STATE_APPLICATION_ID);

struct Store {
    StateFile file;
    Database database;
    StoreSetting *settings;
    size_t setting_count;
    const ms_observer *observer;
    bool is_new, has_committed;
    uint64_t chain; /* the hash of the stored parts, in order */
};

static int64_t checksum(const Store *store, const StoreContent *content) {
    const Text progress = buffer_text(&content->progress);
    return (int64_t)XXH3_64bits_withSeed(progress.data, progress.length,
                                         store->chain ^ mix_bits(content->seq));
}

/* Reading */

static bool check_format(Store *store, StoreContent *content, ms_error *error) {
    Database *database = &store->database;
    int64_t application, version, tables;
    if (!database_query_number(database, "PRAGMA application_id", &application, error) ||
        !database_query_number(database, "PRAGMA user_version", &version, error) ||
        !database_query_number(database, "SELECT count(*) FROM sqlite_master", &tables, error))
        return false;
    store->is_new = !application && !version && !tables;
    if (store->is_new) return true;
    if (application != STATE_APPLICATION_ID || version < 1)
        return refuse_foreign_state(database->path, error);
    content->format = (unsigned)version;
    return version <= STORE_FORMAT ||
           fail(error, MS_ERROR_INPUT,
                "%s has state format %lld, which is newer than this program's %d; upgrade "
                "motifstream",
                database->path, (long long)version, STORE_FORMAT);
}

static bool check_pages(Database *database, ms_error *error) {
    return database_prepare(database, "PRAGMA quick_check(1)", error) &&
           database_step(database, SQLITE_ROW, error) &&
           (text_is(database_column(database, 0), "ok") ||
            database_refuse_damaged(database, "its pages do not fit together", error));
}

/* The value lasts until the next statement. A setting that a state is too old for is "none". */
static bool read_setting(Database *database, const char *name, Text *value, ms_error *error) {
    if (!database_prepare(
            database, "SELECT coalesce(max(value), 'none') FROM settings WHERE name = ?", error))
        return false;
    database_bind_string(database, 1, name);
    if (!database_step(database, SQLITE_ROW, error)) return false;
    *value = database_column(database, 0);
    return true;
}

static bool check_settings(Store *store, StoreContent *content, ms_error *error) {
    for (size_t i = 0; i < store->setting_count; i++) {
        StoreSetting *setting = &store->settings[i];
        Text stored;
        if (!read_setting(&store->database, setting->name, &stored, error)) return false;
        if (text_is(stored, setting->value)) continue;
        content->settings_differ = setting->has_changed = true;
        if (!setting->may_change)
            return fail(
                error, MS_ERROR_INPUT,
                "%s was made with %s '%s', but this run has '%s'; use the same as before, "
                "or a new state. Under --retrack the patterns, measures, census, --delta and "
                "--node-labels may change",
                store->database.path, setting->name, text_shown(stored).string,
                text_shown(text_of(setting->value)).string);
    }
    return true;
}

static bool read_parts(Store *store, const char *sql, Buffer *out, ms_error *error) {
    Database *database = &store->database;
    if (!database_prepare(database, sql, error)) return false;
    int result;
    while ((result = sqlite3_step(database->statement)) == SQLITE_ROW) {
        const Text part = database_column(database, 0);
        store->chain = XXH3_64bits_withSeed(part.data, part.length, store->chain);
        buffer_add(out, part);
    }
    if (result != SQLITE_DONE) return database_fail(database, error);
    return !out->failed || fail_memory(error);
}

static bool read_content(Store *store, StoreContent *content, ms_error *error) {
    Database *database = &store->database;
    Text value;
    if (!read_setting(database, "direction", &value, error)) return false;
    content->directed = text_is(value, "directed");
    if (!read_setting(database, "window", &value, error)) return false;
    content->windowed = !text_is(value, "none");
    if (!read_parts(store, "SELECT bytes FROM snapshot ORDER BY part", &content->snapshot, error) ||
        !read_parts(store, "SELECT bytes FROM journal ORDER BY part", &content->journal, error) ||
        !database_prepare(database, "SELECT seq, checksum, places FROM head", error) ||
        !database_step(database, SQLITE_ROW, error))
        return false;
    content->seq = (uint64_t)sqlite3_column_int64(database->statement, 0);
    buffer_add(&content->progress, database_column(database, 2));
    if (content->progress.failed) return fail_memory(error);
    return sqlite3_column_int64(database->statement, 1) == checksum(store, content) ||
           database_refuse_damaged(database, "its checksum is wrong", error);
}

/* A run that commits without a pause leaves only brief gaps, which a longer sleep would miss. */
static int wait_briefly(void *milliseconds, int attempts) {
    usleep(1000);
    return attempts < *(const int *)milliseconds;
}

/* All is read in one transaction, and so is of one commit. */
static bool load(Store *store, const char *path, int patience_ms, StoreContent *content,
                 ms_error *error) {
    Database *database = &store->database;
    if (!database_open(database, path, error)) return false;
    sqlite3_busy_handler(database->connection, wait_briefly, &patience_ms);
    const bool is_writer = store->file.is_open;
    const bool done = database_execute(database, "BEGIN", error) &&
                      check_format(store, content, error) &&
                      (store->is_new || ((!is_writer || check_pages(database, error)) &&
                                         check_settings(store, content, error) &&
                                         read_content(store, content, error))) &&
                      database_execute(database, "COMMIT", error);
    sqlite3_busy_handler(database->connection, NULL, NULL);
    if (!done) store_content_free(content);
    return done;
}

Store *store_open(const char *path, StoreSetting *settings, size_t setting_count,
                  const ms_observer *observer, StoreContent *content, ms_error *error) {
    Store *store = allocate(1, sizeof *store);
    if (!store) {
        fail_memory(error);
        return NULL;
    }
    *store = (Store){.settings = settings, .setting_count = setting_count, .observer = observer};
    if (!state_file_claim(&store->file, path, error) ||
        !load(store, path, UNCLAIMED_WAIT_MS, content, error)) {
        store_close(store);
        return NULL;
    }
    if (store->is_new && !store->file.was_made)
        observer_note(
            observer,
            "warning: %s is empty, so a new state starts at seq 0; if it should have held "
            "one, stop this run and restore a copy",
            path);
    return store;
}

bool store_read(const char *path, StoreContent *content, ms_error *error) {
    Store store = {0};
    const int patience_ms = state_file_is_claimed(path) ? CLAIMED_WAIT_MS : UNCLAIMED_WAIT_MS;
    const bool done = load(&store, path, patience_ms, content, error);
    database_close(&store.database);
    return done && (!store.is_new ||
                    fail(error, MS_ERROR_INPUT, "%s holds no commit yet; let its run start", path));
}

/* Committing */

static int wait_for_readers(void *context, int attempts) {
    const Store *store = context;
    if (attempts == QUIET_WAIT_MS)
        observer_note(
            store->observer,
            "warning: another program holds %s open; nothing is committed until it lets go",
            store->database.path);
    usleep(1000);
    return 1;
}

/* A journal that stays between commits spares each a sync of the folder. Auto-vacuum hands freed
 * pages back, so that the file shrinks with the graph. */
static bool prepare_to_write(Store *store, ms_error *error) {
    Database *database = &store->database;
    sqlite3_busy_handler(database->connection, wait_for_readers, store);
    return database_execute(database,
                            "PRAGMA synchronous = FULL; PRAGMA secure_delete = OFF;"
                            "PRAGMA journal_mode = PERSIST; PRAGMA journal_size_limit = 65536",
                            error) &&
           (!store->is_new || database_execute(database, "PRAGMA auto_vacuum = FULL", error));
}

static bool write_format_and_settings(Store *store, ms_error *error) {
    Database *database = &store->database;
    if ((store->is_new && !database_execute(database, SCHEMA, error)) ||
        !database_execute(database, "PRAGMA user_version = " SPELLED(STORE_FORMAT), error))
        return false;
    for (size_t i = 0; i < store->setting_count; i++) {
        if (!database_prepare(database, "REPLACE INTO settings VALUES(?, ?)", error)) return false;
        database_bind_string(database, 1, store->settings[i].name);
        database_bind_string(database, 2, store->settings[i].value);
        if (!database_step(database, SQLITE_DONE, error)) return false;
    }
    return true;
}

static bool write_parts(Store *store, const char *sql, const Buffer *bytes, ms_error *error) {
    for (Text rest = buffer_text(bytes); rest.length;) {
        const Text part = {rest.data, SMALLER(rest.length, PART_BYTES_MAX)};
        if (!database_prepare(&store->database, sql, error)) return false;
        database_bind_bytes(&store->database, 1, part);
        if (!database_step(&store->database, SQLITE_DONE, error)) return false;
        store->chain = XXH3_64bits_withSeed(part.data, part.length, store->chain);
        rest = text_after(rest, part.length);
    }
    return true;
}

static bool write_content(Store *store, const StoreContent *content, ms_error *error) {
    Database *database = &store->database;
    if (content->snapshot.length) {
        if (!database_execute(database, "DELETE FROM snapshot; DELETE FROM journal", error))
            return false;
        store->chain = 0;
    }
    if (!write_parts(store, "INSERT INTO snapshot(bytes) VALUES(?)", &content->snapshot, error) ||
        !write_parts(store, "INSERT INTO journal(bytes) VALUES(?)", &content->journal, error) ||
        !database_prepare(database, "UPDATE head SET seq = ?, checksum = ?, places = ?", error))
        return false;
    sqlite3_bind_int64(database->statement, 1, (int64_t)content->seq);
    sqlite3_bind_int64(database->statement, 2, checksum(store, content));
    database_bind_bytes(database, 3, buffer_text(&content->progress));
    return database_step(database, SQLITE_DONE, error);
}

bool store_commit(Store *store, const StoreContent *content, ms_error *error) {
    Database *database = &store->database;
    const uint64_t chain = store->chain;
    const bool is_first = !store->has_committed;
    if ((!is_first || prepare_to_write(store, error)) &&
        database_execute(database, "BEGIN EXCLUSIVE", error) &&
        (!is_first || write_format_and_settings(store, error)) &&
        write_content(store, content, error) && database_execute(database, "COMMIT", error)) {
        store->is_new = false;
        store->has_committed = true;
        return true;
    }
    database_roll_back(database);
    store->chain = chain;
    return false;
}

bool store_is_in_place(const Store *store) {
    return state_file_is_in_place(&store->file);
}

static void close_file(Store *store) {
    sqlite3 *connection = store->database.connection;
    if (store->has_committed && store_is_in_place(store)) {
        sqlite3_busy_handler(connection, NULL, NULL);
        sqlite3_exec(connection, "PRAGMA journal_mode = DELETE", NULL, NULL, NULL);
    }
    database_close(&store->database);
    state_file_close(&store->file);
    store->has_committed = false;
}

bool store_start_again(Store *store, ms_error *error) {
    const char *path = store->file.path;
    close_file(store);
    if (access(path, F_OK) == 0)
        return fail(error, MS_ERROR_IO,
                    "another file has taken the place of %s, so nothing more can be stored; give "
                    "each run its own state",
                    path);
    observer_note(store->observer, "warning: %s was deleted or moved; storing the state there anew",
                  path);
    return state_file_claim(&store->file, path, error) &&
           load(store, path, UNCLAIMED_WAIT_MS, &(StoreContent){0}, error);
}

void store_close(Store *store) {
    if (store) close_file(store);
    free(store);
}

void store_content_free(StoreContent *content) {
    buffer_free(&content->snapshot);
    buffer_free(&content->journal);
    buffer_free(&content->progress);
}
