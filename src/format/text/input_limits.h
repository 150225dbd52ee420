/* The stated limits on input, all far above real use. docs/formats.md lists them. */
#pragma once

enum {
    FILE_LINE_BYTES_MAX = 64 << 20,  /* a line of a network or a matrix */
    EDIT_LINE_BYTES_MAX = 16 << 20,  /* a line of an edit log, or of JSON */
    SOCKET_LINE_BYTES_MAX = 1 << 20, /* a line from a socket, of which there may be many */
    XML_MARKUP_BYTES_MAX = 8 << 20,  /* one tag or comment */
    NAME_BYTES_MAX = 4096,
    COLUMNS_MAX = 2000000,
    TITLE_ROWS_MAX = 12, /* among which a header is looked for */
    ROW_LINES_MAX = 200, /* lines that a row with quoted line breaks may span */
    NESTING_MAX = 200,   /* of GML lists, XML elements and JSON values */
};

/* Nodes that occur nowhere but in a declared size. The fuzzers would spend their time making
 * them. */
#ifdef SMALL_LIMITS
enum { UNNAMED_NODES_MAX = 500 };
#else
enum { UNNAMED_NODES_MAX = 5000000 };
#endif
