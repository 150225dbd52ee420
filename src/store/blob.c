#include "store/blob.h"

void blob_put_number(Buffer *out, uint64_t number) {
    char *const start = buffer_room(out, BLOB_NUMBER_BYTES_MAX);
    if (start) out->length += (size_t)(blob_write_number(start, number) - start);
}

void blob_put_text(Buffer *out, Text text) {
    blob_put_number(out, text.length);
    buffer_add(out, text);
}

void blob_put_buffer(Buffer *out, const Buffer *text) {
    blob_put_text(out, buffer_text(text));
    out->failed |= text->failed;
}

void blob_put_instant(Buffer *out, Instant instant) {
    blob_put_number(out, (uint64_t)instant.whole);
    blob_put_number(out, instant.billionths);
}

static uint64_t give_up(BlobReader *reader) {
    reader->damaged = true;
    reader->rest.length = 0;
    return 0;
}

uint64_t blob_take_number(BlobReader *reader) {
    uint64_t number = 0;
    for (unsigned shift = 0; shift < 64 && reader->rest.length; shift += 7) {
        const unsigned char byte = (unsigned char)reader->rest.data[0];
        reader->rest = text_after(reader->rest, 1);
        number |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80) return number;
    }
    return give_up(reader);
}

uint64_t blob_take_below(BlobReader *reader, uint64_t limit) {
    const uint64_t number = blob_take_number(reader);
    return number < limit ? number : give_up(reader);
}

size_t blob_take_length(BlobReader *reader) {
    const uint64_t length = blob_take_number(reader);
    return length <= reader->rest.length ? length : give_up(reader);
}

Text blob_take_text(BlobReader *reader) {
    const size_t length = blob_take_length(reader);
    const Text text = {reader->rest.data, length};
    reader->rest = text_after(reader->rest, length);
    return text;
}

bool blob_take_buffer(BlobReader *reader, Buffer *text, ms_error *error) {
    buffer_add(text, blob_take_text(reader));
    return !text->failed || fail_memory(error);
}

Instant blob_take_instant(BlobReader *reader) {
    int64_t whole = (int64_t)blob_take_number(reader);
    if (whole > INSTANT_MAX || whole < -INSTANT_MAX) whole = (int64_t)give_up(reader);
    return (Instant){whole, (uint32_t)blob_take_below(reader, BILLIONTHS_PER_UNIT)};
}

bool blob_finish(const BlobReader *reader, const char *what, ms_error *error) {
    return (!reader->damaged && reader->rest.length == 0) ||
           fail(error, MS_ERROR_INPUT, "its %s is damaged; restore a copy, or start a new state",
                what);
}
