#include "text/guess.h"

#include "base/bits.h"
#include "text/number.h"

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
static bool is_dressed_number(Span text)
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
			skipped = span_starts(text, marks[i]) ? strlen(marks[i]) : 0;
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

Shape shape_of(Span text)
{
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
	return is_dressed_number(text) ? SHAPE_DRESSED_NUMBER : SHAPE_TEXT;
}

static bool has_digit(Span text)
{
	for (size_t i = 0; i < text.size; i++)
		if (is_digit(text.bytes[i]))
			return true;
	return false;
}

bool is_meant_as_number(Span text)
{
	Shape shape = shape_of(text);

	return shape == SHAPE_BARE_HEX ? has_digit(text) : shape != SHAPE_TEXT;
}

bool is_hash_line(Span line)
{
	static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
	                                     "#NAME?", "#NUM!",   "#NULL!"};

	if (!span_starts(line, "#"))
		return false;
	for (size_t i = 0; i < COUNT_OF(errors); i++)
		if (span_starts(line, errors[i]))
			return false;
	return true;
}

bool is_remark(Span line)
{
	line = span_trim(line);
	return is_hash_line(line) && (line.size == 1 || line.bytes[1] == '#' ||
	                              is_blank(line.bytes[1]) || span_has(line, ' '));
}

void ballot_add(Ballot *ballot, Span key, Place place)
{
	Shape shape = shape_of(key);
	uint64_t value;

	ballot->total++;
	ballot->shapes[shape]++;
	if (shape == SHAPE_PREFIXED_HEX || parse_hex(key, &value) != HEX_VALID) {
		ballot->interrupting += ballot->all_hex > 0;
		return;
	}
	ballot->mixed_hex += shape == SHAPE_BARE_HEX && has_digit(key);
	if (ballot->all_hex++ == 0)
		ballot->hex_width = key.size;
	else if (key.size != ballot->hex_width && ballot->other_width.line == 0)
		ballot->other_width = place;
}

static size_t count_numbers(const Ballot *ballot)
{
	return ballot->total - ballot->shapes[SHAPE_BARE_HEX] - ballot->shapes[SHAPE_TEXT];
}

bool ballot_is_bare_hex(const Ballot *ballot)
{
	if (2 * ballot->all_hex <= ballot->total || 10 * ballot->interrupting > ballot->all_hex)
		return false;
	/* Among decimal numbers, a stray 12ab is more likely damage than a sign of hex. */
	if (2 * count_numbers(ballot) > ballot->total)
		return ballot->mixed_hex >= 2 && 5 * ballot->mixed_hex >= ballot->total;
	return ballot->mixed_hex > 0;
}

void die_of_bare_hex(Place place, const char *remedy)
{
	die_at(place,
	       "the keys look like hex numbers of differing widths, which sort one way as "
	       "numbers and another as text; %s",
	       remedy);
}

KeyKind ballot_result(const Ballot *ballot, const char *remedy)
{
	if (ballot->total == 0)
		return KEYS_UNSETTLED;
	if (ballot_is_bare_hex(ballot) && ballot->other_width.line != 0)
		die_of_bare_hex(ballot->other_width, remedy);
	if (2 * count_numbers(ballot) <= ballot->total)
		return KEYS_TEXT;
	return ballot->shapes[SHAPE_PREFIXED_HEX] > 0 &&
	                       ballot->shapes[SHAPE_PREFIXED_HEX] >= ballot->shapes[SHAPE_DECIMAL]
	               ? KEYS_HEX
	               : KEYS_DEC;
}
