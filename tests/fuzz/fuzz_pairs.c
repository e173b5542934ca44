/* Pair lists, under every mix of options. */
#include "harness.h"

static void read_pairs(uint8_t choice)
{
	static const TraceOptions layouts[] = {
		{.content = CONTENT_PAIRS},
		{CONTENT_PAIRS, .scale = 1000},
		{CONTENT_PAIRS, .stated.fields = {{.number = 2}, {.number = 3}}},
		{CONTENT_PAIRS,
	         .stated.fields = {{.name = {"src", 3}}, {.name = {"dst", 3}}, {.number = 1}}},
	};

	count_input(with_flags(layouts[choice & 3], choice));
}

Filter *const parse = read_pairs, *const reread = recount;
