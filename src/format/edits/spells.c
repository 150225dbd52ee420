#include "format/edits/spells.h"

#include "format/edits/native_line.h"
#include "format/text/timeset.h"

bool spell_bound_is_open(Text time) {
    return field_is_missing(time) ||
           text_is_among(time, "inf +inf -inf infinity +infinity -infinity nat");
}

static bool begin_gathering(EditSource *source, ms_error *error) {
    source->gathers = !source->options.is_endless;
    return source->gathers ||
           fail(error, MS_ERROR_INPUT,
                "spells are put in order once all are read, which a followed file or a socket "
                "never is; give them as a file, or name other columns with --columns") ||
           source_give_up(source);
}

static bool queue_as_contact(EditSource *source, Edit edit, Text end, StatedDirection stated,
                             ms_error *error) {
    if (end.data && !text_equal(edit.time, end)) {
        if (source->options.snapshots)
            return fail(error, MS_ERROR_INPUT,
                        "the edge lasts from %s to %s, whereas --snapshots lists each time anew; "
                        "drop the flag",
                        text_shown(edit.time).string, text_shown(end).string);
        if (!source->noted_unused_end)
            observer_note(&source->observer,
                          "warning: %s: under %s an edge is a contact at its start, and an "
                          "end such as %s is not used; drop the flag to follow the spells",
                          source->name, source->options.contact_flag, text_shown(end).string);
        source->noted_unused_end = true;
    }
    return source_queue(source, edit, stated, error);
}

bool spell_queue(EditSource *source, Edit edit, Text end, StatedDirection stated, ms_error *error) {
    if (text_is_among(edit.time, "inf +inf infinity +infinity") ||
        text_is_among(end, "-inf -infinity"))
        return fail(error, MS_ERROR_INPUT,
                    "the edge starts after all times, or ends before them; correct the row");
    if (spell_bound_is_open(edit.time)) edit.time = (Text){0};
    if (spell_bound_is_open(end)) end = (Text){0};
    if (takes_instants(&source->options)) return queue_as_contact(source, edit, end, stated, error);
    Instant from = EARLIEST_TIME, until = LATEST_TIME;
    if (!begin_gathering(source, error) ||
        (edit.time.data && !time_of_cell(&source->options.times, edit.time, &from, error)) ||
        (end.data && !time_of_cell(&source->options.times, end, &until, error)))
        return false;
    if (instant_before(until, from))
        return fail(
            error, MS_ERROR_INPUT,
            "the edge ends at %s, before its start at %s; correct the row, or check --columns",
            text_shown(end).string, text_shown(edit.time).string);
    source->empty_spells += !instant_before(from, until);
    return !instant_before(from, until) ||
           source_queue_record(source, (SourceRecord){edit, true, end}, stated, error);
}

bool instant_queue(EditSource *source, Edit edit, StatedDirection stated, ms_error *error) {
    if (takes_instants(&source->options))
        return begin_gathering(source, error) && source_queue(source, edit, stated, error);
    error_set(error, MS_ERROR_INPUT,
              "the edges have instants such as %s, not intervals; add --snapshots if each time "
              "lists the whole network, or --window W if they are contacts",
              text_shown(edit.time).string);
    return source_give_up(source);
}

/* <[1, 5]> may be an interval or two instants, so the flags decide. */
static bool queue_timeset(EditSource *source, Edit edit, Text timeset, StatedDirection stated,
                          ms_error *error) {
    const bool wants_instants = takes_instants(&source->options);
    size_t groups = 0;
    for (Text rest = timeset, group, time;
         !field_is_missing(timeset) && timeset_next_group(&rest, &group); groups++) {
        if (wants_instants && groups)
            return fail(error, MS_ERROR_INPUT, "'%s' lists intervals, not instants; drop %s",
                        text_shown(timeset).string,
                        source->options.snapshots ? "--snapshots" : source->options.contact_flag);
        text_next_field(&group, ',', &time);
        if (!wants_instants && group.data && !memchr(group.data, ',', group.length)) {
            edit.time = text_trim(time);
            if (!spell_queue(source, edit, text_trim(group), stated, error)) return false;
            continue;
        }
        do {
            edit.time = text_trim(time);
            if (!instant_queue(source, edit, stated, error)) return false;
        } while (text_next_field(&group, ',', &time));
    }
    edit.time = (Text){0};
    return groups || spell_queue(source, edit, (Text){0}, stated, error);
}

bool row_queue(EditSource *source, Edit edit, const Text cells[ROLE_COUNT], StatedDirection stated,
               ms_error *error) {
    bool keeps = true;
    if (edit.op == MS_LABEL) source_take_label_row(source, &edit);
    if (edit.v.data && edit.op != MS_DELETE &&
        !source_keeps(source, cells[ROLE_WEIGHT], &keeps, error))
        return false;
    if (!keeps) return true;
    const Text times[] = {cells[ROLE_TIME], cells[ROLE_START], cells[ROLE_END]};
    for (size_t i = 0; i < COUNT_OF(times) && !source->time_marks.has_ungrouped; i++)
        decimal_marks_add(&source->time_marks, times[i]);
    const bool has_spell =
        cells[ROLE_START].data || cells[ROLE_END].data || cells[ROLE_TIMESET].data;
    const bool prefers_time = cells[ROLE_TIME].data && takes_instants(&source->options);
    if (!has_spell || prefers_time || cells[ROLE_OP].data) {
        edit.time = time_of_field(&source->scratch, cells[ROLE_TIME]);
        return source_queue(source, edit, stated, error);
    }
    if (cells[ROLE_TIMESET].data)
        return queue_timeset(source, edit, cells[ROLE_TIMESET], stated, error);
    Buffer room = {0};
    edit.time = time_of_field(&source->scratch,
                              cells[ROLE_START].data ? cells[ROLE_START] : cells[ROLE_TIME]);
    const bool done =
        spell_queue(source, edit, time_of_field(&room, cells[ROLE_END]), stated, error);
    source->startless_spells += done && cells[ROLE_START].data && !edit.time.data;
    buffer_free(&room);
    return done;
}
