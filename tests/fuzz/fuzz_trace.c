/* Traces and key lists, under every mix of options. */
#include "harness.h"

static void read_trace(uint8_t choice)
{
	static const TraceOptions layouts[] = {
		{.content = CONTENT_SEARCHES},
		{.takes_lines = true},
		{.fields = {{.number = 2}}},
		{.fields = {{.name = {"block", 5}}}},
		{.fields = {{.number = 1}, [ROLE_LABEL] = {.number = 2}}},
		{.fields = {{.number = 2}}, .delimiter = ';'},
		{.takes_words = true},
		{.fields = {{.number = 1}}},
	};

	count_input(with_flags(layouts[choice & 7], choice));
}

Filter *const parse = read_trace, *const reread = recount;
