#include "format/edits/edit_source.h"

#include <inttypes.h>

static bool queue_one(EditSource *source, Edit edit, ms_error *error) {
    buffer_add(&source->queued_text, edit.u);
    buffer_add(&source->queued_text, edit.v);
    buffer_add(&source->queued_text, edit.time);
    const QueuedEdit queued = {edit.op, {edit.u.length, edit.v.length, edit.time.length}};
    return (!source->queued_text.failed && array_push(&source->queue, queued)) ||
           fail_memory(error);
}

bool source_queue(EditSource *source, Edit edit, StatedDirection stated, ms_error *error) {
    if (!name_check(edit.u, error) || (edit.v.data && !name_check(edit.v, error)) ||
        !queue_one(source, edit, error))
        return false;
    const bool directed = source->options.read.directed;
    if (!edit.v.data || stated != (directed ? STATED_UNDIRECTED : STATED_DIRECTED)) return true;
    if (!source->noted_direction)
        observer_note(&source->observer, "%s: %s", source->name,
                      directed ? "edges declared undirected are taken both ways"
                               : "edges declared directed are taken as undirected; add --directed");
    source->noted_direction = true;
    return !directed || text_equal(edit.u, edit.v) ||
           queue_one(source, (Edit){edit.op, edit.v, edit.u, edit.time}, error);
}

bool source_queue_weighed(EditSource *source, Edit edit, StatedDirection stated, Text weight,
                          ms_error *error) {
    bool passes = true;
    if (source->filter.on && weight.data && edit.v.data && edit.op != MS_DELETE) {
        if (!weight_passes(&source->filter, weight, &passes, error)) return false;
        source->weighed++;
        source->too_light += !passes;
    }
    return !passes || source_queue(source, edit, stated, error);
}

bool source_queue_clock(EditSource *source, Text time, ms_error *error) {
    return queue_one(source, (Edit){.time = time}, error);
}

bool source_take(EditSource *source, Edit *edit) {
    if (source->taken == source->queue.count) return false;
    const QueuedEdit *queued = &source->queue.items[source->taken++];
    *edit = (Edit){.op = queued->op};
    Text *const parts[] = {&edit->u, &edit->v, &edit->time};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (!queued->lengths[i]) continue;
        *parts[i] = (Text){source->queued_text.data + source->taken_text, queued->lengths[i]};
        source->taken_text += queued->lengths[i];
    }
    return true;
}

void source_clear_queue(EditSource *source) {
    source->queue.count = source->queued_text.length = source->taken = source->taken_text = 0;
}

bool source_replays(EditSource *source, Text seq, Text op) {
    uint64_t number;
    if (!text_to_count(seq, &number)) return !text_is(op, "init");
    if (text_is(op, "init")) {
        if (number == 0 || source->replayed_seq == 0) source->replayed_seq = number;
        return false;
    }
    if (number <= source->replayed_seq) return false;
    if (number > source->replayed_seq + 1 && !source->noted_gap) {
        observer_note(&source->observer,
                      "%s: rows are missing before seq %" PRIu64
                      ", so the replay may differ from the run; record it with --emit all",
                      source->name, number);
        source->noted_gap = true;
    }
    source->replayed_seq = number;
    return true;
}

bool op_of_cell(Text cell, ms_op *op, ms_error *error) {
    if (op_parse(cell, op)) return true;
    *op = text_is_among(cell, "1 +1 1.0") ? MS_INSERT : MS_DELETE;
    return *op == MS_INSERT || text_is_among(cell, "0 -1 -1.0") ||
           fail(error, MS_ERROR_INPUT,
                "'%s' is not an operation; write +, - or ~, or a word such as add or remove, or "
                "choose the column with --columns",
                text_shown(cell).string);
}

void source_free(EditSource *source) {
    free(source->name);
    fields_free(&source->row);
    buffer_free(&source->scratch);
    array_free(&source->queue);
    buffer_free(&source->queued_text);
}
