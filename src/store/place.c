#include "store/place.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "base/numbers.h"

/* More would recognise older rotated logs, and lengthen every commit. */
enum { RETIRED_PLACES_KEPT = 10000 };

void mark_advance(Mark *mark, const Edit *edit) {
    mark->records++;
    uint64_t hash = 0;
    if (edit)
        hash = XXH3_64bits(edit->u.data, edit->u.length) +
               3 * XXH3_64bits(edit->v.data, edit->v.length) +
               5 * XXH3_64bits(edit->time.data, edit->time.length) + edit->op;
    if (edit && edit->label.data) hash += 7 * XXH3_64bits(edit->label.data, edit->label.length);
    mark->hash = mix_bits(mark->hash + hash + 1);
    if (mark->records <= OPENING_RECORDS) mark->opening = mark->hash;
}

bool places_add(PlaceList *places, Text path, uint64_t identity, ms_error *error) {
    char *copy = strndup(path.data, path.length);
    if (copy && array_push(places, (Place){copy, identity})) return true;
    free(copy);
    return fail_memory(error);
}

static void put_place(Buffer *out, const Place *place) {
    const Shortcut *shortcut = &place->shortcut;
    blob_put_text(out, text_of(place->path));
    const uint64_t numbers[] = {
        place->identity,         place->mark.records,     place->mark.hash,
        place->retired,          place->mark.opening,     shortcut->offset,
        shortcut->line,          shortcut->mark.records,  shortcut->mark.hash,
        shortcut->reader_digest, shortcut->sample_digest, place->stamp.size};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) blob_put_number(out, numbers[i]);
    blob_put_instant(out, place->stamp.modified);
    blob_put_buffer(out, &place->inherited_layout);
    blob_put_buffer(out, &place->layout);
}

void places_encode(const PlaceList *places, Buffer *out) {
    size_t retired = 0;
    for (size_t i = 0; i < places->count; i++) retired += places->items[i].retired;
    size_t to_drop = retired - SMALLER(retired, RETIRED_PLACES_KEPT);
    blob_put_number(out, places->count - to_drop);
    for (size_t i = 0; i < places->count; i++) {
        if (to_drop && places->items[i].retired)
            to_drop--;
        else
            put_place(out, &places->items[i]);
    }
}

static bool take_place(BlobReader *reader, unsigned format, PlaceList *places, ms_error *error) {
    const Text path = blob_take_text(reader);
    if (!places_add(places, path, blob_take_number(reader), error)) return false;
    Place *place = &places->items[places->count - 1];
    place->mark.records = blob_take_number(reader);
    place->mark.hash = blob_take_number(reader);
    place->retired = blob_take_below(reader, 2);
    if (format == 1) return true;
    Shortcut *shortcut = &place->shortcut;
    uint64_t *const numbers[] = {&place->mark.opening,     &shortcut->offset,
                                 &shortcut->line,          &shortcut->mark.records,
                                 &shortcut->mark.hash,     &shortcut->reader_digest,
                                 &shortcut->sample_digest, &place->stamp.size};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) *numbers[i] = blob_take_number(reader);
    place->stamp.modified = blob_take_instant(reader);
    return blob_take_buffer(reader, &place->inherited_layout, error) &&
           blob_take_buffer(reader, &place->layout, error);
}

/* Format 1 has no count, and its places go on to the end of the blob. */
bool places_decode(BlobReader *reader, unsigned format, PlaceList *places, ms_error *error) {
    for (size_t left = format == 1 ? SIZE_MAX : blob_take_length(reader);
         left && reader->rest.length; left--)
        if (!take_place(reader, format, places, error)) return false;
    return true;
}

void places_free(PlaceList *places) {
    for (size_t i = 0; i < places->count; i++) {
        Place *place = &places->items[i];
        free(place->path);
        buffer_free(&place->inherited_layout);
        buffer_free(&place->layout);
    }
    array_free(places);
}
