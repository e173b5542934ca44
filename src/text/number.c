#include "text/number.h"

#include "base/bits.h"

#define EXPONENT_CEILING INT64_C(100000000000000000)

static bool take_byte(Span *text, char byte)
{
	bool found = text->size > 0 && text->bytes[0] == byte;

	*text = span_after(*text, found);
	return found;
}

/* Returns whether it is a minus. */
static bool take_sign(Span *text)
{
	return !take_byte(text, '+') && take_byte(text, '-');
}

static Span take_digits(Span *text)
{
	Span digits = {text->bytes, 0};

	while (digits.size < text->size && is_digit(text->bytes[digits.size]))
		digits.size++;
	*text = span_after(*text, digits.size);
	return digits;
}

static bool take_exponent(Span *text, int64_t *exponent)
{
	*exponent = 0;
	if (!take_byte(text, 'e') && !take_byte(text, 'E'))
		return true;

	bool negative = take_sign(text);
	Span digits = take_digits(text);

	for (size_t i = 0; i < digits.size; i++)
		*exponent = MIN(10 * *exponent + (digits.bytes[i] - '0'), EXPONENT_CEILING);
	if (negative)
		*exponent = -*exponent;
	return digits.size > 0;
}

static void drop_final_zeros(Span *digits)
{
	while (digits->size > 0 && digits->bytes[digits->size - 1] == '0')
		digits->size--;
}

bool decimal_parse(Span text, Decimal *decimal)
{
	decimal->negative = take_sign(&text);
	decimal->high = take_digits(&text);
	decimal->low = take_byte(&text, '.') ? take_digits(&text) : (Span){text.bytes, 0};
	if (decimal_digits(decimal) == 0 || !take_exponent(&text, &decimal->exponent) ||
	    text.size > 0)
		return false;

	while (take_byte(&decimal->high, '0'))
		continue;
	decimal->exponent += (int64_t)decimal->high.size;
	while (decimal->high.size == 0 && take_byte(&decimal->low, '0'))
		decimal->exponent--;
	drop_final_zeros(&decimal->low);
	if (decimal->low.size == 0)
		drop_final_zeros(&decimal->high);
	if (decimal_digits(decimal) == 0) {
		decimal->negative = false;
		decimal->exponent = 0;
	}
	return true;
}

char decimal_digit(const Decimal *decimal, size_t index)
{
	if (index < decimal->high.size)
		return decimal->high.bytes[index];
	if (index < decimal_digits(decimal))
		return decimal->low.bytes[index - decimal->high.size];
	return '0';
}

size_t decimal_spell(const Decimal *decimal, char *bytes, size_t room)
{
	/* Positions count from the first digit; the point stands before position `exponent`. */
	int64_t point = decimal->exponent, digits = (int64_t)decimal_digits(decimal);
	int64_t first = MIN(point - 1, 0), end = MAX(point, digits);
	size_t size = 0;

	if (decimal->negative + (end - first) + (point < end) > (int64_t)room)
		return 0;
	if (decimal->negative)
		bytes[size++] = '-';
	for (int64_t position = first; position < end; position++) {
		if (position == point)
			bytes[size++] = '.';
		bytes[size++] =
			(char)(position < 0 ? '0' : decimal_digit(decimal, (size_t)position));
	}
	return size;
}

uint64_t decimal_scale(const Decimal *decimal, uint64_t scale)
{
	const uint64_t ceiling = UINT64_C(1000000000000000000);
	int64_t point = MAX(decimal->exponent, -20);
	uint64_t whole = 0, tenths = 0;

	for (int64_t i = 0; i < point && whole < ceiling; i++)
		whole = 10 * whole + (uint64_t)(decimal_digit(decimal, (size_t)i) - '0');
	if (whole >= ceiling / scale)
		return ceiling;
	/* Long multiplication of the fraction, from its last digit to its first. */
	for (int64_t i = (int64_t)decimal_digits(decimal) - 1; i >= point; i--)
		tenths = tenths / 10 +
		         (i < 0 ? 0 : (uint64_t)(decimal_digit(decimal, (size_t)i) - '0') * scale);
	return whole * scale + (tenths + 5) / 10;
}

bool parse_whole(Span text, uint64_t *value)
{
	Decimal decimal;

	if (parse_digits(text, value))
		return true;
	if (!decimal_parse(text, &decimal) || decimal.negative ||
	    decimal.exponent < (int64_t)decimal_digits(&decimal))
		return false;
	*value = 0;
	for (int64_t i = 0; i < decimal.exponent; i++) {
		unsigned digit = (unsigned)(decimal_digit(&decimal, (size_t)i) - '0');

		if (*value > (UINT64_MAX - digit) / 10) {
			*value = UINT64_MAX;
			break;
		}
		*value = 10 * *value + digit;
	}
	return true;
}

bool may_be_thousands(Span text)
{
	return text.size > 4 && text.size <= 7 && text.bytes[0] != '0' && span_end(text)[-4] == '.';
}

bool parse_count(Span text, uint64_t *value)
{
	return !(may_be_thousands(text) && span_is(span_after(text, text.size - 3), "000")) &&
	       parse_whole(text, value);
}

bool has_hex_prefix(Span text)
{
	return span_starts(text, "0x") || span_starts(text, "0X");
}

HexResult parse_hex(Span text, uint64_t *value)
{
	/* Each digit's value + 1. */
	static const uint8_t digit_of[256] = {
		['0'] = 1, 2,  3,  4,  5,  6,          7,  8,  9,  10, ['A'] = 11,
		12,        13, 14, 15, 16, ['a'] = 11, 12, 13, 14, 15, 16};
	uint64_t sum = 0, lost = 0;

	if (has_hex_prefix(text))
		text = span_after(text, 2);
	for (size_t i = 0; i < text.size; i++) {
		unsigned digit = digit_of[(unsigned char)text.bytes[i]];

		if (digit == 0)
			return HEX_NONE;
		lost |= sum >> 60;
		sum = sum << 4 | (digit - 1);
	}
	*value = sum;
	if (text.size == 0)
		return HEX_NONE;
	return lost != 0 ? HEX_TOO_WIDE : HEX_VALID;
}

bool is_comma_number(Span text)
{
	size_t commas = 0, separators = 0;
	bool grouped = true; /* in threes, or in twos as in India */

	(void)take_sign(&text);
	Span group = take_digits(&text);
	for (; group.size > 0 && text.size > 0; separators++) {
		bool comma = take_byte(&text, ',');

		if (!comma && !take_byte(&text, '.'))
			return false;
		grouped &= separators == 0 ? group.size <= 3 : group.size == 2 || group.size == 3;
		commas += comma;
		group = take_digits(&text);
		grouped &= text.size > 0 || !comma || commas == 1 || group.size == 3;
	}
	return group.size > 0 && commas > 0 && (separators == 1 || grouped);
}
