/* Decimal keys. An integer of up to 18 digits is its own code. */
#ifndef KINDS_DEC_H
#define KINDS_DEC_H

#include "base/number.h"
#include "core/kinds/kind.h"

enum { CODED_DIGITS = 18 };

#define FIRST_UNCODED INT64_C(1000000000000000000)
#define CODE_OF_ZERO (UINT64_C(1) << 62)

/*
 * Two things can start a range and are no numbers: -inf, which is below them all, and a number with
 * this mark after it, which is above that number and below every greater one.
 */
#define CODE_OF_NO_BOTTOM UINT64_C(0)
#define JUST_PAST '+'

static inline KeyCode code_of_integer(int64_t value)
{
	return CODE_OF_ZERO + (uint64_t)value;
}

static inline int64_t integer_of_code(KeyCode code)
{
	return (int64_t)code - (int64_t)CODE_OF_ZERO;
}

static inline bool code_is_integer(const Codec *codec, KeyCode code)
{
	return codec->kind == KEYS_DEC && code < CODE_POOLED && code != CODE_OF_NO_BOTTOM;
}

/* Whether an integer is so small that doubles tell it from its neighbours. */
static inline bool key_is_within_doubles(KeyCode code)
{
	const int64_t most = INT64_C(1) << 53;

	return code == CODE_OF_NO_BOTTOM ||
	       (code >= code_of_integer(-most) && code <= code_of_integer(most));
}

/* The commonest key: a plain decimal integer that is its own code. */
static inline bool key_parse_integer(Span text, KeyCode *code)
{
	bool negative = span_starts(text, "-");
	uint64_t value;

	_Static_assert(CODED_DIGITS == 18, "parse_digits takes just the integers that are codes");
	if (!parse_digits(span_after(text, negative), &value))
		return false;
	*code = code_of_integer(negative ? -(int64_t)value : (int64_t)value);
	return true;
}

/* Turns numbers into their codes, in place. The keys must be decimal or hex. */
void codes_of_whole_numbers(Codec *codec, uint64_t *numbers, size_t count);

#endif
