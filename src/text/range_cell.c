#include "text/range_cell.h"

#include "base/number.h"
#include "text/shape.h"

static RangeCell parted(Span cell, const char *mark, size_t size)
{
	return (RangeCell){span_trim(span_between(cell.bytes, mark)),
	                   span_trim(span_between(mark + size, span_end(cell))),
	                   *mark == '/' ? CELL_NETWORK : CELL_RANGE};
}

static bool is_bound(Span text)
{
	Decimal decimal;
	uint64_t value;

	return parse_hex(text, &value) != HEX_NONE || decimal_parse(text, &decimal) ||
	       is_infinity(text) || looks_like_address(text);
}

RangeCell range_cell_split(Span cell, KeyKind kind)
{
	RangeCell whole = {cell, span_of(""), CELL_ALONE};
	Decimal decimal;

	if (kind == KEYS_TEXT || cell.size < 3)
		return whole;

	const char *dots = memmem(cell.bytes, cell.size, "..", 2);
	const char *hyphen = memchr(cell.bytes + 1, '-', cell.size - 1);
	const char *slash = memchr(cell.bytes + 1, '/', cell.size - 1);

	if (dots != NULL)
		return parted(cell, dots, 2);
	if (slash != NULL &&
	    (kind == KEYS_IP || looks_like_address(span_between(cell.bytes, slash))))
		return parted(cell, slash, 1);
	if (hyphen == NULL || (kind != KEYS_HEX && decimal_parse(cell, &decimal)))
		return whole;

	RangeCell range = parted(cell, hyphen, 1);

	return is_bound(range.start) && is_bound(range.end) ? range : whole;
}

RangeCell range_cell_split_text(Span cell)
{
	const char *dots = memmem(cell.bytes, cell.size, "..", 2);
	RangeCell whole = {.start = cell}, range = dots != NULL ? parted(cell, dots, 2) : whole;

	return (range.start.size > 0 && range.end.size > 0) || starts_with_date(range.start) ||
	                       starts_with_date(range.end)
	               ? range
	               : whole;
}

bool is_infinity(Span cell)
{
	cell = span_after(cell, span_starts(cell, "-") || span_starts(cell, "+"));
	return cell.size > 0 && !is_digit(cell.bytes[0]) && is_one_of(cell, "inf infinity \u221e");
}
