#include "check/event_ledger.h"

#include <inttypes.h>

#include "temporal/temporal.h"
#include "tracker/temporal/temporal_image.h"

/* A recount is due once the fresh events are this many, and as many as the last one began with.
 * More would repeat less of the work on those that are carried, and take more memory. */
enum { FRESH_EVENTS_LEAST = 1 << 16 };

static void add_entry(EventLedger *ledger, EventEntry entry) {
    ledger->out_of_memory |= !array_push(&ledger->fresh, entry);
}

static void add_label(EventLedger *ledger, Text node, Text text) {
    if (!ledger->counter->has_labels) return;
    const Labels *labels = &ledger->log.labels;
    const label_id named = labels_find(labels, text);
    add_entry(ledger,
              (EventEntry){hash_of_name(node), .is_label = true,
                           .label = named || !text.length ? named
                                                          : (label_id)(labels_limit(labels) - 1)});
}

static void add_event(EventLedger *ledger, Text u, Text v, Instant time) {
    add_entry(ledger, (EventEntry){hash_of_name(u), hash_of_name(v), time.whole, time.billionths});
}

/* No pattern can name a label that holds a NUL. */
static bool name_labels(EventLedger *ledger, ms_error *error) {
    const TemporalPatternList *patterns = &ledger->counter->query.patterns;
    label_id label;
    for (size_t i = 0; i < patterns->count; i++) {
        const PatternLabels *own = &patterns->items[i].named.labels;
        for (unsigned bit = 0; bit < own->text_count; bit++)
            if (!labels_intern(&ledger->log.labels, pattern_label_text(own, bit), &label, error))
                return false;
    }
    return labels_intern(&ledger->log.labels, (Text){"", 1}, &label, error);
}

bool event_ledger_open(EventLedger *ledger, const Tracker *tracker, ms_error *error) {
    *ledger = (EventLedger){tracker_temporal(tracker)};
    TemporalImage image = {0};
    const bool done =
        name_labels(ledger, error) &&
        temporal_counter_save(ledger->counter, tracker_labels(tracker), &image, error) &&
        (array_copy(&ledger->counts, &image.counts) || fail_memory(error));
    const EventLog *log = &image.log;
    for (size_t i = 0; done && i < log->events.count; i++)
        add_event(ledger, names_text(&image.names, log->events.items[i].u),
                  names_text(&image.names, log->events.items[i].v), log->times.items[i]);
    ledger->carried = ledger->fresh.count;
    ledger->recount_at = ledger->carried + FRESH_EVENTS_LEAST;
    for (node_id node = 0; done && node < log->labels.of_node.count; node++)
        add_label(ledger, names_text(&image.names, node),
                  label_text(&log->labels, log->labels.of_node.items[node]));
    temporal_image_free(&image);
    return done;
}

void event_ledger_add(EventLedger *ledger, const Edit *edit, ms_op op, Instant time) {
    if (!edit->v.data && (op == MS_DELETE || edit->label.data))
        add_label(ledger, edit->u, op == MS_DELETE ? (Text){0} : edit->label);
    else if (edit->v.data && op == MS_INSERT && !text_equal(edit->u, edit->v))
        add_event(ledger, edit->u, edit->v, time);
}

bool event_ledger_freeze(EventLedger *ledger, ms_error *error) {
    const size_t before = ledger->taken.count, fresh = ledger->fresh.count;
    if (ledger->out_of_memory || !array_resize(&ledger->claimed, ledger->counts.count) ||
        !array_resize(&ledger->taken, before + fresh))
        return fail_memory(error);
    if (fresh)
        memcpy(ledger->taken.items + before, ledger->fresh.items, fresh * sizeof(EventEntry));
    for (size_t i = 0; i < ledger->claimed.count; i++)
        ledger->claimed.items[i] = ledger->counter->counts[i];
    const RecentEvents *recent = temporal_counter_events(ledger->counter);
    ledger->recount_at = LARGER(recent->end - recent->first, FRESH_EVENTS_LEAST);
    ledger->fresh.count = 0;
    return true;
}

static bool number_node(EventLedger *ledger, name_hash hash, node_id *node) {
    if ((*node = map_get(&ledger->numbers, hash)) != MAP_ABSENT) return true;
    const uint32_t label = map_get(&ledger->labels, hash);
    *node = ledger->log.node_count++;
    return map_put(&ledger->numbers, hash, *node) &&
           (label == MAP_ABSENT || label_put(&ledger->log.labels.of_node, *node, (label_id)label));
}

static bool relabel(EventLedger *ledger, const EventEntry *entry) {
    EventLog *log = &ledger->log;
    const node_id node = map_get(&ledger->numbers, entry->u);
    if (!entry->label) map_remove(&ledger->labels, entry->u);
    return (!entry->label || map_put(&ledger->labels, entry->u, entry->label)) &&
           (node == MAP_ABSENT ||
            array_push(&log->changes, (LabelChange){log->events.count, node, entry->label}));
}

/* Makes a log of the entries from `*at` on, until the clock was set back. No instance spans that.
 */
static bool build_log(EventLedger *ledger, size_t *at, ms_error *error) {
    EventLog *log = &ledger->log;
    log->events.count = log->times.count = log->changes.count = log->labels.of_node.count = 0;
    log->node_count = 0;
    map_clear(&ledger->numbers);
    for (; *at < ledger->taken.count; ++*at) {
        const EventEntry *entry = &ledger->taken.items[*at];
        const Instant time = {entry->whole, entry->billionths};
        Edge ends;
        if (entry->is_label) {
            if (!relabel(ledger, entry)) return fail_memory(error);
            continue;
        }
        if (log->times.count && instant_before(time, log->times.items[log->times.count - 1])) break;
        if (!number_node(ledger, entry->u, &ends.u) || !number_node(ledger, entry->v, &ends.v))
            return fail_memory(error);
        if (!event_log_add(log, ends, time, error)) return false;
    }
    return true;
}

/* Those are the last events of the log that was built last. */
static void carry_recent_events(EventLedger *ledger) {
    const TemporalQuery *query = &ledger->counter->query;
    const InstantList *times = &ledger->log.times;
    const Instant delta = query->deltas[temporal_widest(query)].span;
    EventEntry *entries = ledger->taken.items;
    size_t events = 0;
    for (size_t at = 0; at < ledger->taken.count; at++)
        if (!entries[at].is_label) entries[events++] = entries[at];
    const size_t kept =
        times->count ? times->count - first_within(times->items, times->count - 1, delta) : 0;
    if (kept) memmove(entries, entries + events - kept, kept * sizeof *entries);
    ledger->taken.count = ledger->carried = kept;
}

bool event_ledger_recount(EventLedger *ledger, const ms_observer *observer, ms_error *error) {
    TemporalTask task = {&ledger->counter->query, ledger->carried, .observer = observer};
    for (size_t at = 0; at < ledger->taken.count; task.from_event = 0)
        if (!build_log(ledger, &at, error) ||
            !count_instances(&ledger->log, &task, ledger->counts.items, error))
            return false;
    if (ledger->taken.count) carry_recent_events(ledger);
    for (size_t i = 0; i < ledger->counts.count; i++)
        if (ledger->claimed.items[i] != ledger->counts.items[i])
            return fail(error, MS_ERROR_MISMATCH,
                        "the temporal count of %s is %" PRIu64 ", but a recount gives %" PRIu64,
                        ledger->counter->counted.items[i].name.string, ledger->claimed.items[i],
                        ledger->counts.items[i]);
    return true;
}

void event_ledger_free(EventLedger *ledger) {
    array_free(&ledger->fresh);
    event_log_free(&ledger->log);
    array_free(&ledger->taken);
    map_free(&ledger->labels);
    map_free(&ledger->numbers);
    array_free(&ledger->claimed);
    array_free(&ledger->counts);
    *ledger = (EventLedger){0};
}
