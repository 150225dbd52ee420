#include "cli/help.h"

enum { HELP_COLUMN = 30, PAGE_WIDTH = 100 };

void help_overview(Buffer *out, const Command *const *commands, size_t command_count) {
    buffer_add_string(out, "Usage: motifstream COMMAND [FLAGS] [FILES]\n\n"
                           "Keeps motif counts current while a network is edited, and finds motifs "
                           "in static ones.\n\nCommands:\n");
    for (size_t i = 0; i < command_count; i++)
        buffer_printf(out, "  %-10s%s\n", commands[i]->name, commands[i]->summary);
    buffer_printf(out,
                  "\nExample:\n  motifstream %s\n\n"
                  "'motifstream COMMAND --help' lists a command's flags; --version gives the "
                  "release.\n",
                  commands[0]->example);
}

static void describe_flag(Buffer *out, const Flag *flag) {
    size_t line_start = out->length;
    if (flag->letter)
        buffer_printf(out, "  -%c, --%s", flag->letter, flag->name);
    else
        buffer_printf(out, "      --%s", flag->name);
    if (flag->value) buffer_printf(out, " %s", flag->value);
    bool must_break = out->length - line_start + 2 > HELP_COLUMN;
    for (Text rest = text_of(flag->help), word; text_next_field(&rest, ' ', &word);) {
        if (must_break || out->length - line_start + word.length >= PAGE_WIDTH) {
            buffer_add_byte(out, '\n');
            line_start = out->length;
            must_break = false;
        }
        const size_t column = out->length - line_start;
        buffer_printf(out, "%*s", column < HELP_COLUMN ? (int)(HELP_COLUMN - column) : 1, "");
        buffer_add(out, word);
    }
    buffer_add_byte(out, '\n');
}

/* NULL for a command's own flags. */
static const char *heading_of(const Flag *flags) {
    while (flags->name) flags++;
    return flags->help;
}

/* The command's own flags come first. */
void help_command(Buffer *out, const Command *command, const FlagGroup *groups,
                  size_t group_count) {
    buffer_printf(out, "Usage: motifstream %s %s\n\n%s\n", command->name, command->usage,
                  command->description);
    const char *last = "";
    for (int shared = 0; shared < 2; shared++)
        for (size_t i = 0; i < group_count; i++) {
            const char *heading = heading_of(groups[i].flags);
            if ((heading != NULL) != shared) continue;
            if (!heading) heading = "Flags";
            if (strcmp(heading, last) != 0) buffer_printf(out, "\n%s:\n", heading);
            last = heading;
            for (const Flag *flag = groups[i].flags; flag->name; flag++) describe_flag(out, flag);
        }
    buffer_printf(out, "\nExample:\n  motifstream %s\n", command->example);
}
