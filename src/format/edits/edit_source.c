#include "format/edits/edit_source.h"

#include <inttypes.h>

static bool queue_one(EditSource *source, SourceRecord record, ms_error *error) {
    const Text parts[] = {record.edit.u, record.edit.v, record.edit.time, record.end,
                          record.edit.label};
    QueuedEdit queued = {record.edit.op, record.is_spell, record.edit.label.data != NULL};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].length) buffer_add(&source->queued_text, parts[i]);
        queued.lengths[i] = parts[i].length;
    }
    return (!source->queued_text.failed && array_push(&source->queue, queued)) ||
           fail_memory(error);
}

/* A time in --time-format becomes ISO 8601, which every later stage and reader of the rows knows.
 */
static bool standardise_time(const EditSource *source, Text *time, Buffer *room, ms_error *error) {
    Instant instant;
    if (!time->data || !source->options.times.format) return true;
    if (!time_of_cell(&source->options.times, *time, &instant, error)) return false;
    room->length = 0;
    time_write(room, instant, TIME_CALENDAR);
    *time = buffer_text(room);
    return !room->failed || fail_memory(error);
}

bool source_queue_record(EditSource *source, SourceRecord record, StatedDirection stated,
                         ms_error *error) {
    Edit *edit = &record.edit;
    if (edit->op == MS_DELETE) edit->label = (Text){0};
    if ((edit->label.data && !label_check(edit->label, error)) ||
        !name_of_end(&source->rules, ROLE_U, &edit->u, error) ||
        (edit->v.data && !name_of_end(&source->rules, ROLE_V, &edit->v, error)) ||
        !standardise_time(source, &edit->time, &source->time_rooms[0], error) ||
        !standardise_time(source, &record.end, &source->time_rooms[1], error) ||
        !queue_one(source, record, error))
        return false;
    const bool directed = source->options.read.directed;
    if (!edit->v.data || stated != (directed ? STATED_UNDIRECTED : STATED_DIRECTED)) return true;
    if (!source->noted_direction)
        observer_note(&source->observer, "%s: %s", source->name,
                      directed ? "edges declared undirected are taken both ways"
                               : "edges declared directed are taken as undirected; add --directed");
    source->noted_direction = true;
    *edit = (Edit){edit->op, edit->v, edit->u, edit->time, edit->label};
    return !directed || text_equal(edit->u, edit->v) || queue_one(source, record, error);
}

bool source_keeps(EditSource *source, Text weight, bool *keeps, ms_error *error) {
    *keeps = true;
    if (!source->filter.on || !weight.data) return true;
    if (!weight_passes(&source->filter, weight, keeps, error)) return false;
    source->weighed++;
    source->too_light += !*keeps;
    return true;
}

bool source_queue_clock(EditSource *source, Text time, ms_error *error) {
    source->saw_clock = true;
    return standardise_time(source, &time, &source->time_rooms[0], error) &&
           queue_one(source, (SourceRecord){{.time = time}}, error);
}

bool source_give_up(EditSource *source) {
    source->is_lost = !source->options.commands;
    return false;
}

bool source_check_untimed(EditSource *source, ms_error *error) {
    const EditReaderOptions *options = &source->options;
    if (!needs_times(options) || options->wall_clock || (source->saw_clock && !options->snapshots))
        return true;
    error_set(
        error, MS_ERROR_INPUT,
        "%s needs times, and no column of them was found; name it with --columns, or drop the flag",
        options->contact_flag ? options->contact_flag
        : options->snapshots  ? "--snapshots"
                              : "--sort");
    return source_give_up(source);
}

void source_note_totals(const EditSource *source) {
    const ms_observer *observer = &source->observer;
    Buffer passed = {0};
    if (passed_rows_describe(&source->passed, "", &passed))
        observer_note(observer, "%s: %s", source->name, buffer_string(&passed));
    buffer_free(&passed);
    if (source->weighed)
        observer_note(observer, "%s: dropped %" PRIu64 " below --min-weight", source->name,
                      source->too_light);
    if (source->empty_spells)
        observer_note(observer,
                      "warning: %s: dropped %" PRIu64
                      " spell%s whose end is the start, and so never held an edge; --window W "
                      "reads every start as a contact",
                      source->name, source->empty_spells, plural(source->empty_spells));
    if (source->startless_spells)
        observer_note(
            observer,
            "warning: %s: %" PRIu64
            " row%s had no start, and so began before all others; write -Inf if that is meant",
            source->name, source->startless_spells, plural(source->startless_spells));
    const char *grouped = decimal_marks_doubt(&source->time_marks);
    if (grouped && (source->gathers || needs_times(&source->options)))
        observer_note(observer,
                      "warning: %s: the time %s is read as having decimals; if its mark parts "
                      "thousands, save the numbers without it",
                      source->name, grouped);
    if (source->nodeless_edges)
        observer_note(observer,
                      "%s: dropped %" PRIu64 " edge%s whose two nodes are never there with it",
                      source->name, source->nodeless_edges, plural(source->nodeless_edges));
    if (source->late_rows)
        observer_note(observer, "%s: %" PRIu64 " row%s had a time before an earlier row's",
                      source->name, source->late_rows, plural(source->late_rows));
    if (source->untimed_rows && source->options.sorts)
        observer_note(observer,
                      "warning: %s: --sort kept %" PRIu64
                      " edit%s with no time after the row above; fill the times in to place them",
                      source->name, source->untimed_rows, plural(source->untimed_rows));
}

bool source_take(EditSource *source, SourceRecord *record) {
    if (source->taken == source->queue.count) return false;
    const QueuedEdit *queued = &source->queue.items[source->taken++];
    *record = (SourceRecord){{queued->op}, queued->is_spell};
    Text *const parts[] = {&record->edit.u, &record->edit.v, &record->edit.time, &record->end,
                           &record->edit.label};
    if (queued->has_label) record->edit.label = text_of("");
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

void source_take_label_row(EditSource *source, Edit *edit) {
    if (!edit->label.data) edit->label = edit->v;
    edit->v = (Text){0};
    if (edit->label.data || source->noted_lost_label || !source->options.uses_labels) return;
    source->noted_lost_label = true;
    observer_note(&source->observer,
                  "warning: %s:%" PRIu64 ": a row with the operation = has no label, so it only "
                  "adds its node; name the column of labels with --columns",
                  source->name, source->line);
}

bool op_of_cell(Text cell, ms_op *op, ms_error *error) {
    if (op_parse(cell, op)) return true;
    *op = text_is_among(cell, "1 +1 1.0 true on up connect formed") ? MS_INSERT : MS_DELETE;
    return *op == MS_INSERT ||
           text_is_among(cell, "0 0.0 -1 -1.0 false off down disconnect broken") ||
           fail(error, MS_ERROR_INPUT,
                "'%s' is not an operation; write +, -, ~ or =, or a word such as add or remove, or "
                "choose the column with --columns",
                text_shown(cell).string);
}

void source_free(EditSource *source) {
    free(source->name);
    name_rules_free(&source->rules);
    buffer_free(&source->time_rooms[0]);
    buffer_free(&source->time_rooms[1]);
    fields_free(&source->row);
    fields_free(&source->label_row);
    label_keys_free(&source->keys);
    buffer_free(&source->scratch);
    array_free(&source->queue);
    buffer_free(&source->queued_text);
}
