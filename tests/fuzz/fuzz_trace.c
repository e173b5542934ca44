/* Traces and pair lists, under every mix of options. */
#include "harness.h"

static void read_trace(uint8_t choice)
{
	static const TraceOptions layouts[] = {
		{.key = {false}},
		{.key = {true, 0, NULL}},
		{.key = {true, 2, NULL}},
		{.key = {true, 0, "block"}},
		{.key = {true, 1, NULL}, .stream = {true, 2, NULL}},
		{.key = {true, 2, NULL}, .delimiter = ';'},
		{.words = true},
		{.pairs = true},
	};
	TraceOptions options = layouts[choice & 7];

	options.kind = (KeyKind)(choice >> 3 & 3);
	options.header = (choice & 32) != 0;
	options.skip_bad = (choice & 64) != 0;
	count_input(options);
}

Filter *const parse = read_trace, *const reread = recount;
