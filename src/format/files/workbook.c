#include "format/files/workbook.h"

#include <ctype.h>

#include "format/text/fields.h"

static const char CATALOGUE[] = "workbook.xml";

typedef struct {
    Workbook *workbook;
    Text folder;
    Map parts; /* from the word of a sheet's relation to that of its file */
    name_id strings_part, styles_part;
    Map date_formats; /* from the number of a format that the workbook defines to 1 or 0 */
    bool in_cell_styles;
    RichText rich;
    Buffer path;
} WorkbookReader;

/* Nearly always xl/, but the format leaves that open. Absent if there is no catalogue. */
static Text find_folder(const Names *files) {
    for (name_id file = 0; file < files->count; file++) {
        const Text name = names_text(files, file);
        if (text_is(text_after_last(name, '/'), CATALOGUE))
            return (Text){name.data, name.length - strlen(CATALOGUE)};
    }
    return (Text){0};
}

bool is_workbook(const Names *files) {
    return find_folder(files).data && names_find(files, text_of("[Content_Types].xml")) != NO_NAME;
}

static bool intern(WorkbookReader *reader, Text word, name_id *id, ms_error *error) {
    *id = names_intern(&reader->workbook->words, word.data ? word : text_of(""));
    return *id != NO_NAME || fail_memory(error);
}

static bool begin_relation(void *context, Text name, XmlAttributes attributes, ms_error *error) {
    WorkbookReader *reader = context;
    const Text type = xml_attribute(attributes, "Type"),
               target = xml_attribute(attributes, "Target");
    const char *slash = type.data ? strrchr(type.data, '/') : NULL;
    if (!text_is(name, "Relationship") || !slash || !target.length) return true;
    const bool from_top = target.data[0] == '/';
    buffer_replace(&reader->path, from_top ? text_of("") : reader->folder);
    buffer_add(&reader->path, text_after(target, from_top));
    name_id relation, part;
    if (reader->path.failed) return fail_memory(error);
    if (!intern(reader, xml_attribute(attributes, "Id"), &relation, error) ||
        !intern(reader, buffer_text(&reader->path), &part, error))
        return false;
    if (strcmp(slash, "/sharedStrings") == 0) reader->strings_part = part;
    if (strcmp(slash, "/styles") == 0) reader->styles_part = part;
    return strcmp(slash, "/worksheet") != 0 || map_put(&reader->parts, relation, part) ||
           fail_memory(error);
}

/* Its name is r:id, under whatever prefix the file gives to that namespace. */
static Text relation_of(XmlAttributes attributes) {
    for (; *attributes; attributes += 2)
        if (text_is(text_of(strrchr(attributes[0], ':')), ":id")) return text_of(attributes[1]);
    return (Text){0};
}

static bool begin_in_catalogue(void *context, Text name, XmlAttributes attributes,
                               ms_error *error) {
    WorkbookReader *reader = context;
    if (text_is(name, "workbookPr"))
        reader->workbook->counts_from_1904 |=
            text_is_among(xml_attribute(attributes, "date1904"), "1 true");
    if (!text_is(name, "sheet")) return true;
    WorkbookSheet sheet = {
        .is_hidden = text_is_among(xml_attribute(attributes, "state"), "hidden veryHidden")};
    name_id relation;
    if (!intern(reader, xml_attribute(attributes, "name"), &sheet.name, error) ||
        !intern(reader, relation_of(attributes), &relation, error))
        return false;
    sheet.part = map_get(&reader->parts, relation);
    return sheet.part == MAP_ABSENT || array_push(&reader->workbook->sheets, sheet) ||
           fail_memory(error);
}

static bool begin_in_strings(void *context, Text name, XmlAttributes attributes, ms_error *error) {
    (void)attributes, (void)error;
    rich_text_pass(&((WorkbookReader *)context)->rich, name, true);
    return true;
}

static bool end_in_strings(void *context, Text name, ms_error *error) {
    WorkbookReader *reader = context;
    Workbook *workbook = reader->workbook;
    rich_text_pass(&reader->rich, name, false);
    return !text_is(name, "si") ||
           (!workbook->strings.failed &&
            array_push(&workbook->string_ends, workbook->strings.length)) ||
           fail_memory(error);
}

static void add_to_string(void *context, Text piece) {
    WorkbookReader *reader = context;
    if (reader->rich.in_text) buffer_add(&reader->workbook->strings, piece);
}

/* Letters count outside quotes, escapes and brackets such as [Red]. */
static bool is_date_code(Text code) {
    char closer = 0;
    for (size_t i = 0; i < code.length; i++) {
        const char byte = code.data[i];
        if (closer) {
            if (byte == closer) closer = 0;
        } else if (byte == '"' || byte == '[') {
            closer = byte == '"' ? '"' : ']';
        } else if (strchr("\\_*", byte)) {
            i++;
        } else if (strchr("ymdhs", tolower((unsigned char)byte))) {
            return true;
        }
    }
    return false;
}

/* Those of ECMA-376, with the East Asian and Thai ones. */
static bool is_built_in_date(uint64_t format) {
    return (format >= 14 && format <= 22) || (format >= 27 && format <= 36) ||
           (format >= 45 && format <= 47) || (format >= 50 && format <= 58) ||
           (format >= 71 && format <= 81);
}

static bool begin_in_styles(void *context, Text name, XmlAttributes attributes, ms_error *error) {
    WorkbookReader *reader = context;
    uint64_t format;
    if (!text_to_count(xml_attribute(attributes, "numFmtId"), &format)) format = 0;
    if (text_is(name, "cellXfs")) reader->in_cell_styles = true;
    if (text_is(name, "numFmt") && !reader->workbook->shows_date.count)
        return map_put(&reader->date_formats, format,
                       is_date_code(xml_attribute(attributes, "formatCode"))) ||
               fail_memory(error);
    if (!text_is(name, "xf") || !reader->in_cell_styles) return true;
    const uint32_t own = map_get(&reader->date_formats, format);
    return array_push(&reader->workbook->shows_date,
                      own == MAP_ABSENT ? is_built_in_date(format) : own == 1) ||
           fail_memory(error);
}

static bool end_in_styles(void *context, Text name, ms_error *error) {
    (void)error;
    if (text_is(name, "cellXfs")) ((WorkbookReader *)context)->in_cell_styles = false;
    return true;
}

static bool read_part(WorkbookReader *reader, Archive *archive, Text part, XmlHandlers handlers,
                      ms_error *error) {
    XmlReader xml = {&handlers, reader};
    bool done = archive_begin(archive, part, error);
    for (Text piece = part; done && piece.length;)
        done = archive_next(archive, &piece, error) && xml_feed(&xml, piece, !piece.length, error);
    xml_close(&xml);
    return done || fail_within(error, "%s", text_shown(part).string);
}

static bool read_in_folder(WorkbookReader *reader, Archive *archive, const char *name,
                           XmlHandlers handlers, ms_error *error) {
    Buffer part = {0};
    buffer_add(&part, reader->folder);
    buffer_add_string(&part, name);
    const bool done = part.failed ? fail_memory(error)
                                  : read_part(reader, archive, buffer_text(&part), handlers, error);
    buffer_free(&part);
    return done;
}

/* Some writers list a part that they had no need to write. */
static bool read_optional_part(WorkbookReader *reader, Archive *archive, const Names *files,
                               name_id word, XmlHandlers handlers, ms_error *error) {
    const name_id file =
        word == NO_NAME ? NO_NAME : names_find(files, names_text(&reader->workbook->words, word));
    return file == NO_NAME || read_part(reader, archive, names_text(files, file), handlers, error);
}

bool workbook_read(Workbook *workbook, Archive *archive, const Names *files, ms_error *error) {
    WorkbookReader reader = {workbook, find_folder(files), .strings_part = NO_NAME,
                             .styles_part = NO_NAME};
    const bool done =
        read_in_folder(&reader, archive, "_rels/workbook.xml.rels", (XmlHandlers){begin_relation},
                       error) &&
        read_in_folder(&reader, archive, CATALOGUE, (XmlHandlers){begin_in_catalogue}, error) &&
        read_optional_part(&reader, archive, files, reader.strings_part,
                           (XmlHandlers){begin_in_strings, end_in_strings, add_to_string}, error) &&
        read_optional_part(&reader, archive, files, reader.styles_part,
                           (XmlHandlers){begin_in_styles, end_in_styles}, error);
    map_free(&reader.parts);
    map_free(&reader.date_formats);
    buffer_free(&reader.path);
    return done;
}

void workbook_free(Workbook *workbook) {
    names_free(&workbook->words);
    array_free(&workbook->sheets);
    buffer_free(&workbook->strings);
    array_free(&workbook->string_ends);
    array_free(&workbook->shows_date);
}
