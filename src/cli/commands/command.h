/* What a command is, and what it is handed. Each lives in a file of its name. */
#pragma once

#include "base/observer.h"
#include "cli/commands/console.h"
#include "cli/flags/flags.h"
#include "format/tables/table.h"

/* Flags that mean the same in every command that takes them. All take --quiet and --help. */
enum { TAKES_FORMAT = 1, TAKES_SEED = 2, TAKES_THREADS = 4 };

typedef struct {
    WordList operands;
    ms_format format;
    uint64_t seed;
    uint64_t threads;
    bool quiet;
    bool threads_were_chosen;
    Console *console;
    ms_observer observer; /* notes and progress for standard error; silent under --quiet */
} Invocation;

/* A table of flags, and where its struct lies within the command's settings. */
typedef struct {
    const Flag *flags;
    size_t offset;
} FlagSet;

enum { FLAG_SETS_MAX = 8 };

typedef struct {
    const char *name;
    const char *summary;     /* one line */
    const char *usage;       /* what follows the name */
    const char *description; /* lines of at most 80 columns */
    const char *example;     /* what follows "motifstream " */
    size_t least_operands, most_operands;
    unsigned takes;
    FlagSet flag_sets[FLAG_SETS_MAX];
    const void *defaults; /* the settings before any flag */
    size_t settings_size;
    /* The error's status decides the exit status. */
    bool (*run)(const void *settings, const Invocation *invocation, ms_error *error);
} Command;

extern const Command stream_command, count_command, mine_command, census_command, temporal_command,
    coexpr_command, diff_command, generate_command, shuffle_command, info_command, report_command;
