#include "format/columns/name_rules.h"

#include <ctype.h>
#include <wctype.h>

#include "format/text/input_limits.h"
#include "format/text/times.h"

NameRules name_rules_of(const ms_read_options *options) {
    return (NameRules){options->ignore_case, options->numeric_names, options->bipartite,
                       text_of(options->missing)};
}

void name_rules_free(NameRules *rules) {
    if (rules->unicode) freelocale(rules->unicode);
    buffer_free(&rules->rooms[ROLE_U]);
    buffer_free(&rules->rooms[ROLE_V]);
}

bool name_check(Text name, ms_error *error) {
    if (!name.length)
        return fail(
            error, MS_ERROR_INPUT,
            "a node's name is missing; fill it in, or leave such rows out with --on-error skip");
    return name.length <= NAME_BYTES_MAX ||
           fail(error, MS_ERROR_LIMIT,
                "the name '%s' is longer than %d bytes; shorten it, or check the separators",
                text_shown(name).string, NAME_BYTES_MAX);
}

/* Times are parsed exactly, whereas a double would join long ids that differ. */
static bool parse_odd_number(Text name, Instant *number) {
    size_t plain = 0;
    while (plain < name.length && isdigit((unsigned char)name.data[plain])) plain++;
    if (plain == name.length ? name.length < 2 || name.data[0] != '0'
                             : !strchr(plain ? ".eE" : "+-", name.data[plain]))
        return false;
    double value;
    return text_to_real(name, &value) && is_time(name, number) && !number->billionths &&
           value == (double)number->whole;
}

bool name_is_odd_number(Text name) {
    Instant number;
    return parse_odd_number(name, &number);
}

/* Through the capital, so that both of Greek's small sigmas come out alike. */
static uint32_t lower_case(NameRules *rules, uint32_t point) {
    if (point < 0x80) return point - 'A' < 26 ? point | 0x20 : point;
    if (!rules->unicode) rules->unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    return rules->unicode ? towlower_l(towupper_l(point, rules->unicode), rules->unicode) : point;
}

/* Appends the name in lower case, or as a plain number, where the rules ask for that. */
static void name_fold(NameRules *rules, Text name, Buffer *out) {
    Instant number;
    if (rules->numeric && parse_odd_number(name, &number)) {
        time_write(out, number, TIME_NUMBER);
        return;
    }
    for (size_t length; rules->ignore_case && name.length && (length = text_utf8_length(name));
         name = text_after(name, length))
        utf8_add(out, lower_case(rules, text_code_point(name, length)));
    buffer_add(out, name);
}

Text name_fold_sided(NameRules *rules, Text name, bool has_side, Buffer *room) {
    buffer_replace(room, (Text){name.data, has_side});
    name_fold(rules, text_after(name, has_side), room);
    return buffer_text(room);
}

bool name_of_end(NameRules *rules, Role end, Text *name, ms_error *error) {
    if (!name_check(text_equal(*name, rules->missing) ? (Text){0} : *name, error)) return false;
    if (name_rules_are_idle(rules)) return true;
    Buffer *room = &rules->rooms[end];
    room->length = 0;
    if (rules->bipartite) buffer_add_byte(room, end == ROLE_U ? 'L' : 'R');
    name_fold(rules, *name, room);
    *name = buffer_text(room);
    return !room->failed || fail_memory(error);
}
