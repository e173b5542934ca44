#include "base/number.h"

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

static void drop_outer_zeros(Decimal *decimal)
{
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
}

bool decimal_parse(Span text, Decimal *decimal)
{
	decimal->negative = take_sign(&text);
	decimal->high = take_digits(&text);
	decimal->low = take_byte(&text, '.') ? take_digits(&text) : (Span){text.bytes, 0};
	if (decimal_digits(decimal) == 0 || !take_exponent(&text, &decimal->exponent) ||
	    text.size > 0)
		return false;
	drop_outer_zeros(decimal);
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
	bool has_point = point < end;
	size_t size = 0;

	if (decimal->negative + (end - first) + has_point > (int64_t)room)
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

/* The digit that counts 10^power, with the number's sign. */
static int signed_digit(const Decimal *decimal, int64_t power)
{
	int64_t index = decimal->exponent - 1 - power;
	int digit = index < 0 ? 0 : decimal_digit(decimal, (size_t)index) - '0';

	return decimal->negative ? -digit : digit;
}

bool decimal_add(const Decimal *a, const Decimal *b, char *digits, size_t room, Decimal *sum)
{
	int64_t end = MAX(a->exponent, b->exponent) + 1;
	int64_t first = MIN(a->exponent - (int64_t)decimal_digits(a),
	                    b->exponent - (int64_t)decimal_digits(b));
	int carry = -1, sign = -1;

	if (end - first > (int64_t)room)
		return false;
	/* A borrow that is left at the end shows a negative sum. Then negate both, and go again. */
	while (carry < 0) {
		sign = -sign;
		carry = 0;
		for (int64_t power = first; power < end; power++) {
			int total =
				sign * (signed_digit(a, power) + signed_digit(b, power)) + carry;
			int digit = (total % 10 + 10) % 10; /* also if the total is negative */

			digits[end - 1 - power] = (char)('0' + digit);
			carry = (total - digit) / 10;
		}
	}
	*sum = (Decimal){sign < 0, {digits, (size_t)(end - first)}, span_of(""), first};
	drop_outer_zeros(sum);
	return true;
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

bool decimal_is_whole(const Decimal *decimal)
{
	return decimal->exponent >= (int64_t)decimal_digits(decimal);
}

bool decimal_magnitude(const Decimal *decimal, uint64_t *value)
{
	*value = 0;
	for (int64_t i = 0; i < decimal->exponent; i++)
		if (__builtin_mul_overflow(*value, 10, value) ||
		    __builtin_add_overflow(*value, decimal_digit(decimal, (size_t)i) - '0', value))
			return false;
	return true;
}

bool parse_whole(Span text, uint64_t *value)
{
	Decimal decimal;

	if (parse_digits(text, value))
		return true;
	if (!decimal_parse(text, &decimal) || decimal.negative || !decimal_is_whole(&decimal))
		return false;
	if (!decimal_magnitude(&decimal, value))
		*value = UINT64_MAX;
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

const uint8_t hex_digits[256] = {
	['0'] = 1,  2,  3,  4,  5,  6,  7, 8, 9, 10, /* 0 to 9 */
	['A'] = 11, 12, 13, 14, 15, 16,              /* A to F */
	['a'] = 11, 12, 13, 14, 15, 16,              /* a to f */
};

HexResult parse_hex(Span text, uint64_t *value)
{
	uint64_t sum = 0, lost = 0;

	if (has_hex_prefix(text))
		text = span_after(text, 2);
	for (size_t i = 0; i < text.size; i++) {
		int digit = hex_digit(text.bytes[i]);

		if (digit < 0)
			return HEX_NONE;
		lost |= sum >> 60;
		sum = sum << 4 | (uint64_t)digit;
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
		/* The last of several commas is no decimal comma, so three digits must follow. */
		if (text.size == 0 && comma && commas > 1)
			grouped &= group.size == 3;
	}
	return group.size > 0 && commas > 0 && (separators == 1 || grouped);
}

char *spell_unsigned(uint64_t value, char *end)
{
	static const char pairs[] = "00010203040506070809101112131415161718192021222324"
				    "25262728293031323334353637383940414243444546474849"
				    "50515253545556575859606162636465666768697071727374"
				    "75767778798081828384858687888990919293949596979899";

	for (;; value /= 100) {
		end -= 2;
		memcpy(end, pairs + 2 * (value % 100), 2);
		if (value < 100)
			return end + (value < 10);
	}
}

char *spell_hex(uint64_t value, char *end)
{
	do
		*--end = "0123456789abcdef"[value & 15];
	while ((value >>= 4) != 0);
	return end;
}
