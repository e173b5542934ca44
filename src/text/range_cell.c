#include "text/range_cell.h"

#include <ctype.h>

#include "base/number.h"
#include "text/shape.h"

static RangeCell parted(Span cell, const char *mark, size_t size)
{
	return (RangeCell){span_trim(span_between(cell.bytes, mark)),
	                   span_trim(span_between(mark + size, span_end(cell))), true};
}

static bool is_plain_number(Span text)
{
	Decimal decimal;
	uint64_t value;

	return parse_hex(text, &value) != HEX_NONE || decimal_parse(text, &decimal);
}

RangeCell range_cell_split(Span cell, KeyKind kind)
{
	RangeCell whole = {.start = cell};
	Decimal decimal;

	if (kind == KEYS_TEXT || cell.size < 3)
		return whole;

	const char *dots = memmem(cell.bytes + 1, cell.size - 1, "..", 2);
	const char *hyphen = memchr(cell.bytes + 1, '-', cell.size - 1);

	if (dots != NULL)
		return parted(cell, dots, 2);
	if (hyphen == NULL || (kind != KEYS_HEX && decimal_parse(cell, &decimal)))
		return whole;

	RangeCell range = parted(cell, hyphen, 1);

	return is_plain_number(range.start) && is_plain_number(range.end) ? range : whole;
}

static bool is_ipv4(Span text)
{
	size_t at = 0, parts = 0;

	for (; parts < 4; parts++, at++) {
		size_t start = at;

		while (at < text.size && is_digit(text.bytes[at]))
			at++;
		if (at == start || at > start + 3 ||
		    (parts < 3 && (at == text.size || text.bytes[at] != '.')))
			return false;
	}
	/* With every part padded to three digits, text order is right. */
	return at < sizeof "255.255.255.255";
}

static bool is_ipv6(Span text)
{
	size_t size = 0;

	while (size < text.size &&
	       (isxdigit((unsigned char)text.bytes[size]) || text.bytes[size] == ':'))
		size++;

	Span address = {text.bytes, size};

	return (size == text.size || strchr("/-", text.bytes[size]) != NULL) &&
	       has_digit(address) && memmem(address.bytes, size, "::", 2) != NULL;
}

bool is_dotted_address(Span text)
{
	return is_ipv4(text) || is_ipv6(text);
}
