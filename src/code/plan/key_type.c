#include "code/plan/key_type.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/bits.h"
#include "base/number.h"
#include "core/kinds/ip.h"

#define LEAST_SIGNED "-9223372036854775808"

/* A double's decimal expansion is never longer. */
enum { DOUBLE_DECIMALS = 1074, DOUBLE_BYTES = 1400 };

/* The limits of the integer types, as keys are spelt. */
static const struct {
	const char *least, *past_greatest;
} types[C_TYPES] = {
	[C_SIGNED] = {LEAST_SIGNED, "9223372036854775808"},
	[C_UNSIGNED] = {"0", "18446744073709551616"},
	[C_IPV4] = {"0.0.0.0", "::1:0:0:0"},
};

static bool is_at_most(Span digits, const char *limit)
{
	return digits.size != strlen(limit) ? digits.size < strlen(limit)
	                                    : span_compare(digits, span_of(limit)) <= 0;
}

static double nearest_double(Span key)
{
	KeyBuffer text;

	snprintf(text.bytes, sizeof text.bytes, "%.*s", (int)key.size, key.bytes);

	char *end;
	double number = strtod(text.bytes, &end);

	if (span_is(key, dec_kind.least))
		return -DBL_MAX;
	return *end == JUST_PAST ? nextafter(number, HUGE_VAL) : number;
}

static bool is_exact_double(Span key)
{
	char text[DOUBLE_BYTES], expansion[DOUBLE_BYTES];
	Decimal decimal;

	if (key.size >= sizeof text)
		return false;
	snprintf(expansion, sizeof expansion, "%.*f", DOUBLE_DECIMALS, nearest_double(key));
	return decimal_parse(span_of(expansion), &decimal) &&
	       span_equal(key, (Span){text, decimal_spell(&decimal, text, sizeof text)});
}

static bool holds(CType type, const Codec *codec, KeyCode code)
{
	KeyBuffer buffer;

	if (type == C_IPV4)
		return code_is_ipv4(code);
	if (kind_of(codec)->c_types == 1U << type || type == C_IPV6 || code == CODE_OF_NO_BOTTOM)
		return true;

	Span key = codec_spell(codec, code, &buffer);
	bool negative = span_starts(key, "-");

	if (type == C_DOUBLE)
		return is_exact_double(key);
	if (!codec_is_integer(codec, code))
		return false;
	if (type == C_UNSIGNED)
		return !negative && is_at_most(key, "18446744073709551615");
	return is_at_most(key, negative ? LEAST_SIGNED : "9223372036854775807");
}

static bool is_spelt(const Keys *keys, uint32_t rank, const char *spelling)
{
	KeyBuffer buffer;

	return span_is(codec_spell(&keys->codec, keys->codes[rank], &buffer), spelling);
}

/* All, or all but the hole that follows a range up to the greatest integer of the type. */
static uint32_t reachable_keys(const Keys *keys, CType type)
{
	if (!keys->are_ranges || keys->count < 2 || !c_type_is_integer(type))
		return keys->count;
	return keys->count - is_spelt(keys, keys->count - 1, types[type].past_greatest);
}

/* The first key that the type does not hold; empty if there is none. */
static Span find_misfit(const Keys *keys, CType type, KeyBuffer *buffer)
{
	for (uint32_t rank = 0, count = reachable_keys(keys, type); rank < count; rank++)
		if (!holds(type, &keys->codec, keys->codes[rank]))
			return codec_spell(&keys->codec, keys->codes[rank], buffer);
	/* A range with no bottom needs some of the type's keys for itself. */
	if (c_type_is_integer(type) && keys->count > 1 && is_spelt(keys, 1, types[type].least))
		return codec_spell(&keys->codec, keys->codes[0], buffer);
	return span_of("");
}

/* Whether an integer is how its nearest double is written, with as many digits, as 1e30 is. */
static bool stands_for_double(Span key)
{
	enum { MOST_DIGITS = 17 };
	char text[DOUBLE_BYTES], rounded[DOUBLE_BYTES];
	Decimal decimal;

	if (!decimal_parse(key, &decimal) || decimal_digits(&decimal) > MOST_DIGITS)
		return false;
	snprintf(rounded, sizeof rounded, "%.*e", (int)decimal_digits(&decimal) - 1,
	         nearest_double(key));
	return decimal_parse(span_of(rounded), &decimal) &&
	       span_equal(key, (Span){text, decimal_spell(&decimal, text, sizeof text)});
}

static void check_apart_as_doubles(const Keys *keys, const char *file)
{
	KeyBuffer buffers[2];
	Span before = {0};

	for (uint32_t rank = 0; rank < keys->count; rank++) {
		Span start = codec_spell(&keys->codec, keys->codes[rank], &buffers[rank % 2]);

		if (codec_is_integer(&keys->codec, keys->codes[rank]) &&
		    !holds(C_DOUBLE, &keys->codec, keys->codes[rank]) &&
		    !stands_for_double(start) && !isinf(nearest_double(start)))
			die_at((Place){file, 0},
			       "the start %.*s is an integer that no double holds, beside starts with "
			       "fractions; scale all to whole numbers",
			       SHOWN(start));
		/* Infinity is the double just past the greatest. */
		if (isinf(nearest_double(span_end(start)[-1] == JUST_PAST
		                                 ? (Span){start.bytes, start.size - 1}
		                                 : start)))
			die_at((Place){file, 0},
			       "the start %.*s is too large for a double; scale the ranges down",
			       SHOWN(start));
		if (rank > 0 && nearest_double(before) >= nearest_double(start))
			die_at((Place){file, 0},
			       "the starts %.*s and %.*s are the same double; "
			       "join their ranges, or scale all to whole numbers",
			       SHOWN(before), SHOWN(start));
		before = start;
	}
}

static CType type_for(const Keys *keys, bool may_round, const char *file)
{
	unsigned candidates = kind_of(&keys->codec)->c_types;
	KeyBuffer buffers[C_TYPES];
	Span misfits[C_TYPES] = {{"", 0}, {"", 0}, [C_DOUBLE] = {"", 0}};

	if ((candidates & 1 << C_DOUBLE) != 0 && may_round &&
	    (keys->are_reals || !keys_are_integers(keys))) {
		check_apart_as_doubles(keys, file);
		return C_DOUBLE;
	}
	for (CType type = 0; type < C_TYPES; type++) {
		/*
		 * Ranges of integers are never doubles: a search just below a start could round up
		 * to it.
		 */
		if ((candidates & 1U << type) == 0 || (type == C_DOUBLE && keys->are_ranges))
			continue;
		misfits[type] = find_misfit(keys, type, &buffers[type]);
		if (misfits[type].size == 0)
			return type;
	}
	die_at((Place){file, 0},
	       "no C type holds every key exactly: %.*s is no int64_t, %.*s no uint64_t%s%.*s%s; "
	       "scale the keys to 64-bit integers, or count them with lfreq -k ip if they are "
	       "addresses, or else with lfreq -k text",
	       SHOWN(misfits[C_SIGNED]), SHOWN(misfits[C_UNSIGNED]),
	       keys->are_ranges ? "" : " and ", SHOWN(misfits[C_DOUBLE]),
	       keys->are_ranges ? "" : " no double");
}

static bool is_least_of_its_type(const Keys *keys, uint32_t rank)
{
	KeyBuffer buffer;

	if (keys->are_reals || !keys_are_integers(keys))
		return nearest_double(codec_spell(&keys->codec, keys->codes[rank], &buffer)) ==
		       -DBL_MAX;
	return is_spelt(keys, rank, types[C_SIGNED].least) ||
	       (is_spelt(keys, rank, types[C_UNSIGNED].least) &&
	        find_misfit(keys, C_SIGNED, &buffer).size > 0);
}

void lookup_drop_empty_bottom(Lookup *lookup)
{
	Keys *keys = &lookup->keys;

	if (keys->codec.kind != KEYS_DEC || keys->count < 2 ||
	    keys->codes[0] != CODE_OF_NO_BOTTOM || !is_least_of_its_type(keys, 1))
		return;
	keys->count--;
	memmove(keys->codes, keys->codes + 1, keys->count * sizeof *keys->codes);
	for (Column *column = lookup->columns; column < lookup->columns + lookup->column_count;
	     column++) {
		uint32_t *numbers = column->values.numbers;

		column->elsewhere = numbers[0];
		memmove(numbers, numbers + 1, keys->count * sizeof *numbers);
	}
}

TypedKeys typed_keys(const Keys *keys, bool may_round, const char *file)
{
	CType type = type_for(keys, may_round, file);

	return (TypedKeys){keys, type, reachable_keys(keys, type)};
}

bool typed_takes(const TypedKeys *typed, KeyCode code)
{
	const Codec *codec = &typed->keys->codec;

	if (code_is_integer(codec, code))
		return typed->type != C_UNSIGNED || integer_of_code(code) >= 0;
	return !c_type_is_integer(typed->type) || holds(typed->type, codec, code);
}

uint64_t typed_bits(const TypedKeys *typed, KeyCode code)
{
	const Codec *codec = &typed->keys->codec;
	KeyBuffer buffer;
	uint64_t bits = 0;

	if (typed->type == C_IPV4 || typed->type == C_IPV6)
		return typed->type == C_IPV4 ? code - FIRST_IPV4 : address_of(codec, code).high;
	if (!kind_of(codec)->has_pool)
		return code;
	if (c_type_is_integer(typed->type) && code == CODE_OF_NO_BOTTOM)
		return typed->type == C_SIGNED ? (uint64_t)INT64_MIN : 0;
	if (c_type_is_integer(typed->type) && code_is_integer(codec, code))
		return (uint64_t)integer_of_code(code);

	Span key = codec_spell(codec, code, &buffer);
	bool negative = span_starts(key, "-");

	if (typed->type == C_DOUBLE) {
		memcpy(&bits, &(double){nearest_double(key)}, sizeof bits);
		return bits;
	}
	for (size_t i = negative; i < key.size; i++)
		bits = 10 * bits + (uint64_t)(key.bytes[i] - '0');
	return negative ? 0 - bits : bits;
}

uint64_t word_of_double(uint64_t bits)
{
	return bits > SIGN_BIT ? ~bits : bits | SIGN_BIT;
}

uint64_t word_of_text(Span text)
{
	uint64_t word = 0;

	for (size_t i = 0; i < MIN(text.size, sizeof word); i++)
		word |= (uint64_t)(unsigned char)text.bytes[i] << (56 - 8 * i);
	return word;
}
