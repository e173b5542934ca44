#include "cmd/cli/shell.h"

#include <stdio.h>

#include "base/memory.h"
#include "base/utf8.h"

void command_add(Command *command, const char *word)
{
	static const char harmless[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,/:@";
	bool is_quoted = word[0] == '\0' || word[strspn(word, harmless)] != '\0';

	text_append(command, span_of(command->size > 0 ? " " : ""));
	text_append(command, span_of(is_quoted ? "'" : ""));
	for (Span rest = span_of(word); rest.size > 0;) {
		Span character = {rest.bytes, utf8_printable_size(rest)};
		char escape[16];

		/* A byte that cannot be shown goes in dollar quotes, between the plain ones. */
		snprintf(escape, sizeof escape, "'$'\\%03o''", (unsigned char)rest.bytes[0]);
		if (character.size == 0)
			text_append(command, span_of(escape));
		else
			text_append(command,
			            span_is(character, "'") ? span_of("'\\''") : character);
		rest = span_after(rest, character.size > 0 ? character.size : 1);
	}
	text_append(command, span_of(is_quoted ? "'" : ""));
}

void command_add_option(Command *command, const Arguments *arguments, const char *value)
{
	const Option *option = arguments->option;
	char word[32];

	if (option->id < LONG_ONLY)
		snprintf(word, sizeof word, "-%c", option->id);
	else
		snprintf(word, sizeof word, "--%s", option->name);
	command_add(command, word);
	if (value != NULL)
		command_add(command, value);
}

void command_pipe(Command *command)
{
	text_append(command, span_of(" |"));
}
