#include "format/text/xml.h"

#define XML_DTD /* declares the guard against entity expansion */
#include <expat.h>

#include "format/text/input_limits.h"
#include "format/text/words.h"

/* Limits on declared entities and on the growth that they cause, so that a small file cannot fill
 * memory. Higher ones would admit more files that use entities as macros. */
enum { ENTITIES_MAX = 100, EXPANSION_MAX = 4 };

/* From release 2.6, expat tries an unfinished tag again only when it has twice the bytes. */
enum { SILENT_BYTES_MAX = 2 * XML_MARKUP_BYTES_MAX };

static Text without_prefix(const char *name) {
    return text_after_last(text_of(name), ':');
}

Text xml_attribute(XmlAttributes attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0) return text_of(attributes[1]);
    return (Text){0};
}

bool xml_required_attribute(XmlAttributes attributes, const char *name, Text *value,
                            ms_error *error) {
    *value = xml_attribute(attributes, name);
    return value->length ||
           fail(error, MS_ERROR_INPUT, "the element needs the attribute '%s'", name);
}

Text xml_root_name(Text head) {
    for (Text before; text_next_field(&head, '<', &before) && head.length;) {
        if (text_starts_with(head, "!--")) {
            const char *end = memmem(head.data, head.length, "-->", 3);
            head = text_after(head, end ? (size_t)(end - head.data) : head.length);
        } else if (head.data[0] != '?' && head.data[0] != '!') {
            return text_after_last(text_take_until(&head, " \t\r\n/>"), ':');
        }
    }
    return text_of("");
}

static void stop(XmlReader *reader) {
    reader->failed = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

/* A stopped parser may still deliver an event. */
static bool hears_event(XmlReader *reader) {
    reader->silent_bytes = 0;
    return !reader->failed;
}

static void XMLCALL on_start(void *context, const XML_Char *name, const XML_Char **attributes) {
    XmlReader *reader = context;
    if (hears_event(reader) &&
        !(++reader->depth > NESTING_MAX
              ? fail(reader->error, MS_ERROR_LIMIT,
                     "elements nested more than %d deep; flatten them", NESTING_MAX)
              : reader->handlers->begin(reader->context, without_prefix(name), attributes,
                                        reader->error)))
        stop(reader);
}

static void XMLCALL on_end(void *context, const XML_Char *name) {
    XmlReader *reader = context;
    if (!hears_event(reader)) return;
    if (reader->handlers->end &&
        !reader->handlers->end(reader->context, without_prefix(name), reader->error))
        stop(reader);
    reader->depth--;
}

static void XMLCALL on_text(void *context, const XML_Char *text, int length) {
    XmlReader *reader = context;
    if (hears_event(reader) && reader->handlers->text)
        reader->handlers->text(reader->context, (Text){text, (size_t)length});
}

static void XMLCALL on_other(void *context, const XML_Char *text, int length) {
    (void)text, (void)length;
    hears_event(context);
}

static void XMLCALL on_entity(void *context, const XML_Char *name, int is_parameter,
                              const XML_Char *value, int length, const XML_Char *base,
                              const XML_Char *system, const XML_Char *public,
                              const XML_Char *type) {
    XmlReader *reader = context;
    (void)is_parameter, (void)length, (void)base, (void)system, (void)public, (void)type;
    if (!hears_event(reader) || (value && ++reader->entities <= ENTITIES_MAX)) return;
    error_set(reader->error, MS_ERROR_LIMIT,
              "the entity '%s' is external, or past the limit of %d; write its text in place",
              text_shown(text_of(name)).string, ENTITIES_MAX);
    stop(reader);
}

static bool create_parser(XmlReader *reader, ms_error *error) {
    reader->parser = XML_ParserCreate("UTF-8");
    if (!reader->parser) return fail_memory(error);
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, on_text);
    XML_SetDefaultHandlerExpand(reader->parser, on_other);
    XML_SetEntityDeclHandler(reader->parser, on_entity);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(reader->parser, EXPANSION_MAX);
    return true;
}

static bool explain_failure(const XmlReader *reader, bool last, ms_error *error) {
    const enum XML_Error code = XML_GetErrorCode(reader->parser);
    if (reader->failed) return false;
    if (code == XML_ERROR_NO_MEMORY) return fail_memory(error);
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        return fail(
            error, MS_ERROR_LIMIT,
            "entity expansion passes the limit of %d times the file; write the text in place",
            EXPANSION_MAX);
    return fail(error, MS_ERROR_INPUT, "broken XML (%s); %s", XML_ErrorString(code),
                last ? "is the file truncated?" : "mend it, or export it again");
}

bool xml_feed(XmlReader *reader, Text piece, bool last, ms_error *error) {
    if (!reader->parser && !create_parser(reader, error)) return false;
    for (; !reader->begun && piece.length && strchr(" \t\r\n", piece.data[0]);
         piece = text_after(piece, 1))
        reader->blank_lines += piece.data[0] == '\n';
    reader->begun |= piece.length > 0;
    reader->error = error;
    reader->silent_bytes += piece.length;
    if (XML_Parse(reader->parser, piece.data, (int)piece.length, last) != XML_STATUS_OK)
        return explain_failure(reader, last, error);
    return reader->silent_bytes <= SILENT_BYTES_MAX + piece.length ||
           fail(error, MS_ERROR_LIMIT,
                "a tag or comment is longer than %d MiB; close it or shorten it",
                XML_MARKUP_BYTES_MAX >> 20);
}

uint64_t xml_line(const XmlReader *reader) {
    if (!reader->parser) return 0;
#if XML_MAJOR_VERSION * 100 + XML_MINOR_VERSION >= 209
    return XML_GetCurrentLineNumber64(reader->parser) + reader->blank_lines;
#else
    return XML_GetCurrentLineNumber(reader->parser) + reader->blank_lines;
#endif
}

void xml_close(XmlReader *reader) {
    XML_ParserFree(reader->parser);
    reader->parser = NULL;
}
