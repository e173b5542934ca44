/* The operands that name a tool's input. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "cli/options.h"

void options_check_input(const Arguments *arguments, const char *path)
{
	const Tool *tool = arguments->tool;

	if (strcmp(path, "-") != 0 || !isatty(STDIN_FILENO))
		return;
	fprintf(stderr, "usage: %s [options] %s\n%s\nSee %s --help for more. Example:\n  %s\n",
	        tool->name, tool->operands, tool->summary, tool->name, tool->example);
	exit(EXIT_BAD_USAGE);
}

void options_need_inputs(Arguments *arguments)
{
	static char standard_input[] = "-";

	if (arguments->operand_count == 0)
		arguments->operands[arguments->operand_count++] = standard_input;
	for (size_t i = 0; i < arguments->operand_count; i++)
		options_check_input(arguments, arguments->operands[i]);
}

const char *options_only_input(Arguments *arguments)
{
	if (arguments->operand_count > 1)
		die_usage("one input at most, but \"%s\" is a second; see %s --help",
		          arguments->operands[1], message_tool());
	options_need_inputs(arguments);
	return arguments->operands[0];
}

void options_check_apart(const Arguments *arguments, const char *path, const char *remedy)
{
	options_check_input(arguments, path);
	for (size_t i = 0; i < arguments->operand_count; i++)
		if (strcmp(path, "-") == 0 && strcmp(arguments->operands[i], "-") == 0)
			die_usage("standard input cannot be read twice; %s", remedy);
}
