#include "format/files/archive.h"

#include <errno.h>
#include <locale.h>

#include "base/numbers.h"
#include "format/files/libarchive.h"
#include "format/text/fields.h"
#include "format/text/input_limits.h"

/* Packed and unpacked bytes each pass through a block of this size. */
enum { BLOCK_BYTES = 1 << 16 };

const char *packing_name(FilePacking packing) {
    static const char *const NAMES[] = {"", "", "gzip", "bzip2", "xz", "zstd", "zip"};
    return NAMES[packing];
}

static la_ssize_t on_read(struct archive *handle, void *context, const void **block) {
    Archive *archive = context;
    const uint64_t size = archive->bytes->size;
    const size_t length = (size_t)SMALLER(size - SMALLER(archive->offset, size), BLOCK_BYTES);
    (void)handle;
    if (!spool_read(archive->bytes, archive->offset, archive->block, length, &archive->fault))
        return ARCHIVE_FATAL;
    archive->offset += length;
    archive->consumed += length;
    *block = archive->block;
    return (la_ssize_t)length;
}

static la_int64_t on_seek(struct archive *handle, void *context, la_int64_t offset, int whence) {
    Archive *archive = context;
    const uint64_t from = whence == SEEK_END   ? archive->bytes->size
                          : whence == SEEK_CUR ? archive->offset
                                               : 0;
    const uint64_t to = from + (uint64_t)offset;
    (void)handle;
    if (to > archive->bytes->size) return ARCHIVE_FATAL;
    archive->offset = to;
    return (la_int64_t)to;
}

static bool explain_failure(const Archive *archive, ms_error *error) {
    if (archive->fault.status) {
        *error = archive->fault;
        return false;
    }
    if (archive->library->errno_of(archive->handle) == ENOMEM) return fail_memory(error);
    const char *cause = archive->library->error_string(archive->handle);
    return fail(error, MS_ERROR_INPUT,
                "the %s data is damaged, truncated or of an unusual kind (%s); fetch the file "
                "again, or unpack it first",
                packing_name(archive->packing),
                text_shown(text_of(cause ? cause : "no cause given")).string);
}

/* A libarchive that lacks a filter answers with a warning, and would run another program. */
static bool reopen(Archive *archive, ms_error *error) {
    if (!archive->library) archive->library = libarchive_load(error);
    const Libarchive *library = archive->library;
    if (!library) return false;
    if (archive->handle) library->destroy(archive->handle);
    if (!archive->block) archive->block = allocate(2, BLOCK_BYTES);
    struct archive *handle = archive->handle = library->create();
    archive->offset = 0;
    if (!handle || !archive->block) return fail_memory(error);
    const int support = archive->packing == PACKING_ZIP     ? library->support_zip(handle)
                        : archive->packing == PACKING_BZIP2 ? library->support_bzip2(handle)
                        : archive->packing == PACKING_XZ    ? library->support_xz(handle)
                                                            : library->support_zstd(handle);
    if (archive->packing != PACKING_ZIP) {
        library->support_raw(handle);
        library->support_empty(handle);
    }
    library->set_seek_callback(handle, on_seek);
    if (support != ARCHIVE_OK || library->open(handle, archive, NULL, on_read, NULL) != ARCHIVE_OK)
        return explain_failure(archive, error);
    return archive->packing == PACKING_ZIP || library->filter_count(handle) == 2 ||
           fail(error, MS_ERROR_INPUT,
                "the %s data is truncated, or compressed twice; fetch the file again, or unpack it "
                "first",
                packing_name(archive->packing));
}

/* `*entry` is NULL at the end. libarchive gives a name in the locale's encoding, or not at all. */
static bool next_entry(Archive *archive, struct archive_entry **entry, Text *name,
                       ms_error *error) {
    const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0),
                   previous = uselocale(utf8);
    const int status = archive->library->next_header(archive->handle, entry);
    const bool found = status == ARCHIVE_OK || status == ARCHIVE_WARN;
    const char *path = found ? archive->library->entry_name(*entry) : NULL;
    uselocale(previous);
    if (utf8) freelocale(utf8);
    *name = text_of(path ? path : "?");
    if (!found) *entry = NULL;
    return found || status == ARCHIVE_EOF || explain_failure(archive, error);
}

static bool is_litter(Text name) {
    return text_starts_with(name, "__MACOSX/") ||
           text_is_among(text_after_last(name, '/'), ".DS_Store Thumbs.db desktop.ini");
}

bool archive_list(Archive *archive, Names *files, ms_error *error) {
    if (!reopen(archive, error)) return false;
    struct archive_entry *entry;
    for (Text name; next_entry(archive, &entry, &name, error);) {
        if (!entry) return true;
        if (archive->library->entry_type(entry) == AE_IFDIR || is_litter(name)) continue;
        if (names_find(files, name) != NO_NAME)
            return fail(error, MS_ERROR_INPUT,
                        "the zip archive holds two files named '%s'; unzip the one that you want",
                        text_shown(name).string);
        if (names_intern(files, name) == NO_NAME) return fail_memory(error);
    }
    return false;
}

static bool check_expansion(uint64_t expanded, uint64_t packed, ms_error *error) {
    return expanded <= ARCHIVE_ALLOWANCE_BYTES + ARCHIVE_EXPANSION_MAX * packed ||
           fail(error, MS_ERROR_LIMIT,
                "it expands past the limit of %d MiB plus %d times its size; if you trust it, "
                "unpack it first",
                ARCHIVE_ALLOWANCE_BYTES >> 20, ARCHIVE_EXPANSION_MAX);
}

bool archive_begin(Archive *archive, Text name, ms_error *error) {
    if (!reopen(archive, error)) return false;
    struct archive_entry *entry;
    for (Text found; next_entry(archive, &entry, &found, error);) {
        if (archive->packing != PACKING_ZIP) return true;
        if (!entry)
            return fail(error, MS_ERROR_INPUT, "it lacks its part '%s'; save the file again",
                        text_shown(name).string);
        if (!text_equal(found, name)) continue;
        if (archive->library->entry_is_encrypted(entry))
            return fail(error, MS_ERROR_INPUT, "'%s' has a password; unzip it first",
                        text_shown(name).string);
        return check_expansion((uint64_t)archive->library->entry_size(entry), archive->bytes->size,
                               error);
    }
    return false;
}

bool archive_charge(Archive *archive, uint64_t bytes, ms_error *error) {
    archive->expanded += bytes;
    return check_expansion(archive->expanded, SMALLER(archive->consumed, archive->bytes->size),
                           error);
}

bool archive_next(Archive *archive, Text *piece, ms_error *error) {
    *piece = (Text){archive->block + BLOCK_BYTES, 0};
    if (archive->library->format(archive->handle) == ARCHIVE_FORMAT_EMPTY) return true;
    const la_ssize_t count =
        archive->library->read_data(archive->handle, archive->block + BLOCK_BYTES, BLOCK_BYTES);
    if (count < 0) return explain_failure(archive, error);
    piece->length = (size_t)count;
    return archive_charge(archive, piece->length, error);
}

void archive_close(Archive *archive) {
    if (archive->handle) archive->library->destroy(archive->handle);
    free(archive->block);
    free(archive->library);
}
