#include "format/temporal_query.h"

#include "pattern/temporal_notation.h"

static bool add_delta(TemporalQuery *query, Text typed, TimeUnit unit, ms_error *error) {
    if (query->delta_count == DELTAS_MAX)
        return fail(error, MS_ERROR_USAGE, "give at most %d deltas", DELTAS_MAX);
    Delta *delta = &query->deltas[query->delta_count];
    if (!duration_parse_in(unit, typed, &delta->span, error)) return false;
    if (typed.length >= sizeof delta->typed)
        return fail(error, MS_ERROR_USAGE, "'%s' is longer than %zu characters; shorten it",
                    text_shown(typed).string, sizeof delta->typed - 1);
    for (size_t i = 0; i < query->delta_count; i++)
        if (text_is(typed, query->deltas[i].typed))
            return fail(error, MS_ERROR_USAGE, "%s is given twice; drop one",
                        text_shown(typed).string);
    memcpy(delta->typed, typed.data, typed.length);
    query->delta_count++;
    return true;
}

static bool fill_query(const ms_temporal_query *written, bool directed, TimeUnit unit,
                       TemporalQuery *query, ms_error *error) {
    if (!written->delta)
        return fail(error, MS_ERROR_USAGE,
                    "temporal patterns need --delta, the longest time from an instance's first "
                    "event to its last; give one such as --delta 1h");
    for (Text rest = text_of(written->delta), typed; text_next_field(&rest, ',', &typed);)
        if (!add_delta(query, text_trim(typed), unit, error)) return fail_within(error, "--delta");
    if (!written->pattern_count &&
        !temporal_list_add(&query->patterns, text_of("all"), directed, error))
        return false;
    for (size_t i = 0; i < written->pattern_count; i++)
        if (!temporal_list_add(&query->patterns,
                               text_of(written->patterns[i] ? written->patterns[i] : ""), directed,
                               error))
            return false;
    PatternName name;
    for (size_t i = 0; i < temporal_count_total(query); i++)
        if (!temporal_count_name(query, i, &name))
            return fail(error, MS_ERROR_USAGE,
                        "with its delta, the name %s has more than %d bytes; shorten it",
                        name.string, PATTERN_NAME_BYTES - 1);
    return true;
}

bool temporal_query_read(const ms_temporal_query *written, bool directed, TimeUnit unit,
                         TemporalQuery *query, ms_error *error) {
    *query = (TemporalQuery){.strict_ties = written->ties == MS_TIES_STRICT};
    if (fill_query(written, directed, unit, query, error)) return true;
    array_free(&query->patterns);
    return false;
}

SpanUnits temporal_query_units(const TemporalQuery *query, TimeUnit unit) {
    SpanUnits units = {unit};
    for (size_t i = 0; i < query->delta_count; i++) {
        const Delta *delta = &query->deltas[i];
        if (!field_is_number(text_of(delta->typed)) && instant_before(units.span, delta->span))
            units = (SpanUnits){unit, "--delta", delta->span};
    }
    return units;
}

bool temporal_query_check_names(const TemporalQuery *query, const PatternList *others,
                                ms_error *error) {
    PatternName name;
    for (size_t i = 0; i < temporal_count_total(query); i++) {
        temporal_count_name(query, i, &name);
        for (size_t other = 0; other < others->count; other++)
            if (strcmp(others->items[other].name.string, name.string) == 0)
                return pattern_name_refuse_repeat(&name, error);
    }
    return true;
}
