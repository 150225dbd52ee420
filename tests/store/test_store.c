#include <inttypes.h>
#include <sys/stat.h>

#include "base/random.h"
#include "store/image_codec.h"
#include "store/journal.h"
#include "store/store.h"
#include "support/allocation.h"
#include "support/scratch.h"
#include "support/testing.h"

SUITE(store);

static ms_error error;
static StoreSetting SETTINGS[] = {
    {"measures", "f1'; DROP TABLE head"}, {"direction", "directed"}, {"window", "none"}};

static Store *open_state(const char *name, StoreContent *content) {
    *content = (StoreContent){0};
    return store_open(scratch_path(name), SETTINGS, COUNT_OF(SETTINGS), NULL, content, &error);
}

static void commit(Store *store, uint64_t seq, const char *snapshot, const char *journal) {
    StoreContent content = {.seq = seq};
    buffer_add_string(&content.snapshot, snapshot);
    buffer_add_string(&content.journal, journal);
    buffer_printf(&content.progress, "places at %" PRIu64, seq);
    assert_ok(store_commit(store, &content, &error));
    store_content_free(&content);
}

static size_t size_of(const char *name) {
    struct stat status;
    cr_assert_eq(stat(scratch_path(name), &status), 0);
    return (size_t)status.st_size;
}

static void make_state(void) {
    StoreContent content;
    Store *store = open_state("db", &content);
    assert_ok(store);
    cr_assert_eq(content.snapshot.length, 0);
    commit(store, 0, formatted("%01000000d", 0), "");
    commit(store, 1, "", "gone");
    cr_assert_gt(size_of("db"), 1000000);
    commit(store, 2, "snapshot", "");
    commit(store, 3, "", "one ");
    commit(store, 4, "", "two");
    store_close(store);
}

static void assert_as_made(Store *store, StoreContent *content) {
    cr_assert_eq(content->seq, 4);
    cr_assert_str_eq(buffer_string(&content->snapshot), "snapshot");
    cr_assert_str_eq(buffer_string(&content->journal), "one two");
    cr_assert_str_eq(buffer_string(&content->progress), "places at 4");
    store_content_free(content);
    store_close(store);
}

Test(store, keeps_the_last_snapshot_with_what_followed_and_shrinks) {
    make_state();
    StoreContent content;
    Store *store = open_state("db", &content);
    assert_ok(store);
    assert_as_made(store, &content);
    cr_assert_lt(size_of("db"), 50000);
}

Test(store, a_changed_byte_is_refused_or_makes_no_difference) {
    make_state();
    const size_t size = size_of("db");
    cr_assert_lt(size, 50000);
    char *bytes = read_file("db");
    unsigned refused = 0;
    for (size_t at = 0; at < size; at++) {
        if (!bytes[at] || at % 11) continue;
        bytes[at] ^= 0x10;
        scratch_bytes("copy", (Text){bytes, size});
        StoreContent content;
        Store *store = open_state("copy", &content);
        if (store) assert_as_made(store, &content);
        refused += !store;
        cr_assert(memcmp(read_file("copy"), bytes, size) == 0, "touched, for byte %zu", at);
        bytes[at] ^= 0x10;
    }
    cr_assert_gt(refused, 20);
}

typedef struct {
    TrackerOptions options;
    PatternList patterns;
    Window window;
    Tracker *tracker;
    Buffer snapshot;
    Buffer journal;
} History;

static void apply(History *history, const Edit *edit) {
    EditOutcome outcome;
    if (!window_apply(&history->window, history->tracker, edit, &outcome, &error))
        cr_assert_fail("%s", error.message);
    journal_add_edit(&history->journal, outcome.op, edit);
}

static void edit_at_random(History *history, Random *random, int from, int to) {
    for (int time = from; time < to; time++) {
        window_advance(&history->window, (Instant){time, 5});
        journal_add_clock(&history->journal, (Instant){time, 5});
        Edit edit;
        for (Instant due; window_next_expiry(&history->window, history->tracker, &edit, &due);)
            apply(history, &edit);
        edit = (Edit){(ms_op)random_below(random, 2),
                      text_of(formatted("n%d", (int)random_below(random, 12)))};
        if (random_below(random, 20)) {
            edit.op = random_below(random, 4) ? MS_INSERT : MS_TOGGLE;
            edit.v = text_of(formatted("n%d", (int)random_below(random, 12)));
        }
        apply(history, &edit);
    }
}

static History random_history(uint64_t seed) {
    History history = {.options = tracker_defaults()};
    history.options.measures = MS_F1 | MS_F2 | MS_F3;
    history.options.directed = seed % 2;
    history.window.width = (Instant){60};
    assert_ok(pattern_list_add_defaults(&history.patterns, seed % 2, &error));
    assert_ok(history.tracker = tracker_new(&history.options, &history.patterns, NULL, &error));
    Random random = random_seeded(seed, 0);
    edit_at_random(&history, &random, -100, 0);
    assert_ok(image_encode(history.tracker, &history.window, &history.snapshot, &error));
    buffer_free(&history.journal);
    edit_at_random(&history, &random, 0, 40);
    return history;
}

static Tracker *recovered(const History *history, Text snapshot, Window *window) {
    *window = (Window){history->window.width};
    TrackerImage image;
    if (!image_decode(snapshot, history->options.directed, &image, &error)) return NULL;
    Tracker *tracker =
        tracker_restore(&history->options, &history->patterns, &image, window, &error);
    if (tracker && journal_replay(buffer_text(&history->journal), window, tracker,
                                  (ReplayListener){0}, &error))
        return tracker;
    tracker_free(tracker);
    window_free(window);
    return NULL;
}

static void free_history(History *history) {
    tracker_free(history->tracker);
    window_free(&history->window);
    array_free(&history->patterns);
    buffer_free(&history->snapshot);
    buffer_free(&history->journal);
}

Test(store, snapshot_and_journal_give_the_same_counts_and_expiries) {
    for (uint64_t seed = 0; seed < 10; seed++) {
        History history = random_history(seed);
        Window window, *const windows[] = {&history.window, &window};
        Tracker *const pair[] = {history.tracker,
                                 recovered(&history, buffer_text(&history.snapshot), &window)};
        assert_ok(pair[1]);
        cr_assert_eq(tracker_names(pair[0])->count, tracker_names(pair[1])->count);
        for (size_t i = 0; i < tracker_quantity_count(pair[0]); i += 3)
            cr_assert_eq(tracker_values(pair[0])[i], tracker_values(pair[1])[i]);
        cr_assert_gt(tracker_edge_count(pair[0]), 0);
        while (tracker_edge_count(pair[0])) {
            Edit expiries[2];
            Instant due[2];
            for (size_t i = 0; i < 2; i++) {
                window_advance(windows[i], (Instant){1000});
                cr_assert(window_next_expiry(windows[i], pair[i], &expiries[i], &due[i]));
                assert_ok(
                    window_apply(windows[i], pair[i], &expiries[i], &(EditOutcome){0}, &error));
            }
            cr_assert(due[0].whole == due[1].whole && text_equal(expiries[0].u, expiries[1].u) &&
                      text_equal(expiries[0].v, expiries[1].v));
        }
        cr_assert_eq(tracker_edge_count(pair[1]), 0);
        tracker_free(pair[1]);
        window_free(&window);
        free_history(&history);
    }
}

Test(store, a_cut_snapshot_and_a_lack_of_memory_are_errors) {
    History history = random_history(0);
    Window window;
    for (size_t length = 0; length < history.snapshot.length; length++)
        assert_fails(recovered(&history, (Text){history.snapshot.data, length}, &window),
                     MS_ERROR_INPUT, "snapshot is damaged");
    for (long count = 0, failed = true; failed; count += 1 + count / 16) {
        fail_allocation_after(count);
        Tracker *tracker = recovered(&history, buffer_text(&history.snapshot), &window);
        failed = allocation_failed();
        cr_assert(tracker || (failed && error.status == MS_ERROR_MEMORY), "%s", error.message);
        tracker_free(tracker);
        window_free(&window);
    }
    free_history(&history);
}
