/* Flags as data: one table drives parsing, checking and help. */
#pragma once

#include "base/array.h"

typedef ARRAY(const char *) WordList;

/* Each kind names the type of the member that it fills. */
typedef enum {
    FLAG_SWITCH, /* bool */
    FLAG_WORD,   /* const char * */
    FLAG_WORDS,  /* WordList: repeatable */
    FLAG_COUNT,  /* uint64_t, from `least` to `most` */
    FLAG_BYTES,  /* uint64_t, typed as 512M or 2G */
    FLAG_REAL,   /* double */
    FLAG_CHOICE, /* unsigned or an enum: the place of the word in `value`, which is "a|b|c" */
} FlagKind;

typedef struct {
    const char *name; /* without dashes; NULL ends a table */
    char letter;
    FlagKind kind;
    size_t offset;
    const char *value; /* how help names the argument */
    const char *help;  /* one line, with the default */
    uint64_t least, most;
} Flag;

/* Ends a table that several commands share, which help lists under this heading. */
#define SHARED_FLAGS_END(heading)                                                                  \
    { .help = (heading) }

/* A table, and the struct that its offsets point into. */
typedef struct {
    const Flag *flags;
    void *settings;
} FlagGroup;

/* Sets the flags found among the words and collects the other words. `repeats` gets the name of a
 * flag each time that it is given again, unless it is meant to be. Fails with MS_ERROR_USAGE. */
MUST_USE bool flags_parse(const FlagGroup *groups, size_t group_count, char *const *words,
                          WordList *operands, WordList *repeats, ms_error *error);

/* Frees what FLAG_WORDS collected. */
void flags_free(const FlagGroup *groups, size_t group_count);
