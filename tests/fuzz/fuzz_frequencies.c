/* Tables of frequencies, under every mix of options. */
#include "harness.h"

static void read_frequencies(uint8_t choice)
{
	TraceOptions options = {CONTENT_FREQUENCIES, .scale = (choice & 4) != 0 ? 1000 : 0};

	if ((choice & 3) == 1) {
		options.stated.fields[ROLE_KEY].number = 2;
		options.stated.fields[ROLE_NUMBER].number = 1;
	} else if ((choice & 3) == 2) {
		options.stated.fields[ROLE_KEY].name = span_of("word");
		options.stated.fields[ROLE_NUMBER].name = span_of("count");
	}
	count_input(with_flags(options, choice));
}

Filter *const parse = read_frequencies, *const reread = recount;
