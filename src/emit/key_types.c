#include "emit/key_types.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "io/output.h"
#include "kinds/ip.h"

#define LEAST_SIGNED "-9223372036854775808"

/* A double's decimal expansion is never longer. */
enum { DOUBLE_DECIMALS = 1074, DOUBLE_BYTES = 1400 };

/* So many tell any two doubles apart. */
enum { DOUBLE_DIGITS = 17 };

static const struct {
	const char *name;
	unsigned bytes;
	const char *least, *past_greatest; /* of an integer type, as keys are spelt */
	const char *comparison;            /* of a and b, as strcmp(3) would have it */
} types[C_TYPES] = {
	[C_SIGNED] = {"int64_t ", 8, LEAST_SIGNED, "9223372036854775808", "a < b ? -1 : a > b;"},
	[C_UNSIGNED] = {"uint64_t ", 8, "0", "18446744073709551616", "a < b ? -1 : a > b;"},
	[C_IPV4] = {"uint32_t ", 4, "0.0.0.0", "::1:0:0:0", "a < b ? -1 : a > b;"},
	[C_DOUBLE] = {"double ", 8,
                      .comparison = "a < b ? -1 : !(a <= b); /* NaN is above every key */"},
	[C_STRING] = {"const char *", 8, .comparison = "strcmp(a, b);"},
	[C_IPV6] =
		{"struct { uint64_t high, low; } ", 16,
                 .comparison =
                         "a.high != b.high ? (a.high < b.high ? -1 : 1) : a.low < b.low ? -1 : a.low > b.low;"},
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

static bool has_fractions(const Keys *keys)
{
	for (uint32_t rank = 0; rank < keys->count; rank++)
		if (!codec_is_integer(&keys->codec, keys->codes[rank]))
			return true;
	return false;
}

static void check_apart_as_doubles(const Keys *keys, const char *file)
{
	KeyBuffer buffers[2];
	Span before = {0};

	for (uint32_t rank = 0; rank < keys->count; rank++) {
		Span start = codec_spell(&keys->codec, keys->codes[rank], &buffers[rank % 2]);

		if (codec_is_integer(&keys->codec, keys->codes[rank]) &&
		    !holds(C_DOUBLE, &keys->codec, keys->codes[rank]) &&
		    !isinf(nearest_double(start)))
			die_at((Place){file, 0},
			       "the start %.*s is an integer that no double holds, beside starts with "
			       "fractions; scale all to whole numbers",
			       SHOWN(start));
		if (isinf(nearest_double(start)))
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

static CType type_for(const Keys *keys, const char *file)
{
	unsigned candidates = kind_of(&keys->codec)->c_types;
	KeyBuffer buffers[C_TYPES];
	Span misfits[C_TYPES] = {{"", 0}, {"", 0}, [C_DOUBLE] = {"", 0}};

	if ((candidates & 1 << C_DOUBLE) != 0 && keys->are_ranges && has_fractions(keys)) {
		check_apart_as_doubles(keys, file);
		return C_DOUBLE;
	}
	for (CType type = 0; type < C_TYPES; type++) {
		/* Even if all starts are doubles, the integers just below them would be rounded up.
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

CSource c_source_for(const Keys *keys, const char *file)
{
	CType type = type_for(keys, file);

	return (CSource){.keys = keys, .type = type, .reachable = reachable_keys(keys, type)};
}

const char *c_type_name(CType type)
{
	return types[type].name;
}

unsigned c_type_bytes(CType type)
{
	return types[type].bytes;
}

void put_c_compare(const CSource *source)
{
	put_c(source, "static inline int @_compare(@_key a, @_key b)\n{\n\treturn %s\n}\n\n",
	      types[source->type].comparison);
}

bool c_type_takes(const CSource *source, KeyCode code)
{
	const Codec *codec = &source->keys->codec;

	if (code_is_integer(codec, code))
		return source->type != C_UNSIGNED || integer_of_code(code) >= 0;
	return !c_type_is_integer(source->type) || holds(source->type, codec, code);
}

uint64_t c_key_bits(const CSource *source, KeyCode code)
{
	const Codec *codec = &source->keys->codec;
	KeyBuffer buffer;
	uint64_t bits = 0;

	if (source->type == C_IPV4 || source->type == C_IPV6)
		return source->type == C_IPV4 ? code - FIRST_IPV4 : address_of(codec, code).high;
	if (!kind_of(codec)->has_pool)
		return code;
	if (c_type_is_integer(source->type) && code == CODE_OF_NO_BOTTOM)
		return source->type == C_SIGNED ? (uint64_t)INT64_MIN : 0;
	if (c_type_is_integer(source->type) && code_is_integer(codec, code))
		return (uint64_t)integer_of_code(code);

	Span key = codec_spell(codec, code, &buffer);
	bool negative = span_starts(key, "-");

	if (source->type == C_DOUBLE) {
		memcpy(&bits, &(double){nearest_double(key)}, sizeof bits);
		return bits;
	}
	for (size_t i = negative; i < key.size; i++)
		bits = 10 * bits + (uint64_t)(key.bytes[i] - '0');
	return negative ? 0 - bits : bits;
}

uint64_t c_key_bytes(const CSource *source)
{
	const Keys *keys = source->keys;
	uint64_t bytes = (uint64_t)keys->count * types[source->type].bytes;
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count && source->type == C_STRING; rank++)
		bytes += codec_spell(&keys->codec, keys->codes[rank], &buffer).size + 1;
	return bytes;
}

void put_c_long_keys(const CSource *source)
{
	const Keys *keys = source->keys;
	KeyBuffer buffer;

	for (uint32_t rank = 0; rank < keys->count && source->type == C_STRING; rank++)
		put_c_long_string(source, codec_spell(&keys->codec, keys->codes[rank], &buffer),
		                  "long", rank);
}

void put_c_key(const CSource *source, uint32_t rank)
{
	const Keys *keys = source->keys;
	KeyBuffer buffer;
	KeyCode code = keys->codes[rank];
	Span key = codec_spell(&keys->codec, code, &buffer);
	bool is_plain = code != CODE_OF_NO_BOTTOM && span_end(key)[-1] != JUST_PAST;

	if (source->type == C_STRING) {
		put_c_string(source, key, "long", rank);
	} else if (source->type == C_IPV6) {
		put_format("{0x%" PRIx64 "u, 0x%" PRIx64 "u}", c_key_bits(source, code),
		           address_of(&keys->codec, code).low);
	} else if (source->type == C_IPV4) {
		put_format("0x%08" PRIx64 "u", c_key_bits(source, code));
	} else if (source->type == C_SIGNED) {
		put_string(c_number(c_key_bits(source, code), AS_SIGNED).text);
	} else if (source->type == C_UNSIGNED) {
		put_cell(span_is(key, dec_kind.least) ? span_of("0") : key, 'u');
	} else if (keys->are_ranges && (key.size > DOUBLE_DIGITS || !is_plain)) {
		put_format("%.*e", DOUBLE_DIGITS - 1, nearest_double(key));
	} else {
		put_span(key);
		put_string(span_has(key, '.') ? "" : ".0");
	}
}
