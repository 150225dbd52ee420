/* The two items that stored blobs are made of, the same on every machine:
 *
 *   number   seven bits a byte, lowest first; the top bit says that another byte follows
 *   text     its length as a number, then its bytes
 *
 * Reading past the end or out of range sticks in `damaged` and yields zeros, so a reader takes
 * freely and checks once. */
#pragma once

#include "base/buffer.h"
#include "base/instant.h"

enum { BLOB_NUMBER_BYTES_MAX = 10 };

/* For a writer that has made room itself. Each returns the end, and a text may overwrite 8 bytes.
 */
static inline char *blob_write_number(char *at, uint64_t number) {
    for (; number >= 0x80; number >>= 7) *at++ = (char)(number | 0x80);
    *at = (char)number;
    return at + 1;
}

static inline char *blob_write_text(char *at, Text text) {
    return copy_bytes(blob_write_number(at, text.length), text);
}

void blob_put_number(Buffer *out, uint64_t number);
void blob_put_text(Buffer *out, Text text);
/* As a text. One that lost bytes for want of memory makes `out` fail too. */
void blob_put_buffer(Buffer *out, const Buffer *text);
void blob_put_instant(Buffer *out, Instant instant);

typedef struct {
    Text rest;
    bool damaged;
} BlobReader;

uint64_t blob_take_number(BlobReader *reader);
uint64_t blob_take_below(BlobReader *reader, uint64_t limit);

/* How many items follow, each of at least one byte. */
size_t blob_take_length(BlobReader *reader);
Text blob_take_text(BlobReader *reader);
/* Appends a text to the buffer. Fails only for want of memory. */
MUST_USE bool blob_take_buffer(BlobReader *reader, Buffer *text, ms_error *error);
Instant blob_take_instant(BlobReader *reader);

/* Fails unless all was read, and nothing is left. `what` names the blob. */
MUST_USE bool blob_finish(const BlobReader *reader, const char *what, ms_error *error);
