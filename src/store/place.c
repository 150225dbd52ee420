#include "store/place.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "base/numbers.h"
#include "store/blob.h"

/* More would recognise older rotated logs, and lengthen every commit. */
enum { RETIRED_PLACES_KEPT = 100 };

void mark_advance(Mark *mark, const Edit *edit) {
    mark->records++;
    uint64_t hash = 0;
    if (edit)
        hash = XXH3_64bits(edit->u.data, edit->u.length) +
               3 * XXH3_64bits(edit->v.data, edit->v.length) +
               5 * XXH3_64bits(edit->time.data, edit->time.length) + edit->op;
    mark->hash = mix_bits(mark->hash + hash + 1);
}

bool places_add(PlaceList *places, Text path, uint64_t identity, ms_error *error) {
    char *copy = strndup(path.data, path.length);
    if (copy && array_push(places, (Place){copy, identity})) return true;
    free(copy);
    return fail_memory(error);
}

void places_encode(const PlaceList *places, Buffer *out) {
    size_t retired_left = 0;
    for (size_t i = 0; i < places->count; i++) retired_left += places->items[i].retired;
    for (size_t i = 0; i < places->count; i++) {
        const Place *place = &places->items[i];
        if (place->retired && retired_left-- > RETIRED_PLACES_KEPT) continue;
        blob_put_text(out, text_of(place->path));
        blob_put_number(out, place->identity);
        blob_put_number(out, place->mark.records);
        blob_put_number(out, place->mark.hash);
        blob_put_number(out, place->retired);
    }
}

bool places_decode(Text blob, PlaceList *places, ms_error *error) {
    BlobReader reader = {blob};
    while (reader.rest.length) {
        const Text path = blob_take_text(&reader);
        if (!places_add(places, path, blob_take_number(&reader), error)) return false;
        Place *place = &places->items[places->count - 1];
        place->mark.records = blob_take_number(&reader);
        place->mark.hash = blob_take_number(&reader);
        place->retired = blob_take_below(&reader, 2);
    }
    return blob_finish(&reader, "list of logs", error);
}

void places_free(PlaceList *places) {
    for (size_t i = 0; i < places->count; i++) free(places->items[i].path);
    array_free(places);
}
