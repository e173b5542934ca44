#include "read/text/shape.h"

#include <ctype.h>
#include <strings.h>

#include "base/bits.h"
#include "base/number.h"
#include "core/kinds/ip.h"

static bool ends_word(char byte, bool in_list)
{
	return is_blank(byte) || byte == '\f' || byte == '\v' ||
	       (in_list && (byte == ',' || byte == ';'));
}

bool take_word(Span *text, bool in_list, Span *word)
{
	const char *start = text->bytes, *end = span_end(*text);

	while (start < end && ends_word(*start, in_list))
		start++;

	const char *stop = start;

	while (stop < end && !ends_word(*stop, in_list))
		stop++;
	*word = span_between(start, stop);
	*text = span_between(stop, end);
	return word->size > 0;
}

bool is_named(Span cell, Span name)
{
	return cell.size == name.size && strncasecmp(cell.bytes, name.bytes, cell.size) == 0;
}

bool is_one_of(Span cell, const char *names)
{
	for (Span rest = span_of(names), name; take_word(&rest, false, &name);)
		if (is_named(cell, name))
			return true;
	return false;
}

bool is_word_for_total(Span cell)
{
	cell.size -= span_end(cell)[-1] == ':';
	return is_named(cell, span_of("total")) || is_named(cell, span_of("totals")) ||
	       is_named(cell, span_of("sum")) || is_named(cell, span_of("grand total"));
}

static Shape shape_of_word(Span word)
{
	Decimal decimal;
	uint64_t value;

	if (decimal_parse(word, &decimal))
		return SHAPE_DECIMAL;
	if (parse_hex(word, &value) == HEX_NONE)
		return SHAPE_TEXT;
	return has_hex_prefix(word) ? SHAPE_PREFIXED_HEX : SHAPE_BARE_HEX;
}

static bool is_full_width_digit(Span text)
{
	return text.size >= 3 && memcmp(text.bytes, "\uff10", 3) >= 0 &&
	       memcmp(text.bytes, "\uff19", 3) <= 0;
}

/* Whether a number remains once the marks that spreadsheets and typesetters add are taken out. */
static bool is_number_with_marks(Span text)
{
	static const char *const marks[] = {"$",      "%",      "'",      "\"",     "=",
	                                    "(",      ")",      ",",      " ",      "\u00a0",
	                                    "\u00a3", "\u00a5", "\u2009", "\u200b", "\u2019",
	                                    "\u202f", "\u20ac", "\u2212"};
	char bare[40];
	size_t size = 0;

	while (text.size > 0 && size < sizeof bare) {
		size_t skipped = 0;

		for (size_t i = 0; i < COUNT_OF(marks) && skipped == 0; i++)
			skipped = text.bytes[0] == marks[i][0] && span_starts(text, marks[i])
			                  ? strlen(marks[i])
			                  : 0;
		if (is_full_width_digit(text)) {
			bare[size++] = '0';
			skipped = 3;
		} else if (skipped == 0) {
			bare[size++] = text.bytes[0];
		}
		text = span_after(text, MAX(skipped, 1));
	}
	return text.size == 0 && shape_of_word((Span){bare, size}) == SHAPE_DECIMAL;
}

/* Most text shows itself by a byte that no number has, however it is written. */
static bool has_byte_of_text(Span text)
{
	for (size_t i = 0; i < text.size; i++) {
		char byte = text.bytes[i], small = (char)(byte | ('a' - 'A'));

		if (byte == ':' || byte == '/' ||
		    (small > 'f' && small <= 'z' && small != 'x' && byte != 'U'))
			return true;
	}
	return false;
}

Shape shape_of(Span text)
{
	if (has_byte_of_text(text))
		return SHAPE_TEXT;

	Shape shape = shape_of_word(text);
	size_t words = 0, numbers = 0;

	if (shape != SHAPE_TEXT)
		return shape;
	if (is_comma_number(text))
		return SHAPE_COMMA_NUMBER;
	for (Span rest = text, word; take_word(&rest, true, &word); words++)
		numbers += shape_is_number(shape_of_word(word));
	if (words > 1 && numbers == words)
		return SHAPE_SEVERAL_NUMBERS;
	return is_number_with_marks(text) ? SHAPE_MARKED_NUMBER : SHAPE_TEXT;
}

bool has_digit(Span text)
{
	for (size_t i = 0; i < text.size; i++)
		if (is_digit(text.bytes[i]))
			return true;
	return false;
}

bool is_punctuation(Span cell)
{
	for (size_t i = 0; i < cell.size; i++)
		if (!ispunct((unsigned char)cell.bytes[i]))
			return false;
	return cell.size > 0;
}

bool is_bare_hex(Span text)
{
	uint64_t value;

	return !has_hex_prefix(text) && parse_hex(text, &value) == HEX_VALID;
}

bool has_exponent(Span text)
{
	return (span_has(text, 'e') || span_has(text, 'E')) && shape_of(text) == SHAPE_DECIMAL;
}

bool looks_like_address(Span text)
{
	return (has_digit(text) || span_is(text, "::")) && is_address(text);
}

bool is_meant_as_number(Span text)
{
	Shape shape = shape_of(text);

	if (shape == SHAPE_TEXT)
		return text.size >= 3 && (span_has(text, 'n') || span_has(text, 'N')) &&
		       is_one_of(span_trim(text), "nan -nan inf -inf infinity");
	return shape != SHAPE_BARE_HEX || has_digit(text);
}

bool is_meant_as_key(Span cell, KeyKind kind)
{
	uint64_t value;

	/* A table of routes has "default" where no family of addresses shows. */
	if (kind == KEYS_IP && !span_has(cell, ' ') &&
	    (span_count(cell, ':') > 1 || span_is(cell, "default") ||
	     (span_has(cell, '.') && is_digit(cell.bytes[0]))))
		return true;
	return is_meant_as_number(cell) ||
	       (kind == KEYS_HEX && parse_hex(cell, &value) != HEX_NONE);
}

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

bool is_numeric_range(Span cell)
{
	RangeCell range = range_cell_split(cell, KEYS_UNSETTLED);

	return is_meant_as_number(range.start.size > 0 ? range.start : range.end);
}

/* A network may leave out its last octets, as 10/8 does. */
bool is_address_range(Span cell)
{
	RangeCell range = range_cell_split(cell, KEYS_IP);
	Decimal decimal;

	return looks_like_address(range.start) ||
	       (range.form == CELL_NETWORK &&
	        (decimal_parse(range.start, &decimal) ||
	         (has_digit(range.start) && span_count(range.start, '.') == 2)));
}

/* From 1979 to 2096: 3 to 40 hundred million seconds. */
bool is_unix_time(Span cell)
{
	Decimal decimal;

	if (!decimal_parse(cell, &decimal) || decimal.negative || decimal.exponent < 9 ||
	    decimal.exponent > 19)
		return false;

	char first = decimal_digit(&decimal, 0);

	/* Seconds have 9 or 10 digits, and each finer unit has three more. */
	if (decimal.exponent % 3 == 0)
		return first >= '3';
	return decimal.exponent % 3 == 1 && first < '4';
}

bool is_time(Span cell)
{
	static const char *const patterns[] = {"00:00:00", "0:00:00", "0000-00-00", "0000/00/00"};

	for (size_t i = 0; i < COUNT_OF(patterns); i++) {
		size_t at = 0;

		while (at < cell.size &&
		       (is_digit(cell.bytes[at]) ? '0' : cell.bytes[at]) == patterns[i][at])
			at++;
		if (patterns[i][at] == '\0')
			return true;
	}
	return is_unix_time(cell);
}

bool is_date_with_year_last(Span cell)
{
	size_t marks = 0, digits = 0, leading = 0;
	Span year = span_after(cell, cell.size - MIN(cell.size, 4));

	for (size_t i = 0; i < cell.size; i++) {
		marks += span_has(span_of("/-. "), cell.bytes[i]);
		digits += is_digit(cell.bytes[i]);
		leading += digits == i + 1;
	}
	return marks == 2 && leading <= 2 && digits >= 5 && digits <= 8 &&
	       (digits + marks == cell.size || span_starts(year, "19") || span_starts(year, "20"));
}
