/* A tracker that is cancelled at any beat says so, and can be freed. */
#include "support/scratch.h"
#include "support/testing.h"
#include "tracker/tracker.h"

SUITE(heartbeat);

typedef struct {
    ms_observer observer;
    unsigned beats, last_beat;
} Canceller;

static void count_beat(void *context, const char *subject) {
    (void)subject;
    Canceller *canceller = context;
    if (++canceller->beats == canceller->last_beat) ms_cancel(&canceller->observer);
}

/* Builds a clique edge by edge, and deletes its nodes. Returns whether it got to the end. */
static bool run_until(Canceller *canceller, BitmapMode bitmap) {
    enum { NODES = 14 };
    ms_error error;
    PatternList patterns = {0};
    TrackerOptions options = tracker_defaults();
    options.measures = MS_F1 | MS_F2 | MS_F3;
    options.census_size = 5;
    options.bitmap = bitmap;
    options.observer = &canceller->observer;
    options.while_busy = (BusyHook){count_beat, canceller};
    assert_ok(pattern_list_add(&patterns, text_of("house"), false, NULL, &error) &&
              pattern_list_add(&patterns, text_of("cycle6"), false, NULL, &error));
    Tracker *tracker = tracker_new(&options, &patterns, NULL, &error);
    bool done = tracker;
    for (unsigned i = 0; done && i < NODES * (NODES + 1); i++) {
        const bool deletes = i >= NODES * NODES;
        const Edit edit = {deletes ? MS_DELETE : MS_INSERT, text_of(formatted("%u", i % NODES)),
                           text_of(deletes ? NULL : formatted("%u", i / NODES))};
        done = tracker_apply(tracker, &edit, &(EditOutcome){0}, &error);
        if (done == observer_is_cancelled(&canceller->observer)) cr_assert_fail("edit %u", i);
    }
    cr_assert(done || error.status == MS_ERROR_CANCELLED, "%s", error.message);
    tracker_free(tracker);
    array_free(&patterns);
    return done;
}

Test(heartbeat, the_edit_in_which_it_is_cancelled_fails) {
    for (BitmapMode bitmap = BITMAP_ON; bitmap <= BITMAP_OFF; bitmap++) {
        unsigned last_beat = 1;
        while (!run_until(&(Canceller){.last_beat = last_beat}, bitmap))
            last_beat += 1 + last_beat / 4;
        cr_assert_gt(last_beat, 20);
    }
}
