#include "loop/checkpoints/event_checks.h"

#include "base/clock.h"

static bool run_recount(void *context, ms_error *error) {
    EventChecks *checks = context;
    const double began = clock_seconds();
    const bool done = event_ledger_recount(&checks->engine->events, &checks->observer, error);
    checks->seconds += clock_seconds() - began;
    return done;
}

void event_checks_open(EventChecks *checks, Events *events, Engine *engine) {
    *checks = (EventChecks){engine, .worker = worker_for(events, run_recount, checks)};
}

bool event_checks_start(EventChecks *checks, Recount *checkpoint, ms_error *error) {
    EventLedger *ledger = &checks->engine->events;
    if (!ledger->counter) return true;
    checks->seq = checks->engine->seq;
    if (!event_ledger_freeze(ledger, error)) return false;
    checks->checkpoint = checkpoint;
    worker_start(&checks->worker);
    return true;
}

/* The temporal counts are the tracker's last quantities. */
bool event_checks_collect(EventChecks *checks, ms_error *error) {
    if (!worker_is_done(&checks->worker)) return true;
    if (!worker_collect(&checks->worker, error)) return false;
    Recount *checkpoint = checks->checkpoint;
    if (!checkpoint) return true;
    const EventLedger *ledger = &checks->engine->events;
    memcpy(checkpoint->by_quantity.items + checkpoint->by_quantity.count - ledger->counts.count,
           ledger->counts.items, ledger->counts.count * sizeof(uint64_t));
    checkpoint->temporal_seconds = checks->seconds;
    checks->seconds = 0;
    checks->checkpoint = NULL;
    return true;
}

bool event_checks_keep_up(EventChecks *checks, ms_error *error) {
    Engine *engine = checks->engine;
    const bool is_due =
        engine->events.counter && engine->events.fresh.count >= engine->events.recount_at;
    engine->holds &= ~(unsigned)HOLD_FOR_RECOUNT;
    if (is_due && checks->worker.busy) engine->holds |= HOLD_FOR_RECOUNT;
    return !is_due || checks->worker.busy || event_checks_start(checks, NULL, error);
}

void event_checks_close(EventChecks *checks) {
    ms_cancel(&checks->observer);
    worker_close(&checks->worker);
}
