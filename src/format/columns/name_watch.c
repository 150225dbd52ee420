#include "format/columns/name_watch.h"

#include <xxhash.h>

enum { SMALL_LETTERS = 1, CAPITALS = 2 };

/* The index is made anew when it has this many entries more than twice the names. */
enum { STALE_ENTRIES = 1024 };

NameWatch name_watch_for(const ms_read_options *options, const char *source,
                         const ms_observer *observer) {
    return (NameWatch){source,
                       observer,
                       !options->ignore_case,
                       !options->numeric_names,
                       !options->missing,
                       options->bipartite,
                       .folding = {.ignore_case = true, .numeric = true}};
}

bool name_marks_missing(Text name) {
    static const char *const MARKS[] = {"NA",  "N/A",  "#N/A", "<NA>", "NaN",
                                        "nan", "NULL", "null", "None", "\\N"};
    if (name.length < 2 || name.length > 4 || (unsigned)name.data[0] - '0' < 10) return false;
    for (size_t i = 0; i < COUNT_OF(MARKS); i++)
        if (text_is(name, MARKS[i])) return true;
    return false;
}

static Text without_side(const NameWatch *watch, Text name) {
    return text_after(name, watch->is_sided && name.length);
}

static Text fold(NameWatch *watch, Text name, Buffer *room) {
    return name_fold_sided(&watch->folding, name, watch->is_sided && name.length, room);
}

static void warn_of_twins(NameWatch *watch, Text one, Text other) {
    const bool numbers = name_is_odd_number(without_side(watch, one)) ||
                         name_is_odd_number(without_side(watch, other));
    bool *watches = numbers ? &watch->watches_numbers : &watch->watches_case;
    if (*watches)
        observer_note(watch->observer,
                      "warning: %s%snames that differ only in %s, such as '%s' and '%s', are "
                      "different nodes; %s joins them",
                      watch->source ? watch->source : "", watch->source ? ": " : "",
                      numbers ? "the spelling of a number" : "case", text_shown(one).string,
                      text_shown(other).string, numbers ? "--numeric-names" : "--ignore-case");
    *watches = false;
}

static bool index_name(NameWatch *watch, const Names *names, name_id id, ms_error *error) {
    const Text name = names_text(names, id), folded = fold(watch, name, &watch->folded);
    const uint64_t key = XXH3_64bits(folded.data, folded.length);
    const bool is_folded = text_equal(name, folded);
    name_id twin = is_folded ? NO_NAME : names_find(names, folded);
    if (twin == NO_NAME) twin = map_get(&watch->by_folded, key);
    const bool is_twin = twin != NO_NAME && twin != id && names_is_live(names, twin) &&
                         text_equal(folded, fold(watch, names_text(names, twin), &watch->other));
    if (watch->folded.failed || watch->other.failed) return fail_memory(error);
    if (is_twin) warn_of_twins(watch, names_text(names, twin), name);
    return is_folded || map_put(&watch->by_folded, key, id) || fail_memory(error);
}

static bool index_all(NameWatch *watch, const Names *names, ms_error *error) {
    watch->is_indexing = true;
    map_clear(&watch->by_folded);
    for (name_id id = 0; id < names_id_limit(names); id++)
        if (names_is_live(names, id) && !index_name(watch, names, id, error)) return false;
    return true;
}

/* Returns whether twins have become possible. */
static bool glance_at(NameWatch *watch, Text name) {
    name = without_side(watch, name);
    if (watch->watches_missing && name_marks_missing(name)) {
        observer_note(
            watch->observer,
            "warning: %s%s'%s' is read as a node's name; if it marks a missing value, leave its "
            "rows out with --missing '%s' --on-error skip, and if not, give --missing ''",
            watch->source ? watch->source : "", watch->source ? ": " : "", text_shown(name).string,
            text_shown(name).string);
        watch->watches_missing = false;
    }
    for (size_t i = 0; i < name.length; i++) {
        const unsigned byte = (unsigned char)name.data[i];
        watch->cases_seen |= (byte - 'a' < 26 || byte >= 0x80 ? SMALL_LETTERS : 0U) |
                             (byte - 'A' < 26 || byte >= 0x80 ? CAPITALS : 0U);
    }
    return (watch->watches_case && watch->cases_seen == (SMALL_LETTERS | CAPITALS)) ||
           (watch->watches_numbers && name_is_odd_number(name));
}

bool name_watch_add(NameWatch *watch, const Names *names, name_id id, ms_error *error) {
    const bool may_have_twins = glance_at(watch, names_text(names, id));
    if (!(may_have_twins || watch->is_indexing) || !(watch->watches_case || watch->watches_numbers))
        return true;
    return watch->is_indexing && watch->by_folded.count < 2 * (size_t)names->count + STALE_ENTRIES
               ? index_name(watch, names, id, error)
               : index_all(watch, names, error);
}

bool name_watch_add_all(NameWatch *watch, const Names *names, ms_error *error) {
    bool may_have_twins = false;
    for (name_id id = 0; id < names_id_limit(names); id++)
        may_have_twins |= names_is_live(names, id) && glance_at(watch, names_text(names, id));
    return !may_have_twins || index_all(watch, names, error);
}

void name_watch_free(NameWatch *watch) {
    name_rules_free(&watch->folding);
    map_free(&watch->by_folded);
    buffer_free(&watch->folded);
    buffer_free(&watch->other);
}
