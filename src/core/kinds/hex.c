/* Hex keys. Each is its own code. */
#include "base/number.h"
#include "core/kinds/kind.h"

static bool parse(Codec *codec, Span text, Place place, KeyCode *code)
{
	(void)codec;
	(void)place;
	return parse_hex(text, code) == HEX_VALID;
}

/* Where a table marks its hex numbers, a size without the mark is decimal. */
static bool parse_size(Codec *codec, Span text, Span start, KeyCode *size)
{
	(void)codec;
	if (has_hex_prefix(start) && !has_hex_prefix(text))
		return parse_whole(text, size) && *size != UINT64_MAX;
	return parse_hex(text, size) == HEX_VALID;
}

static Span spell(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	char *end = buffer->bytes + sizeof buffer->bytes, *start = spell_hex(code, end);

	(void)codec;
	*--start = 'x';
	*--start = '0';
	return span_between(start, end);
}

static Sum add(Codec *codec, KeyCode a, KeyCode b, bool subtracts, KeyCode *sum)
{
	(void)codec;
	*sum = subtracts ? a - b : a + b;
	return subtracts || *sum >= a ? SUM_FOUND : SUM_PAST_GREATEST;
}

static Sum next(Codec *codec, KeyCode code, unsigned places, KeyCode *after)
{
	(void)places;
	return add(codec, code, 1, false, after);
}

const KindOfKey hex_kind = {
	.name = "hex",
	.adjective = "hex",
	.noun = "a hex number of at most 64 bits",
	.least = "0",
	.is_numeric = true,
	.c_types = 1 << C_UNSIGNED,
	.parse = parse,
	.parse_start = parse,
	.parse_size = parse_size,
	.spell = spell,
	.is_integer = is_always_integer,
	.next = next,
	.add = add,
};
