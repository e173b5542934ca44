/* Numbers as people and programs write them, whatever the locale. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdint.h>

#include "base/span.h"

/* The value 0.DIGITS * 10^exponent, where DIGITS are `high` then `low`, without outer zeros. */
typedef struct {
	bool negative;
	Span high, low;
	int64_t exponent; /* a written one beyond 10^17 counts as that */
} Decimal;

/* Takes a sign, digits with or without a point, and an exponent. Zero has no digits or sign. */
bool decimal_parse(Span text, Decimal *decimal);

static inline size_t decimal_digits(const Decimal *decimal)
{
	return decimal->high.size + decimal->low.size;
}

/* '0' past the last one. */
char decimal_digit(const Decimal *decimal, size_t index);

/* Writes it without exponent or spare zeros. Returns the size, or 0 if that exceeds the room. */
size_t decimal_spell(const Decimal *decimal, char *bytes, size_t room);

/* The sum's digits go into the room. Returns false if they do not fit. */
bool decimal_add(const Decimal *a, const Decimal *b, char *digits, size_t room, Decimal *sum);

/* The decimal's magnitude times a scale of at most 10^15, rounded half up, and at most 10^18. */
uint64_t decimal_scale(const Decimal *decimal, uint64_t scale);

bool decimal_is_whole(const Decimal *decimal);

/* The whole part, without the sign. Returns false if it needs more than 64 bits. */
bool decimal_magnitude(const Decimal *decimal, uint64_t *value);

/* Takes nothing but 1 to 18 digits. */
static inline bool parse_digits(Span text, uint64_t *value)
{
	*value = 0;
	if (text.size == 0 || text.size > 18)
		return false;
	for (size_t i = 0; i < text.size; i++) {
		if (!is_digit(text.bytes[i]))
			return false;
		*value = 10 * *value + (uint64_t)(text.bytes[i] - '0');
	}
	return true;
}

/* A whole number that is not negative, in any decimal form. A huge one gives UINT64_MAX. */
bool parse_whole(Span text, uint64_t *value);

/* Whether a number is like 3.000 or 12.500, where half the world takes the point for a comma. */
bool may_be_thousands(Span text);

/* Like parse_whole, but refuses a number such as 3.000, which may mean three thousand. */
bool parse_count(Span text, uint64_t *value);

typedef enum { HEX_NONE, HEX_VALID, HEX_TOO_WIDE } HexResult;

/* With or without a prefix. */
HexResult parse_hex(Span text, uint64_t *value);

/* 0x, or the U+ of a code point. */
static inline bool has_hex_prefix(Span text)
{
	return span_starts(text, "0x") || span_starts(text, "0X") || span_starts(text, "U+");
}

/* By byte: a digit's value + 1, or else 0. */
extern const uint8_t hex_digits[256];

/* Negative if the byte is no digit. */
static inline int hex_digit(char byte)
{
	return hex_digits[(unsigned char)byte] - 1;
}

/* 1,234 or 1,5 or 1.234,5: one number to some people and two to others. */
bool is_comma_number(Span text);

/* Both write a number's digits so that they stop at `end`, and return where they start. */
char *spell_unsigned(uint64_t value, char *end);
char *spell_hex(uint64_t value, char *end);

#endif
