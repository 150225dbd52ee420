#include "format/text/decoder.h"

#include <errno.h>
#define ZLIB_CONST
#include <zlib.h>

#include "base/array.h"
#include "base/numbers.h"

/* The most text made at a time. More would save calls, and leave the processor's cache. */
enum { PIECE_BYTES = 1 << 16 };

enum { BYTE_ORDER_MARK = 0xfeff, GZIP_WINDOW = 16 + MAX_WBITS };

#define BYTES(literal)                                                                             \
    { literal, sizeof(literal) - 1 }

static const Text GZIP_MAGIC = BYTES("\x1f\x8b");

static const struct {
    Text magic;
    Encoding encoding;
    const char *refusal;
} SIGNATURES[] = {
    {BYTES("\xff\xfe\0\0"), ENCODING_UTF32_LE},
    {BYTES("\0\0\xfe\xff"), ENCODING_UTF32_BE},
    {BYTES("\xff\xfe"), ENCODING_UTF16_LE},
    {BYTES("\xfe\xff"), ENCODING_UTF16_BE},
    {BYTES("PK\3\4"), 0, "a zip archive or a spreadsheet; unzip it, or save the sheet as CSV"},
    {BYTES("\xd0\xcf\x11\xe0"), 0, "an Excel workbook; save the sheet as CSV"},
    {BYTES("BZh91AY"), 0, "compressed with bzip2; pipe it through bzcat"},
    {BYTES("\xfd\x37zXZ"), 0, "compressed with xz; pipe it through xzcat"},
    {BYTES("\x28\xb5\x2f\xfd"), 0, "compressed with zstd; pipe it through zstdcat"},
    {BYTES("\x1f\x8b"), 0, "gzipped twice; pipe it through zcat"},
    {BYTES("SQLite format 3\0"), 0,
     "a database; a state is read only as a command's GRAPH, named as a file"},
    {BYTES("%PDF-"), 0, "a PDF document; export the table as CSV"},
    {BYTES("{\\rtf"), 0, "a rich text document; save it as plain text"},
};

/* Bytes 0x80 to 0x9f; the others are their own code points. */
static const uint16_t WINDOWS_1252[32] = {
    0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
    0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};

void utf8_add(Buffer *out, uint32_t code_point) {
    static const uint8_t LEADS[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned tail = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    buffer_add_byte(out, (char)(LEADS[tail] | code_point >> 6 * tail));
    while (tail--) buffer_add_byte(out, (char)(0x80 | (code_point >> 6 * tail & 0x3f)));
}

static bool agrees_so_far(Text bytes, Text magic) {
    return memcmp(bytes.data, magic.data, SMALLER(bytes.length, magic.length)) == 0;
}

static void compact(Buffer *buffer, size_t *at) {
    if (*at < buffer->length - *at) return;
    buffer_drop(buffer, *at);
    *at = 0;
}

bool decoder_assume(Decoder *decoder, const char *encoding, ms_error *error) {
    if (!encoding) return true;
    decoder->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)decoder->converter == -1)
        return fail(error, MS_ERROR_USAGE, "unknown --encoding '%s'; 'iconv -l' lists the names",
                    text_shown(text_of(encoding)).string);
    decoder->encoding = ENCODING_NAMED;
    return true;
}

bool decoder_feed(Decoder *decoder, Text bytes, ms_error *error) {
    Buffer *buffer = decoder->gzip ? &decoder->packed : &decoder->plain;
    compact(buffer, decoder->gzip ? &decoder->packed_at : &decoder->plain_at);
    buffer_add(buffer, bytes);
    return !buffer->failed || fail_memory(error);
}

static void detect_gzip(Decoder *decoder) {
    const Text bytes = buffer_text(&decoder->plain);
    const bool agrees = agrees_so_far(bytes, GZIP_MAGIC);
    decoder->started = !agrees || bytes.length >= GZIP_MAGIC.length || decoder->ended;
    if (!agrees || bytes.length < GZIP_MAGIC.length) return;
    decoder->packed = decoder->plain;
    decoder->plain = (Buffer){0};
    decoder->gzip = allocate(1, sizeof *decoder->gzip);
    if (!decoder->gzip || inflateInit2(decoder->gzip, GZIP_WINDOW) != Z_OK)
        fail_memory(&decoder->failure);
}

/* Whether it got anywhere. Members may follow one another, and zeros may pad the last. */
static bool inflate_piece(Decoder *decoder) {
    const Buffer *packed = &decoder->packed;
    if (decoder->between_members) {
        while (decoder->packed_at < packed->length && !packed->data[decoder->packed_at])
            decoder->packed_at++;
        if (decoder->packed_at == packed->length) return false;
        inflateReset(decoder->gzip);
    }
    compact(&decoder->plain, &decoder->plain_at);
    z_stream *stream = decoder->gzip;
    stream->next_out = (Bytef *)buffer_room(&decoder->plain, PIECE_BYTES);
    if (!stream->next_out) return fail_memory(&decoder->failure);
    stream->avail_out = PIECE_BYTES;
    stream->next_in = (const Bytef *)packed->data + decoder->packed_at;
    stream->avail_in = (uInt)SMALLER(packed->length - decoder->packed_at, PIECE_BYTES);
    const int status = inflate(stream, Z_NO_FLUSH);
    decoder->packed_at = (size_t)((const char *)stream->next_in - packed->data);
    decoder->plain.length += PIECE_BYTES - stream->avail_out;
    decoder->between_members = status == Z_STREAM_END;
    if (status == Z_OK || status == Z_STREAM_END) return true;
    if (status == Z_MEM_ERROR) return fail_memory(&decoder->failure);
    if (status != Z_BUF_ERROR)
        return fail(&decoder->failure, MS_ERROR_INPUT, "the gzip data is damaged (%s); %s",
                    stream->msg ? stream->msg : "no cause given", "fetch the file again");
    return decoder->ended && fail(&decoder->failure, MS_ERROR_INPUT,
                                  "the gzip data is truncated; fetch the file again");
}

/* No signature holds a line end, so a whole line never waits here. */
static Encoding detect_encoding(Decoder *decoder, Text bytes, bool last) {
    for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++) {
        if (SIGNATURES[i].refusal && decoder->marked_only) continue;
        if (!agrees_so_far(bytes, SIGNATURES[i].magic)) continue;
        if (bytes.length < SIGNATURES[i].magic.length) {
            if (last) continue;
            return ENCODING_UNKNOWN;
        }
        if (SIGNATURES[i].refusal)
            error_set(&decoder->failure, MS_ERROR_INPUT, "this is not text: it is %s",
                      SIGNATURES[i].refusal);
        return SIGNATURES[i].encoding;
    }
    if (decoder->marked_only) return ENCODING_UTF8;
    if (bytes.length < 2) return last ? ENCODING_UTF8 : ENCODING_UNKNOWN;
    const unsigned first = (unsigned char)bytes.data[0], second = (unsigned char)bytes.data[1];
    const unsigned letter = first | second;
    if ((first && second) || letter > '~' || (letter < ' ' && (letter < '\t' || letter > '\r')))
        return ENCODING_UTF8;
    return first ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
}

static size_t ascii_length(Text bytes) {
    size_t length = 0;
    for (uint64_t words[4]; length + sizeof words <= bytes.length; length += sizeof words) {
        memcpy(words, bytes.data + length, sizeof words);
        if ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) break;
    }
    while (length < bytes.length && !(bytes.data[length] & 0x80)) length++;
    return length;
}

static bool may_become_utf8(Text bytes) {
    for (size_t i = 1; i < bytes.length; i++)
        if (i == 3 || (bytes.data[i] & 0xc0) != 0x80) return false;
    return true;
}

/* Each returns how many bytes it has used. */
static size_t transcode_utf8(Decoder *decoder, Text bytes, bool last, Buffer *out) {
    Text rest = bytes;
    while (rest.length) {
        size_t length = ascii_length(rest);
        if (!length) length = text_utf8_length(rest);
        if (length) {
            if (!text_starts_with(rest, "\xef\xbb\xbf")) buffer_add(out, (Text){rest.data, length});
        } else if (!last && may_become_utf8(rest)) {
            break;
        } else {
            const unsigned byte = (unsigned char)rest.data[length++];
            utf8_add(out, byte < 0xa0 ? WINDOWS_1252[byte - 0x80] : byte);
            decoder->saw_legacy_byte = true;
        }
        rest = text_after(rest, length);
    }
    return bytes.length - rest.length;
}

static uint32_t unit_at(const char *bytes, size_t width, bool big_endian) {
    uint32_t unit = 0;
    for (size_t i = 0; i < width; i++)
        unit = unit << 8 | (unsigned char)bytes[big_endian ? i : width - 1 - i];
    return unit;
}

static size_t transcode_wide(Decoder *decoder, Text bytes, bool last, Buffer *out) {
    const size_t width = decoder->encoding <= ENCODING_UTF16_BE ? 2 : 4;
    const bool big =
        decoder->encoding == ENCODING_UTF16_BE || decoder->encoding == ENCODING_UTF32_BE;
    size_t used = 0;
    bool damaged = false;
    while (used + width <= bytes.length) {
        uint32_t point = unit_at(bytes.data + used, width, big);
        const bool paired = width == 2 && point >> 10 == 0xd800 >> 10;
        if (paired && used + 4 > bytes.length) break;
        const uint32_t low = paired ? unit_at(bytes.data + used + 2, 2, big) : 0;
        if (low >> 10 == 0xdc00 >> 10) point = 0x10000 + ((point & 0x3ff) << 10 | (low & 0x3ff));
        damaged = point > 0x10ffff || point >> 11 == 0xd800 >> 11;
        if (damaged) break;
        if (point != BYTE_ORDER_MARK) utf8_add(out, point);
        used += paired ? 4 : width;
    }
    if (damaged || (last && used < bytes.length))
        error_set(&decoder->failure, MS_ERROR_INPUT,
                  "this is binary, or UTF-%zu text that is damaged or truncated; save it as UTF-8",
                  8 * width);
    return used;
}

static size_t transcode_named(Decoder *decoder, Text bytes, bool last, Buffer *out) {
    char converted[4096], *from = (char *)bytes.data, *to = converted;
    size_t left = bytes.length, room = sizeof converted;
    if (iconv(decoder->converter, &from, &left, &to, &room) == SIZE_MAX &&
        (errno == EILSEQ || (errno == EINVAL && last)))
        error_set(
            &decoder->failure, MS_ERROR_INPUT,
            "the text is not in the encoding that --encoding names; correct or drop the flag");
    transcode_utf8(decoder, (Text){converted, (size_t)(to - converted)}, true, out);
    return bytes.length - left;
}

static bool transcode_piece(Decoder *decoder, bool last, Buffer *out) {
    Text bytes = text_after(buffer_text(&decoder->plain), decoder->plain_at);
    if (!decoder->encoding) decoder->encoding = detect_encoding(decoder, bytes, last);
    if (!decoder->encoding) return false;
    last = last && bytes.length <= PIECE_BYTES;
    bytes.length = SMALLER(bytes.length, PIECE_BYTES);
    const size_t used =
        decoder->encoding == ENCODING_UTF8    ? transcode_utf8(decoder, bytes, last, out)
        : decoder->encoding == ENCODING_NAMED ? transcode_named(decoder, bytes, last, out)
                                              : transcode_wide(decoder, bytes, last, out);
    decoder->plain_at += used;
    return used > 0;
}

DecodeStatus decoder_pull(Decoder *decoder, Buffer *out, ms_error *error) {
    if (!decoder->started) detect_gzip(decoder);
    if (!decoder->started) return DECODED_NONE_YET;
    bool moved = false;
    if (!decoder->failure.status) {
        const bool inflated = decoder->gzip &&
                              decoder->plain.length - decoder->plain_at < PIECE_BYTES &&
                              inflate_piece(decoder);
        const bool last = decoder->ended && !decoder->failure.status &&
                          (!decoder->gzip || (decoder->between_members &&
                                              decoder->packed_at == decoder->packed.length));
        moved = transcode_piece(decoder, last, out) || inflated;
    }
    if (out->failed) moved = fail_memory(&decoder->failure);
    if (moved) return DECODED_SOME;
    if (!decoder->failure.status) return decoder->ended ? DECODED_ALL : DECODED_NONE_YET;
    *error = decoder->failure;
    return DECODE_FAILED;
}

void decoder_describe(const Decoder *decoder, Buffer *out) {
    if (decoder->gzip) buffer_add_string(out, ", gzip");
    if (decoder->encoding > ENCODING_UTF8 && decoder->encoding != ENCODING_NAMED)
        buffer_add_string(out, decoder->encoding <= ENCODING_UTF16_BE ? ", UTF-16" : ", UTF-32");
    if (decoder->saw_legacy_byte) buffer_add_string(out, ", " TAKEN_AS_LEGACY);
}

void decoder_free(Decoder *decoder) {
    if (decoder->gzip) inflateEnd(decoder->gzip);
    free(decoder->gzip);
    if (decoder->encoding == ENCODING_NAMED) iconv_close(decoder->converter);
    buffer_free(&decoder->packed);
    buffer_free(&decoder->plain);
}
