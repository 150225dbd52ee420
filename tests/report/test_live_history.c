/* The history that is kept in stretches, against one that is given every row. */
#include <inttypes.h>
#include <stdio.h>

#include "base/random.h"
#include "report/live_history.h"
#include "support/testing.h"

SUITE(live_history);

enum { TRACKS = 2, ROWS = 300000 };

static void assert_same_point(Point one, Point other) {
    cr_assert(one.value == other.value && one.seq == other.seq &&
                  one.time.whole == other.time.whole,
              "%" PRIu64 " at %" PRIu64 ", not %" PRIu64 " at %" PRIu64, one.value, one.seq,
              other.value, other.seq);
}

Test(live_history, keeps_true_points_and_every_peak_in_bounded_memory) {
    ms_error error;
    LiveHistory live = {0};
    History plain = {0};
    static uint64_t values[ROWS + 1][TRACKS] = {{1 << 20, 5}};
    uint64_t current[TRACKS] = {1 << 20, 5};
    for (size_t i = 0; i < TRACKS; i++)
        assert_ok(history_add_track(&live.history, (Track){0}, &error) &&
                  history_add_track(&plain, (Track){0}, &error));
    assert_ok(live_history_start(&live, current, 0, &error) &&
              history_add_row(&plain, 0, (Text){0}, true, current));
    Random random = random_seeded(1, 0);
    for (uint64_t seq = 1; seq <= ROWS; seq++) {
        char time[24];
        snprintf(time, sizeof time, "%" PRIu64, 1000 + 3 * seq);
        current[0] += random_below(&random, 21) - 10;
        current[1] = seq % 9973 ? 5 : UINT64_MAX - seq;
        memcpy(values[seq], current, sizeof current);
        live_history_add(&live, seq, text_of(time));
        if (!random_below(&random, 5000)) live_history_close_stretch(&live);
        if (!history_add_row(&plain, seq, text_of(time), false, current)) cr_assert_fail();
    }
    live_history_close_stretch(&live);
    cr_assert_eq(live.history.rows, plain.rows);
    PointList points = {0};
    for (size_t i = 0; i < TRACKS; i++) {
        const Series *kept = &live.history.tracks.items[i].by_seq;
        const SeriesSlice got = series_outline(kept),
                          wanted = series_outline(&plain.tracks.items[i].by_seq);
        assert_same_point(got.lowest, wanted.lowest);
        assert_same_point(got.highest, wanted.highest);
        assert_same_point(got.last, wanted.last);
        cr_assert(kept->slices.count <= SERIES_SLICES && series_points(kept, &points));
        unsigned peaks = 0;
        for (const Point *point = points.items + 1; point < points.items + points.count; point++) {
            assert_same_point(
                *point,
                (Point){0, values[point->seq][i], point->seq, {1000 + 3 * (int64_t)point->seq}});
            peaks += point->value > UINT32_MAX;
        }
        cr_assert_eq(peaks, i ? ROWS / 9973 : 0);
    }
    array_free(&points);
    history_free(&plain);
    live_history_free(&live);
}
