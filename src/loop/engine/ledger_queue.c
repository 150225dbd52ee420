#include "loop/engine/ledger_queue.h"

/* The other thread read these entries last, so their memory is asked for this far ahead. */
enum { PREFETCH_ENTRIES = 16 };

static bool apply_batch(void *context, ms_error *error) {
    LedgerQueue *queue = context;
    return ledger_apply(&queue->ledger, queue->applying, queue->to_apply) || fail_memory(error);
}

bool ledger_queue_open(LedgerQueue *queue, Events *events, bool directed, ms_error *error) {
    *queue = (LedgerQueue){allocate(LEDGER_BATCH + PREFETCH_ENTRIES, sizeof(LedgerEntry)),
                           allocate(LEDGER_BATCH + PREFETCH_ENTRIES, sizeof(LedgerEntry)),
                           .worker = worker_for(events, apply_batch, queue),
                           .ledger.directed = directed};
    return (queue->filling && queue->applying) || fail_memory(error);
}

static void await_batch(LedgerQueue *queue) {
    ms_error error;
    if (queue->worker.busy && !worker_collect(&queue->worker, &error)) queue->out_of_memory = true;
}

static void hand_over(LedgerQueue *queue) {
    await_batch(queue);
    LedgerEntry *full = queue->filling;
    queue->filling = queue->applying;
    queue->applying = full;
    queue->to_apply = queue->filled;
    queue->filled = 0;
    if (!queue->out_of_memory) worker_start(&queue->worker);
}

static inline void add(LedgerQueue *queue, LedgerOp op, Text u, Text v, Text label, bool was_there,
                       uint64_t seq) {
    LedgerEntry *entry = &queue->filling[queue->filled++];
    __builtin_prefetch(entry + PREFETCH_ENTRIES, 1);
    entry->u = hash_of_name(u);
    entry->v = hash_of_name(v);
    entry->seq = seq;
    entry->label = label.data ? hash_of_label(label) : KEEPS_LABEL;
    entry->op = (uint8_t)op;
    entry->was_there = was_there;
    if (queue->filled == LEDGER_BATCH) hand_over(queue);
}

void ledger_queue_add_network(LedgerQueue *queue, const Network *network) {
    const Labels *labels = &network->labels;
    for (name_id id = 0; queue->keeps_node_labels && id < labels->roster.count; id++)
        node_ledger_set(&queue->nodes, names_text(&labels->roster, id),
                        label_text(labels, label_at(&labels->of_roster, id)), true);
    for (node_id node = 0; queue->keeps_node_labels && node < labels->of_node.count; node++)
        node_ledger_set(&queue->nodes, names_text(&network->names, node),
                        label_text(labels, labels->of_node.items[node]), false);
    for (size_t i = 0; queue->filling && i < network->edges.count; i++) {
        const Edge edge = network->edges.items[i];
        add(queue, LEDGER_INSERT, names_text(&network->names, edge.u),
            names_text(&network->names, edge.v), label_text(labels, label_at(&labels->of_edge, i)),
            false, 0);
    }
}

void ledger_queue_add_edit(LedgerQueue *queue, const Edit *edit, const EditOutcome *outcome,
                           uint64_t seq) {
    static const LedgerOp OPS[] = {
        [MS_INSERT] = LEDGER_INSERT, [MS_DELETE] = LEDGER_DELETE, [MS_TOGGLE] = LEDGER_TOGGLE};
    if (!queue->filling) return;
    const bool was_there = (outcome->op == MS_DELETE) == (outcome->effect == EDIT_APPLIED);
    if (edit->v.data)
        add(queue, OPS[edit->op], edit->u, edit->v, edit->label, was_there, seq);
    else if (edit->op == MS_DELETE || outcome->op == MS_DELETE)
        add(queue, LEDGER_DELETE_NODE, edit->u, edit->u, (Text){0}, false, seq);
    if (!edit->v.data && queue->keeps_node_labels && (edit->label.data || outcome->op == MS_DELETE))
        node_ledger_set(&queue->nodes, edit->u, outcome->op == MS_DELETE ? (Text){0} : edit->label,
                        false);
}

void ledger_queue_forget_node(void *queue, Text node) {
    node_ledger_forget(&((LedgerQueue *)queue)->nodes, node);
}

const Ledger *ledger_queue_drain(LedgerQueue *queue, ms_error *error) {
    await_batch(queue);
    queue->out_of_memory = queue->out_of_memory || queue->nodes.out_of_memory ||
                           !ledger_apply(&queue->ledger, queue->filling, queue->filled);
    queue->filled = 0;
    return queue->out_of_memory ? (fail_memory(error), NULL) : &queue->ledger;
}

void ledger_queue_close(LedgerQueue *queue) {
    worker_close(&queue->worker);
    ledger_free(&queue->ledger);
    node_ledger_free(&queue->nodes);
    free(queue->filling);
    free(queue->applying);
    *queue = (LedgerQueue){0};
}
