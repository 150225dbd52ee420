/* The tracker's temporal counter, against brute force and against the batch count. */
#include "pattern/temporal_notation.h"
#include "support/testing.h"
#include "temporal/instances.h"
#include "temporal/temporal.h"
#include "tracker/temporal/temporal_image.h"

SUITE(temporal_counter);

static Text name_of(node_id node) {
    return (Text){&"abcdefgh"[node], 1};
}

static TemporalCounter *new_counter(const Trial *trial, bool by_node, size_t memory,
                                    uint64_t *counts) {
    ms_error error;
    TemporalCounter *counter =
        temporal_counter_new((TemporalOptions){&trial->query, by_node}, &trial->log.labels, memory,
                             (Heartbeat){0}, &error);
    assert_ok(counter);
    counter->counts = counts;
    return counter;
}

/* With the labels that it is the first to see. */
static void give_event(TemporalCounter *counter, const EventLog *log, size_t event,
                       size_t *changes_given) {
    ms_error error;
    for (node_id node = 0; !event && node < log->node_count; node++)
        assert_ok(temporal_counter_label(counter, name_of(node),
                                         label_at(&log->labels.of_node, node), &error));
    for (const LabelChange *change = log->changes.items + *changes_given;
         *changes_given < log->changes.count && change->from_event == event;
         change++, ++*changes_given)
        assert_ok(temporal_counter_label(counter, name_of(change->node), change->label, &error));
    const Edge ends = log->events.items[event];
    if (!temporal_counter_add(counter, name_of(ends.u), name_of(ends.v), log->times.items[event],
                              &error))
        cr_assert_fail("%s", error.message);
}

static TemporalCounter *through_image(TemporalCounter *counter, const Trial *trial, size_t memory) {
    TemporalImage image = {0};
    ms_error error;
    assert_ok(temporal_counter_save(counter, &trial->log.labels, &image, &error));
    TemporalCounter *restored = new_counter(trial, counter->by_node, memory, counter->counts);
    memset(counter->counts, 0, counter->counted.count * sizeof *counter->counts);
    temporal_counter_free(counter);
    assert_ok(temporal_counter_restore(restored, &image, &trial->log.labels, &error));
    temporal_image_free(&image);
    return restored;
}

static void follow_trial(uint64_t seed) {
    Trial trial = random_trial(seed, 90, seed < 12 ? 3 : ORDERED_EDGES_MAX);
    const size_t total = temporal_count_total(&trial.query);
    const size_t memory = seed % 3 ? SIZE_MAX : 2 * sizeof(KeptTriangle) * (seed % 5);
    uint64_t *counts = allocate(total, sizeof *counts), *expected = allocate(total, sizeof *counts);
    uint64_t(*at_node)[TRIAL_NODES_MAX] = allocate(total, sizeof *at_node);
    TemporalCounter *counter = new_counter(&trial, seed / 4 % 2, memory, counts);
    for (size_t event = 0, changes = 0; event < trial.log.events.count; event++) {
        if (event == 20 + seed) counter = through_image(counter, &trial, memory);
        give_event(counter, &trial.log, event, &changes);
        for (size_t i = 0; i < total; i++) {
            expected[i] += instances_ending_at(&trial, i, event, at_node[i]);
            if (counts[i] != expected[i])
                cr_assert_fail("seed %lu, event %zu, count %zu", seed, event, i);
        }
    }
    for (node_id node = 0; counter->by_node && node < trial.log.node_count; node++) {
        const node_id own = names_find(&counter->names, name_of(node));
        for (size_t i = 0; i < total; i++)
            cr_assert_eq(own == NO_NODE ? 0 : temporal_counter_at(counter, own)[i],
                         at_node[i][node], "seed %lu, node %u, count %zu", seed, node, i);
    }
    temporal_counter_free(counter);
    free(counts);
    free(expected);
    free(at_node);
    trial_free(&trial);
}

Test(temporal_counter,
     every_event_completes_what_brute_force_finds_also_by_node_and_once_restored) {
    for (uint64_t seed = 0; seed < 28; seed++) follow_trial(seed);
}

/* Returns the counter's last count. */
static uint64_t assert_batch_agrees(Trial *trial) {
    const size_t total = temporal_count_total(&trial->query);
    uint64_t *counts = allocate(total, sizeof *counts), *batch = allocate(total, sizeof *batch);
    TemporalCounter *counter = new_counter(trial, false, SIZE_MAX, counts);
    for (size_t event = 0, changes = 0; event < trial->log.events.count; event++)
        give_event(counter, &trial->log, event, &changes);
    ms_error error;
    assert_ok(
        count_instances(&trial->log, &(TemporalTask){&trial->query, .threads = 3}, batch, &error));
    cr_assert_arr_eq(counts, batch, total * sizeof *counts);
    const uint64_t last = counts[total - 1];
    temporal_counter_free(counter);
    free(counts);
    free(batch);
    trial_free(trial);
    return last;
}

Test(temporal_counter, a_log_of_many_blocks_gives_the_same_in_a_batch) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        Trial searched = random_trial(seed, 5000, 4), counted = random_trial(seed, 36000, 3);
        counted.query.patterns.count -= 8;
        counted.query.deltas[1].span.whole = seed % 2 ? 400 : 30;
        assert_batch_agrees(&searched);
        cr_assert_gt(assert_batch_agrees(&counted), 0);
    }
}

static Trial one_pair(const char *pattern, size_t events) {
    Trial trial = {true, {.deltas = {{{INSTANT_MAX}, "all"}}, .delta_count = 1}, {.node_count = 2}};
    ms_error error;
    assert_ok(temporal_list_add(&trial.query.patterns, text_of(pattern), true, &error));
    for (size_t i = 0; i < events; i++)
        assert_ok(event_log_add(&trial.log, (Edge){0, 1},
                                (Instant){INSTANT_MAX - (int64_t)(events - i)}, &error));
    return trial;
}

Test(temporal_counter, three_thousand_events_on_one_pair_pass_32_bits) {
    Trial three = one_pair("M61", 3000), six = one_pair("a>b,a>b,a>b,a>b,a>b,a>b", 3000);
    cr_assert_eq(assert_batch_agrees(&three), 4495501000);
    cr_assert_eq(assert_batch_agrees(&six), 1007447054065924500);
}

Test(temporal_counter, a_count_past_64_bits_is_refused) {
    Trial trial = one_pair("M61", 3);
    uint64_t count = UINT64_MAX - 1;
    ms_error error;
    assert_fails(count_instances(&trial.log, &(TemporalTask){&trial.query}, &count, &error),
                 MS_ERROR_LIMIT, "M61 pass 64 bits");
    TemporalCounter *counter = new_counter(&trial, false, 0, &count);
    for (unsigned i = 0; i < 2; i++)
        assert_ok(temporal_counter_add(counter, name_of(0), name_of(1), (Instant){0}, &error));
    assert_fails(temporal_counter_add(counter, name_of(0), name_of(1), (Instant){0}, &error),
                 MS_ERROR_LIMIT, "M61 pass 64 bits");
    temporal_counter_free(counter);
    trial_free(&trial);
}

Test(temporal_counter, memory_follows_the_events_within_delta) {
    Trial trial = random_trial(1, 0, 3);
    trial.query.patterns.count -= 8;
    uint64_t counts[72] = {0};
    TemporalCounter *counter = new_counter(&trial, false, SIZE_MAX, counts);
    ms_error error;
    for (uint64_t event = 0; event < 20000; event++) {
        const uint64_t nodes[2] = {event / 40 * 3 + event % 3, event / 40 * 3 + (event + 1) % 3};
        cr_assert(temporal_counter_add(counter, (Text){(const char *)&nodes[0], 8},
                                       (Text){(const char *)&nodes[1], 8},
                                       (Instant){(int64_t)event / 4}, &error));
    }
    const DeltaWindow *window = &counter->windows[1];
    cr_assert_leq(names_id_limit(&counter->names), 9);
    cr_assert_leq(window->recent.ring.count, 64);
    cr_assert_leq(window->recent.pairs.count, 9);
    cr_assert(window->triangles.kept.count > 0 && window->triangles.kept.count <= 3);
    temporal_counter_free(counter);
    trial_free(&trial);
}
