#include "cmd/cli/options.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/io/input.h"
#include "base/io/output.h"
#include "base/message.h"

enum { OPTION_VERSION = 2 * LONG_ONLY };

static const Option common_options[] = {
	{'o', "output", "FILE", "write to FILE, which is replaced only on success"},
	{'q', "quiet", NULL, "no notes or progress"},
	{'h', "help", NULL, "show this help"},
	{OPTION_VERSION, "version", NULL, "show the version"},
	{0},
};

/* A tool's own option stands in for a shared one. */
static bool is_overridden(const Tool *tool, const Option *shared)
{
	for (const Option *own = tool->lists[0]; own != NULL && own->id != 0; own++)
		if (own->id == shared->id)
			return own != shared;
	return false;
}

/* The tool's options by position, in the order of its help; NULL past the last. */
static const Option *option_at(const Tool *tool, size_t position)
{
	for (size_t i = 0; i <= OWN_LISTS; i++) {
		const Option *option = i < OWN_LISTS ? tool->lists[i] : common_options;

		for (; option != NULL && option->id != 0; option++)
			if (!is_overridden(tool, option) && position-- == 0)
				return option;
	}
	return NULL;
}

static void put_help(const Tool *tool)
{
	const Option *option;

	put_format("usage: %s [options] %s\n%s\n", tool->name, tool->operands, tool->summary);
	for (size_t i = 0; (option = option_at(tool, i)) != NULL; i++) {
		char letter[4] = "   ", name[32];

		if (option->id < LONG_ONLY)
			snprintf(letter, sizeof letter, "-%c,", option->id);
		snprintf(name, sizeof name, "%s %s", option->name,
		         option->argument != NULL ? option->argument : "");
		put_format("  %s --%-17s %s\n", letter, name, option->help);
	}
	put_format("See man %s for more. Example:\n  %s\n", tool->name, tool->example);
}

/* Otherwise the first file opened would take the place of a closed standard one. */
static void occupy_standard_descriptors(void)
{
	for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
		if (fcntl(descriptor, F_GETFD) < 0)
			(void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

Arguments options_start(const Tool *tool, char **argv)
{
	occupy_standard_descriptors();
	message_set_tool(tool->name);
	/* The operands are gathered at the front of argv, behind the reading point. */
	return (Arguments){
		.tool = tool, .operands = argv, .next = argv + (*argv != NULL), .cluster = ""};
}

static void take_value(Arguments *arguments, const char *attached)
{
	const Option *option = arguments->option;

	arguments->value = attached;
	if (option->argument == NULL && attached != NULL)
		die_usage("--%s takes no argument; see %s --help", option->name, message_tool());
	if (option->argument == NULL || attached != NULL)
		return;
	if (*arguments->next == NULL)
		die_usage("--%s needs an argument, %s; see %s --help", option->name,
		          option->argument, message_tool());
	arguments->value = *arguments->next++;
}

static void take_short(Arguments *arguments)
{
	int letter = (unsigned char)*arguments->cluster++;
	const char *attached = NULL;
	size_t position = 0;

	do
		arguments->option = option_at(arguments->tool, position++);
	while (arguments->option != NULL && arguments->option->id != letter);
	if (arguments->option == NULL)
		die_usage("unknown option -%c; see %s --help", letter, message_tool());
	if (arguments->option->argument != NULL && *arguments->cluster != '\0') {
		attached = arguments->cluster;
		arguments->cluster = "";
	}
	take_value(arguments, attached);
}

/* Abbreviations are not taken, since a later option could make one ambiguous. */
static void take_long(Arguments *arguments, const char *word)
{
	Span name = {word, strcspn(word, "=")};
	size_t position = 0;

	do
		arguments->option = option_at(arguments->tool, position++);
	while (arguments->option != NULL && !span_is(name, arguments->option->name));
	if (arguments->option == NULL)
		die_usage("unknown option --%.*s; see %s --help", SHOWN(name), message_tool());
	take_value(arguments, word[name.size] == '=' ? word + name.size + 1 : NULL);
}

static bool take_option(Arguments *arguments)
{
	bool options_ended = false;

	while (*arguments->cluster == '\0') {
		char *word = *arguments->next;

		if (word == NULL)
			return false;
		arguments->next++;
		if (options_ended || word[0] != '-' || word[1] == '\0') {
			arguments->operands[arguments->operand_count++] = word;
		} else if (word[1] != '-') {
			arguments->cluster = word + 1;
		} else if (word[2] == '\0') {
			options_ended = true;
		} else {
			take_long(arguments, word + 2);
			return true;
		}
	}
	take_short(arguments);
	return true;
}

int options_next(Arguments *arguments)
{
	while (take_option(arguments)) {
		int id = arguments->option->id;

		if (id == 'o') {
			arguments->output = arguments->value;
		} else if (id == 'q') {
			message_set_quiet(true);
		} else if (id == 'h' || id == OPTION_VERSION) {
			output_open(NULL);
			if (id == 'h')
				put_help(arguments->tool);
			else
				put_format("%s (lazyfinger) %s\n", arguments->tool->name, VERSION);
			output_close();
			exit(EXIT_SUCCESS);
		} else {
			return id;
		}
	}
	return 0;
}

/* Prints the usage and exits if reading the path would wait on a terminal. */
static void options_check_input(const Arguments *arguments, const char *path)
{
	const Tool *tool = arguments->tool;

	if (!is_standard_input(path) || !isatty(STDIN_FILENO))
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
		if (is_standard_input(path) && is_standard_input(arguments->operands[i]))
			die_usage("standard input cannot be read twice; %s", remedy);
}
