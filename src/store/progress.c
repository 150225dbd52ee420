#include "store/progress.h"

bool progress_client(Progress *progress, Text name, name_id *id, ms_error *error) {
    return (array_reserve(&progress->clients, progress->clients.count + 1) &&
            (*id = names_intern(&progress->client_names, name)) != NO_NAME &&
            array_resize(&progress->clients, progress->client_names.count)) ||
           fail_memory(error);
}

static void put_rows(Buffer *out, const RowsPlace *rows) {
    blob_put_buffer(out, &rows->path);
    blob_put_number(out, rows->seq);
    blob_put_number(out, rows->bytes);
    blob_put_number(out, rows->tail_length);
    blob_put_number(out, rows->tail_hash);
    blob_put_buffer(out, &rows->writer);
}

void progress_encode(const Progress *progress, Buffer *out) {
    places_encode(&progress->logs, out);
    blob_put_number(out, progress->clients.count);
    for (name_id id = 0; id < progress->clients.count; id++) {
        const ClientPlace *client = &progress->clients.items[id];
        blob_put_text(out, names_text(&progress->client_names, id));
        blob_put_number(out, client->taken.lines);
        blob_put_number(out, client->taken.edits);
        blob_put_buffer(out, &client->layout);
    }
    put_rows(out, &progress->rows);
    blob_put_number(out, progress->time_notation == TIME_CALENDAR);
    if (progress->copies.path.length) put_rows(out, &progress->copies);
}

static bool take_clients(BlobReader *reader, Progress *progress, ms_error *error) {
    for (size_t left = blob_take_length(reader); left; left--) {
        name_id id;
        if (!progress_client(progress, blob_take_text(reader), &id, error)) return false;
        ClientPlace *client = &progress->clients.items[id];
        client->taken.lines = blob_take_number(reader);
        client->taken.edits = blob_take_number(reader);
        if (!blob_take_buffer(reader, &client->layout, error)) return false;
    }
    return true;
}

static bool take_rows(BlobReader *reader, RowsPlace *rows, ms_error *error) {
    if (!blob_take_buffer(reader, &rows->path, error)) return false;
    rows->seq = blob_take_number(reader);
    rows->bytes = blob_take_number(reader);
    rows->tail_length = blob_take_number(reader);
    rows->tail_hash = blob_take_number(reader);
    return blob_take_buffer(reader, &rows->writer, error);
}

bool progress_decode(Text blob, unsigned format, Progress *progress, ms_error *error) {
    BlobReader reader = {blob};
    if (!places_decode(&reader, format, &progress->logs, error)) return false;
    if (format > 1) {
        if (!take_clients(&reader, progress, error) || !take_rows(&reader, &progress->rows, error))
            return false;
        progress->time_notation = blob_take_below(&reader, 2) ? TIME_CALENDAR : TIME_NUMBER;
        if (reader.rest.length && !take_rows(&reader, &progress->copies, error)) return false;
    }
    return blob_finish(&reader, "list of places", error);
}

void progress_free(Progress *progress) {
    places_free(&progress->logs);
    names_free(&progress->client_names);
    for (size_t i = 0; i < progress->clients.count; i++)
        buffer_free(&progress->clients.items[i].layout);
    array_free(&progress->clients);
    buffer_free(&progress->rows.path);
    buffer_free(&progress->rows.writer);
    buffer_free(&progress->copies.path);
    buffer_free(&progress->copies.writer);
}
