/* Command lines, one word a line. */
#include <unistd.h>

#include "cmd/cli/input_options.h"
#include "harness.h"

enum { MOST_WORDS = 32 };

static void read_options(uint8_t choice)
{
	static const Option own[] = {{'n', "number", "N", ""},
	                             {'M', "memory", "SIZE", ""},
	                             {LONG_ONLY, "real", "X", ""},
	                             {0}};
	static const Tool tool = {"tool",
	                          "",
	                          "",
	                          "",
	                          {own, table_option_list, trace_option_list, reading_option_list}};
	char text[512] = "tool\n", *words[MOST_WORDS + 1] = {NULL}, *rest = text;
	TraceArguments trace = {.options.content = (Content)(choice % 3)};
	TableOptions ranges = {0};

	if (read(STDIN_FILENO, text + strlen(text), sizeof text - strlen(text) - 1) < 0)
		return;
	for (size_t i = 0; i < MOST_WORDS; i++)
		words[i] = strsep(&rest, "\n");

	Arguments arguments = options_start(&tool, words);

	for (int id; (id = options_next(&arguments)) != 0;) {
		if (id == 'n')
			(void)options_number(&arguments, 1, UINT64_MAX);
		else if (id == 'M')
			(void)options_size(&arguments);
		else if (id == LONG_ONLY)
			(void)options_real(&arguments, 1);
		else if (!table_options_take(&ranges, &arguments))
			trace_options_take(&trace, &arguments);
	}
	(void)trace_options_finish(&trace);
	(void)options_only_input(&arguments);
	table_options_free(&ranges);
}

Filter *const parse = read_options, *const reread = NULL;
