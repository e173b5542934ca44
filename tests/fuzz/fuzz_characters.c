/* Texts under -u, and traces of addresses. */
#include "harness.h"

static void read_text(uint8_t choice)
{
	bool is_text = (choice & 1) == 0;

	count_input((TraceOptions){.takes_characters = is_text,
	                           .stated.kind = is_text ? KEYS_HEX : KEYS_IP,
	                           .stated.fields[ROLE_KEY].number = is_text ? 0 : choice >> 1 & 1,
	                           .skips_bad = (choice & 4) != 0});
}

Filter *const parse = read_text, *const reread = recount;
