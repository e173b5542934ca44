/* Commands for the user to paste into a shell. */
#ifndef CLI_SHELL_H
#define CLI_SHELL_H

#include "base/memory.h"
#include "cmd/cli/options.h"

typedef TextBuffer Command;

/* Adds one word, quoted if the shell would otherwise act on it. */
void command_add(Command *command, const char *word);

/* Adds the option that was just read, with this argument unless that is NULL. */
void command_add_option(Command *command, const Arguments *arguments, const char *value);

/* Ends a command with a pipe to the next. */
void command_pipe(Command *command);

#endif
