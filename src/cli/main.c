/* Picks the command, parses its flags, and turns its error into a message and an exit status. */
#include <malloc.h>
#include <signal.h>

#include "base/cpu.h"
#include "base/parallel.h"
#include "cli/commands/command.h"
#include "cli/help.h"

static const Command *const COMMANDS[] = {
    &stream_command,   &count_command,  &mine_command,   &census_command,
    &temporal_command, &coexpr_command, &diff_command,   &generate_command,
    &shuffle_command,  &info_command,   &report_command,
};

#define GENERAL_FLAGS_END SHARED_FLAGS_END("General")

#define AT(member) offsetof(Invocation, member)
static const struct {
    unsigned needs;
    Flag flags[2];
} COMMON_FLAGS[] = {
    {TAKES_FORMAT,
     {{"format", 0, FLAG_CHOICE, AT(format), "tsv|jsonl", "how tables are written (default tsv)"},
      GENERAL_FLAGS_END}},
    {TAKES_SEED,
     {{"seed", 0, FLAG_COUNT, AT(seed), "N", "seed of every random choice (default 1)", 0,
       UINT64_MAX},
      GENERAL_FLAGS_END}},
    {TAKES_THREADS,
     {{"threads", 0, FLAG_COUNT, AT(threads), "N",
       "threads to use; never changes the result (default: every core)", 1, THREADS_MAX},
      GENERAL_FLAGS_END}},
    {0,
     {{"quiet", 'q', FLAG_SWITCH, AT(quiet), NULL, "keep standard error for errors alone"},
      GENERAL_FLAGS_END}},
};

static const Flag HELP_FLAG[] = {{"help", 'h', FLAG_SWITCH, 0, NULL, "show this page"},
                                 GENERAL_FLAGS_END};

enum { GROUPS_MAX = FLAG_SETS_MAX + COUNT_OF(COMMON_FLAGS) + 1 };

static bool print(Buffer *page, ms_error *error) {
    Output output;
    const bool done = (!page->failed || fail_memory(error)) && output_open(&output, "-", error) &&
                      output_close(&output, output_write(&output, buffer_text(page), error), error);
    buffer_free(page);
    return done;
}

static bool check_operands(const Command *command, const WordList *operands, ms_error *error) {
    if (operands->count < command->least_operands)
        return fail(error, MS_ERROR_USAGE, "too few arguments for: motifstream %s %s",
                    command->name, command->usage);
    if (operands->count > command->most_operands)
        return fail(error, MS_ERROR_USAGE, "unexpected argument '%s' for: motifstream %s %s",
                    text_shown(text_of(operands->items[command->most_operands])).string,
                    command->name, command->usage);
    return true;
}

static bool run_command(const Command *command, char *const *words, Console *console,
                        ms_error *error) {
    CpuLevel limit;
    if (!cpu_limit(&limit))
        return fail(error, MS_ERROR_USAGE, "%s takes portable, avx2 or avx512; correct or unset it",
                    CPU_LIMIT_VARIABLE);
    char *settings = allocate(command->settings_size, 1);
    if (!settings) return fail_memory(error);
    if (command->defaults) memcpy(settings, command->defaults, command->settings_size);
    Invocation invocation = {.seed = 1, .console = console};
    bool wants_help = false;

    FlagGroup groups[GROUPS_MAX];
    size_t count = 0;
    for (const FlagSet *set = command->flag_sets; count < FLAG_SETS_MAX && set->flags; set++)
        groups[count++] = (FlagGroup){set->flags, settings + set->offset};
    for (size_t i = 0; i < COUNT_OF(COMMON_FLAGS); i++)
        if ((command->takes & COMMON_FLAGS[i].needs) == COMMON_FLAGS[i].needs)
            groups[count++] = (FlagGroup){COMMON_FLAGS[i].flags, &invocation};
    groups[count++] = (FlagGroup){HELP_FLAG, &wants_help};

    WordList repeats = {0};
    bool done = flags_parse(groups, count, words, &invocation.operands, &repeats, error);
    if (wants_help) {
        Buffer page = {0};
        help_command(&page, command, groups, count);
        done = print(&page, error);
    } else if (done) {
        invocation.threads_were_chosen = invocation.threads;
        if (!invocation.threads) invocation.threads = parallel_cores();
        if (!invocation.quiet) invocation.observer = console_observer(console);
        for (size_t i = 0; i < repeats.count; i++)
            observer_note(
                &invocation.observer,
                "warning: --%s is given more than once, and only the last counts; give it once",
                repeats.items[i]);
        done = check_operands(command, &invocation.operands, error) &&
               command->run(settings, &invocation, error);
    }
    flags_free(groups, count);
    array_free(&repeats);
    array_free(&invocation.operands);
    free(settings);
    return done;
}

static bool find_command(const char *name, const Command **command, ms_error *error) {
    Suggestion suggestion = {.typed = text_of(name)};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {

        if (strcmp(name, COMMANDS[i]->name) == 0) {
            *command = COMMANDS[i];
            return true;
        }
        suggestion_offer(&suggestion, COMMANDS[i]->name);
    }
    const ShownText shown = text_shown(suggestion.typed);
    if (!suggestion.best) return fail(error, MS_ERROR_USAGE, "unknown command '%s'", shown.string);
    return fail(error, MS_ERROR_USAGE, "unknown command '%s'; did you mean %s?", shown.string,
                suggestion.best);
}

static bool dispatch(char *const *words, Console *console, const Command **command,
                     ms_error *error) {
    static char *const ASK_FOR_HELP[] = {"--help", NULL};
    const Text first = text_of(words[0]);
    if (!words[0])
        return fail(error, MS_ERROR_USAGE, "give a command, such as stream, count, mine or census");
    if (text_is(first, "help") && words[1])
        return find_command(words[1], command, error) &&
               run_command(*command, ASK_FOR_HELP, console, error);
    Buffer page = {0};
    if (text_is(first, "--version"))
        buffer_add_string(&page, "motifstream " MS_VERSION "\n");
    else if (text_is(first, "--help") || text_is(first, "-h") || text_is(first, "help"))
        help_overview(&page, COMMANDS, COUNT_OF(COMMANDS));
    else
        return find_command(words[0], command, error) &&
               run_command(*command, words + 1, console, error);
    return print(&page, error);
}

int main(int argc, char **argv) {
    /* A closed pipe or a file size limit then shows as a failed write, and is handled there. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
    /* Left alone, this rises with each large block freed, and growing arrays then leave holes. */
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
#endif
    Console console = CONSOLE_INITIALIZER;
    const Command *command = NULL;
    ms_error error = {0};
    if (dispatch(argv + (argc > 0), &console, &command, &error)) return 0;
    if (error.status == MS_ERROR_CANCELLED) return 0;
    console_say(&console, error.message);
    if (error.status != MS_ERROR_USAGE) return error.status == MS_ERROR_MISMATCH ? 3 : 1;
    fprintf(stderr, "See 'motifstream %s%s--help'.\n", command ? command->name : "",
            command ? " " : "");
    return 2;
}
