#include "format/edits/gathering.h"

static bool read_time(const EditSource *source, Text text, Instant *time, ms_error *error) {
    TimeNotation notation;
    return !text.data || time_parse_in(source->options.times.unit, text, time, &notation, error);
}

static bool add_record(Gathering *gathering, EditSource *source, const SourceRecord *record,
                       ms_error *error) {
    Timeline *timeline = gathering_timeline(gathering);
    const RowOrigin origin = {gathering->source, source->line};
    const bool follows_last = source->options.sorts && !record->is_spell;
    Instant time = follows_last ? gathering->last_time : EARLIEST_TIME;
    TypedTime end = {record->end};
    if (!read_time(source, record->edit.time, &time, error) ||
        !read_time(source, end.text, &end.value, error))
        return false;
    source->untimed_rows += follows_last && !record->edit.time.data;
    gathering->last_time = time;
    return (record->is_spell ? timeline_add_spell(timeline, &record->edit, time, end, origin, error)
                             : timeline_add_edit(timeline, &record->edit, time, origin, error)) ||
           source_give_up(source);
}

bool gathering_take_queue(Gathering *gathering, EditSource *source, ms_error *error) {
    if (!gathering->has_begun) {
        gathering->has_begun = true;
        gathering->last_time = EARLIEST_TIME;
        gathering->source =
            names_intern(&gathering_timeline(gathering)->sources, text_of(source->name));
        if (gathering->source == NO_NAME) return fail_memory(error);
    }
    SourceRecord record;
    Instant time;
    /* A first pass only checks the times, so that a bad one leaves the timeline as it was. */
    while (source->queue.count > 1 && source_take(source, &record))
        if (!read_time(source, record.edit.time, &time, error)) return false;
    source->taken = source->taken_text = 0;
    while (source_take(source, &record))
        if (!add_record(gathering, source, &record, error)) return false;
    return true;
}
