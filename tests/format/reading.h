/* Reads networks and edit streams from memory, and gives the outcome as a string to compare. */
#pragma once

#include "format/edits/edit_reader.h"
#include "format/network/network_reader.h"
#include "support/scratch.h"
#include "support/testing.h"

/* A string literal that may hold NULs. */
#define BYTES(literal) ((Text){literal, sizeof(literal) - 1})

typedef struct {
    const char *input;
    const char *outcome;
    ms_read_options options;
} NetworkCase;

/* "sif: a-b:label b-c (d)" with the isolated and the labelled nodes in brackets and > for an arc,
 * or "! " and the error. */
const char *network_outcome(Text input, ms_read_options options);

/* The note of how the last network or stream was read. */
const char *last_notes(void);

/* An outcome that starts with "! " need only be a part of the error. */
void assert_network(Text input, ms_read_options options, const char *outcome);
void assert_networks(const NetworkCase *cases, size_t count);

/* "+a,b@5 -a !3 sync(x)": edits, the lines of bad records, and commands. A failure adds "!!".
 * The input is fed in pieces of that many bytes, and ended if `ends`. */
const char *edits_outcome(Text input, EditReaderOptions options, size_t piece, bool ends);

/* The message of the last bad record or failure, or the flaw of the last network's labels. */
const char *last_complaint(void);

/* Whole, and byte by byte. */
void assert_edits(Text input, EditReaderOptions options, const char *outcome);

typedef struct {
    const char *input, *outcome;
    EditReaderOptions options;
} EditCase;

void assert_edit_cases(const EditCase *cases, size_t count);

/* Requires the notes of the last reading to hold one warning with that part, or none if it is NULL.
 */
void assert_warning(const char *part);

typedef struct {
    const char *name, *content;
} ZipMember;

/* The members end at one with no name. */
Text zipped(const ZipMember *members);

/* By libarchive's name for the filter: bzip2, xz or zstd. */
Text compressed(Text plain, const char *filter);
Text gzipped(Text plain);
Text encoded(const char *utf8, const char *encoding);

/* `before`, then `middle` that many times, then `after`. */
Text repeated(const char *before, const char *middle, size_t times, const char *after);

/* It lasts as long as the test. */
Text joined(Text first, Text second);
