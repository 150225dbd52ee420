/* `report`: tables in, one HTML page out. */
#include "report/report.h"

#include <sys/stat.h>

#include "cli/commands/command.h"
#include "cli/flags/input_flags.h"

typedef struct {
    ReportOptions options;
    const char *out;
} Settings;

#define AT(member) offsetof(Settings, member)
static const Flag FLAGS[] = {
    {"out", 'o', FLAG_WORD, AT(out), "FILE", "the page to write (default: standard output)"},
    {"title", 0, FLAG_WORD, AT(options.title), "TEXT",
     "the page's heading (default: Motif report)"},
    {"axis", 0, FLAG_CHOICE, AT(options.axis), "auto|seq|time",
     "what a stream's counts are drawn against (default auto: time, if every edit has one that is "
     "not a stage)"},
    {"top", 0, FLAG_COUNT, AT(options.top), "N", "list the first N rows of a table (default 200)",
     1, 100000},
    ON_ERROR_FLAG(AT(options.on_error)),
    {0},
};

static bool check_out(const char *out, const WordList *tables, ms_error *error) {
    struct stat page, table;
    if (stat(out, &page) != 0 || !S_ISREG(page.st_mode)) return true;
    for (size_t i = 0; i < tables->count; i++)
        if (stat(tables->items[i], &table) == 0 && table.st_dev == page.st_dev &&
            table.st_ino == page.st_ino)
            return fail(error, MS_ERROR_USAGE,
                        "--out would replace the table %s; name another file", tables->items[i]);
    return true;
}

static bool run(const void *given, const Invocation *invocation, ms_error *error) {
    const Settings *settings = given;
    const WordList *tables = &invocation->operands;
    ReportOptions options = settings->options;
    options.observer = &invocation->observer;
    Buffer page = {0};
    Output output;
    const bool done =
        check_out(settings->out, tables, error) &&
        report_build(tables->items, tables->count, &options, &page, error) &&
        output_open(&output, settings->out, error) &&
        output_close(&output, output_write(&output, buffer_text(&page), error), error);
    buffer_free(&page);
    if (done && strcmp(settings->out, "-") != 0)
        observer_note(&invocation->observer, "wrote %s", settings->out);
    return done;
}

const Command report_command = {
    .name = "report",
    .summary = "draw tables as one self-contained HTML page",
    .usage = "TABLE... -o FILE.html",
    .description = "Draws the tables of stream, count, mine, census, temporal and info, a\n"
                   "--check-log, a --packing, and coexpr's stages.tsv, which names a stream's\n"
                   "stages. Tables may be TSV or JSON Lines, compressed or not. Each chart can be\n"
                   "saved as SVG.",
    .example = "report counts.tsv checks.tsv -o report.html",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .flag_sets = {{FLAGS, 0}},
    .defaults = &(const Settings){.options = {.title = REPORT_TITLE, .top = 200}, .out = "-"},
    .settings_size = sizeof(Settings),
    .run = run,
};
