/* --help, written from the commands' own tables. */
#pragma once

#include "cli/commands/command.h"

void help_overview(Buffer *out, const Command *const *commands, size_t command_count);
void help_command(Buffer *out, const Command *command, const FlagGroup *groups, size_t group_count);
