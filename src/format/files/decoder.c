#include "format/files/decoder.h"

#include <errno.h>

#include "base/array.h"
#include "base/numbers.h"
#include "format/text/fields.h"
#include "format/text/surrogates.h"

enum { BYTE_ORDER_MARK = 0xfeff };

/* How far into a file the end of an XML declaration is waited for. */
enum { DECLARATION_BYTES_MAX = 200 };

#define PACKED_TWICE "packed more than once; unpack the outer layer first"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    Text magic;
    Encoding encoding;
    const char *refusal;
} SIGNATURES[] = {
    {{BYTES("\xff\xfe\0\0")}, ENCODING_UTF32_LE},
    {{BYTES("\0\0\xfe\xff")}, ENCODING_UTF32_BE},
    {{BYTES("\xff\xfe")}, ENCODING_UTF16_LE},
    {{BYTES("\xfe\xff")}, ENCODING_UTF16_BE},
    {{BYTES("\xd0\xcf\x11\xe0")}, 0, "an old or protected Excel workbook; save it as xlsx or CSV"},
    {{BYTES("PK\3\4")}, 0, PACKED_TWICE},
    {{BYTES("BZh91AY")}, 0, PACKED_TWICE},
    {{BYTES("\xfd\x37zXZ")}, 0, PACKED_TWICE},
    {{BYTES("\x28\xb5\x2f\xfd")}, 0, PACKED_TWICE},
    {{BYTES("\x1f\x8b")}, 0, PACKED_TWICE},
    {{BYTES("\x89HDF")}, 0, "an HDF5 file; export the matrix as CSV, or as a 10x folder"},
    {{BYTES("SQLite format 3\0")},
     0,
     "a database; a state is read only as a command's GRAPH, named as a file"},
    {{BYTES("%PDF-")}, 0, "a PDF document; export the table as CSV"},
    {{BYTES("{\\rtf")}, 0, "a rich text document; save it as plain text"},
};

/* Bytes 0x80 to 0x9f; the others are their own code points. */
static const uint16_t WINDOWS_1252[32] = {
    0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
    0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};

static bool agrees_so_far(Text bytes, Text magic) {
    return memcmp(bytes.data, magic.data, SMALLER(bytes.length, magic.length)) == 0;
}

static bool convert_from(Decoder *decoder, const char *encoding) {
    decoder->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)decoder->converter != -1) decoder->encoding = ENCODING_NAMED;
    return decoder->encoding == ENCODING_NAMED;
}

bool decoder_prepare(Decoder *decoder, const ms_read_options *options, ms_error *error) {
    decoder->unpacker.sheet_name = options->sheet;
    decoder->unpacker.member_name = options->member;
    decoder->unpacker.gzip_only = decoder->marked_only;
    return !options->encoding || convert_from(decoder, options->encoding) ||
           fail(error, MS_ERROR_USAGE, "unknown --encoding '%s'; 'iconv -l' lists the names",
                text_shown(text_of(options->encoding)).string);
}

bool decoder_feed(Decoder *decoder, Text bytes, ms_error *error) {
    buffer_compact(&decoder->plain, &decoder->plain_at);
    return unpacker_feed(&decoder->unpacker, bytes, &decoder->plain, error);
}

/* Editors save UTF-8 and leave the declaration as it was, so one of UTF-16 or of Latin-1 changes
 * nothing: the first would have been seen by now, and the second is what other bytes are taken as.
 */
static Encoding obey_declaration(Decoder *decoder, Text bytes, bool last) {
    bytes.length = SMALLER(bytes.length, DECLARATION_BYTES_MAX);
    Text rest = bytes, declaration, name;
    text_next_field(&rest, '>', &declaration);
    if (!rest.data && !last && bytes.length < DECLARATION_BYTES_MAX) return ENCODING_UNKNOWN;
    const char *key = memmem(declaration.data, declaration.length, "encoding", strlen("encoding"));
    if (!key) return ENCODING_UTF8;
    rest = text_after(declaration, (size_t)(key - declaration.data));
    text_take_until(&rest, "\"'");
    if (!rest.length) return ENCODING_UTF8;
    const char quote = rest.data[0];
    rest = text_after(rest, 1);
    text_next_field(&rest, quote, &name);
    decoder->is_declared = !text_is_among(name, "utf-8 utf8 utf-16 utf-32 us-ascii ascii");
    if (!decoder->is_declared ||
        text_is_among(name, "iso-8859-1 latin1 latin-1 windows-1252 cp1252"))
        return ENCODING_UTF8;
    if (convert_from(decoder, text_shown(name).string)) return ENCODING_NAMED;
    error_set(&decoder->failure, MS_ERROR_INPUT,
              "it declares the unknown encoding '%s'; name one with --encoding",
              text_shown(name).string);
    return ENCODING_UNKNOWN;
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
    if (text_starts_with(bytes, "<?xml")) return obey_declaration(decoder, bytes, last);
    if (!last && agrees_so_far(bytes, text_of("<?xml"))) return ENCODING_UNKNOWN;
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
        const bool paired = width == 2 && is_high_surrogate(point);
        if (paired && used + 4 > bytes.length) break;
        const uint32_t low = paired ? unit_at(bytes.data + used + 2, 2, big) : 0;
        if (is_low_surrogate(low)) point = join_surrogates(point, low);
        damaged = !is_character(point);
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
        error_set(&decoder->failure, MS_ERROR_INPUT, "the text is not in the encoding that %s",
                  decoder->is_declared ? "it declares; name the right one with --encoding"
                                       : "--encoding names; correct or drop the flag");
    /* In some code pages a letter is held back, in case an accent follows it. */
    if (last && !left && !decoder->is_flushed)
        decoder->is_flushed = iconv(decoder->converter, NULL, NULL, &to, &room) != SIZE_MAX;
    transcode_utf8(decoder, (Text){converted, (size_t)(to - converted)}, true, out);
    return bytes.length - left;
}

static bool transcode_piece(Decoder *decoder, bool last, Buffer *out) {
    Text bytes = text_after(buffer_text(&decoder->plain), decoder->plain_at);
    const Encoding encoding = decoder->unpacker.is_workbook ? ENCODING_UTF8
                              : decoder->encoding
                                  ? decoder->encoding
                                  : (decoder->encoding = detect_encoding(decoder, bytes, last));
    if (!encoding) return false;
    last = last && bytes.length <= PIECE_BYTES;
    bytes.length = SMALLER(bytes.length, PIECE_BYTES);
    const size_t before = out->length;
    const size_t used = encoding == ENCODING_UTF8    ? transcode_utf8(decoder, bytes, last, out)
                        : encoding == ENCODING_NAMED ? transcode_named(decoder, bytes, last, out)
                                                     : transcode_wide(decoder, bytes, last, out);
    decoder->plain_at += used;
    return used > 0 || out->length > before;
}

DecodeStatus decoder_pull(Decoder *decoder, Buffer *out, ms_error *error) {
    Unpacker *unpacker = &decoder->unpacker;
    bool moved = false;
    if (!decoder->failure.status) {
        buffer_compact(&decoder->plain, &decoder->plain_at);
        moved = decoder->plain.length - decoder->plain_at < PIECE_BYTES &&
                unpacker_pull(unpacker, decoder->ended, &decoder->plain, &decoder->failure);
        const bool last = !decoder->failure.status && unpacker_is_done(unpacker, decoder->ended);
        moved |= transcode_piece(decoder, last, out);
    }
    if (out->failed) moved = fail_memory(&decoder->failure);
    if (moved) return DECODED_SOME;
    if (!decoder->failure.status)
        return unpacker_is_done(unpacker, decoder->ended) ? DECODED_ALL : DECODED_NONE_YET;
    *error = decoder->failure;
    return DECODE_FAILED;
}

void decoder_describe(const Decoder *decoder, Buffer *out) {
    unpacker_describe(&decoder->unpacker, out);
    if (decoder->encoding > ENCODING_UTF8 && decoder->encoding != ENCODING_NAMED)
        buffer_add_string(out, decoder->encoding <= ENCODING_UTF16_BE ? ", UTF-16" : ", UTF-32");
    if (decoder->saw_legacy_byte && !decoder->is_declared)
        buffer_add_string(out, ", " TAKEN_AS_LEGACY);
}

void decoder_free(Decoder *decoder) {
    unpacker_free(&decoder->unpacker);
    if (decoder->encoding == ENCODING_NAMED) iconv_close(decoder->converter);
    buffer_free(&decoder->plain);
}
