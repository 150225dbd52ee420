#include "loop/sockets/client_names.h"

bool client_name_take(ClientName *own, Text name, Feed *feed, Progress *progress, ms_error *error) {
    if (name.length > CLIENT_NAME_BYTES_MAX)
        return fail(error, MS_ERROR_LIMIT,
                    "a client's name has at most %d bytes; use a shorter one",
                    CLIENT_NAME_BYTES_MAX);
    if (progress->clients.count >= CLIENT_NAMES_MAX &&
        names_find(&progress->client_names, name) == NO_NAME)
        return fail(
            error, MS_ERROR_LIMIT,
            "%d clients have given names already; use one name for each source, not for each "
            "connection",
            CLIENT_NAMES_MAX);
    name_id id;
    if (!progress_client(progress, name, &id, error)) return false;
    const ClientPlace *place = &progress->clients.items[id];
    if (!edit_reader_inherit(feed->reader, buffer_text(&place->layout), error)) return false;
    *own = (ClientName){true, id, place->taken, edit_reader_count(feed->reader, false).lines};
    feed->keeps_layout = true;
    feed->edits_to_pass = place->taken.edits;
    return true;
}

void client_name_record(const ClientName *own, const Feed *feed, Progress *progress) {
    if (!own->is_named) return;
    ClientPlace *place = &progress->clients.items[own->id];
    LineCount taken = feed_place(feed).taken;
    taken.lines -= own->read_then;
    if (!taken.lines) taken.edits = LARGER(taken.edits, own->before.edits);
    taken.lines += own->before.lines;
    progress->changed |= taken.lines != place->taken.lines || taken.edits != place->taken.edits;
    place->taken = taken;
    progress->changed |= buffer_replace(&place->layout, feed_layout(feed));
}
